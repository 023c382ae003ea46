//! Holds the generator to its target: any level up to 9×9 in under 200 ms at the 95th percentile.
//! `cargo bench --bench generate -- large` times the larger boards instead, which have no target.

use std::process::ExitCode;
use std::time::{Duration, Instant};

use gridwise::{Cancel, GenerateError, Level, Order, generate};

const TARGET: Duration = Duration::from_millis(200);

fn main() -> Result<ExitCode, GenerateError> {
    let large = std::env::args().any(|word| word == "large");
    let (sizes, seeds) =
        if large { (&[12, 16, 25][..], 5) } else { (&[4, 5, 6, 7, 8, 9][..], 100) };
    println!("milliseconds a puzzle over {seeds} seeds: median / 95th percentile");
    println!("{:22}{}", "", Level::ALL.map(|level| format!("{level:>16}")).concat());
    let mut slowest = Duration::ZERO;
    for &size in sizes {
        let boards = [
            ("Futoshiki", Order::futoshiki(size)),
            ("Sudoku", Order::sudoku(size)),
            ("Sudoku with signs", Order::sudoku(size).signs(true)),
        ];
        for (name, board) in boards {
            let row = time_levels(board, seeds)?;
            slowest = row.iter().map(|&[_, tail]| tail).fold(slowest, Duration::max);
            if !row.is_empty() {
                println!("{size:2} {name:19}{}", row.into_iter().map(cell).collect::<String>());
            }
        }
    }
    println!("slowest 95th percentile: {slowest:.0?}");
    Ok(if large || slowest < TARGET { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// The median and the 95th percentile of each level that `board` comes in.
fn time_levels(board: Order, seeds: u64) -> Result<Vec<[Duration; 2]>, GenerateError> {
    let mut row = Vec::new();
    for level in Level::ALL {
        let times: Result<Vec<_>, _> =
            (0..seeds).map(|seed| time(board.level(level).seed(seed))).collect();
        let mut times = match times {
            Err(GenerateError::NoBoxes(_) | GenerateError::OutOfReach { .. }) => break,
            other => other?,
        };
        times.sort_unstable();
        row.push([50, 95].map(|percent| times[(times.len() * percent).div_ceil(100) - 1]));
    }
    Ok(row)
}

fn time(order: Order) -> Result<Duration, GenerateError> {
    let started = Instant::now();
    generate(&order, &Cancel::new()).map(|_| started.elapsed())
}

fn cell(times: [Duration; 2]) -> String {
    let [median, tail] = times.map(|time| time.as_secs_f64() * 1e3);
    format!("{:>16}", format!("{median:.1} / {tail:.1}"))
}
