//! `gridwise watch`: animates a solver, or races several.

use super::interactive::{Source, launch, settings};
use super::tuning::{SolverParser, Tuning};
use super::{Error, Global, Outcome};
use crate::lab::{MOST_RACERS, Request};
use crate::storage::Folders;
use crate::tui::{Purpose, Start};

const EXAMPLES: &str = "\
Examples:
  gridwise watch
  gridwise watch puzzles.sdm --index 3 --solver mac --values lcv
  gridwise watch teaching/1 --solver backtrack --vs mrv
  gridwise watch teaching/5 --solver mrv --vs mrv:tie=last --vs astar --vs logic";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The solver, as NAME or NAME:switch=value [default: the pack's, or the one in config.toml]
    #[arg(long, value_name = "NAME", value_parser = SolverParser)]
    solver: Option<String>,
    /// A solver to race against; up to three
    #[arg(long, value_name = "NAME", value_parser = SolverParser, hide_possible_values = true)]
    vs: Vec<String>,
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    tuning: Tuning,
}

pub fn run(args: &Args, global: &Global) -> Outcome {
    let usual = settings(global, &Folders::locate())?.config.solver.chosen;
    let first = args.solver.clone().unwrap_or_else(|| usual.to_string());
    let mut solvers = args.tuning.solvers(&[&[first], &args.vs[..]].concat())?;
    if solvers.len() > MOST_RACERS {
        return Err(Error::message(format!("a race has room for {MOST_RACERS} solvers")));
    }
    if let Some(unseen) = solvers.iter().find(|solver| !solver.is_animated()) {
        return Err(Error::message(format!("{unseen} has no steps to watch: try --solver mrv")));
    }
    // Unless it was named or tuned, a pack may suggest the first solver.
    let solver = Some(solvers.remove(0)).filter(|first| args.solver.is_some() || *first != usual);
    let request = Request { solver, rivals: solvers, limit: args.tuning.limit };
    let start = args.source.start(Purpose::Watch, Start::Demonstration)?;
    launch(Start::With(request, Box::new(start)), global)
}
