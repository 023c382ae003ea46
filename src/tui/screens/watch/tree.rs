//! The search tree as lines: the current path, with dead branches and forced moves folded.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use crate::lab::{Branch, Fate};
use crate::puzzle::ValueSet;
use crate::tui::theme::Role;
use crate::tui::view::View;
use crate::words::counted;

/// What a line needs besides its indentation.
const LINE_WIDTH: usize = 27;

struct Twig {
    /// How many choices lie above it.
    level: usize,
    spans: Vec<Span<'static>>,
}

/// Shows the deepest part of the tree that fits.
pub fn draw(view: &mut View, area: Rect, branches: &[Branch]) {
    let room = usize::from(area.height);
    let mut twigs = twigs(view, branches, usize::MAX);
    if twigs.len() > room {
        twigs = self::twigs(view, branches, 2);
    }
    if twigs.len() > room && room > 1 {
        let hidden = twigs.len() - room + 1;
        let level = twigs[hidden].level;
        let note = view.span(Role::Faint, format!("┊ {} above", counted(hidden, "line")));
        twigs.splice(..hidden, [Twig { level, spans: vec![note] }]);
    }
    let shown = &twigs[twigs.len().saturating_sub(room)..];
    let (Some(top), Some(bottom)) = (shown.first(), shown.last()) else { return };
    let spare = usize::from(area.width).saturating_sub(LINE_WIDTH);
    let pitch = if 2 * (bottom.level - top.level) <= spare { 2 } else { 1 };
    let flush = top.level.max(bottom.level.saturating_sub(spare));
    for (twig, row) in shown.iter().zip(area.rows()) {
        let indent = Span::raw(" ".repeat(pitch * twig.level.saturating_sub(flush)));
        view.line(row, Line::from_iter([indent].into_iter().chain(twig.spans.iter().cloned())));
    }
}

/// More than `longest_run` forced moves in a row become a count and the last of them.
fn twigs(view: &View, branches: &[Branch], longest_run: usize) -> Vec<Twig> {
    let cells = Vec::from_iter(branches.chunk_by(|a, b| a.cell == b.cell));
    let is_forced = |tried: &[Branch]| match tried {
        [Branch { fate: Fate::Open { left, .. }, is_guess, .. }] => left.is_empty() && !is_guess,
        _ => false,
    };
    let (mut twigs, mut level) = (Vec::new(), 0);
    for run in cells.chunk_by(|a, b| is_forced(a) && is_forced(b)) {
        let mut add = |spans| twigs.push(Twig { level, spans });
        if !is_forced(run[0]) {
            choice(view, run[0]).into_iter().for_each(add);
            level += 1;
            continue;
        }
        let folded = if run.len() > longest_run { run.len() - 1 } else { 0 };
        if folded > 0 {
            add(vec![view.span(Role::Faint, format!("┊ {}", counted(folded, "forced move")))]);
        }
        for forced in &run[folded..] {
            add(vec![view.span(Role::Faint, "│ "), name(view, Role::Text, &forced[0])]);
        }
    }
    twigs
}

/// The values that one cell has tried, and those that it has left.
fn choice(view: &View, tried: &[Branch]) -> Vec<Vec<Span<'static>>> {
    let faint = |text: String| view.span(Role::Faint, text);
    let dead = |branch: &Branch, mark, note| {
        vec![
            faint("├ ".into()),
            name(view, Role::Faint, branch),
            view.span(Role::Bad, mark),
            faint(note),
        ]
    };
    let line = |branch: &Branch| match *branch {
        Branch { fate: Fate::Dead { size: 1, stuck, .. }, .. } => {
            dead(branch, " ✗ ", format!("at {stuck}"))
        }
        Branch { fate: Fate::Dead { size, .. }, .. } => dead(branch, " ✗ ", counted(size, "node")),
        Branch { fate: Fate::Cut { .. }, .. } => dead(branch, " ", "cut off".into()),
        Branch { is_guess: true, .. } => {
            vec![faint("└ ".into()), name(view, Role::Accent, branch), faint(" greedily".into())]
        }
        Branch { fate: Fate::Open { left, .. }, .. } => {
            let reserve =
                if left.is_empty() { String::new() } else { format!(" or {}", spaced(left)) };
            vec![faint("└ ".into()), name(view, Role::Accent, branch), faint(reserve)]
        }
    };
    let mut lines = Vec::from_iter(tried.iter().map(line));
    if let Some(Branch { cell, fate: Fate::Dead { left, .. } | Fate::Cut { left, .. }, .. }) =
        tried.last()
        && !left.is_empty()
    {
        lines.push(vec![
            faint("└ ".into()),
            view.span(Role::Text, format!("{cell} = {} next", spaced(*left))),
        ]);
    }
    lines
}

fn name(view: &View, role: Role, branch: &Branch) -> Span<'static> {
    view.span(role, format!("{} = {}", branch.cell, branch.value))
}

fn spaced(values: ValueSet) -> String {
    Vec::from_iter(values.iter().map(|value| value.to_string())).join(" ")
}
