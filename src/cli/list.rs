//! `gridwise list`: says what there is, a line each.

use std::io::{self, Write};

use clap::ValueEnum;

use super::{Outcome, Status};
use crate::format::{Format, bundled};

/// List the solvers, techniques, formats or bundled puzzles
#[derive(clap::Args)]
pub struct Args {
    /// What to list [default: everything]
    topic: Option<Topic>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Topic {
    Formats,
    Puzzles,
}

impl Topic {
    /// Each thing's name, and what there is to say about it.
    fn rows(self) -> Vec<(String, String)> {
        match self {
            Self::Formats => {
                Format::all().map(|f| (f.to_string(), f.description().to_owned())).collect()
            }
            Self::Puzzles => bundled::packs()
                .iter()
                .map(|p| (p.name.to_owned(), format!("{} puzzles", p.entries().len())))
                .collect(),
        }
    }
}

pub fn run(args: &Args) -> Outcome {
    let mut out = io::stdout().lock();
    for topic in args.topic.as_ref().map_or(Topic::value_variants(), std::slice::from_ref) {
        for (name, about) in topic.rows() {
            writeln!(out, "{name:12}  {about}")?;
        }
    }
    Ok(Status::Success)
}
