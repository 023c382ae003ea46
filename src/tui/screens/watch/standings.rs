//! The table that a race ends in.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::deck::Deck;
use super::marks::emblem;
use crate::game::grouped;
use crate::game::playback::Playback;
use crate::search::Status;
use crate::tui::theme::Role;
use crate::tui::view::View;
use crate::tui::widgets::{Prose, centred};

const LONGEST_BAR: usize = 30;

/// A heading, and the figure that a run has under it.
type Column = (&'static str, fn(&Playback) -> u64);

const COLUMNS: [Column; 5] = [
    ("steps", Playback::explored),
    ("assignments", |it| it.run().counts().assignments),
    ("backtracks", |it| it.run().counts().backtracks),
    ("expanded", |it| it.run().counts().expanded),
    ("attempts", |it| it.run().counts().attempts),
];

pub fn height(deck: &Deck) -> u16 {
    deck.playbacks().len() as u16 + 5
}

/// Those that found an answer come first, in the order in which they finished.
pub fn draw(view: &mut View, area: Rect, deck: &Deck) {
    let mut order = Vec::from_iter(deck.playbacks());
    order.sort_by_key(|it| (it.run().status() == Status::GaveUp, it.explored()));
    let mut lines = names_and_results(view, &order);
    let room = usize::from(area.width.saturating_sub(2));
    for (heading, figure) in COLUMNS {
        let figures = Vec::from_iter(order.iter().map(|it| grouped(figure(it))));
        let width = 2 + figures.iter().map(String::len).fold(heading.len(), usize::max);
        if order.iter().any(|it| figure(it) > 0) && lines[0].width() + width <= room {
            lines[0].push_span(view.span(Role::Faint, format!("{heading:>width$}")));
            for (line, figure) in lines[1..].iter_mut().zip(figures) {
                line.push_span(view.span(Role::Text, format!("{figure:>width$}")));
            }
        }
    }
    let longest = room.saturating_sub(lines[0].width() + 2).min(LONGEST_BAR) as u64;
    for (line, playback) in lines[1..].iter_mut().zip(&order).filter(|_| longest >= 8) {
        let length = (playback.explored() * longest).div_ceil(deck.reach().max(1));
        line.push_span(view.span(Role::Entry, format!("  {}", "■".repeat(length as usize))));
    }
    let width = lines.iter().map(Line::width).max().unwrap_or(0) as u16;
    let table = lines.into_iter().fold(Prose::new().text(Role::Title, "Results"), Prose::line);
    let table = table.paragraph(Role::Text, moral(&order));
    let height = table.height(view, width);
    table.draw(view, centred(area, width, height));
}

fn names_and_results(view: &View, order: &[&Playback]) -> Vec<Line<'static>> {
    let names = Vec::from_iter(order.iter().map(|it| it.run().solver().to_string()));
    let width = names.iter().map(String::len).fold("solver".len(), usize::max);
    let mut lines =
        vec![Line::from(view.span(Role::Faint, format!("  {:width$}  {:13}", "solver", "result")))];
    for (playback, name) in order.iter().zip(names) {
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
            let ratio = last.explored() as f64 / first.explored().max(1) as f64;
            let times =
                if ratio < 10.0 { format!("{ratio:.1}") } else { grouped(ratio.round() as u64) };
            format!(
                "{} took {times} times as many steps as {}.",
                last.run().solver(),
                first.run().solver()
            )
        }
    }
}
