//! What the symbols in cells stand for.

use crate::puzzle::{Grid, Value};

/// Whether `symbol` marks an empty cell in every alphabet.
pub fn is_blank(symbol: char) -> bool {
    matches!(symbol, '.' | '-' | '_' | '*' | '?' | '·' | '•' | '□' | '–' | '—' | '−')
}

/// How a board writes its values with one symbol each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Alphabet {
    /// 1 to 9, then A for 10; 0 is an empty cell.
    FromOne,
    /// 0 to 9, then A; 0 stands for 1.
    FromZero,
    /// A stands for 1.
    Letters,
}

impl Alphabet {
    /// The alphabet that a board of `size` with these symbols is written in.
    pub fn of(symbols: &[char], size: usize) -> Self {
        let count = |test: fn(char) -> bool| symbols.iter().filter(|&&symbol| test(symbol)).count();
        if size <= 9 {
            return Self::FromOne;
        }
        if count(|symbol| matches!(symbol, '1'..='9')) == 0 {
            return Self::Letters;
        }
        // A 0 is a value if something else marks the empty cells, or if the board is full.
        let zeros = count(|symbol| symbol == '0');
        let other_blanks =
            symbols.iter().any(|&s| s != '0' && Self::FromOne.number(s, size) == Some(0));
        let has_top = symbols.iter().any(|symbol| symbol.to_digit(36) == Some(size as u32));
        let zero_is_value = (other_blanks && (1..=size).contains(&zeros)) || zeros == size;
        if zero_is_value && !has_top { Self::FromZero } else { Self::FromOne }
    }

    /// What `symbol` stands for on a board of `size`, with 0 for an empty cell.
    pub fn number(self, symbol: char, size: usize) -> Option<usize> {
        // X is a value only where the letters run that far.
        let crossed = matches!(symbol, 'x' | 'X') && (self != Self::Letters || size < 24);
        if is_blank(symbol) || crossed {
            return Some(0);
        }
        let digit = symbol.to_digit(36)? as usize;
        let number = match self {
            Self::FromZero => digit + 1,
            Self::Letters if digit > 0 => digit.checked_sub(9)?,
            Self::FromOne | Self::Letters => digit,
        };
        (number <= size).then_some(number)
    }
}

/// The grid that `size × size` symbols spell, or the place of the first that is not a value.
pub fn grid(symbols: &[char], size: usize) -> Result<Grid, usize> {
    let alphabet = Alphabet::of(symbols, size);
    let value = |(place, &symbol)| alphabet.number(symbol, size).map(Value::new).ok_or(place);
    let values = symbols.iter().enumerate().map(value).collect::<Result<_, _>>()?;
    Grid::from_vec(size, values).ok_or(0)
}

/// The symbols of `grid` in reading order, as [`grid`] reads them.
pub fn spell(grid: &Grid) -> impl Iterator<Item = char> {
    // Letters with no digit among them are read from A, so they are written that way.
    let shift = if grid.values().any(|(_, value)| value.get() <= 9) { 0 } else { 9 };
    grid.as_slice().iter().map(move |cell| {
        let symbol = cell.and_then(|value| char::from_digit(value.get() as u32 + shift, 36));
        symbol.map_or('.', |symbol| symbol.to_ascii_uppercase())
    })
}

/// Why `symbol` cannot be in a cell.
pub fn misfit(symbol: impl std::fmt::Display, size: usize) -> String {
    format!("`{symbol}` is neither a value nor an empty cell on a board of size {size}")
}

/// The whole numbers on a line that holds nothing else, whatever parts them.
pub fn numbers(text: &str) -> Option<Vec<usize>> {
    let text = text.split('#').next()?;
    let fields = text.split([' ', '\t', ',', ';', '"']).filter(|field| !field.is_empty());
    fields.map(|field| field.parse().ok()).collect::<Option<Vec<_>>>().filter(|all| !all.is_empty())
}
