//! Two to four solvers on one puzzle, side by side.

use ratatui::layout::{Constraint, Layout, Margin, Rect, Size};
use ratatui::text::Line;

use super::deck::Deck;
use super::marks::{Scene, emblem};
use super::panel::{counters, split_off};
use super::{standings, timeline};
use crate::lab::Playback;
use crate::tui::input::Input;
use crate::tui::theme::Role;
use crate::tui::view::View;
use crate::tui::widgets::{Picture, Prose, centred};
use crate::words::grouped;

/// A heading above each board, and its counters below.
const LANE_LINES: u16 = 2;
/// The board gives way to this many lines of explanation, and more are used if they are free.
const REMARK_LINES: u16 = 3;
const MOST_REMARK_LINES: u16 = 6;
/// Keeps one lane's words from running into the next one's.
const GUTTER: u16 = 2;
const NARROWEST_LANE: u16 = 38;

/// `scenes` holds a scene for each of the deck's lanes.
pub fn draw(view: &mut View, body: Rect, scenes: &[Scene], deck: &Deck, with_standings: bool) {
    let pictures = Vec::from_iter(scenes.iter().map(|scene| scene.picture(view)));
    let lanes = scenes.len() as u16;
    let is_tall = body.height >= 30;
    let [mut field, tracks] =
        split_off(body, if is_tall { lanes * (body.height / 12 / lanes).max(1) } else { 1 });
    if is_tall {
        draw_timelines(view, tracks.inner(Margin::new(1, 0)), deck);
    } else {
        timeline::draw(view, tracks.inner(Margin::new(1, 0)), deck);
    }
    if with_standings {
        let (table, size) = standings::table(view, field.width.saturating_sub(2), deck);
        let [boards, below] = split_off(field, size.height + 1);
        let has_room = is_tall
            && pictures[0].fits(board_room(plots(boards, &pictures[0], lanes)[0], &pictures[0]));
        table.draw(view, centred(if has_room { below } else { field }, size.width, size.height));
        if !has_room {
            return;
        }
        field = boards;
    }
    let plots = plots(field, &pictures[0], lanes);
    for (index, (mut picture, plot)) in pictures.into_iter().zip(plots).enumerate() {
        if !picture.holds_notes(board_room(plot, &picture)) {
            scenes[index].hide_notes(view, &mut picture);
        }
        view.on_click(plot, Input::Item(index));
        draw_lane(view, plot, scenes[index], &picture, index == deck.focus);
    }
}

/// Leaves room for the explanation, unless the board would then have to scroll.
fn board_room(plot: Rect, picture: &Picture) -> Size {
    let without = |lines| Size::new(plot.width, plot.height.saturating_sub(lines));
    let modest = without(LANE_LINES + REMARK_LINES);
    if picture.fits(modest) { modest } else { without(LANE_LINES) }
}

/// In one row or in two, whichever shows the boards whole and then larger.
fn plots(field: Rect, picture: &Picture, lanes: u16) -> Vec<Rect> {
    let in_rows = |rows: u16| {
        let columns = lanes.div_ceil(rows);
        // All exactly alike, so that every board is drawn the same way.
        let (width, height) = ((field.width / columns).saturating_sub(1), field.height / rows);
        let plot = |lane| {
            Rect::new(
                field.x + 1 + lane % columns * (width + 1),
                field.y + lane / columns * height,
                width,
                height,
            )
        };
        Vec::from_iter((0..lanes).map(plot))
    };
    let merit = |plots: &Vec<Rect>| {
        let room = board_room(plots[0], picture);
        (picture.fits(room), picture.size_in(room).area())
    };
    let (one, two) = (in_rows(1), in_rows(2));
    if lanes > 2 && merit(&two) > merit(&one) { two } else { one }
}

fn draw_lane(view: &mut View, plot: Rect, scene: Scene, picture: &Picture, is_focused: bool) {
    let room = board_room(plot, picture);
    let board = picture.size_in(room);
    let remark_lines = plot.height.saturating_sub(board.height + LANE_LINES).min(MOST_REMARK_LINES);
    let lane =
        centred(plot, board.width.max(NARROWEST_LANE), board.height + LANE_LINES + remark_lines);
    let heights = [1, board.height, 1, remark_lines].map(Constraint::Length);
    let [heading, middle, figures, words] = lane.layout(&Layout::vertical(heights));
    picture.draw_within(view, middle, room);
    let [figures, words] = [figures, words]
        .map(|area| Rect { width: area.width.min(plot.width + 1 - GUTTER), ..area });

    let name = format!("{}{}", if is_focused { "› " } else { "" }, scene.playback.run().solver());
    let name = view.span(if is_focused { Role::Accent } else { Role::Title }, name);
    let mut heading_line = Line::from(name);
    if let Some(remark) = scene.playback.remark() {
        let (symbol, role) = emblem(scene.playback);
        let title = view.span(role, format!("{symbol} {}", remark.title));
        let mut words = words;
        if heading_line.width() + 2 + title.width() <= heading.width.into() {
            heading_line.extend(["  ".into(), title]);
        } else if words.height > 0 {
            words = Prose::new().line(title).draw(view, words);
        } else {
            heading_line.push_span(view.span(role, format!(" {symbol}")));
        }
        whole_sentences(view, &remark.text, words.as_size()).draw(view, words);
    }
    view.line(heading, heading_line);
    view.line(figures, counter_line(view, scene.playback, figures.width.into()));
}

/// As many of the sentences of `text` as fit `room`.
fn whole_sentences(view: &View, text: &str, room: Size) -> Prose {
    let ends = text.rmatch_indices(". ").map(|(index, _)| index + 1);
    let mut shorter =
        [text.len()].into_iter().chain(ends).map(|end| Prose::new().text(Role::Text, &text[..end]));
    shorter.find(|prose| prose.height(view, room.width) <= room.height).unwrap_or_default()
}

/// The counters that will fit to the end of the run; the first shows even if its name does not.
fn counter_line(view: &View, playback: &Playback, width: usize) -> Line<'static> {
    let longest = grouped(playback.horizon().counts().effort()).len();
    let (mut line, mut needed) = (Line::default(), 0);
    for (name, figure) in counters(playback) {
        let is_first = line.spans.is_empty();
        let label = format!("{}{name} ", if is_first { "" } else { "  " });
        needed += label.len() + figure.len().max(longest);
        if needed <= width {
            line.extend([view.span(Role::Faint, label), view.span(Role::Text, figure)]);
        } else if is_first {
            line.push_span(view.span(Role::Text, figure));
        }
    }
    line
}

/// A track for each lane on one scale, so that their lengths can be compared.
fn draw_timelines(view: &mut View, area: Rect, deck: &Deck) {
    let names = Vec::from_iter(deck.playbacks().map(|playback| playback.run().solver().name()));
    let width = names.iter().map(|name| name.len() as u16 + 1).max().unwrap_or(0);
    let tracks = Rect { x: area.x + width, width: area.width.saturating_sub(width), ..area };
    let rows = Layout::vertical(vec![Constraint::Fill(1); names.len()]).split(tracks);
    for ((playback, name), &track) in deck.playbacks().zip(names).zip(rows.iter()) {
        view.line(Rect { x: area.x, ..split_off(track, 1)[1] }, view.span(Role::Faint, name));
        timeline::plot(view, track, deck, playback);
    }
    view.on_drag(tracks);
}
