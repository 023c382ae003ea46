//! The panel while it shows a hint, a list of hints or another answer.

use ratatui::layout::Rect;

use super::panel::listed;
use super::{Mode, Play};
use crate::game::{Guidance, Slide, Tone};
use crate::tui::input::Action;
use crate::tui::theme::Role;
use crate::tui::view::View;
use crate::tui::widgets::{List, Prose, Row, Shortcut};

/// Room for a rating and the name of a technique.
const NAME_WIDTH: u16 = 22;
/// From this width on, each row of the list also says what its step does.
const WIDE_LIST: u16 = NAME_WIDTH + 16;

impl Play {
    /// `hides_notes` says that the cells are too small for their notes.
    pub(super) fn draw_guidance(&mut self, view: &mut View, area: Rect, hides_notes: bool) {
        let Mode::Guided(guidance, _) = &self.mode else { return };
        if !guidance.choices().is_empty() {
            return draw_choices(view, area, guidance, &mut self.steps);
        }
        let slide = guidance.slide();
        let mut prose = heading(slide).paragraph(Role::Text, &slide.text);
        if hides_notes {
            let evidence =
                slide.marks.shown.iter().filter(|(cell, _)| slide.marks.cells.contains(cell));
            let lines =
                Vec::from_iter(evidence.map(|(cell, notes)| format!("{cell}: {}", listed(*notes))));
            if !lines.is_empty() {
                prose = prose.paragraph(Role::Faint, lines.join("\n"));
            }
        }
        if let Some(legend) = view.numerals.legend().filter(|_| slide.technique.is_some()) {
            prose = prose.paragraph(Role::Faint, legend);
        }
        self.with_keys(prose.gap(), guidance).draw_scrolled(view, area, &mut self.scroll);
    }

    fn with_keys(&self, mut prose: Prose, guidance: &Guidance) -> Prose {
        let slide = guidance.slide();
        if !slide.detail.is_empty() {
            prose = prose.shortcut(Action::Open, slide.opening);
        }
        match &guidance.offer {
            Some(offer) if guidance.is_at_end() && slide.tone == Tone::Bad => {
                prose = prose.shortcut(Action::Confirm, offer.verb);
                if !self.mistakes_on_show().is_empty() {
                    prose = prose.shortcut(Action::Erase, "erase only mistakes");
                }
            }
            Some(offer) if guidance.is_at_end() => prose = prose.shortcut(Action::Hint, offer.verb),
            Some(offer) => {
                prose = prose
                    .shortcut(Action::Hint, "more")
                    .shortcut(Action::Confirm, format!("{} now", offer.verb))
            }
            None if !guidance.is_at_end() => prose = prose.shortcut(Action::Hint, "more"),
            None if slide.tone == Tone::Bad => {
                prose = prose.shortcut(Action::Edit, "check its clues")
            }
            None => {}
        }
        if guidance.offer.as_ref().is_some_and(|offer| offer.with_notes.is_some()) {
            prose = prose.shortcut(Action::FillNotes, "write its notes");
        }
        let extras = [
            (!guidance.is_at_start()).then(|| Shortcut::new(Action::PreviousPage, "back")),
            slide.technique.map(|_| Shortcut::new(Action::Lesson, "lesson")),
        ];
        let leave = if guidance.is_open() { "one level up" } else { "close" };
        prose.keys(extras.into_iter().flatten()).shortcut(Action::Back, leave)
    }
}

fn heading(slide: &Slide) -> Prose {
    let role = match slide.tone {
        Tone::Neutral => Role::Accent,
        Tone::Good => Role::Good,
        Tone::Bad => Role::Bad,
    };
    Prose::new().text(Role::Faint, &slide.stage).text(role, &slide.heading)
}

fn draw_choices(view: &mut View, area: Rect, guidance: &Guidance, list: &mut List) {
    let (choices, is_wide) = (guidance.choices(), area.width >= WIDE_LIST);
    let mut below = Prose::new().line("");
    if let Some(choice) = choices.get(list.selected).filter(|_| !is_wide) {
        below = below.line(view.span(Role::Text, &choice.effect)).gap();
    }
    let below = below.shortcut(Action::Confirm, "explain it").shortcut(Action::Back, "close");
    let rest = heading(guidance.slide()).gap().draw(view, area);
    let room = rest.height.saturating_sub(below.height(view, area.width));
    let height = room.min(choices.len().try_into().unwrap_or(u16::MAX));
    list.draw(view, Rect { height, ..rest }, choices.len(), NAME_WIDTH, |index| {
        let choice = &choices[index];
        Row::new(&choice.name, if is_wide { &choice.effect } else { "" })
    });
    below.draw(view, Rect { y: rest.y + height, height: rest.height - height, ..rest });
}
