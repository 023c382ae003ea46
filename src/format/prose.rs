//! The text around puzzles: comments, titles and statistics.

/// Whether a line is empty or a comment. Spreadsheets save an empty row as its separators.
pub fn is_filler(text: &str) -> bool {
    let text = text.trim_start_matches([' ', '\t', ',', ';', '"']);
    text.is_empty() || text.starts_with(['#', '%']) || text.starts_with("//")
}

/// Whether a line is words and not cells.
pub fn is_prose(text: &str) -> bool {
    text.contains(char::is_alphabetic)
}
