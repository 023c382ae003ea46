//! The game as a board to draw.

use super::{CELEBRATION, Mode, Play};
use crate::game::{Layer, Slide, Tone};
use crate::tui::theme::Role;
use crate::tui::view::View;
use crate::tui::widgets::Picture;

/// How many diagonals the wave over a solved board lights at once.
const WAVE_WIDTH: usize = 3;

impl Play {
    pub(super) fn picture(&self, view: &View) -> Picture<'_> {
        let (board, assists) = (self.game.board(), view.context.settings.config.assists);
        let mut picture = Picture::of_board(view, self.game.puzzle(), board);
        picture.focus = self.cursor;
        if self.is_solved() {
            picture.hide_annotations();
            self.celebrate(view, &mut picture);
            return picture;
        }
        picture.wants_notes |= matches!(self.tools.pen, Layer::Notes | Layer::Spots);
        picture.is_zoomed = self.tools.is_zoomed;

        let guided = if let Mode::Guided(guidance, has_moved) = &self.mode {
            Some((guidance, *has_moved))
        } else {
            None
        };
        match guided {
            Some((guidance, _)) if guidance.slide().tone == Tone::Good => {}
            Some(_) => picture.hide_annotations(),
            None => self.light_up(view, &mut picture, assists.highlight_value),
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
            None => {
                self.mark_selection(view, &mut picture);
                picture.mark_cursor(view, self.cursor);
            }
        }
        picture
    }

    /// Lights the picked value, or else the cursor's if `follows_cursor`, and the pairs if asked.
    /// The player's own colours stay on top.
    fn light_up(&self, view: &View, picture: &mut Picture, follows_cursor: bool) {
        let (tools, style) = (&self.tools, view.style(Role::SameValue));
        let lit = tools.picked.or(self.game.board().grid[self.cursor].filter(|_| follows_cursor));
        for look in picture.cells.as_mut_slice() {
            look.lit_note = lit;
            look.marked_notes.extend(tools.picked.map(|value| (value, style.bold())));
            look.has_clickable_notes = tools.pen == Layer::NoteColours && tools.picked.is_none();
            if look.colour.is_some() {
                continue;
            }
            if lit.is_some() && look.value == lit {
                look.backdrop = style;
            } else if tools.lights_pairs && look.notes.len() == 2 {
                look.backdrop = view.style(Role::Pair);
            }
        }
    }

    fn mark_selection(&self, view: &View, picture: &mut Picture) {
        for &cell in self.tools.selection.cells() {
            let look = &mut picture.cells[cell];
            look.outline = Some(view.style(Role::Accent));
            if look.colour.is_none() {
                look.backdrop = view.style(Role::Selection);
            }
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
        picture.mark_mistakes(view, &slide.marks.cells);
    } else {
        picture.mark_reasoning(view, &slide.marks);
    }
}
