//! The watch screen's title line and footer.

use super::deck::Motion;
use super::marks::Lens;
use super::{Watch, timeline};
use crate::storage::Category;
use crate::tui::input::Action;
use crate::tui::theme::Role;
use crate::tui::view::View;
use crate::tui::widgets::{Chrome, Shortcut};
use crate::tui::words;

impl Watch {
    pub(super) fn chrome(&self, view: &View) -> Chrome {
        let (deck, puzzle, is_wide) = (&self.deck, &self.puzzle, view.area().width >= 110);
        let who = match (deck.is_race(), self.lens) {
            (false, _) => self.lineup.solvers[0].title(),
            (true, Lens::Values) => "Race".to_owned(),
            (true, Lens::Heat) => "Race · writes to each cell".to_owned(),
            (true, Lens::Graph) => "Race · graph colours".to_owned(),
        };
        let mut title = format!("{} · {who}", words::category(Category::new(puzzle, None)));
        title.extend(puzzle.title().filter(|_| is_wide).map(|own| format!(" · {own}")));
        let state = match deck.motion() {
            Motion::Paused if deck.is_at_end() => "ended".to_owned(),
            Motion::Paused => format!("paused · {}", deck.speed),
            Motion::Playing => deck.speed.to_string(),
            Motion::Winding(_) | Motion::Seeking(_) => "winding".to_owned(),
        };
        let status = view.span(
            Role::Faint,
            format!("{state} · {}{}", if is_wide { "step " } else { "" }, timeline::progress(deck)),
        );
        Chrome::new(title, self.shortcuts()).status(status)
    }

    /// A narrow footer has room for only the first few, so those depend on what is going on.
    fn shortcuts(&self) -> Vec<Shortcut> {
        let (deck, is_game) = (&self.deck, self.entries.is_some());
        let (is_moving, has_given_up) =
            (deck.motion() != Motion::Paused, deck.playbacks().any(|it| it.can_carry_on()));
        let play = if is_moving {
            "pause"
        } else if deck.is_at_end() {
            "replay"
        } else {
            "play"
        };
        let all = [
            (has_given_up, Shortcut::new(Action::CarryOn, "carry on")),
            (true, Shortcut::new(Action::PlayPause, play)),
            (true, Shortcut::pair([Action::StepBack, Action::StepForward], "step")),
            (is_game, Shortcut::new(Action::TakeOver, "keep")),
            (is_game, Shortcut::new(Action::Back, "back")),
            (self.shows_standings(), Shortcut::new(Action::NextView, "boards")),
            (!deck.is_at_end(), Shortcut::pair([Action::Faster, Action::Slower], "speed")),
            (deck.is_race() && !deck.is_at_end(), Shortcut::new(Action::ToEnd, "finish")),
            (deck.is_race() && !self.shows_standings(), Shortcut::new(Action::NextView, "view")),
            (deck.is_race(), Shortcut::new(Action::AddRival, "add")),
            (deck.is_race(), Shortcut::new(Action::NextLane, "lane")),
            (deck.is_race(), Shortcut::new(Action::ChooseSolver, "solver")),
            (deck.is_race(), Shortcut::new(Action::DropRival, "drop")),
            (!deck.is_at_end(), Shortcut::new(Action::NextBacktrack, "backtrack")),
            (!is_game, Shortcut::new(Action::TakeOver, "take over")),
            (!is_game, Shortcut::new(Action::Back, "back")),
            (!deck.is_race() && !deck.is_at_end(), Shortcut::new(Action::ToEnd, "finish")),
            (true, Shortcut::new(Action::NextChange, "cell's next change")),
        ];
        all.into_iter().filter_map(|(is_wanted, shortcut)| is_wanted.then_some(shortcut)).collect()
    }
}
