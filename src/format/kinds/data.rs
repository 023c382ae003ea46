//! A program's data: a board and perhaps its pairs of cells, each assigned to a name.

use serde_json::Value;

use crate::format::lines::{Line, Lines};
use crate::format::record::{self, assignments};
use crate::format::spec::{Claim, Reading, Spec, whole};
use crate::format::{Entry, ReadError, limits};

pub const SPEC: Spec = Spec {
    name: "data",
    description: "Essence, AMPL, MiniZinc or Python data: a board, and pairs of cells under `lt`",
    extension: "dat",
    reading: Some(Reading { claims, open: |lines, _| whole(lines, read) }),
    writing: None,
};

/// How far to look for a board.
const AHEAD: usize = 400;

fn claims(lines: &mut Lines) -> Claim {
    let Some(first) = lines.peek(0).map(|line| line.text.trim_start().to_owned()) else {
        return Claim::No;
    };
    let is_model = |text: &str| {
        ["letting ", "param ", "language ESSENCE", "language Essence"]
            .iter()
            .any(|it| text.starts_with(it))
    };
    let is_assignment = first.split_once('=').is_some_and(|(name, value)| {
        let value = value.trim_start();
        name.starts_with(char::is_alphabetic) && (value.len() < 16 || value.contains(['[', '(']))
    });
    if !is_model(&first) && !is_assignment {
        return Claim::No;
    }
    let ahead = lines.ahead(AHEAD);
    let has_table = ahead.text.contains(['[', ':']);
    let is_sure = ahead.text.contains("array2d") || ahead.text.contains("[|") || is_model(&first);
    let has_puzzle = || read(ahead).is_ok_and(|mut found| found.next().is_some());
    (has_table && (is_sure || has_puzzle())).into()
}

fn read(whole: Line) -> Result<std::vec::IntoIter<Result<Entry, ReadError>>, ReadError> {
    if whole.text.len() > limits::VALUE_BYTES {
        return Err(whole.error(limits::too_long("this data", limits::VALUE_BYTES)));
    }
    let records = assignments::read(&whole)?.into_iter();
    let found = records.flat_map(|(line, fields)| record::read(&Value::Object(fields), line));
    Ok(Vec::from_iter(found).into_iter())
}
