//! The board of one run: what the latest step did, seen through one of three lenses.

use crate::lab::Playback;
use crate::puzzle::{Cell, Puzzle, ValueSet};
use crate::search::{Status, Step};
use crate::tui::theme::Role;
use crate::tui::view::View;
use crate::tui::widgets::Picture;
use crate::words::counted;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lens {
    /// The values that each empty cell has left.
    Values,
    /// How often each cell has been written.
    Heat,
    /// Values as the colours of a graph, and the chosen vertex's neighbours.
    Graph,
}

impl Lens {
    pub fn next(self) -> Self {
        match self {
            Self::Values => Self::Heat,
            Self::Heat => Self::Graph,
            Self::Graph => Self::Values,
        }
    }
}

/// The symbol and the style that a kind of step has, on the board and in its heading.
pub fn emblem(playback: &Playback) -> (char, Role) {
    match (playback.run().status(), playback.step()) {
        (Status::Solved, _) => ('★', Role::Good),
        (Status::GaveUp, _) => ('■', Role::Warning),
        (Status::Unsolvable, _) | (_, Some(Step::DeadEnd { .. })) => ('!', Role::Bad),
        (_, Some(Step::Assign { .. } | Step::Expand { .. })) => ('✓', Role::Good),
        (_, Some(Step::Reject { .. })) => ('✗', Role::Bad),
        (_, Some(Step::Undo { .. })) => ('↩', Role::Warning),
        (_, Some(Step::Choose { .. })) => ('?', Role::Accent),
        _ => ('•', Role::Accent),
    }
}

/// What is drawn of a run, and how.
#[derive(Clone, Copy)]
pub struct Scene<'a> {
    /// With its own givens: the run's include what the player had entered.
    pub puzzle: &'a Puzzle,
    pub playback: &'a Playback,
    pub lens: Lens,
    pub selected: Option<Cell>,
    /// To any one cell in any lane, so that the lanes' heat maps share a scale.
    pub most_writes: u32,
}

impl<'a> Scene<'a> {
    pub fn picture(self, view: &View) -> Picture<'a> {
        let run = self.playback.run();
        let mut picture = Picture::new(view, self.puzzle, run.grid());
        picture.wants_notes = true;
        match self.lens {
            Lens::Values => self.show_values(view, &mut picture),
            Lens::Heat => self.show_heat(view, &mut picture),
            Lens::Graph => self.show_graph(view, &mut picture),
        }
        picture.mark_clashes(view, run.grid());
        if let Some(cell) = self.step().and_then(Step::cell) {
            picture.cells[cell].outline = Some(view.style(emblem(self.playback).1));
            picture.focus = cell;
        }
        match self.selected {
            // The cursor's colour would pass for a value's.
            Some(cell) if self.lens == Lens::Graph => {
                picture.cells[cell].outline = Some(view.style(Role::Accent));
                picture.focus = cell;
            }
            Some(cell) => picture.mark_cursor(view, cell),
            None => {}
        }
        picture
    }

    /// For cells too small for their notes, where the few that fit would only hide the values. A
    /// cell that has just lost some keeps a minus, or a tint where that would run into the signs.
    pub fn hide_notes(self, view: &View, picture: &mut Picture) {
        for cell in self.playback.run().grid().blanks() {
            let look = &mut picture.cells[cell];
            look.notes = ValueSet::EMPTY;
            if look.marked_notes.is_empty() || look.badge.is_some() {
                continue;
            }
            if self.puzzle.signs().is_empty() {
                (look.badge, look.ink) = (Some('−'), view.style(Role::Bad));
            } else {
                look.backdrop = view.style(Role::Excluded).not_crossed_out();
            }
        }
    }

    /// What the lens adds, in words.
    pub fn caption(self) -> Option<String> {
        let (run, heat) = (self.playback.run(), self.playback.heat());
        match (self.lens, self.vertex()) {
            (Lens::Values, _) => self.selected.map(|cell| {
                let left = run.domains()[cell].iter().map(|value| format!(" {value}"));
                let state = if run.grid()[cell].is_some() {
                    String::new()
                } else {
                    format!(", can be{}", String::from_iter(left))
                };
                format!("{cell}: {}{state}", counted(heat[cell], "write"))
            }),
            (Lens::Heat, _) => Some("Heat map: times each cell was written".to_owned()),
            (Lens::Graph, None) => Some("Graph: a value is a colour".to_owned()),
            (Lens::Graph, Some(vertex)) => {
                let neighbours = counted(self.puzzle.shape().peers(vertex).len(), "neighbour");
                Some(format!("Graph: ◆ is {vertex}, and • its {neighbours}"))
            }
        }
    }

    /// A run that has ended is shown clean, but for the dead end that stopped it.
    fn step(self) -> Option<Step> {
        let is_running = self.playback.run().status() == Status::Running;
        self.playback.step().filter(|step| is_running || matches!(step, Step::DeadEnd { .. }))
    }

    fn vertex(self) -> Option<Cell> {
        self.selected.or_else(|| self.step()?.cell())
    }

    fn show_values(self, view: &View, picture: &mut Picture) {
        let run = self.playback.run();
        let domains = run.domains();
        for cell in run.grid().blanks() {
            picture.cells[cell].notes = domains[cell];
            if domains[cell].is_empty() {
                (picture.cells[cell].badge, picture.cells[cell].ink) =
                    (Some('!'), view.style(Role::Bad));
            }
        }
        for cell in run.puzzle().givens().blanks().filter(|_| run.status() == Status::Solved) {
            picture.cells[cell].ink = view.style(Role::Good).not_bold();
        }
        let Some(step) = self.step() else { return };
        for (cell, values) in run.pruned(step) {
            let look = &mut picture.cells[cell];
            look.notes |= values;
            look.marked_notes.extend(values.iter().map(|value| (value, view.style(Role::Remove))));
        }
        for cell in self.playback.remark().into_iter().flat_map(|remark| remark.evidence) {
            let look = &mut picture.cells[cell];
            if matches!(step, Step::Undo { .. }) {
                // It is shown as it was when the search got stuck there.
                (look.notes, look.badge) = (ValueSet::EMPTY, Some('!'));
            }
            (look.backdrop, look.outline) =
                (view.style(Role::Evidence), Some(view.style(Role::Outline)));
        }
        self.show_step(view, picture, step);
    }

    /// Assigning, rejecting and taking back each have a badge as well as a colour.
    fn show_step(self, view: &View, picture: &mut Picture, step: Step) {
        let Some(cell) = step.cell() else { return };
        let backdrop = match step {
            Step::Assign { .. } | Step::Expand { .. } => Role::Place,
            Step::Reject { .. } => Role::Remove,
            Step::Undo { .. } => Role::Excluded,
            Step::DeadEnd { .. } => Role::CursorClash,
            _ => Role::Region,
        };
        let look = &mut picture.cells[cell];
        // Lines through or under a whole cell would hide its value.
        look.backdrop = view.style(backdrop).not_underlined().not_crossed_out();
        look.value = step.value();
        if look.value.is_some() {
            look.badge = Some(emblem(self.playback).0);
        }
        if let Step::Reject { value, by, .. } = step
            && self.playback.run().grid()[by] != Some(value)
        {
            let signs =
                self.puzzle.signs_at(cell).filter(|sign| sign.smaller == by || sign.larger == by);
            signs.for_each(|sign| picture.mark_rule(sign, view.style(Role::CursorClash)));
        }
    }

    fn show_heat(self, view: &View, picture: &mut Picture) {
        let (heat, styles) = (self.playback.heat(), view.context.settings.theme.heat());
        // On a log scale, and never so stretched that a second write looks like thrashing.
        let hottest = f64::from(self.most_writes.max(16)).ln();
        for (cell, &writes) in heat.iter().filter(|&(_, &writes)| writes > 0) {
            let level = f64::from(writes).ln() / hottest * styles.len().saturating_sub(1) as f64;
            let look = &mut picture.cells[cell];
            look.backdrop = styles.get(level.round() as usize).copied().unwrap_or_default();
            look.caption = Some(abbreviated(writes));
        }
        for (cell, _) in self.playback.run().puzzle().givens().values() {
            picture.cells[cell].ink = view.style(Role::Faint);
        }
    }

    fn show_graph(self, view: &View, picture: &mut Picture) {
        for (cell, value) in self.playback.run().grid().values() {
            picture.cells[cell].backdrop = view.context.settings.theme.graph(value.index());
        }
        for &peer in self.vertex().iter().flat_map(|&vertex| self.puzzle.shape().peers(vertex)) {
            let look = &mut picture.cells[peer];
            look.badge = Some('•');
            if look.value.is_none() {
                look.backdrop = view.style(Role::Excluded).not_crossed_out();
            }
        }
        if let Some(vertex) = self.vertex() {
            picture.cells[vertex].badge = Some('◆');
        }
    }
}

/// A count in three characters at most, and never a bare digit, which would pass for a value.
fn abbreviated(count: u32) -> String {
    match count {
        ..100 => format!("×{count}"),
        100..1_000 => count.to_string(),
        1_000..100_000 => format!("{}k", count / 1_000),
        100_000..1_000_000 => format!(".{}M", count / 100_000),
        _ => format!("{}M", (count / 1_000_000).min(99)),
    }
}
