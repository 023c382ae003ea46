//! `gridwise completions`: a completion script for a shell.

use std::io::{self, Write};

use clap::CommandFactory;

use super::{Cli, Outcome, Status};

const EXAMPLES: &str = "\
Examples:
  gridwise completions bash > gridwise.bash
  gridwise completions fish > gridwise.fish";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The shell that will run the script
    shell: clap_complete::Shell,
}

pub fn run(args: &Args) -> Outcome {
    // Into a buffer first, because the generator panics on a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "gridwise", &mut script);
    io::stdout().write_all(&script)?;
    Ok(Status::Success)
}
