//! Game IDs of Solo and Unequal, one a line.

use crate::format::game_id::{self, Id};
use crate::format::list::List;
use crate::format::spec::{Many, Reading, Spec, Writing};
use crate::format::text::lines::{Line, Lines};
use crate::format::{Entry, Format, ReadError, WriteError};
use crate::puzzle::Puzzle;
use crate::puzzle::Variant::{Adjacent, Jigsaw, Killer, Signs, X};

pub const SPEC: Spec = Spec {
    name: "tatham",
    description: "Game IDs of Simon Tatham's Solo and Unequal, one a line",
    extension: "txt",
    reading: Some(Reading {
        claims: |lines| claims(lines).into(),
        open: |_, margin| Box::new(List::new(read, margin)),
    }),
    writing: Some(Writing {
        holds: &[Signs, Jigsaw, X, Killer, Adjacent],
        one: write,
        many: Many::Joined(""),
    }),
};

fn claims(lines: &mut Lines) -> bool {
    lines.peek(0).is_some_and(|line| Id::find(&line.text).is_some())
}

fn read(line: &Line) -> Option<Result<Entry, ReadError>> {
    Some(Id::find(&line.text)?.entry(line))
}

fn write(puzzle: &Puzzle) -> Result<String, WriteError> {
    Ok(game_id::write(puzzle).map_err(|what| WriteError::CannotHold(Format(&SPEC), what))? + "\n")
}
