//! A drawing that may be larger than its pane, and the part of it that is shown.

use ratatui::layout::Rect;

use crate::tui::input::Input;
use crate::tui::theme::Role;
use crate::tui::view::View;

#[derive(Default)]
pub struct Sheet {
    pub marks: Vec<Mark>,
    /// What must stay in sight.
    pub focus: Option<(i32, i32)>,
}

pub struct Mark {
    pub x: i32,
    pub y: i32,
    pub text: String,
    pub role: Role,
    /// The node that a click on it goes to.
    pub node: Option<u64>,
}

impl Mark {
    fn end(&self) -> i32 {
        self.x + self.text.chars().count() as i32
    }
}

impl Sheet {
    pub fn put(&mut self, x: i32, y: i32, text: impl Into<String>, role: Role, node: Option<u64>) {
        self.marks.push(Mark { x, y, text: text.into(), role, node });
    }

    /// Takes in `other`, moved by `x` and `y`.
    pub fn add(&mut self, other: Self, x: i32, y: i32) {
        self.marks.extend(other.marks.into_iter().map(|mark| Mark {
            x: mark.x + x,
            y: mark.y + y,
            ..mark
        }));
        self.focus = self.focus.or(other.focus.map(|focus| (focus.0 + x, focus.1 + y)));
    }

    /// The first column that is used, and the one after the last.
    pub fn columns(&self) -> (i32, i32) {
        let first = self.marks.iter().map(|mark| mark.x).min().unwrap_or(0);
        (first, self.marks.iter().map(Mark::end).max().unwrap_or(0))
    }

    pub fn height(&self) -> i32 {
        self.marks.iter().map(|mark| mark.y + 1).max().unwrap_or(0)
    }

    /// The same for each row, or `None` for an empty one.
    pub fn contour(&self) -> Vec<Option<(i32, i32)>> {
        let mut rows = vec![None; self.height() as usize];
        for mark in &self.marks {
            let (first, end) = rows[mark.y as usize].unwrap_or((mark.x, mark.end()));
            rows[mark.y as usize] = Some((mark.x.min(first), mark.end().max(end)));
        }
        rows
    }

    /// Centred if it fits, and else around its focus, with an arrow on each side that has more.
    pub fn draw(&self, view: &mut View, pane: Rect) {
        let ((first, end), (focus_x, focus_y)) = (self.columns(), self.focus.unwrap_or_default());
        let (width, height) = (i32::from(pane.width), i32::from(pane.height));
        let left = match end - first - width {
            spare @ ..=0 => first + spare / 2,
            excess => (focus_x - width / 2).clamp(first, first + excess),
        };
        let top = (focus_y + 1 + (height / 3).min(4) - height).min(self.height() - height).max(0);
        let mut has_more = [top > 0, false, false, self.height() > top + height];
        for mark in self.marks.iter().filter(|mark| (top..top + height).contains(&mark.y)) {
            has_more[1] |= mark.x < left;
            has_more[2] |= mark.end() > left + width;
            // Half a label would read as another one.
            if left <= mark.x && mark.end() <= left + width {
                let (x, y) = (pane.x + (mark.x - left) as u16, pane.y + (mark.y - top) as u16);
                let area = Rect::new(x, y, (mark.end() - mark.x) as u16, 1);
                view.line(area, view.span(mark.role, &mark.text));
                mark.node.into_iter().for_each(|node| view.on_click(area, Input::Node(node)));
            }
        }
        let (right, bottom) = (pane.right() - 1, pane.bottom() - 1);
        let arrows = [
            (right, pane.y, '↑'),
            (pane.x, bottom, '←'),
            (right - 1, bottom, '→'),
            (right, bottom, '↓'),
        ];
        for ((x, y, arrow), _) in arrows.into_iter().zip(has_more).filter(|&(_, more)| more) {
            view.put(x, y, arrow, view.style(Role::Faint));
        }
    }
}
