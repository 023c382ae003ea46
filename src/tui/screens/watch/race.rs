//! Two to four solvers on one puzzle, side by side.

use ratatui::layout::{Constraint, Layout, Margin, Rect, Size};
use ratatui::text::Line;

use super::deck::Deck;
use super::marks::{Scene, emblem};
use super::panel::{counters, split_off};
use super::{standings, timeline};

use crate::game::playback::Playback;
use crate::tui::input::Input;
use crate::tui::theme::Role;
use crate::tui::view::View;
use crate::tui::widgets::{Picture, Prose, centred};

/// A heading above each board, and its counters below.
const LANE_LINES: u16 = 2;
const REMARK_LINES: u16 = 3;
const NARROWEST_LANE: u16 = 34;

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
        let has_room =
            is_tall && pictures[0].fits(board_room(plots(boards, &pictures[0], lanes)[0]));
        table.draw(view, centred(if has_room { below } else { field }, size.width, size.height));
        if !has_room {
            return;
        }
        field = boards;
    }
    let plots = plots(field, &pictures[0], lanes);
    for (index, (mut picture, plot)) in pictures.into_iter().zip(plots).enumerate() {
        if !picture.holds_notes(board_room(plot)) {
            scenes[index].hide_notes(view, &mut picture);
        }
        view.on_click(plot, Input::Item(index));
        draw_lane(view, plot, scenes[index], &picture, index == deck.focus);
    }
}

fn board_room(plot: Rect) -> Size {
    Size::new(plot.width, plot.height.saturating_sub(LANE_LINES))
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
        let room = board_room(plots[0]);
        (picture.fits(room), picture.size_in(room).area())
    };
    let (one, two) = (in_rows(1), in_rows(2));
    if lanes > 2 && merit(&two) > merit(&one) { two } else { one }
}

fn draw_lane(view: &mut View, plot: Rect, scene: Scene, picture: &Picture, is_focused: bool) {
    let board = picture.size_in(board_room(plot));
    let remark_lines = plot.height.saturating_sub(board.height + LANE_LINES).min(REMARK_LINES);
    let lane =
        centred(plot, board.width.max(NARROWEST_LANE), board.height + LANE_LINES + remark_lines);
    let heights = [1, board.height, 1, remark_lines].map(Constraint::Length);
    let [heading, middle, figures, words] = lane.layout(&Layout::vertical(heights));
    picture.draw(view, middle);

    let (symbol, role) = emblem(scene.playback);
    let remark = scene.playback.remark();
    let name = format!("{}{}", if is_focused { "› " } else { "" }, scene.playback.run().solver());
    let title =
        remark.as_ref().map_or_else(String::new, |remark| format!("  {symbol} {}", remark.title));
    let room = usize::from(heading.width).saturating_sub(name.chars().count());
    let title = if remark.is_none() || title.chars().count() <= room {
        title
    } else {
        format!("  {symbol}")
    };
    let name = view.span(if is_focused { Role::Accent } else { Role::Title }, name);
    view.line(heading, vec![name, view.span(role, title)]);

    view.line(figures, counter_line(view, scene.playback, figures.width.into()));
    if let Some(remark) = remark.filter(|_| remark_lines == REMARK_LINES) {
        Prose::new().text(Role::Text, remark.text).draw(view, words);
    }
}

/// As many counters as fit; the first shows even if its name does not.
fn counter_line(view: &View, playback: &Playback, width: usize) -> Line<'static> {
    let mut line = Line::default();
    for (name, figure) in counters(playback) {
        let is_first = line.spans.is_empty();
        let label = format!("{}{name} ", if is_first { "" } else { "  " });
        if line.width() + label.len() + figure.len() <= width {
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
