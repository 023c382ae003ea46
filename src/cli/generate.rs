//! `gridwise generate`: makes new puzzles.

use std::io::Write;
use std::num::NonZeroUsize;

use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::batch::Jobs;
use super::input::{format_parser, parse_box};
use super::printer::{Printer, Report};
use super::{Error, Outcome, Status};
use crate::fast::Cancel;
use crate::format::{self, Entry, Format};
use crate::generate::{GenerateError, Order, series};
use crate::logic::Level;

const EXAMPLES: &str = "\
Examples:
  gridwise generate futoshiki --size 7 --difficulty hard
  gridwise generate sudoku --difficulty expert --count 100 --seed 1 --to line
  gridwise generate sudoku --box 2x3 --signs --count 6 --to svg > sheet.svg
  gridwise generate sudoku | gridwise solve -";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Which kind of puzzle to make
    game: Game,
    /// The number of rows, from 3 to 25 [default: 9 for sudoku, 5 for futoshiki]
    #[arg(long, value_name = "N")]
    size: Option<usize>,
    /// Boxes of R rows and C columns [default: the squarest for sudoku]
    #[arg(long = "box", value_name = "RxC", value_parser = parse_box)]
    boxes: Option<(usize, usize)>,
    /// The level that `grade` gives each puzzle
    #[arg(long, value_name = "LEVEL", default_value = "easy", ignore_case = true)]
    #[arg(value_parser = level_parser())]
    difficulty: Level,
    /// Give a Sudoku signs too
    #[arg(long)]
    signs: bool,
    /// The pattern of the givens [default: half-turn for sudoku, none for futoshiki]
    #[arg(long, value_name = "KIND")]
    symmetry: Option<Symmetry>,
    /// How many different puzzles to make
    #[arg(long, value_name = "N", default_value = "1")]
    count: NonZeroUsize,
    /// Make the same puzzles every time, on any machine
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// The format to write
    #[arg(long, value_name = "FORMAT", default_value_t = Format::GRID)]
    #[arg(value_parser = format_parser(Format::writable()))]
    to: Format,
    #[command(flatten)]
    jobs: Jobs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Game {
    Sudoku,
    Futoshiki,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Symmetry {
    HalfTurn,
    None,
}

fn level_parser() -> impl TypedValueParser<Value = Level> {
    PossibleValuesParser::new(Level::ALL.map(Level::name)).try_map(|name| name.parse::<Level>())
}

impl Args {
    fn order(&self) -> Order {
        let size = self.size.or(self.boxes.map(|(rows, columns)| rows * columns));
        let order = match self.game {
            Game::Sudoku => Order::sudoku(size.unwrap_or(9)).signs(self.signs),
            Game::Futoshiki => Order::futoshiki(size.unwrap_or(5)),
        };
        let order = self.boxes.map_or(order, |(rows, columns)| order.boxes(rows, columns));
        let order = self.symmetry.map_or(order, |kind| order.symmetric(kind == Symmetry::HalfTurn));
        self.seed.map_or(order, |seed| order.seed(seed)).level(self.difficulty)
    }
}

pub fn run(args: &Args) -> Outcome {
    let order = args.order();
    order.check().map_err(Error::message)?;
    let pool = rayon::ThreadPoolBuilder::new().num_threads(args.jobs.count().min(args.count.get()));
    let pool = pool.use_current_thread().build().map_err(Error::message)?;
    let printer = Printer::new(Some(args.count.get() as u64));
    let outcome = pool.install(|| print(args, order, &mut printer.report()));
    printer.finish().and(outcome)
}

/// Prints each puzzle as it comes, or all at the end if the format makes one document of them.
fn print(args: &Args, order: Order, report: &mut Report) -> Outcome {
    let (mut made, mut gathered) = (0, Vec::new());
    for puzzle in series(order, args.count.get(), &Cancel::new()) {
        let puzzle = match puzzle {
            Err(GenerateError::GaveUp) => break,
            other => other.map_err(Error::message)?,
        };
        report.begin(made, made as u64 + 1);
        if let Some(gap) = args.to.gap() {
            let text = format::write(&puzzle, args.to)?;
            write!(report, "{}{text}", if made == 0 { "" } else { gap })?;
        } else {
            let title = format!("{:?} {}", args.difficulty, made + 1);
            gathered.push(Entry::from(puzzle.with_title(title)));
        }
        made += 1;
        report.record(Status::Success);
        report.end()?;
    }
    report.begin(made, made as u64);
    if !gathered.is_empty() {
        write!(report, "{}", format::write_all(&gathered, args.to, Some(&order.board()))?)?;
    }
    let short = made < args.count.get();
    if short {
        report.warn(format_args!("gave up after {made} different puzzles of this kind"));
    }
    report.end()?;
    Ok(if short { Status::Unsolved } else { Status::Success })
}
