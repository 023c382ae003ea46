//! Times every hint, with its text. Those of rated Sudoku are held to one frame at the 99th percentile,
//! and the slowest of any kind to two seconds. `cargo bench --bench hints -- FILE...` takes other
//! puzzles than the corpus's.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use gridwise::{Cancel, Cancelled, Level, Puzzle};

const CORPUS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/corpus");
const FRAME: Duration = Duration::from_millis(16);
const LONGEST: Duration = Duration::from_secs(2);

/// Each hint counts with the least of this many timings, which other processes disturbed least.
const ROUNDS: usize = 3;

/// The time of a step, and its level unless it is nested.
type Timing = (Duration, Option<Level>);

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let files = Vec::from_iter(std::env::args().skip(1).filter(|word| word != "--bench"));
    let holds = if files.is_empty() {
        let corpus = Path::new(CORPUS);
        let rated = read([corpus.join("rated/spread.txt")], usize::MAX)?;
        let famous =
            ["1106", "11plus"].map(|name| corpus.join(format!("speed/hardest-{name}.txt")));
        let guessed = files_in(&corpus.join("tatham"), &["du.txt", "dr.txt"])?;
        let hardest = [read(famous, 5)?, read(guessed, 20)?].concat();
        let variants = read(files_in(&corpus.join("tatham-variants"), &[".txt"])?, usize::MAX)?;
        measure("rated Sudoku", &rated, FRAME)?
            & measure("hardest puzzles", &hardest, LONGEST)?
            & measure("variants", &variants, LONGEST)?
    } else {
        measure("puzzles", &read(files.into_iter().map(PathBuf::from), usize::MAX)?, FRAME)?
    };
    Ok(if holds { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn files_in(folder: &Path, endings: &[&str]) -> std::io::Result<Vec<PathBuf>> {
    let paths = std::fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let mut paths = paths.collect::<std::io::Result<Vec<_>>>()?;
    paths.retain(|path| endings.iter().any(|ending| path.to_string_lossy().ends_with(ending)));
    Ok(paths)
}

/// The first `most` puzzles of each of `files`.
fn read(
    files: impl IntoIterator<Item = PathBuf>,
    most: usize,
) -> Result<Vec<Puzzle>, Box<dyn Error>> {
    let mut puzzles = Vec::new();
    for file in files {
        let text =
            std::fs::read_to_string(&file).map_err(|why| format!("{}: {why}", file.display()))?;
        puzzles.extend(gridwise::parse(&text)?.into_iter().take(most));
    }
    Ok(puzzles)
}

/// Prints a table, and says whether 99% of the hints come within `usual` and all within [`LONGEST`].
fn measure(name: &str, puzzles: &[Puzzle], usual: Duration) -> Result<bool, Cancelled> {
    let mut timings = Vec::new();
    for puzzle in puzzles {
        timings.extend(time_hints(puzzle)?);
    }
    timings.sort_unstable();
    println!("{} {name}", puzzles.len());
    println!("{:8} {:>7} {:>10} {:>10} {:>10}", "step", "hints", "median ms", "99% ms", "most ms");
    for level in Level::ALL.map(Some).into_iter().chain([None]) {
        let of_level = timings.iter().filter(|timing| timing.1 == level).map(|timing| timing.0);
        print_row(
            &level.map_or("nested".to_owned(), |it| it.to_string()),
            &Vec::from_iter(of_level),
        );
    }
    let all = Vec::from_iter(timings.iter().map(|timing| timing.0));
    print_row("all", &all);
    Ok(percentile(&all, 99) < usual && percentile(&all, 100) <= LONGEST)
}

fn time_hints(puzzle: &Puzzle) -> Result<Vec<Timing>, Cancelled> {
    let mut timings: Vec<Timing> = Vec::new();
    for _ in 0..ROUNDS {
        let hints = gridwise::hints(puzzle, &Cancel::new());
        let mut started = Instant::now();
        for (index, hint) in hints.enumerate() {
            let (time, hint) = (started.elapsed(), hint?);
            let timing =
                (time, (hint.technique() != "nested-contradiction").then(|| hint.rating().level()));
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
