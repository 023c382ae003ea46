//! Game IDs of Solo and Unequal, from Simon Tatham's Portable Puzzle Collection.

use std::fmt::Write;

use crate::format::error::excerpt;
use crate::format::lines::{Line, Lines};
use crate::format::list::List;
use crate::format::spec::{Many, Reading, Spec, Writing};
use crate::format::{Entry, Format, ReadError, WriteError, symbols};
use crate::puzzle::{Cell, Direction, Grid, Puzzle, Shape, Sign, Value};

pub const SPEC: Spec = Spec {
    name: "tatham",
    description: "Game IDs of Simon Tatham's Solo and Unequal, one a line",
    extension: "txt",
    reading: Some(Reading { claims, open: |_, heading| Box::new(List::new(read, heading)) }),
    writing: Some(Writing { one: write, many: Many::Joined("") }),
};

const SIDES: [(char, Direction); 4] =
    [('U', Direction::Up), ('R', Direction::Right), ('D', Direction::Down), ('L', Direction::Left)];

/// `3x3db:a5d…` in its parts, all slices of the line.
struct Id<'a> {
    /// The size for Unequal, or the rows of a box for Solo.
    first: usize,
    /// The columns of a box, for Solo.
    second: Option<usize>,
    /// Letters for variants, symmetry and difficulty.
    options: &'a str,
    /// `None` after `#`, where a seed stands in for the board.
    board: Option<&'a str>,
}

/// The leading digits of `text` as a number, and the rest.
fn leading_number(text: &str) -> Option<(usize, &str)> {
    let rest = text.trim_start_matches(|symbol: char| symbol.is_ascii_digit());
    let digits = &text[..text.len() - rest.len()];
    (!digits.is_empty()).then(|| (digits.parse().unwrap_or(usize::MAX), rest))
}

impl<'a> Id<'a> {
    /// Finds an ID among other words, or at the end of a link to the game's web page.
    fn find(text: &'a str) -> Option<Self> {
        // A space after a comma is within the ID.
        let mut last = ' ';
        let parts = |symbol| {
            matches!(symbol, ' ' | '\t' | '"' | ';')
                & (std::mem::replace(&mut last, symbol) != ',' || symbol != ' ')
        };
        let mut words = text.split(parts).filter(|word| !word.is_empty()).enumerate();
        words.find_map(|(place, word)| {
            let link = word.split_once(".html#");
            let id = Self::split(link.map_or(word, |(_, id)| id))?;
            // Titles such as "Puzzle 3#1" and "Sudoku 4x4:easy" end in something much like an ID.
            let has_givens = id.board.is_some_and(|board| board.contains(char::is_numeric));
            (place == 0 || link.is_some() || has_givens).then_some(id)
        })
    }

    fn split(word: &'a str) -> Option<Self> {
        let (first, rest) = leading_number(word)?;
        let second = rest.strip_prefix(['x', 'X']).and_then(leading_number);
        let rest = second.map_or(rest, |(_, rest)| rest);
        let (options, tail) = rest.split_once([':', '#'])?;
        let board = rest[options.len()..].starts_with(':').then_some(tail);
        // A time of day and `1:` before a line of cells also have a colon after a number.
        let plausible = match board {
            None => !tail.is_empty(),
            Some(board) if second.is_some() || options.contains(['j', 'J']) => !board.is_empty(),
            Some(board) => {
                board.split(',').take_while(|cell| cell.len() <= 8).count() > first.min(3)
            }
        };
        let lettered =
            options.len() < 12 && options.chars().all(|symbol| symbol.is_ascii_alphanumeric());
        (plausible && lettered).then_some(Self {
            first,
            second: second.map(|(n, _)| n),
            options,
            board,
        })
    }

    /// The variant that the options ask for, if its rules are not ours.
    fn variant(&self) -> Option<&'static str> {
        let mut letters = self.options.chars().map(|letter| letter.to_ascii_lowercase());
        while let Some(letter) = letters.next() {
            match letter {
                // A difficulty: its own letter may be any of those below.
                'd' => drop(letters.next()),
                'm' if letters.clone().next() == Some('d') => drop(letters.next()),
                'j' => return Some("jigsaw Solo"),
                'k' => return Some("killer Solo"),
                'x' => return Some("diagonal Solo (X)"),
                'a' if self.second.is_none() => return Some("Unequal's adjacent mode"),
                _ => {}
            }
        }
        None
    }
}

fn claims(lines: &mut Lines) -> bool {
    lines.peek(0).is_some_and(|line| Id::find(&line.text).is_some())
}

fn read(line: &Line) -> Option<Result<Entry, ReadError>> {
    let id = Id::find(&line.text)?;
    if let Some(variant) = id.variant() {
        return Some(Err(line.error(format!("{variant} has other rules, and is not supported"))));
    }
    let Some(board) = id.board else {
        let cause =
            "a `#seed` ID does not hold the board; copy the ID from Game > Specific instead";
        return Some(Err(line.error(cause)));
    };
    let shape = match id.second {
        // Solo's boxes of one row or column add nothing to the lines.
        Some(columns) if columns > 1 && id.first > 1 => Shape::boxed(id.first, columns),
        columns => Shape::plain(id.first.saturating_mul(columns.unwrap_or(1))),
    };
    let cells = if id.second.is_some() { solo } else { unequal };
    Some(shape.map_err(|why| line.error(why)).and_then(|shape| {
        let size = shape.size();
        let (values, signs) = cells(line, without_remark(board), size)?;
        let found = values.len();
        let givens = Grid::from_vec(size, values).ok_or_else(|| {
            line.error(format!(
                "the ID has {found} cells, but a board of size {size} has {}",
                size * size
            ))
        })?;
        Entry::new(line.number, shape, givens, signs)
    }))
}

/// The board without its last comma, and any words after that.
fn without_remark(board: &str) -> &str {
    let is_cell =
        |rest: &str| rest.starts_with(|s: char| s.is_ascii_digit()) && !rest.contains('.');
    let remark = board
        .match_indices(", ")
        .find(|(at, _)| !is_cell(board[at + 2..].split(',').next().unwrap_or_default()));
    board[..remark.map_or(board.len(), |(at, _)| at)].trim_end_matches(',')
}

type Cells = Result<(Vec<Option<Value>>, Vec<Sign>), ReadError>;

/// Takes the number that starts `rest` as a cell.
fn take_value(line: &Line, rest: &mut &str, size: usize) -> Result<Option<Value>, ReadError> {
    let Some((number, after)) = leading_number(rest) else {
        return Err(line.error_at(rest, format!("expected a number, not {}", excerpt(rest))));
    };
    if number > size {
        return Err(line.error_at(rest, symbols::misfit(&rest[..rest.len() - after.len()], size)));
    }
    *rest = after;
    Ok(Value::new(number))
}

/// The empty cells that a letter stands for: `a` is one, `z` is 26.
fn run(letter: u8) -> impl Iterator<Item = Option<Value>> {
    std::iter::repeat_n(None, usize::from(letter.to_ascii_lowercase() - b'a') + 1)
}

fn solo(line: &Line, mut rest: &str, size: usize) -> Cells {
    let mut values = Vec::new();
    while let Some(byte) = rest.bytes().next() {
        if byte.is_ascii_alphabetic() {
            values.extend(run(byte));
        } else if byte != b'_' {
            values.push(take_value(line, &mut rest, size)?);
            continue;
        }
        rest = &rest[1..];
    }
    Ok((values, Vec::new()))
}

fn unequal(line: &Line, board: &str, size: usize) -> Cells {
    let (mut values, mut signs) = (Vec::new(), Vec::new());
    for field in board.split(',').map(str::trim_start) {
        let mut rest = field.trim_start_matches(|symbol: char| symbol.is_ascii_lowercase());
        values.extend(field[..field.len() - rest.len()].bytes().flat_map(run));
        if rest.is_empty() && !field.is_empty() {
            continue;
        }
        let larger = Cell::from_index(values.len(), size);
        values.push(take_value(line, &mut rest, size)?);
        for (offset, letter) in rest.char_indices() {
            let fault = |cause| line.error_at(&rest[offset..], format!("`{letter}` {cause}"));
            let side = SIDES.iter().find(|(side, _)| side.eq_ignore_ascii_case(&letter));
            let (_, direction) = side.ok_or_else(|| fault("is not one of U, R, D and L"))?;
            let smaller = larger.neighbour(*direction, size);
            signs.push(Sign {
                smaller: smaller.ok_or_else(|| fault("points off the board"))?,
                larger,
            });
        }
    }
    Ok((values, signs))
}

fn write(puzzle: &Puzzle) -> Result<String, WriteError> {
    match puzzle.shape().boxes() {
        None => Ok(format!("{}:{}\n", puzzle.size(), unequal_board(puzzle))),
        Some((rows, columns)) if puzzle.signs().is_empty() => {
            Ok(format!("{rows}x{columns}:{}\n", solo_board(puzzle.givens())))
        }
        Some(_) => Err(WriteError::CannotHold(Format(&SPEC), "boxes and signs together")),
    }
}

fn unequal_board(puzzle: &Puzzle) -> String {
    let mut board = String::new();
    for (cell, value) in puzzle.givens().iter() {
        let _ = write!(board, "{}", value.map_or(0, Value::get));
        let is_smaller = |side| {
            puzzle.smaller_than(cell).any(|c| Some(c) == cell.neighbour(side, puzzle.size()))
        };
        board.extend(SIDES.iter().filter(|(_, side)| is_smaller(*side)).map(|(letter, _)| letter));
        board.push(',');
    }
    board
}

fn solo_board(givens: &Grid) -> String {
    let mut board = String::new();
    for group in givens.as_slice().chunk_by(|a, b| a.is_some() == b.is_some()) {
        if group[0].is_some() {
            board += &Vec::from_iter(group.iter().flatten().map(Value::to_string)).join("_");
        } else {
            board.extend(group.chunks(26).map(|run| char::from(b'a' + run.len() as u8 - 1)));
        }
    }
    board
}
