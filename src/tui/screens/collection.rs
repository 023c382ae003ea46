//! Puzzles read from one source, and the screen that they lead to.

use std::fmt::Display;
use std::fs::File;
use std::path::PathBuf;

use super::editor::Editor;
use super::play::Play;
use super::shelf::Shelf;
use super::waiting::Waiting;
use super::watch::Watch;
use crate::fast::Cancel;
use crate::format::{self, Entry, ReadOptions};
use crate::puzzle::{Candidates, Grid, Puzzle, Shape};
use crate::tui::context::Context;
use crate::tui::screen::Screen;

/// A list to pick from is held in memory, so a longer one is cut here.
const MOST_ENTRIES: usize = 100_000;

pub struct Collection {
    pub(super) name: String,
    /// Never empty.
    pub(super) entries: Vec<Entry>,
    /// What was left out, and why.
    pub(super) omissions: Option<String>,
}

/// What choosing a puzzle does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Play,
    Edit,
    Watch,
    Race,
}

impl Collection {
    /// Keeps the entries that can be read. If there are none, the error is the first one's.
    pub fn gather<E: Display>(
        name: &str,
        mut source: impl Iterator<Item = Result<Entry, E>>,
    ) -> Result<Self, String> {
        let (mut entries, mut first_error, mut broken) = (Vec::new(), None, 0);
        for entry in source.by_ref().take(MOST_ENTRIES) {
            match entry {
                Ok(entry) => entries.push(entry),
                Err(error) => {
                    first_error.get_or_insert_with(|| error.to_string());
                    broken += 1;
                }
            }
        }
        if entries.is_empty() {
            return Err(first_error.unwrap_or_else(|| format!("{name}: there is no puzzle in it")));
        }
        let cut = source.next().map(|_| {
            format!("Only the first {MOST_ENTRIES} are listed; --index reaches the others.")
        });
        let omissions = first_error.map(|first| format!("{broken} left out. {first}")).or(cut);
        Ok(Self { name: name.into(), entries, omissions })
    }

    /// A single puzzle opens at once; of several, the user picks one.
    pub(super) fn open(mut self, purpose: Purpose, context: &mut Context) -> Box<dyn Screen> {
        if self.entries.len() > 1 || self.omissions.is_some() {
            return Box::new(Shelf::of_collection(self, purpose));
        }
        purpose.open(self.entries.remove(0), context)
    }
}

impl Purpose {
    pub(super) fn open(self, entry: Entry, context: &mut Context) -> Box<dyn Screen> {
        match self {
            Self::Play => Box::new(Play::open(entry.puzzle, context)),
            Self::Edit => Box::new(Editor::new(entry.puzzle, context)),
            Self::Watch => Box::new(Watch::open(entry, context)),
            Self::Race => Box::new(Watch::race(entry, context)),
        }
    }

    pub(super) fn verb(self) -> &'static str {
        match self {
            Self::Play => "play",
            Self::Edit => "edit",
            Self::Watch => "watch",
            Self::Race => "race",
        }
    }
}

pub fn open_pasted(text: String, context: &Context) -> Box<dyn Screen> {
    match position_in(&text) {
        Some((puzzle, marks)) => Box::new(Play::open(puzzle, context).at_position(&marks)),
        None => open_source("the pasted text".into(), context, || Ok(std::io::Cursor::new(text))),
    }
}

/// A grid of pencil marks with its puzzle: the one that `text` gives too, or else its solved cells.
fn position_in(text: &str) -> Option<(Puzzle, Candidates)> {
    let marks = format::pencil_marks(text)?;
    let solved = Grid::from_fn(marks.size(), |cell| marks[cell].single());
    let Ok(puzzles) = format::parse(text) else {
        return Some((Puzzle::empty(Shape::classic()).with_givens(solved), marks));
    };
    let [puzzle] = <[Puzzle; 1]>::try_from(puzzles).ok()?;
    let fits = puzzle.size() == marks.size()
        && puzzle.givens().values().all(|(cell, value)| solved[cell] == Some(value));
    fits.then_some((puzzle, marks))
}

pub fn open_file(path: PathBuf, context: &Context) -> Box<dyn Screen> {
    let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    open_source(name, context, || File::open(path))
}

fn open_source<R: std::io::Read + Send>(
    name: String,
    context: &Context,
    open: impl FnOnce() -> std::io::Result<R> + Send + 'static,
) -> Box<dyn Screen> {
    let doing = format!("Reading {name}");
    let read = move |cancel: &Cancel| {
        let source = open().map_err(|cause| format!("{name}: {cause}"))?;
        let entries = format::read(source, &name, &ReadOptions::default());
        Collection::gather(&name, entries.take_while(|_| cancel.check().is_ok()))
    };
    Waiting::boxed(doing, context, read, |collection, context| {
        collection.open(Purpose::Play, context)
    })
}
