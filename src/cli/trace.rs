//! A solver's steps, a line each, for `solve --trace` and `solve --explain`.

use std::io::{self, Write};

use serde::Serialize;

use crate::lab::narrate;
use crate::puzzle::{Cell, Value, ValueSet};
use crate::search::Run;
use crate::search::Step;

#[derive(Serialize)]
struct Line {
    step: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    cell: Option<[usize; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    value: Option<usize>,
    #[serde(flatten)]
    detail: Option<Detail>,
    /// Each is a row, a column and a value.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pruned: Vec<[usize; 3]>,
    text: String,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Detail {
    Choose { values: Vec<usize> },
    Reject { by: [usize; 2] },
    Undo { stuck: [usize; 2] },
    Expand { state: u64, parent: u64, children: usize },
    Round { bound: usize },
}

/// Takes `run` to its end.
pub fn write(run: &mut Run, as_json: bool, out: &mut impl Write) -> io::Result<()> {
    while let Some(step) = run.step() {
        let remark = narrate(run, step);
        if as_json {
            serde_json::to_writer(&mut *out, &line(run, step, remark.text))?;
            writeln!(out)?;
        } else {
            writeln!(out, "{}: {}", remark.title, remark.text)?;
        }
    }
    Ok(())
}

fn line(run: &Run, step: Step, text: String) -> Line {
    let (name, detail) = match step {
        Step::Choose { values, .. } => {
            ("choose", Some(Detail::Choose { values: values.iter().map(Value::get).collect() }))
        }
        Step::Reject { by, .. } => ("reject", Some(Detail::Reject { by: place(by) })),
        Step::Assign { .. } => ("assign", None),
        Step::Prune { .. } => ("prune", None),
        Step::DeadEnd { .. } => ("dead-end", None),
        Step::Undo { stuck, .. } => ("undo", Some(Detail::Undo { stuck: place(stuck) })),
        Step::Expand { parent, children, .. } => {
            ("expand", Some(Detail::Expand { state: run.counts().expanded, parent, children }))
        }
        Step::Round { bound } => ("round", Some(Detail::Round { bound })),
        Step::Cutoff { .. } => ("cutoff", None),
    };
    let triples = |(cell, values): (Cell, ValueSet)| {
        let [row, column] = place(cell);
        values.iter().map(move |value| [row, column, value.get()])
    };
    let pruned = run.pruned(step).into_iter().flat_map(triples).collect();
    let (cell, value) = (step.cell().map(place), step.value().map(Value::get));
    Line { step: name, cell, value, detail, pruned, text }
}

fn place(cell: Cell) -> [usize; 2] {
    [cell.row() + 1, cell.column() + 1]
}
