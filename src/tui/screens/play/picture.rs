//! The game as a board to draw.

use super::{CELEBRATION, Mode, Play};
use crate::game::{Slide, Tone};
use crate::tui::theme::Role;
use crate::tui::view::View;
use crate::tui::widgets::Picture;

/// How many diagonals the wave over a solved board lights at once.
const WAVE_WIDTH: usize = 3;

impl Play {
    pub(super) fn picture(&self, view: &View) -> Picture<'_> {
        let (board, assists) = (self.game.board(), view.context.settings.config.assists);
        let mut picture = Picture::new(view, self.game.puzzle(), &board.grid);
        picture.focus = self.cursor;
        if self.is_solved() {
            self.celebrate(view, &mut picture);
            return picture;
        }
        picture.wants_notes = self.takes_notes || board.has_notes();
        board.notes.iter().for_each(|(cell, &notes)| picture.cells[cell].notes = notes);

        let guided = if let Mode::Guided(guidance, has_moved) = &self.mode {
            Some((guidance, *has_moved))
        } else {
            None
        };
        if guided.is_none() && assists.highlight_value {
            self.highlight_cursor_value(view, &mut picture);
        }
        if assists.mark_clashes {
            picture.mark_clashes(view, &board.grid);
        }
        match guided {
            Some((guidance, has_moved)) => {
                picture.wants_notes |= guidance.shows_candidates();
                mark_slide(view, &mut picture, guidance.slide());
                // The cursor would hide the evidence under it, so it waits until it is wanted.
                if has_moved {
                    picture.mark_cursor(view, self.cursor);
                }
            }
            None => picture.mark_cursor(view, self.cursor),
        }
        picture
    }

    fn highlight_cursor_value(&self, view: &View, picture: &mut Picture) {
        let Some(value) = self.game.board().grid[self.cursor] else { return };
        let style = view.style(Role::SameValue);
        for &cell in self.game.puzzle().shape().cells() {
            let look = &mut picture.cells[cell];
            if look.value == Some(value) {
                look.backdrop = style;
            }
            look.lit_note = Some(value);
        }
    }

    /// A wave runs from corner to corner, and leaves the entries in the colour of success.
    fn celebrate(&self, view: &View, picture: &mut Picture) {
        let shape = self.game.puzzle().shape();
        let progress = self.solved_for.unwrap_or_default().div_duration_f32(CELEBRATION);
        let front = (progress * (2 * shape.size() + WAVE_WIDTH) as f32) as usize;
        for &cell in shape.cells() {
            let Some(behind) = front.checked_sub(cell.row() + cell.column() + 1) else { continue };
            let look = &mut picture.cells[cell];
            if behind < WAVE_WIDTH {
                look.backdrop = view.style(Role::Celebration);
            } else if !self.game.is_given(cell) {
                look.ink = view.style(Role::Good).not_bold();
            }
        }
    }
}

fn mark_slide(view: &View, picture: &mut Picture, slide: &Slide) {
    if slide.tone == Tone::Bad {
        for &cell in slide.marks.cells.iter().rev() {
            picture.mark_wrong(view, cell);
            let look = &mut picture.cells[cell];
            look.outline = Some(view.style(Role::Bad).not_underlined());
            if look.value.is_none() {
                // Notes take no badge, and signs may cover the outline.
                look.backdrop = view.style(Role::CursorClash).not_underlined();
            }
            picture.focus = cell;
        }
    } else {
        picture.mark_reasoning(view, &slide.marks);
    }
}
