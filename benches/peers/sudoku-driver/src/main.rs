//! Does the work of `gridwise check FILE` with the `sudoku` crate: a verdict for each line.

use std::error::Error;
use std::io::{self, BufWriter, Write};

use sudoku::Sudoku;

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args_os().nth(1).ok_or("usage: sudoku-driver FILE")?;
    let mut out = BufWriter::new(io::stdout().lock());
    for line in std::fs::read_to_string(path)?.lines() {
        let solutions = Sudoku::from_str_line(line)?.solutions_count_up_to(2);
        out.write_all(["none\n", "unique\n", "multiple\n"][solutions].as_bytes())?;
    }
    Ok(out.flush()?)
}
