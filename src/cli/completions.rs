//! `gridwise completions`: a completion script for a shell.

use std::io::{self, Write};

use clap::CommandFactory;

use super::{Cli, Outcome, Status};

const EXAMPLES: &str = "\
Examples:
  gridwise completions bash > gridwise.bash
  gridwise completions fish > gridwise.fish";

/// How the generated script has bash list files. It splits their names at spaces.
const SPLIT_FILES: &str = r#"COMPREPLY=($(compgen -f "${cur}"))"#;
const WHOLE_FILES: &str = r#"_gridwise_files() {
    local name
    while IFS= read -r name; do COMPREPLY+=("$name"); done < <(compgen -f -- "$1")
    compopt -o filenames 2>/dev/null
}
"#;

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
    let mut script = String::from_utf8_lossy(&script).into_owned();
    if args.shell == clap_complete::Shell::Bash {
        script = WHOLE_FILES.to_owned() + &script.replace(SPLIT_FILES, r#"_gridwise_files "$cur""#);
    }
    io::stdout().write_all(script.as_bytes())?;
    Ok(Status::Success)
}
