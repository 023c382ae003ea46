//! What the player's colours look like.

use ratatui::style::Style;

use crate::game::Colour;
use crate::tui::theme::Role;
use crate::tui::view::View;

/// Each colour has a shape too, with its stand-in in ASCII, so that none rests on its hue.
const LOOKS: [(Role, char, char); Colour::COUNT] = [
    (Role::Colour1, '●', '*'),
    (Role::Colour2, '■', '%'),
    (Role::Colour3, '◆', '@'),
    (Role::Colour4, '○', 'o'),
    (Role::Colour5, '★', '$'),
    (Role::Colour6, '♣', '&'),
];

#[derive(Clone, Copy, Debug)]
pub struct Swatch {
    pub shape: char,
    pub cell: Style,
    /// Also bold, underlined or slanted, since a note may have no room for the shape.
    pub note: Style,
}

impl Swatch {
    pub fn new(view: &View, colour: Colour) -> Self {
        let (role, shape, stand_in) = LOOKS[colour.index()];
        let note = view.style(role);
        Self {
            shape: if view.is_ascii() { stand_in } else { shape },
            cell: Style { fg: note.fg, bg: note.bg, ..Style::new() },
            note,
        }
    }
}
