//! Times every hint, with its text, on a list of puzzles, and holds the 99th percentile to one
//! frame. `cargo bench --bench hints -- FILE` takes another list than the corpus's rated Sudoku.

use std::error::Error;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use gridwise::{Cancel, Cancelled, Level, Puzzle};

const RATED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/corpus/rated/spread.txt");
const FRAME: Duration = Duration::from_millis(16);

/// Each hint counts with the least of this many timings, which other processes disturbed least.
const ROUNDS: usize = 3;

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let file = std::env::args().skip(1).find(|word| word != "--bench");
    let file = file.as_deref().unwrap_or(RATED);
    let text = std::fs::read_to_string(file).map_err(|error| format!("{file}: {error}"))?;
    let puzzles = gridwise::parse(&text)?;
    let mut timings = Vec::new();
    for puzzle in &puzzles {
        timings.extend(time_hints(puzzle)?);
    }
    timings.sort_unstable();
    println!("{} puzzles", puzzles.len());
    println!("{:8} {:>7} {:>10} {:>10} {:>10}", "step", "hints", "median ms", "99% ms", "most ms");
    for level in Level::ALL {
        let of_level = timings.iter().filter(|timing| timing.1 == level).map(|timing| timing.0);
        print_row(&level.to_string(), &Vec::from_iter(of_level));
    }
    let all = Vec::from_iter(timings.iter().map(|timing| timing.0));
    print_row("all", &all);
    Ok(if percentile(&all, 99) < FRAME { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// The time and the level of each step through `puzzle`.
fn time_hints(puzzle: &Puzzle) -> Result<Vec<(Duration, Level)>, Cancelled> {
    let mut timings: Vec<(Duration, Level)> = Vec::new();
    for _ in 0..ROUNDS {
        let hints = gridwise::hints(puzzle, &Cancel::new());
        let mut started = Instant::now();
        for (index, hint) in hints.enumerate() {
            let timing = (started.elapsed(), hint?.rating().level());
            match timings.get_mut(index) {
                Some(least) => *least = timing.min(*least),
                None => timings.push(timing),
            }
            started = Instant::now();
        }
    }
    Ok(timings)
}

fn percentile(sorted: &[Duration], percent: usize) -> Duration {
    let rank = (sorted.len() * percent).div_ceil(100);
    sorted.get(rank.saturating_sub(1)).copied().unwrap_or_default()
}

fn print_row(name: &str, sorted: &[Duration]) {
    let [median, tail, most] = [50, 99, 100].map(|at| percentile(sorted, at).as_secs_f64() * 1e3);
    println!("{name:8} {:7} {median:10.3} {tail:10.3} {most:10.3}", sorted.len());
}
