//! `--ascii`: one pass over the finished frame, so that no screen can forget it.

use ratatui::buffer::Buffer;

pub fn transliterate(frame: &mut Buffer) {
    for cell in frame.content.iter_mut().filter(|cell| !cell.symbol().is_ascii()) {
        cell.set_char(cell.symbol().chars().next().map_or('?', stand_in));
    }
}

fn stand_in(symbol: char) -> char {
    match symbol {
        '─' | '–' | '—' | '−' | '·' | '╌' => '-',
        '━' | '═' | '▄' | '▅' | '≥' | '≤' => '=',
        '│' | '┊' | '▏' => '|',
        '┃' | '║' | '█' | '▇' | '▆' | '▪' | '■' => '#',
        '▐' => '{',
        '▌' => '}',
        '─'..='╿' | '✓' => '+',
        '∧' | '↑' | '▲' => '^',
        '∨' | '↓' | '▼' => 'v',
        '←' | '‹' | '◀' => '<',
        '→' | '›' | '▶' | '▸' => '>',
        '×' | '✗' => 'x',
        '●' | '•' | '★' => '*',
        '◆' => '@',
        '○' => 'o',
        '…' | '↩' => '~',
        '▁' => '_',
        '▂' | '░' => '.',
        '▃' | '▒' => ':',
        '‘' | '’' => '\'',
        '“' | '”' => '"',
        _ => '?',
    }
}
