//! `gridwise manual`: the manual page, made from the same text as `--help`.

use std::io::{self, Write};

use clap::{Command, CommandFactory};
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

use super::{Cli, Outcome, Status};

const EXAMPLES: &str = "\
Examples:
  gridwise manual > gridwise.1  Then read it with `man ./gridwise.1`";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {}

/// One page holds every command, so that there is one file to install.
pub fn run(_: &Args) -> Outcome {
    let mut program = Cli::command().disable_help_subcommand(true);
    program.build();
    let out = &mut io::stdout().lock();
    let man = Man::new(program.clone());
    man.render_title(out)?;
    man.render_name_section(out)?;
    man.render_synopsis_section(out)?;
    write_help(out, "DESCRIPTION", &program)?;
    for command in program.get_subcommands() {
        write_help(out, &format!("GRIDWISE {}", command.get_name().to_uppercase()), command)?;
    }
    man.render_version_section(out)?;
    Ok(Status::Success)
}

/// A section that keeps the help's own layout, which its tables and examples need.
fn write_help(out: &mut impl Write, heading: &str, command: &Command) -> io::Result<()> {
    let help = command.clone().term_width(72).render_long_help().to_string();
    let mut section = Roff::new();
    section
        .control("SH", [heading])
        .control("nf", [])
        .text([roman(help.trim_end())])
        .control("fi", []);
    section.to_writer(out)
}
