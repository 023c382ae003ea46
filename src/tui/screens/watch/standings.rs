//! The table that a race ends in.

use ratatui::layout::Size;
use ratatui::text::Line;

use super::deck::Deck;
use super::marks::emblem;
use crate::lab::Playback;
use crate::search::{Counts, Status};
use crate::tui::theme::Role;
use crate::tui::view::View;
use crate::tui::widgets::Prose;
use crate::words::grouped;

/// A heading, and the figure that a run has under it, if that applies to its solver.
type Column = (&'static str, fn(&Playback, Counts) -> Option<u64>);

const COLUMNS: [Column; 5] = [
    ("assignments", |_, counts| (counts.assignments > 0).then_some(counts.assignments)),
    ("expanded", |_, counts| (counts.expanded > 0).then_some(counts.expanded)),
    ("backtracks", |_, counts| (counts.assignments > 0).then_some(counts.backtracks)),
    ("steps", |playback, _| Some(playback.explored())),
    ("attempts", |_, counts| (counts.attempts > 0).then_some(counts.attempts)),
];

/// The table for a `room` that wide, and its size. Those that found an answer come first, in the
/// order in which they finished.
pub fn table(view: &View, room: u16, deck: &Deck) -> (Prose, Size) {
    let mut order = Vec::from_iter(deck.playbacks());
    order.sort_by_key(|it| (it.run().status() == Status::GaveUp, it.explored()));
    let mut lines = names_and_results(view, &order);
    let room = usize::from(room);
    for (heading, figure) in COLUMNS {
        let figures = order.iter().map(|it| figure(it, it.run().counts()));
        let applies = figures.clone().any(|figure| figure.is_some());
        let figures = Vec::from_iter(figures.map(|figure| figure.map_or("-".into(), grouped)));
        let width = 2 + figures.iter().map(String::len).fold(heading.len(), usize::max);
        if applies && lines[0].width() + width <= room {
            lines[0].push_span(view.span(Role::Faint, format!("{heading:>width$}")));
            for (line, figure) in lines[1..].iter_mut().zip(figures) {
                line.push_span(view.span(Role::Text, format!("{figure:>width$}")));
            }
        }
    }
    let width = lines[0].width().min(room) as u16;
    let heading = Prose::new().text(Role::Title, "Results");
    let figures =
        lines.into_iter().fold(heading, Prose::line).paragraph(Role::Faint, "Steps, to scale");
    let table = bars(view, &order, width.into())
        .fold(figures, Prose::line)
        .paragraph(Role::Text, moral(&order));
    let height = table.height(view, width);
    (table, Size::new(width, height))
}

/// Each run's steps, to scale.
fn bars(view: &View, order: &[&Playback], width: usize) -> impl Iterator<Item = Line<'static>> {
    let (name_width, most) =
        (name_width(order), order.iter().map(|it| it.explored()).fold(1, u64::max));
    let longest = width.saturating_sub(name_width + 4) as u64;
    order.iter().map(move |playback| {
        let name = format!("  {:name_width$}  ", playback.run().solver().to_string());
        let bar = "■".repeat((playback.explored() * longest).div_ceil(most) as usize);
        Line::from(vec![view.span(Role::Faint, name), view.span(emblem(playback).1, bar)])
    })
}

fn name_width(order: &[&Playback]) -> usize {
    order.iter().map(|it| it.run().solver().to_string().len()).fold("solver".len(), usize::max)
}

fn names_and_results(view: &View, order: &[&Playback]) -> Vec<Line<'static>> {
    let width = name_width(order);
    let mut lines =
        vec![Line::from(view.span(Role::Faint, format!("  {:width$}  {:13}", "solver", "result")))];
    for playback in order {
        let name = playback.run().solver().to_string();
        let place = 1 + order.iter().take_while(|it| it.explored() != playback.explored()).count();
        let (symbol, role) = emblem(playback);
        let result = playback.remark().map(|remark| remark.title).unwrap_or_default();
        let name = view.span(Role::Text, format!("{place} {name:width$}  "));
        lines.push(Line::from(vec![name, view.span(role, format!("{symbol} {result:11}"))]));
    }
    lines
}

/// How far apart the first and the last to find an answer were.
fn moral(order: &[&Playback]) -> String {
    let answered = Vec::from_iter(order.iter().filter(|it| it.run().status() != Status::GaveUp));
    match answered[..] {
        [] => "None of them found an answer.".to_owned(),
        [only] => format!("Only {} found an answer.", only.run().solver()),
        [first, .., last] if first.explored() == last.explored() => "It is a dead heat.".to_owned(),
        [first, .., last] => {
            let (slow, quick) = (last.run().solver(), first.run().solver());
            let steps = times(last.explored(), first.explored());
            let besides = match [last, first].map(|it| it.run().counts().assignments) {
                [more, fewer] if more > fewer && fewer > 0 => {
                    format!(", and {} times as many assignments", times(more, fewer))
                }
                _ => String::new(),
            };
            format!("{slow} took {steps} times as many steps as {quick}{besides}.")
        }
    }
}

fn times(more: u64, fewer: u64) -> String {
    let ratio = more as f64 / fewer.max(1) as f64;
    if ratio < 10.0 { format!("{ratio:.1}") } else { grouped(ratio.round() as u64) }
}
