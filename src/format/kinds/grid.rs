//! Boards written as rows, among titles, counts, solutions and whatever else a file has.

use crate::format::board::{self, Board, Row, has_signs};
use crate::format::draw::draw_all;
use crate::format::fields::numbers;
use crate::format::lines::{Line, Lines};
use crate::format::signs::{named_sign, numbered_sign};
use crate::format::spec::{Many, Reading, Scan, Spec, Writing};
use crate::format::{Entry, Format, ReadError, WriteError, oneline, prose};
use crate::puzzle::{Grid, Kind, MAX_SIZE, Puzzle, Shape, Variant};

pub const SPEC: Spec = Spec {
    name: "grid",
    description: "Rows of cells, with or without frames and signs; also .sdk, .ss, .fut and CSV",
    extension: "txt",
    reading: Some(Reading { claims, open }),
    writing: Some(Writing { holds: &[Variant::Signs], one: write, many: Many::Joined("\n") }),
};

/// Narrower rows are headers.
const NARROWEST: usize = 3;
/// How far below a grid to look for a list of signs.
const SEQUEL_LINES: usize = 20;

fn claims(lines: &mut Lines) -> bool {
    board::read(lines, 0, NARROWEST).is_some()
}

fn open(_: &mut Lines, heading: Option<&str>) -> Box<dyn Scan> {
    let heading = heading.unwrap_or_default().to_owned();
    Box::new(Grids {
        announced: numbers(&heading).map(|[count]| count),
        boxes: box_size(&heading),
        heading,
        game: Kind::Sudoku,
        last: None,
        found: 0,
    })
}

struct Grids {
    /// The last line of words since the last board.
    heading: String,
    /// What the headings have last called the boards. Without signs or a frame, only this tells
    /// that one has no boxes.
    game: Kind,
    /// The sides of a box, in either order, if the line above the first board gives them.
    boxes: Option<[usize; 2]>,
    /// The number above the first board, while it may be a count of them.
    announced: Option<usize>,
    last: Option<Entry>,
    found: usize,
}

impl Scan for Grids {
    fn expect(&mut self, game: Kind) {
        self.game = game;
    }

    fn next(&mut self, lines: &mut Lines) -> Option<Result<Entry, ReadError>> {
        while lines.content().is_some() {
            if let Some(found) = self.advance(lines) {
                self.found += 1;
                self.last = found.as_ref().ok().cloned();
                return Some(found);
            }
        }
        // The number may also have been the size, or the size of a box.
        let size = self.last.as_ref()?.puzzle.size();
        let count =
            self.announced.take().filter(|&n| n > self.found && n != size && n != size.isqrt())?;
        let cause = format!("it announces {count} puzzles, but ends after {}", self.found);
        (self.found > 1).then(|| Err(ReadError::new(cause)))
    }
}

impl Grids {
    /// Passes over a line at least, and gives the entry if one was there.
    fn advance(&mut self, lines: &mut Lines) -> Option<Result<Entry, ReadError>> {
        let size = self.last.as_ref().map_or(0, |last| last.puzzle.size());
        if let Some(length) = pencil_mark_lines(lines, size) {
            lines.skip(length);
            return None;
        }
        if let Some(found) = oneline::read_long(lines) {
            lines.skip(1);
            let is_copy =
                |entry: &Entry| self.last.as_ref().is_some_and(|last| last.puzzle == entry.puzzle);
            return (!found
                .as_ref()
                .is_ok_and(|entry| is_copy(entry) || self.is_working(entry, lines)))
            .then_some(found);
        }
        // After a larger board, rows of three are moves.
        let narrowest = NARROWEST
            + usize::from(size > NARROWEST && !has_signs_near(lines) && !self.is_boxless());
        let Some(attempt) = board::read(lines, 0, narrowest) else {
            return self.pass_over(lines.take()?, size).map(Err);
        };
        lines.skip(attempt.lines.max(1));
        let found = attempt
            .board
            .and_then(|board| self.with_stated_boxes(board).into_entry(self.is_boxless()));
        let is_working = found.as_ref().is_ok_and(|entry| self.is_working(entry, lines));
        self.heading.clear();
        match found {
            _ if is_working => None,
            Ok(entry) if self.found == 0 => Some(check_sequel(lines, &entry).map(|()| entry)),
            found => Some(found),
        }
    }

    fn is_boxless(&self) -> bool {
        self.game == Kind::Futoshiki
    }

    /// Gives an unframed Sudoku the boxes that the first line states, turned so that its givens fit.
    fn with_stated_boxes(&self, mut board: Board) -> Board {
        let Some([a, b]) = self.boxes.filter(|_| board.signs.is_empty() && !self.is_boxless())
        else {
            return board;
        };
        let fits = |&shape: &Shape| {
            let puzzle = Puzzle::new(shape, board.givens.clone(), Vec::new());
            puzzle.is_ok_and(|puzzle| puzzle.clash().is_none())
        };
        let stated = [Shape::boxed(a, b), Shape::boxed(b, a)].into_iter().flatten().find(fits);
        board.framed = board.framed.or(stated);
        board
    }

    /// Whether `entry` is someone's work on the last puzzle: its solution, or a position on the way.
    fn is_working(&self, entry: &Entry, lines: &mut Lines) -> bool {
        let (Some(last), grid) = (&self.last, entry.puzzle.givens()) else { return false };
        let is_position = |lines| {
            self.heading.trim().eq_ignore_ascii_case("[state]")
                || pencil_mark_lines(lines, grid.size()).is_some()
        };
        last.is_answered_by(grid) || (extends(grid, last.puzzle.givens()) && is_position(lines))
    }

    /// Notes a line that starts no board. It is an error if it looks like a part of one.
    fn pass_over(&mut self, line: Line, size: usize) -> Option<ReadError> {
        if prose::is_ruling(&line.text) || board::is_rule(&line.text) {
            return None;
        }
        if numbers::<1>(&line.text).is_some() {
            self.announced = None;
        }
        let row = Row::of(&line);
        let is_row = row.slips() == 0
            && row.width() == size
            && !row.counts_up()
            && !board::has_word(&line.text);
        let error = (is_row || has_signs(&line.text))
            .then(|| line.error("this line is not part of a whole grid"));
        self.game = prose::game_named(&line.text).unwrap_or(self.game);
        self.heading = line.text;
        error
    }
}

/// `3x4` or `3 4`.
fn box_size(text: &str) -> Option<[usize; 2]> {
    numbers(&text.replace(['x', 'X', '×'], " "))
}

fn has_signs_near(lines: &mut Lines) -> bool {
    let is_narrow = lines.peek(0).is_some_and(|line| Row::of(line).width() < 2 * NARROWEST);
    is_narrow && lines.preview().take(2 * NARROWEST).any(|line| has_signs(&line.text))
}

fn extends(grid: &Grid, givens: &Grid) -> bool {
    grid.size() == givens.size() && givens.values().all(|(cell, value)| grid[cell] == Some(value))
}

/// How many of the next lines are the candidates of each cell of a board of `size`, if they are.
fn pencil_mark_lines(lines: &mut Lines, size: usize) -> Option<usize> {
    let is_candidates = |text: &str| text.bytes().all(|byte| matches!(byte, b'1'..=b'9'));
    let (mut rows, mut several) = (0, false);
    for offset in (0..4 * size).take_while(|_| size <= 9) {
        let line = lines.peek(offset)?;
        if prose::is_filler(&line.text) || !line.text.contains(char::is_alphanumeric) {
            continue;
        }
        let cells = Row::groups(line).cells;
        if cells.len() != size || !cells.iter().all(|cell| is_candidates(&cell.text)) {
            return None;
        }
        several |= cells.iter().any(|cell| cell.text.len() > 1);
        rows += 1;
        if rows == size {
            return several.then_some(offset + 1);
        }
    }
    None
}

/// Fails if a file's first grid is followed by signs in a notation that is not known. The grid
/// alone would be some other puzzle.
fn check_sequel(lines: &mut Lines, entry: &Entry) -> Result<(), ReadError> {
    let mut offsets =
        (0..SEQUEL_LINES).map_while(|offset| Some((offset, lines.peek(offset)?.clone())));
    let is_heading = |text: &str| {
        text.trim_end().ends_with(':') || numbers::<1>(text).is_some() || board::has_word(text)
    };
    let next = offsets.find(|(_, line)| !prose::is_filler(&line.text) && !is_heading(&line.text));
    let Some((offset, line)) = next.filter(|_| entry.puzzle.signs().is_empty()) else {
        return Ok(());
    };
    let is_pair = numbers(&line.text).is_some_and(|pair| numbered_sign(pair, MAX_SIZE).is_ok())
        || named_sign(&line, MAX_SIZE).is_ok();
    let compares = line.text.contains(['<', '>']);
    let is_board =
        |lines| board::read(lines, offset, NARROWEST).is_some_and(|next| next.board.is_ok());
    if is_pair || ((compares || has_signs(&line.text)) && !is_board(lines)) {
        lines.stop();
        return Err(
            line.error("the grid above is followed by signs in a notation that is not known")
        );
    }
    Ok(())
}

fn write(puzzle: &Puzzle) -> Result<String, WriteError> {
    if puzzle.size() < NARROWEST {
        return Err(WriteError::CannotHold(Format(&SPEC), "a board smaller than 3x3"));
    }
    let is_bare = puzzle.signs().is_empty() && puzzle.shape().boxes().is_none();
    let drawing = draw_all(puzzle, Format(&SPEC))?;
    Ok(if is_bare { format!("{}\n{drawing}", Kind::Futoshiki) } else { drawing })
}
