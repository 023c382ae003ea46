//! A key press, the same however a terminal reports it.

use std::str::FromStr;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use super::layouts;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Key {
    code: KeyCode,
    modifiers: KeyModifiers,
}

impl From<KeyEvent> for Key {
    fn from(KeyEvent { code, mut modifiers, .. }: KeyEvent) -> Self {
        if matches!(code, KeyCode::Char(_) | KeyCode::BackTab) {
            // The character already tells what Shift did, and AZERTY needs Shift for its digits.
            modifiers.remove(KeyModifiers::SHIFT);
            // Windows reports AltGr as both of these.
            let alt_gr = KeyModifiers::CONTROL | KeyModifiers::ALT;
            if cfg!(windows) && modifiers.contains(alt_gr) {
                modifiers.remove(alt_gr);
            }
        }
        Self { code, modifiers }
    }
}

impl FromStr for Key {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        // crokey would lower-case a lone letter.
        if let Ok(character) = name.parse() {
            return Ok(KeyEvent::from(KeyCode::Char(character)).into());
        }
        match crokey::parse(name) {
            Ok(crokey::KeyCombination { codes: crokey::OneToThree::One(code), modifiers }) => {
                Ok(KeyEvent::new(code, modifiers).into())
            }
            _ => Err(format!(
                "`{name}` is not a key, expected a character or a name such as enter, esc, space, \
                 tab, up, pageup or f2, perhaps after ctrl-, alt- or shift-"
            )),
        }
    }
}

impl Key {
    /// The character that this key types.
    pub fn character(self) -> Option<char> {
        self.code.as_char().filter(|_| self.modifiers.is_empty())
    }

    /// This key, and then what it may stand for where it has no binding of its own: the same key on
    /// a US layout, and without Caps Lock.
    pub fn readings(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |key| key.next_reading())
    }

    fn next_reading(self) -> Option<Self> {
        let plain = |code| Self { code, modifiers: self.modifiers - KeyModifiers::CONTROL };
        let typing = |character| Self { code: KeyCode::Char(character), ..self };
        match (self.code.as_char()?, self.modifiers.contains(KeyModifiers::CONTROL)) {
            // The bytes that some terminals send for these keys.
            ('h', true) => Some(plain(KeyCode::Backspace)),
            ('j', true) => Some(plain(KeyCode::Enter)),
            (capital @ 'A'..='Z', _) => Some(typing(capital.to_ascii_lowercase())),
            (character, _) => layouts::on_us_keyboard(character).map(typing),
        }
    }

    /// How the screen names this key.
    pub fn label(self, ascii: bool) -> String {
        let name = match self.code {
            KeyCode::Up if !ascii => "↑".into(),
            KeyCode::Down if !ascii => "↓".into(),
            KeyCode::Left if !ascii => "←".into(),
            KeyCode::Right if !ascii => "→".into(),
            KeyCode::Enter => "Enter".into(),
            KeyCode::Backspace => "Bksp".into(),
            KeyCode::Delete => "Del".into(),
            KeyCode::PageUp => "PgUp".into(),
            KeyCode::PageDown => "PgDn".into(),
            KeyCode::Char(letter)
                if self.modifiers.contains(KeyModifiers::CONTROL) && letter != ' ' =>
            {
                letter.to_uppercase().to_string()
            }
            code => code.to_string(),
        };
        let prefixes = [
            (KeyModifiers::CONTROL, "Ctrl-"),
            (KeyModifiers::ALT, "Alt-"),
            (KeyModifiers::SHIFT, "Shift-"),
        ];
        let held = prefixes.iter().filter(|(modifier, _)| self.modifiers.contains(*modifier));
        held.map(|(_, prefix)| *prefix).collect::<String>() + &name
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shift_is_part_of_the_character() {
        let shifted =
            |character| Key::from(KeyEvent::new(KeyCode::Char(character), KeyModifiers::SHIFT));
        assert_eq!(["H".parse(), "shift-h".parse()], [Ok(shifted('H')), Ok(shifted('H'))]);
        assert_eq!("5".parse(), Ok(shifted('5')));
        assert_ne!("h".parse(), Ok(shifted('H')));
    }

    #[test]
    fn labels_are_short() {
        let labels = ["ctrl-c", "space", "left", "-", "f2"]
            .map(|name| name.parse::<Key>().unwrap().label(false));
        assert_eq!(labels, ["Ctrl-C", "Space", "←", "-", "F2"]);
    }
}
