//! Digits in three sizes: small for notes, plain, and three lines high for large cells.

use crate::puzzle::Value;

const SMALL: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// The digits 0 to 9, three columns each.
const LIGHT: [&str; 3] = [
    "╭─╮╶┐ ╶─╮╶─╮╷ ╷┌─╴╭─╴╶─┐╭─╮╭─╮",
    "│ │ │ ╭─╯ ─┤╰─┤╰─╮├─╮  │├─┤╰─┤",
    "╰─╯╶┴╴╰─╴╶─╯  ╵╶─╯╰─╯  ╵╰─╯╶─╯",
];
const HEAVY: [&str; 3] = [
    "┏━┓╺┓ ╺━┓╺━┓╻ ╻┏━╸┏━╸╺━┓┏━┓┏━┓",
    "┃ ┃ ┃ ┏━┛ ━┫┗━┫┗━┓┣━┓  ┃┣━┫┗━┫",
    "┗━┛╺┻╸┗━╸╺━┛  ╹╺━┛┗━┛  ╹┗━┛╺━┛",
];

fn digits(value: Value) -> impl Iterator<Item = usize> {
    let (tens, ones) = (value.get() / 10, value.get() % 10);
    (tens > 0).then_some(tens).into_iter().chain([ones])
}

pub fn small(value: Value) -> String {
    digits(value).map(|digit| SMALL[digit]).collect()
}

pub fn large(value: Value, is_heavy: bool) -> [String; 3] {
    let font = if is_heavy { HEAVY } else { LIGHT };
    font.map(|row| digits(value).flat_map(|digit| row.chars().skip(3 * digit).take(3)).collect())
}
