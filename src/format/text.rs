//! Decoding for the small text files that are not puzzles.

use std::io::Read;

use super::ReadError;
use super::decode::Decode;

const LIMIT: usize = 1 << 20;

/// All of `source`, decoded as a puzzle file would be, with `\n` after each line.
pub fn read_text(source: impl Read + Send) -> Result<String, ReadError> {
    let (mut decode, mut line, mut text) = (Decode::new(source), String::new(), String::new());
    while let Some(number) = decode.next_line(&mut line)? {
        text.extend([line.as_str(), "\n"]);
        if text.len() > LIMIT {
            return Err(ReadError::at(number, "the file is longer than the limit of 1 MiB"));
        }
    }
    Ok(text)
}
