//! A key press, the same however a terminal reports it.

use std::str::FromStr;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use super::layouts;

const MODIFIERS: [(&str, KeyModifiers); 4] = [
    ("Ctrl-", KeyModifiers::CONTROL),
    ("Alt-", KeyModifiers::ALT),
    ("Shift-", KeyModifiers::SHIFT),
    ("Cmd-", KeyModifiers::SUPER),
];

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

impl From<Key> for KeyEvent {
    fn from(key: Key) -> Self {
        Self::new(key.code, key.modifiers)
    }
}

impl FromStr for Key {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        event_named(name).map(Self::from).ok_or_else(|| {
            format!(
                "`{name}` is not a key, expected a character or a name such as enter, esc, space, \
                 tab, up, pageup or f2, perhaps after ctrl-, alt- or shift-"
            )
        })
    }
}

/// The key that the config calls `name`. Only in a lone character does the case matter.
fn event_named(name: &str) -> Option<KeyEvent> {
    if let Ok(character) = name.parse() {
        return Some(KeyCode::Char(character).into());
    }
    let name = name.to_ascii_lowercase();
    let (mut rest, mut held) = (name.as_str(), KeyModifiers::NONE);
    while let Some((prefix, modifier)) =
        MODIFIERS.iter().find(|(prefix, _)| rest.starts_with(&prefix.to_ascii_lowercase()))
    {
        (rest, held) = (&rest[prefix.len()..], held | *modifier);
    }
    let code = match rest {
        "space" => KeyCode::Char(' '),
        "minus" | "hyphen" => KeyCode::Char('-'),
        "enter" => KeyCode::Enter,
        "esc" => KeyCode::Esc,
        "tab" => KeyCode::Tab,
        "backtab" => KeyCode::BackTab,
        "backspace" => KeyCode::Backspace,
        "delete" | "del" => KeyCode::Delete,
        "insert" | "ins" => KeyCode::Insert,
        "up" => KeyCode::Up,
        "down" => KeyCode::Down,
        "left" => KeyCode::Left,
        "right" => KeyCode::Right,
        "home" => KeyCode::Home,
        "end" => KeyCode::End,
        "pageup" => KeyCode::PageUp,
        "pagedown" => KeyCode::PageDown,
        _ => match rest.parse::<char>() {
            Ok(it) if held.contains(KeyModifiers::SHIFT) => KeyCode::Char(it.to_ascii_uppercase()),
            Ok(it) => KeyCode::Char(it),
            Err(_) => KeyCode::F((1..=24).find(|number| rest == format!("f{number}"))?),
        },
    };
    Some(KeyEvent::new(code, held))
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
        let held = MODIFIERS.iter().filter(|(_, modifier)| self.modifiers.contains(*modifier));
        held.map(|(prefix, _)| *prefix).collect::<String>() + &name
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
    fn names_take_any_case_and_several_modifiers() {
        let label = |name: &str| name.parse::<Key>().ok().map(|key| key.label(true));
        let names = ["CTRL-alt-Ins", "ctrl--", "hyphen", "F24", "cmd-del"];
        let labels = ["Ctrl-Alt-Insert", "Ctrl--", "-", "F24", "Cmd-Del"];
        assert_eq!(names.map(|name| label(name).unwrap()), labels);
        assert_eq!(["", "ctrl-", "f25", "f01", "a-b"].map(label), [const { None }; 5]);
    }

    #[test]
    fn labels_are_short() {
        let labels = ["ctrl-c", "space", "left", "-", "f2"]
            .map(|name| name.parse::<Key>().unwrap().label(false));
        assert_eq!(labels, ["Ctrl-C", "Space", "←", "-", "F2"]);
    }
}
