//! The text around puzzles: comments, titles, ruled lines and statistics.

use super::fields::fields;
use super::symbols;
use crate::puzzle::Kind;

/// What may stand on a line that holds nothing. Spreadsheets save an empty row as its separators.
const PADDING: [char; 5] = [' ', '\t', ',', ';', '"'];

pub fn is_empty(text: &str) -> bool {
    text.trim_start_matches(PADDING).is_empty()
}

/// Whether a line is empty or a comment.
#[inline]
pub fn is_filler(text: &str) -> bool {
    let text = text.trim_start_matches(PADDING);
    text.is_empty() || text.starts_with(['#', '%']) || text.starts_with("//")
}

/// Whether a line is words, and not cells with a few letters among them.
pub fn is_words(text: &str) -> bool {
    let is_cells = |word: &str| {
        let length = word.chars().count();
        length >= 16
            && 4 * word.chars().filter(|&symbol| symbols::is_plain(symbol)).count() > 3 * length
    };
    text.contains(char::is_alphabetic) && !fields(text).any(is_cells)
}

/// Whether a line only sets things apart, as a row of dashes does.
pub fn is_ruling(text: &str) -> bool {
    !text.contains(|symbol: char| symbol.is_alphanumeric() || matches!(symbol, '.' | '<' | '>'))
}

/// Whether a line that is no puzzle may be passed over: words, a ruling, a count or a date.
pub fn is_aside(text: &str) -> bool {
    let is_brief = text.trim_matches(PADDING).len() <= 10 || is_date(text);
    (is_words(text) && !compares_cells(text))
        || is_ruling(text)
        || (is_brief && !text.contains(['<', '>']))
}

/// Whether a line is a sign between two cells that it names, such as `r1c1 < r1c2`.
pub fn compares_cells(text: &str) -> bool {
    let is_name = |side: &str| {
        let name = side.trim_matches(PADDING);
        name.len() <= 8 && name.ends_with(|symbol: char| symbol.is_ascii_digit())
    };
    text.split_once(['<', '>']).is_some_and(|(left, right)| is_name(left) && is_name(right))
}

/// The game that a heading names. "Sudoku with Futoshiki signs" has boxes.
pub fn game_named(text: &str) -> Option<Kind> {
    let text = text.to_lowercase();
    [Kind::Sudoku, Kind::Futoshiki]
        .into_iter()
        .find(|kind| text.contains(&kind.to_string().to_lowercase()))
}

/// Whether a line starts with a date, such as 2024-05-31 or 31.05.2024.
pub fn is_date(text: &str) -> bool {
    let first = fields(text).next().unwrap_or_default();
    ['-', '.', '/'].into_iter().any(|mark| {
        let digits = |part: &str| part.parse::<u16>().map_or(0, |_| part.len());
        matches!(Vec::from_iter(first.split(mark).take(4).map(digits))[..], [4, 2, 2] | [2, 2, 4])
    })
}
