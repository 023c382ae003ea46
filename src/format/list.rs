//! Files with a puzzle on each line: which of the other lines are headings, and which are broken.

use super::error::excerpt;
use super::lines::{Line, Lines};
use super::registry::Scan;
use super::{Entry, ReadError, prose};
use crate::puzzle::Puzzle;

/// Reads the puzzle on a line; `None` if nothing on it looks like one.
pub type ReadLine = fn(&Line) -> Option<Result<Entry, ReadError>>;

pub struct List {
    read: ReadLine,
    /// The first word above the first puzzle, which later headings tend to repeat.
    heading_word: Option<String>,
    /// Every puzzle so far has had a heading.
    all_headed: bool,
    /// The line before was empty, a comment or a heading.
    set_apart: bool,
    /// The last puzzle, kept for as long as each has been followed by its solution.
    unanswered: Option<Puzzle>,
    solutions_follow: bool,
}

impl List {
    pub fn open(read: ReadLine, heading: Option<&str>) -> Box<dyn Scan> {
        Box::new(Self {
            read,
            heading_word: heading.map(first_word),
            all_headed: heading.is_some(),
            set_apart: true,
            unanswered: None,
            solutions_follow: true,
        })
    }

    /// Stray words in the thick of a list are a broken entry, so a heading needs some sign of being one.
    fn is_heading(&self, text: &str) -> bool {
        let marked = text.contains(": ") || text.trim_end().ends_with([':', ']']);
        let expected =
            self.set_apart || self.all_headed || self.heading_word == Some(first_word(text));
        prose::is_prose(text) && (marked || expected)
    }

    #[inline]
    fn is_last_solution(&mut self, puzzle: &Puzzle) -> bool {
        if !self.solutions_follow {
            return false;
        }
        let Some(last) = self.unanswered.take() else {
            self.unanswered = Some(puzzle.clone());
            return false;
        };
        let started = last.givens().values().next().is_some() && !last.givens().is_full();
        self.solutions_follow = started && last.is_solved_by(puzzle.givens());
        self.solutions_follow
    }
}

fn first_word(text: &str) -> String {
    text.chars()
        .skip_while(|symbol| !symbol.is_alphabetic())
        .take_while(|s| s.is_alphabetic())
        .collect()
}

impl Scan for List {
    fn next(&mut self, lines: &mut Lines) -> Option<Result<Entry, ReadError>> {
        loop {
            let line = lines.peek(0)?;
            let found = if prose::is_filler(&line.text) {
                None
            } else {
                (self.read)(line).or_else(|| {
                    let stray = || line.error(format!("{} is not a puzzle", excerpt(&line.text)));
                    (!self.is_heading(&line.text)).then(stray).map(Err)
                })
            };
            lines.skip(1);
            let set_apart = std::mem::replace(&mut self.set_apart, found.is_none());
            match &found {
                None => {}
                Some(Ok(entry)) if self.is_last_solution(&entry.puzzle) => {}
                Some(_) => {
                    self.all_headed &= set_apart;
                    return found;
                }
            }
        }
    }
}
