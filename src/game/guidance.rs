//! Help as the player meets it: a few slides to read, and perhaps a move to accept.

use super::Board;
use crate::logic::{Marks, Technique};

/// A hint or another answer, read one slide at a time.
#[derive(Clone, Debug)]
pub struct Guidance {
    /// Never empty.
    slides: Vec<Slide>,
    shown: usize,
    pub offer: Option<Offer>,
    /// It takes many steps to reach a value; with notes they would come one at a time.
    pub is_long: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Slide {
    /// Where the player is: "Hint 2 of 4".
    pub stage: String,
    pub heading: String,
    pub text: String,
    pub marks: Marks,
    pub tone: Tone,
    /// Known once the slide has named it.
    pub technique: Option<&'static Technique>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tone {
    #[default]
    Neutral,
    Good,
    /// The marked cells are mistakes, not evidence.
    Bad,
}

/// A move that the player may accept after the last slide.
#[derive(Clone, Debug)]
pub struct Offer {
    /// What accepting does: "apply", "go back".
    pub verb: &'static str,
    pub board: Board,
    /// What to say afterwards.
    pub outcome: String,
}

impl Guidance {
    pub fn new(first: Slide) -> Self {
        Self { slides: vec![first], shown: 0, offer: None, is_long: false }
    }

    pub fn from_slides(slides: Vec<Slide>) -> Option<Self> {
        (!slides.is_empty()).then_some(Self { slides, shown: 0, offer: None, is_long: false })
    }

    pub fn offering(self, verb: &'static str, board: Board, outcome: String) -> Self {
        Self { offer: Some(Offer { verb, board, outcome }), ..self }
    }

    pub fn slide(&self) -> &Slide {
        &self.slides[self.shown]
    }

    pub fn is_at_start(&self) -> bool {
        self.shown == 0
    }

    pub fn is_at_end(&self) -> bool {
        self.shown + 1 == self.slides.len()
    }

    pub fn forward(&mut self) {
        self.shown = (self.shown + 1).min(self.slides.len() - 1);
    }

    pub fn back(&mut self) {
        self.shown = self.shown.saturating_sub(1);
    }

    /// Whether any slide needs room for candidates on the board.
    pub fn shows_candidates(&self) -> bool {
        self.slides.iter().any(|slide| !slide.marks.shown.is_empty())
    }
}

impl Slide {
    pub fn new(
        stage: impl Into<String>,
        heading: impl Into<String>,
        text: impl Into<String>,
    ) -> Self {
        Self { stage: stage.into(), heading: heading.into(), text: text.into(), ..Self::default() }
    }
}
