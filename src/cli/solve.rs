//! `gridwise solve`: prints each solution with its counts.

use std::io::{self, Write};
use std::time::Instant;

use serde::Serialize;

use super::batch::{Jobs, Report};
use super::input::{Input, format_parser};
use super::tuning::{SolverParser, Tuning};
use super::words::write_heading;
use super::{Error, Outcome, Status, trace};
use crate::format::{self, Entry, Format};
use crate::lab::conclude;
use crate::search;
use crate::search::{Run, Solver};

const EXAMPLES: &str = "\
Examples:
  gridwise solve '1... ..2. .3.. ...4'
  gridwise solve puzzles.sdm --to line
  gridwise solve puzzles.sdm --solver mrv --tie last --json
  gridwise solve '1... ..2. .3.. ...4' --solver backtrack --explain";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The solver, as NAME or NAME:switch=value [default: fast, or mrv if steps are asked for]
    #[arg(long, value_name = "NAME", value_parser = SolverParser)]
    solver: Option<String>,
    /// Print each step as a line of JSON, and then the result
    #[arg(long)]
    trace: bool,
    /// Print each step as a sentence, and then the result
    #[arg(long, conflicts_with_all = ["trace", "json", "to"])]
    explain: bool,
    /// Print one line of JSON for each puzzle
    #[arg(long)]
    json: bool,
    /// Print the solutions alone, in this format
    #[arg(long, value_name = "FORMAT", value_parser = format_parser(Format::writable()), conflicts_with_all = ["trace", "json"])]
    to: Option<Format>,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    jobs: Jobs,
    #[command(flatten)]
    tuning: Tuning,
}

#[derive(Serialize)]
struct Answer {
    index: usize,
    status: String,
    solution: Option<Vec<Vec<usize>>>,
    assignments: u64,
    attempts: u64,
    backtracks: u64,
    expanded: u64,
    peak_frontier: u64,
    seconds: f64,
}

pub fn run(args: &Args) -> Outcome {
    let solver = args.solver()?;
    let entries = args.input.open()?;
    let (name, first) = (entries.name.clone(), entries.only.unwrap_or(1));
    let complain = |entry: &Entry, run: &Run, report: &mut Report| {
        report.warn(format_args!("{name}: line {}: {}", entry.line, verdict(run)));
    };
    if let Some(format) = args.to {
        return args.jobs.write(entries, format, |entry, report| {
            let mut run = Run::limited(&entry.puzzle, &solver, args.tuning.limit);
            if run.finish() == search::Status::Solved {
                return Ok((Status::Success, Some(entry.puzzle.with_givens(run.grid().clone()))));
            }
            complain(entry, &run, report);
            Ok((Status::Unsolved, None))
        });
    }
    args.jobs.run(entries, |entry, report| {
        let as_json = args.json || args.trace;
        if !as_json {
            write_heading(entry, entry.index == first, report)?;
        }
        let started = Instant::now();
        let mut run = Run::limited(&entry.puzzle, &solver, args.tuning.limit);
        if args.trace || args.explain {
            trace::write(&mut run, as_json, report)?;
        }
        let is_solved = run.finish() == search::Status::Solved;
        if as_json {
            write_json(entry, &run, started.elapsed().as_secs_f64(), report)?;
        } else {
            write_text(&run, report)?;
        }
        if !is_solved && run.clash().is_some() {
            complain(entry, &run, report);
        }
        Ok(if is_solved { Status::Success } else { Status::Unsolved })
    })
}

impl Args {
    fn solver(&self) -> Result<Solver, Error> {
        let wants_steps = self.trace || self.explain;
        let usual = if wants_steps { Solver::default().name() } else { "fast" };
        let entry = self.solver.clone().unwrap_or_else(|| usual.to_owned());
        let solver = self.tuning.solvers(&[entry])?.remove(0);
        if wants_steps && !solver.is_animated() {
            return Err(Error::message(format!(
                "{solver} has no steps to print: try --solver mrv"
            )));
        }
        Ok(solver)
    }
}

fn write_text(run: &Run, out: &mut impl Write) -> io::Result<()> {
    let (status, counts) = (run.status(), run.counts());
    if status == search::Status::Solved {
        write!(out, "{}", format::draw(&run.puzzle().with_givens(run.grid().clone())))?;
    } else {
        writeln!(out, "{}", verdict(run))?;
    }
    let search::Counts { assignments, attempts, backtracks, expanded, peak_frontier } = counts;
    let work = match expanded {
        0 => format!("assignments {assignments}, attempts {attempts}, backtracks {backtracks}"),
        _ => format!("expanded {expanded}, peak frontier {peak_frontier}"),
    };
    writeln!(out, "{status} ({}): {work}", run.solver())
}

fn verdict(run: &Run) -> String {
    conclude(run).map_or_else(String::new, |end| format!("{}. {}", end.title, end.text))
}

fn write_json(entry: &Entry, run: &Run, seconds: f64, out: &mut impl Write) -> io::Result<()> {
    let search::Counts { assignments, attempts, backtracks, expanded, peak_frontier } =
        run.counts();
    let answer = Answer {
        index: entry.index,
        status: run.status().to_string(),
        solution: (run.status() == search::Status::Solved).then(|| run.grid().to_numbers()),
        assignments,
        attempts,
        backtracks,
        expanded,
        peak_frontier,
        seconds,
    };
    serde_json::to_writer(&mut *out, &answer)?;
    writeln!(out)
}
