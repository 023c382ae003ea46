//! `gridwise hint`: the next step with its reason, or all of them.

use std::io::{self, Write};

use serde::Serialize;

use super::question::Question;
use super::words::{OUT_OF_TIME, UNKNOWN, no_solution, verdict_name, write_heading};
use super::{Outcome, Status};
use crate::fast::Verdict;
use crate::logic::{Hint, Hints, hints};
use crate::puzzle::{Cell, Puzzle, Value};

const EXAMPLES: &str = "\
Examples:
  gridwise hint '1... ..2. .3.. ...4'
  gridwise hint puzzle.txt --all
  gridwise hint puzzles.sdm --all --json";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Print every step to the solution
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    question: Question,
}

#[derive(Serialize)]
struct Answer<'a> {
    index: usize,
    verdict: &'static str,
    steps: Vec<Step<'a>>,
    /// Whether the steps fill the board.
    solved: bool,
}

#[derive(Serialize)]
struct Step<'a> {
    technique: &'a str,
    rating: f64,
    text: &'a str,
    place: Vec<[usize; 3]>,
    remove: Vec<[usize; 3]>,
}

pub fn run(Args { all, question }: &Args) -> Outcome {
    let entries = question.input.open()?;
    let (name, first) = (entries.name.clone(), entries.only.unwrap_or(1));
    let wanted = if *all { usize::MAX } else { 1 };
    question.jobs.run(entries, |entry, report| {
        let mut hints = hints(&entry.puzzle, &question.start_clock());
        let mut steps = Vec::new();
        let finished =
            hints.by_ref().take(wanted).try_for_each(|hint| hint.map(|hint| steps.push(hint)));
        let solved = entry.puzzle.is_solved_by(hints.grid());
        let (status, remark) = match finished {
            Ok(()) => ending(&entry.puzzle, &hints, !solved && steps.len() < wanted),
            Err(_) => (Status::Unsolved, Some(OUT_OF_TIME.to_owned())),
        };
        if question.json {
            let steps = steps.iter().map(Step::from).collect();
            let verdict = if finished.is_ok() { verdict_name(hints.verdict()) } else { UNKNOWN };
            serde_json::to_writer(
                &mut *report,
                &Answer { index: entry.index, verdict, steps, solved },
            )?;
            writeln!(report)?;
            if let Some(remark) = remark {
                report.warn(format_args!("{name}: line {}: {remark}", entry.line));
            }
        } else {
            write_heading(entry, entry.index == first, report)?;
            write_steps(&steps, *all, report)?;
            if let Some(remark) = remark.or_else(|| solved.then(|| "Solved.".to_owned())) {
                writeln!(report, "{}", textwrap::fill(&remark, WIDTH))?;
            }
        }
        Ok(status)
    })
}

/// What there is to say besides the steps.
fn ending(puzzle: &Puzzle, hints: &Hints, is_stuck: bool) -> (Status, Option<String>) {
    let (status, remark) = match (hints.verdict(), is_stuck) {
        (Verdict::None, _) => return (Status::Unsolved, Some(no_solution(puzzle))),
        (Verdict::Multiple(..), false) => {
            (Status::Success, "The puzzle has several solutions; the step holds in them all.")
        }
        (Verdict::Multiple(..), true) => (
            Status::Success,
            "The puzzle has several solutions, and no technique settles any more of it.",
        ),
        (_, true) => (
            Status::Unsolved,
            "No technique applies from here; `gridwise solve` prints the solution.",
        ),
        (_, false) => return (Status::Success, None),
    };
    (status, Some(remark.to_owned()))
}

const WIDTH: usize = 80;

fn write_steps(steps: &[Hint], numbered: bool, out: &mut impl Write) -> io::Result<()> {
    let indented = textwrap::Options::new(WIDTH).initial_indent("    ").subsequent_indent("    ");
    for (index, step) in steps.iter().enumerate() {
        if numbered {
            write!(out, "{}. ", index + 1)?;
        }
        writeln!(out, "{} ({})", step.name(), step.rating())?;
        writeln!(out, "{}", textwrap::fill(step.text(), &indented))?;
    }
    Ok(())
}

impl<'a> From<&'a Hint> for Step<'a> {
    fn from(hint: &'a Hint) -> Self {
        let triple =
            |&(cell, value): &(Cell, Value)| [cell.row() + 1, cell.column() + 1, value.get()];
        Self {
            technique: hint.technique(),
            rating: hint.rating().into(),
            text: hint.text(),
            place: hint.place().iter().map(triple).collect(),
            remove: hint.remove().iter().map(triple).collect(),
        }
    }
}
