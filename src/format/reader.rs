//! Text to puzzles: finds the format, numbers the entries and settles their boxes.

use std::io::Read;

use super::error::excerpt;
use super::lines::Lines;
use super::registry::Scan;
use super::{Format, ReadError, prose};
use crate::puzzle::{Grid, Puzzle, Shape, Sign};

/// A text with more lines of words than this before its first puzzle is not a puzzle file.
const PREAMBLE_LIMIT: usize = 1000;

/// What the user knows better than the text does.
#[derive(Clone, Copy, Debug, Default)]
pub struct ReadOptions {
    pub from: Option<Format>,
    /// The rows and columns of a box.
    pub boxes: Option<(usize, usize)>,
}

/// One puzzle of a text.
#[derive(Clone, Debug)]
pub struct Entry {
    /// Its place in the text, from 1. Broken entries count too.
    pub index: usize,
    /// The line on which it starts.
    pub line: usize,
    pub puzzle: Puzzle,
    /// What a pack says that the puzzle shows.
    pub note: Option<String>,
    /// The solver that a pack suggests watching.
    pub solver: Option<String>,
    /// The text does not give the shape of the boxes.
    boxes_assumed: bool,
}

impl From<Puzzle> for Entry {
    fn from(puzzle: Puzzle) -> Self {
        Self { index: 1, line: 1, puzzle, note: None, solver: None, boxes_assumed: false }
    }
}

impl Entry {
    /// A puzzle whose text, starting at `line`, gives its shape.
    #[inline]
    pub(super) fn new(
        line: usize,
        shape: Shape,
        givens: Grid,
        signs: Vec<Sign>,
    ) -> Result<Self, ReadError> {
        let puzzle = Puzzle::new(shape, givens, signs).map_err(|why| ReadError::at(line, why))?;
        Ok(Self { line, ..puzzle.into() })
    }

    /// A board with signs and no boxes.
    pub(super) fn futoshiki(
        line: usize,
        givens: Grid,
        signs: Vec<Sign>,
    ) -> Result<Self, ReadError> {
        let shape = Shape::plain(givens.size()).map_err(|why| ReadError::at(line, why))?;
        Self::new(line, shape, givens, signs)
    }

    /// A grid and nothing more: it gets the squarest boxes, if its size has any.
    pub(super) fn sudoku(line: usize, givens: Grid) -> Result<Self, ReadError> {
        match Shape::squarest(givens.size()) {
            Some(shape) => {
                Ok(Self { boxes_assumed: true, ..Self::new(line, shape, givens, Vec::new())? })
            }
            None => Self::futoshiki(line, givens, Vec::new()),
        }
    }

    fn impose_boxes(&mut self, (rows, columns): (usize, usize)) -> Result<(), ReadError> {
        let size = self.puzzle.size();
        let reshaped = with_boxes(&self.puzzle, rows, columns).ok_or_else(|| {
            ReadError::at(
                self.line,
                format!("{rows}x{columns} boxes do not fit a board of size {size}"),
            )
        })?;
        self.puzzle = reshaped;
        Ok(())
    }

    /// Refuses assumed boxes in which the givens clash, when they would not in others.
    fn check_assumed_boxes(&self) -> Result<(), ReadError> {
        let size = self.puzzle.size();
        let (rows, columns) = self.puzzle.shape().boxes().unwrap_or_default();
        if rows == columns && rows != 4 {
            return Ok(()); // 4, 9 and 25 have one shape only.
        }
        let Some(clash) = self.puzzle.conflicts(self.puzzle.givens()).next() else { return Ok(()) };
        let fits = |&high: &usize| {
            with_boxes(&self.puzzle, high, size / high)
                .is_some_and(|other| other.conflicts(other.givens()).next().is_none())
        };
        let Some(high) = [columns].into_iter().chain(2..size).find(fits) else { return Ok(()) };
        let cause = format!(
            "the text gives no box shape, and with {rows}x{columns} boxes {clash}; \
             the givens do not clash with --box {high}x{}",
            size / high
        );
        Err(ReadError::at(self.line, cause))
    }
}

fn with_boxes(puzzle: &Puzzle, rows: usize, columns: usize) -> Option<Puzzle> {
    let shape = Shape::boxed(rows, columns).ok()?;
    let reshaped = Puzzle::new(shape, puzzle.givens().clone(), puzzle.signs().to_vec()).ok()?;
    Some(puzzle.title().into_iter().fold(reshaped, Puzzle::with_title))
}

/// Reads every puzzle in a text, whose format is recognised from its content. It fails if there
/// is no puzzle, or at the first that is broken.
///
/// ```
/// let puzzles = gridwise::parse("3:0R,0,0,0,0,0U,1,0,0")?;
/// assert_eq!((puzzles[0].size(), puzzles[0].signs().len()), (3, 2));
/// # Ok::<(), gridwise::ReadError>(())
/// ```
pub fn parse(text: &str) -> Result<Vec<Puzzle>, ReadError> {
    let entries = read(text.as_bytes(), "", &ReadOptions::default());
    entries.map(|entry| Ok(entry?.puzzle)).collect()
}

/// Reads puzzles as they are needed; `name` is for messages. There is always a first item, and a
/// broken entry does not end the others.
pub fn read<'a>(source: impl Read + Send + 'a, name: &str, options: &ReadOptions) -> Reader<'a> {
    Reader {
        lines: Lines::new(source),
        name: name.to_owned(),
        options: *options,
        scan: None,
        count: 0,
    }
}

/// The entries of a text, from [`read`].
pub struct Reader<'a> {
    lines: Lines<'a>,
    name: String,
    options: ReadOptions,
    scan: Option<Box<dyn Scan>>,
    count: usize,
}

impl Reader<'_> {
    /// Whether the next entry has, as far as can be told, already arrived.
    pub fn is_ready(&self) -> bool {
        self.lines.has_line()
    }

    /// Roughly how many bytes have been read, for a progress bar.
    pub fn position(&self) -> u64 {
        self.lines.position()
    }

    /// Passes over lines until a format claims one.
    fn recognise(&mut self) -> Result<Box<dyn Scan>, ReadError> {
        let from = self.options.from;
        let formats = || Format::all().filter(|&format| from.is_none_or(|from| from == format));
        let readings = || formats().filter_map(|format| format.0.reading.as_ref());
        let mut heading = None;
        let mut first = None;
        for _ in 0..PREAMBLE_LIMIT {
            if self.lines.content().is_none() {
                break;
            }
            if let Some(reading) = readings().find(|reading| (reading.claims)(&mut self.lines)) {
                return Ok((reading.open)(heading.as_deref()));
            }
            let Some(line) = self.lines.take() else { break };
            let wanted = from.map_or("any known".to_owned(), |format| format!("the {format}"));
            let error =
                line.error(format!("{} is not a puzzle in {wanted} format", excerpt(&line.text)));
            if !prose::is_prose(&line.text) {
                return Err(error);
            }
            first.get_or_insert(error);
            heading = Some(line.text);
        }
        Err(first.unwrap_or_else(no_puzzle))
    }

    #[inline]
    fn scan(&mut self) -> Option<Result<Entry, ReadError>> {
        if self.scan.is_none() && self.count == 0 {
            match self.recognise() {
                Ok(scan) => self.scan = Some(scan),
                Err(error) => return Some(Err(self.lines.take_fault().unwrap_or(error))),
            }
        }
        let found = self.scan.as_mut()?.next(&mut self.lines);
        found.or_else(|| {
            self.lines.take_fault().or_else(|| (self.count == 0).then(no_puzzle)).map(Err)
        })
    }
}

fn no_puzzle() -> ReadError {
    ReadError::new("there is no puzzle in it")
}

impl Iterator for Reader<'_> {
    type Item = Result<Entry, ReadError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let mut found = self.scan()?;
        self.count += 1;
        if let Ok(entry) = &mut found {
            entry.index = self.count;
            let settled = match self.options.boxes {
                Some(boxes) => entry.impose_boxes(boxes),
                None if entry.boxes_assumed => entry.check_assumed_boxes(),
                None => Ok(()),
            };
            if let Err(error) = settled {
                found = Err(error);
            }
        }
        Some(found.map_err(|error| error.named(&self.name)))
    }
}
