//! What can be clicked. Drawing records it, so a click always meets what the user saw.

use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::{Position, Rect};

use super::Input;

#[derive(Debug, Default)]
pub struct Targets {
    buttons: Vec<(Rect, Input)>,
    track: Option<Rect>,
    /// A drag that began on the track goes on wherever the pointer strays.
    dragging: bool,
}

impl Targets {
    pub fn clear(&mut self) {
        self.buttons.clear();
        self.track = None;
    }

    pub fn add(&mut self, area: Rect, input: Input) {
        self.buttons.push((area, input));
    }

    pub fn set_track(&mut self, area: Rect) {
        self.track = Some(area).filter(|area| !area.is_empty());
    }

    pub fn input(&mut self, mouse: MouseEvent) -> Option<Input> {
        let point = Position::new(mouse.column, mouse.row);
        match mouse.kind {
            MouseEventKind::Down(MouseButton::Left) => {
                self.dragging = self.track.is_some_and(|track| track.contains(point));
                let topmost = self.buttons.iter().rfind(|(area, _)| area.contains(point));
                self.drag(point).or_else(|| topmost.map(|(_, input)| input.clone()))
            }
            MouseEventKind::Drag(MouseButton::Left) => self.drag(point),
            MouseEventKind::ScrollUp => Some(Input::Wheel(-1)),
            MouseEventKind::ScrollDown => Some(Input::Wheel(1)),
            _ => None,
        }
    }

    fn drag(&self, point: Position) -> Option<Input> {
        let Rect { x, width, .. } = self.track.filter(|_| self.dragging)?;
        Some(Input::Track { column: point.x.saturating_sub(x).min(width - 1), width })
    }
}
