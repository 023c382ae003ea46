//! Holds the generator to its target: whatever New game offers up to 16×16 takes under a second at
//! the median. `cargo bench --bench generate -- 20 25` times other sizes, which have no target.

use std::process::ExitCode;
use std::time::{Duration, Instant};

use gridwise::{Cancel, GenerateError, Level, Order, Variant, generate};

const TARGET: Duration = Duration::from_secs(1);
const LARGEST_WITH_TARGET: usize = 16;
const SEEDS: u64 = 15;

fn main() -> Result<ExitCode, GenerateError> {
    let mut sizes = Vec::from_iter(std::env::args().filter_map(|word| word.parse().ok()));
    if sizes.is_empty() {
        sizes.extend(4..=LARGEST_WITH_TARGET);
    }
    println!("milliseconds a puzzle over {SEEDS} seeds: median / longest");
    println!("{:22}{}", "", Level::ALL.map(|level| format!("{level:>14}")).concat());
    let mut slowest = Duration::ZERO;
    for size in sizes {
        for (name, board) in games(size) {
            let row = time_levels(board)?;
            if size <= LARGEST_WITH_TARGET {
                slowest = row.iter().map(|&[median, _]| median).fold(slowest, Duration::max);
            }
            if !row.is_empty() {
                println!("{size:2} {name:19}{}", row.into_iter().map(cell).collect::<String>());
            }
        }
    }
    println!("slowest median with a target: {slowest:.0?}");
    Ok(if slowest < TARGET { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn games(size: usize) -> [(&'static str, Order); 7] {
    let (futoshiki, sudoku) = (Order::futoshiki(size), Order::sudoku(size));
    [
        ("Futoshiki", futoshiki),
        ("Sudoku", sudoku),
        ("Sudoku with signs", sudoku.signs(true)),
        ("Killer", sudoku.variant(Variant::Killer)),
        ("Jigsaw", sudoku.variant(Variant::Jigsaw)),
        ("X", sudoku.variant(Variant::X)),
        ("Adjacent", futoshiki.variant(Variant::Adjacent)),
    ]
}

/// The median and the longest time of each level that `board` comes in.
fn time_levels(board: Order) -> Result<Vec<[Duration; 2]>, GenerateError> {
    let mut row = Vec::new();
    for level in Level::ALL {
        let times: Result<Vec<_>, _> =
            (0..SEEDS).map(|seed| time(board.level(level).seed(seed))).collect();
        let mut times = match times {
            Err(error @ GenerateError::GaveUp) => return Err(error),
            Err(_not_on_offer) => break,
            Ok(times) => times,
        };
        times.sort_unstable();
        row.push([times[times.len() / 2], times[times.len() - 1]]);
    }
    Ok(row)
}

fn time(order: Order) -> Result<Duration, GenerateError> {
    let started = Instant::now();
    generate(&order, &Cancel::new()).map(|_| started.elapsed())
}

fn cell([median, longest]: [Duration; 2]) -> String {
    format!("{:>14}", format!("{} / {}", median.as_millis(), longest.as_millis()))
}
