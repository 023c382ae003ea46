//! `gridwise manual`: the manual page, made from the same text as `--help`.

use std::io;

use clap::CommandFactory;
use clap_mangen::Man;

use super::{Cli, Outcome, Status};

/// Print the manual page
#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: &Args) -> Outcome {
    Man::new(Cli::command()).render(&mut io::stdout())?;
    Ok(Status::Success)
}
