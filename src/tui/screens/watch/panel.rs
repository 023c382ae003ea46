//! One solver: its board, and beside it the step in words, the tree or frontier, and the counters.

use ratatui::layout::{Constraint, Layout, Margin, Rect};
use ratatui::text::Line;

use super::deck::Deck;
use super::marks::{Scene, emblem};
use super::{timeline, tree};
use crate::lab::Playback;
use crate::words::grouped;

use crate::search::{Round, Waiting};
use crate::tui::input::Action;
use crate::tui::theme::Role;
use crate::tui::view::View;
use crate::tui::widgets::{Prose, Scroll, Shortcut};

/// The characters kept free for a step's sentences, so that what is below them stays still.
const USUAL_REMARK: u16 = 135;
const FIGURES_WIDTH: u16 = 26;
const TALLEST_TIMELINE: u16 = 4;

pub fn draw(view: &mut View, body: Rect, scene: Scene, deck: &Deck, scroll: &mut Scroll) {
    let mut picture = scene.picture(view);
    if scene.puzzle.size() > 9 && !picture.holds_notes_beside_panel(body) {
        scene.hide_notes(view, &mut picture);
    }
    // The board comes first: where it needs every row, the timeline moves into the panel.
    let spare = body.height.saturating_sub(picture.size_beside_panel(body).height);
    let below = spare.min(body.height / 12).clamp(spare.min(1), TALLEST_TIMELINE);
    let [above, below] = split_off(body, below);
    let mut panel = picture.draw_beside_panel(view, above);
    let mut track = below.inner(Margin::new(1, 0));
    if track.is_empty() {
        [panel, track] = split_off(panel, (panel.height / 12).clamp(1, TALLEST_TIMELINE));
    }
    timeline::draw(view, track, deck);
    let [panel, keys] = split_off(panel, 1);
    draw_keys(view, keys);
    let figures = figures(view, scene, panel.width);
    let [panel, foot] = split_off(panel, figures.height(view, panel.width));
    figures.draw(view, foot);
    let rest = story(scene.playback).draw_scrolled(view, panel, scroll);
    let kept = (2 + USUAL_REMARK.div_ceil(panel.width.max(1))).max(panel.height - rest.height + 1);
    if deck.position() > 0 {
        let [_, state] = split_off(panel, panel.height.saturating_sub(kept));
        let [state, _gap] = split_off(state, u16::from(state.height > 6));
        draw_state(view, state, scene.playback);
    }
}

/// The keys that the footer has no room for.
fn draw_keys(view: &mut View, row: Rect) {
    let keys =
        [(Action::NextView, "view"), (Action::ChooseSolver, "solver"), (Action::AddRival, "race")];
    let places = Layout::horizontal([7, 9, 6].map(Constraint::Fill));
    let places: [Rect; 3] = Rect { width: row.width.min(FIGURES_WIDTH + 2), ..row }.layout(&places);
    for ((action, label), place) in keys.into_iter().zip(places) {
        Shortcut::new(action, label).draw(view, place);
    }
}

/// `area` without its last `rows`, and those rows.
pub fn split_off(area: Rect, rows: u16) -> [Rect; 2] {
    area.layout(&Layout::vertical([Constraint::Fill(1), Constraint::Length(rows)]))
}

/// The step and why it was taken; before the first, what the solver does.
fn story(playback: &Playback) -> Prose {
    let (run, (symbol, role)) = (playback.run(), emblem(playback));
    let Some(remark) = playback.remark() else {
        let entry = run.solver().entry();
        let prose = Prose::new().text(Role::Text, entry.about).paragraph(Role::Title, "Watch for");
        return prose.text(Role::Text, entry.watch_for);
    };
    let prose =
        Prose::new().text(role, format!("{symbol} {}", remark.title)).text(Role::Text, remark.text);
    if !playback.can_carry_on() {
        return prose;
    }
    prose.shortcut(Action::CarryOn, "carry on").shortcut(Action::ChooseSolver, "another solver")
}

/// The frontier of a best-first search, or else the tree.
fn draw_state(view: &mut View, area: Rect, playback: &Playback) {
    if area.height < 2 {
        return;
    }
    let search = playback.run().search();
    match search.frontier(usize::from(area.height - 2)) {
        Some((size, waiting)) => {
            let heading = Prose::new().line(spread(
                view,
                area.width,
                "Frontier",
                &grouped(size),
                Role::Title,
            ));
            frontier(view, heading, &waiting, area.width).draw(view, area);
        }
        None if playback.tree().is_empty() => {}
        None => {
            let rest = Prose::new().text(Role::Title, "Tree").draw(view, area);
            tree::draw(view, rest, playback.tree());
        }
    }
}

fn frontier(view: &View, heading: Prose, waiting: &[Waiting], width: u16) -> Prose {
    let (first, rest) = if width < FIGURES_WIDTH { (10, 6) } else { (12, 7) };
    let number = |value: f64| {
        format!(
            "{value:.*}",
            if value.fract() == 0.0 { 0 } else { 2 - usize::from(value >= 100.0) }
        )
    };
    let row = |state: &str, g: &str, h: &str, score: &str| {
        format!("{state} {g:>0$}{h:>rest$}{score:>rest$}", first - 1 - state.len().min(first - 1))
    };
    // First in, first out has no score. Its states often differ only in their parents.
    let is_scored = waiting.iter().all(|state| state.score.is_some());
    let [h, last] = if is_scored { ["h", "score"] } else { ["", "parent"] };
    let prose = heading.line(view.span(Role::Faint, row("next", "g", h, last)));
    waiting.iter().enumerate().fold(prose, |prose, (place, state)| {
        let unscored = || [String::new(), state.parent.to_string()];
        let [h, score] = state.score.map_or_else(unscored, |score| [state.h, score].map(number));
        let text =
            row(&format!("{}={}", state.cell, state.value), &state.g.to_string(), &h, &score);
        prose.line(view.span(if place == 0 { Role::Accent } else { Role::Text }, text))
    })
}

/// The lens's caption, the round and the counters.
fn figures(view: &View, scene: Scene, width: u16) -> Prose {
    let mut prose = Prose::new();
    if let Some(caption) = scene.caption() {
        prose = prose.text(Role::Accent, caption);
    }
    let counters = counters(scene.playback).into_iter();
    counters.fold(prose, |prose, (name, figure)| {
        prose.line(spread(view, width, name, &figure, Role::Faint))
    })
}

/// The figures that matter for this solver, the most telling first.
pub fn counters(playback: &Playback) -> Vec<(&'static str, String)> {
    let (counts, search) = (playback.run().counts(), playback.run().search());
    let mut counters = if playback.horizon().counts().expanded > 0 {
        vec![
            ("expanded", grouped(counts.expanded)),
            ("peak frontier", grouped(counts.peak_frontier)),
        ]
    } else {
        vec![
            ("assignments", grouped(counts.assignments)),
            ("backtracks", grouped(counts.backtracks)),
        ]
    };
    let whole = playback.horizon().counts();
    if whole.attempts > whole.assignments {
        counters.push(("attempts", grouped(counts.attempts)));
    }
    let depth = search.depth();
    match search.round() {
        None => counters.push(("depth", depth.to_string())),
        Some(Round::Depth { number, bound }) => {
            counters
                .extend([("round", number.to_string()), ("depth", format!("{depth} of {bound}"))]);
        }
        Some(Round::Corrections { bound, decisions, conflicts, budget }) => counters.extend([
            ("round", bound.to_string()),
            ("decisions", decisions.to_string()),
            ("corrections left", grouped(budget.saturating_sub(conflicts))),
        ]),
    }
    counters
}

/// A name at the left and its figure at the right.
fn spread(view: &View, width: u16, name: &str, figure: &str, role: Role) -> Line<'static> {
    let room = usize::from(width.min(FIGURES_WIDTH)).saturating_sub(name.len());
    Line::from(vec![view.span(role, name), view.span(Role::Text, format!("{figure:>room$}"))])
}
