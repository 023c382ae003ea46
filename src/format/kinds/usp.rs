//! Futoshiki as set at the University of São Paulo: a count, then for each case `N R`, the grid
//! and R pairs of cells.

use super::json::{numbered_sign, sign_numbers};
use crate::format::error::excerpt;
use crate::format::lines::{Line, Lines};
use crate::format::registry::{Many, Reading, Scan, Spec, Writing};
use crate::format::symbols::{self, numbers};
use crate::format::{Entry, Format, ReadError, WriteError};
use crate::puzzle::{Grid, Puzzle, Shape, Sign, Value};

pub const SPEC: Spec = Spec {
    name: "usp",
    description: "USP Futoshiki: a count, then for each case `N R`, the grid and R pairs of cells",
    extension: "txt",
    reading: Some(Reading { claims, open: |_| Box::new(Cases) }),
    writing: Some(Writing {
        one: |puzzle| Ok(format!("1\n{}", case(puzzle)?)),
        many: Many::Whole(write_all),
    }),
};

fn claims(lines: &mut Lines) -> bool {
    let widths = lines.preview().take(2).map_while(|line| Some(numbers(&line.text)?.len()));
    widths.eq([1, 2])
}

struct Cases;

impl Scan for Cases {
    fn next(&mut self, lines: &mut Lines) -> Option<Result<Entry, ReadError>> {
        loop {
            lines.content()?;
            let line = lines.take()?;
            match numbers(&line.text).as_deref() {
                Some([_]) => {}
                Some(&[size, pairs]) => return Some(read_case(&line, size, pairs, lines)),
                _ => {
                    return Some(Err(
                        line.error(format!("expected `N R`, not {}", excerpt(&line.text)))
                    ));
                }
            }
        }
    }
}

fn read_case(
    header: &Line,
    size: usize,
    pairs: usize,
    lines: &mut Lines,
) -> Result<Entry, ReadError> {
    Shape::plain(size).map_err(|why| header.error(why))?;
    let body: Vec<Line> = std::iter::from_fn(|| lines.content().is_some().then(|| lines.take())?)
        .take(size + pairs)
        .collect();
    if body.len() < size + pairs {
        return Err(header.error("the case is cut short"));
    }
    let pairs_first = pairs > 0 && pair(&body[0], size).is_ok();
    let (rows, signs) =
        if pairs_first { (&body[pairs..], &body[..pairs]) } else { body.split_at(size) };
    let signs = signs.iter().map(|line| pair(line, size)).collect::<Result<_, _>>()?;
    let values =
        rows.iter().flat_map(|line| numbers(&line.text).unwrap_or_default()).map(Value::new);
    let givens = Grid::from_vec(size, values.collect())
        .ok_or_else(|| header.error(symbols::misfit("?", size)))?;
    Entry::futoshiki(header.number, givens, signs)
}

fn pair(line: &Line, size: usize) -> Result<Sign, ReadError> {
    let four = numbers(&line.text).and_then(|all| all.try_into().ok());
    let four = four.ok_or_else(|| {
        line.error(format!("expected `r1 c1 r2 c2`, not {}", excerpt(&line.text)))
    })?;
    numbered_sign(four, size).map_err(|why| line.error(why))
}

fn case(puzzle: &Puzzle) -> Result<String, WriteError> {
    if puzzle.shape().boxes().is_some() {
        return Err(WriteError::CannotHold(Format(&SPEC), "boxes"));
    }
    let header = vec![puzzle.size(), puzzle.signs().len()];
    let pairs = puzzle.signs().iter().map(|&sign| sign_numbers(sign).to_vec());
    let rows = [header].into_iter().chain(puzzle.givens().to_numbers()).chain(pairs);
    Ok(rows.map(|row| Vec::from_iter(row.iter().map(usize::to_string)).join(" ") + "\n").collect())
}

fn write_all(entries: &[Entry], _title: Option<&str>) -> Result<String, WriteError> {
    let cases = entries.iter().map(|entry| case(&entry.puzzle)).collect::<Result<Vec<_>, _>>()?;
    Ok(format!("{}\n{}", cases.len(), cases.join("\n")))
}
