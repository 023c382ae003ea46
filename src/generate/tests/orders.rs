//! What holds of every puzzle that is made.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::fast::{Cancel, Cancelled};
use crate::generate::steer::search;
use crate::generate::{GenerateError, Order, generate};
use crate::logic::{Level, grade};
use crate::puzzle::{Kind, MAX_SIZE, Puzzle};

/// Makes the puzzle, and holds it to all that `order` asks for.
fn made(order: Order) -> Puzzle {
    let puzzle = generate(&order, &Cancel::new()).unwrap_or_else(|why| panic!("{order:?}: {why}"));
    // Grading fails unless the engine finds exactly one solution.
    let level = grade(&puzzle, &Cancel::new()).map(|grade| grade.level());
    assert_eq!(level, Ok(order.level), "{order:?}");
    assert_eq!(Ok(puzzle.shape()), order.check());
    assert_eq!(!puzzle.signs().is_empty(), order.signs, "{order:?}");
    let pattern = puzzle.givens().as_slice().iter().map(Option::is_some);
    assert!(!order.symmetric || pattern.clone().eq(pattern.rev()), "{order:?}");
    puzzle
}

/// Futoshiki, and Sudoku of every box shape with and without signs.
fn boards(sizes: impl Iterator<Item = usize>) -> Vec<Order> {
    let of_size = |size: usize| {
        let rows = (2..size).filter(move |&rows| size.is_multiple_of(rows));
        let sudoku = rows.map(move |rows| Order::sudoku(size).boxes(rows, size / rows));
        sudoku.flat_map(|order| [order, order.signs(true)]).chain([Order::futoshiki(size)])
    };
    sizes.flat_map(of_size).collect()
}

fn at_every_level(board: Order) -> impl Iterator<Item = Order> {
    board.levels().iter().map(move |&level| board.level(level).seed(1))
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 32,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_puzzle_is_what_was_ordered_and_follows_its_seed(
        board in prop::sample::select(boards([5, 7, 8, 9, 10].into_iter())),
        level in prop::sample::select(&Level::ALL[..]),
        symmetric: bool,
        seed: u64,
    ) {
        let order = board.level(level).symmetric(symmetric).seed(seed);
        prop_assert_eq!(Ok(made(order)), generate(&order, &Cancel::new()));
    }
}

#[test]
fn small_boards_reach_every_level_on_offer() {
    let offered = Vec::from_iter(boards(3..=5).iter().map(|board| board.levels().len()));
    assert_eq!(offered, [1, 1, 4, 4, 5]);
    for order in boards(3..=6).into_iter().flat_map(at_every_level) {
        made(order);
    }
}

#[test]
fn the_smallest_boards_do_not_reach_the_next_levels() {
    for board in [Order::futoshiki(3), Order::sudoku(4).symmetric(false)] {
        for level in [Level::Medium, Level::Hard, Level::Extreme] {
            let order = board.level(level).seed(1);
            let found = search(board.check().unwrap(), &order, 20, &Cancel::new());
            assert_eq!(found, Err(GenerateError::GaveUp), "{order:?}");
        }
    }
}

#[test]
#[ignore = "slow without a release build"]
fn large_boards_reach_every_level() {
    for order in boards([12, 16, MAX_SIZE].into_iter()).into_iter().flat_map(at_every_level) {
        made(order);
    }
}

#[test]
fn refusals_say_what_would_do() {
    let refusal = |order| generate(&order, &Cancel::new()).unwrap_err().to_string();
    assert_eq!(
        refusal(Order::futoshiki(4).level(Level::Extreme)),
        "a 4×4 Futoshiki is never or hardly ever extreme; the nearest level is expert"
    );
    assert!(refusal(Order::sudoku(7)).contains("try 4, 6, 8, 9"));
    assert!(refusal(Order::futoshiki(2)).contains("3 to 25"));
    assert!(refusal(Order::sudoku(usize::MAX)).contains("3 to 25"));
    assert!(refusal(Order::sudoku(9).boxes(usize::MAX, 3)).contains("does not fit"));
    assert!(refusal(Order::sudoku(9).boxes(1, 9)).contains("too thin"));
}

#[test]
fn futoshiki_lean_on_signs_and_easy_ones_have_more_clues() {
    let [easy, hard] = [Level::Easy, Level::Hard].map(|level| {
        let puzzles = [1, 2, 3, 4].map(|seed| made(Order::futoshiki(7).level(level).seed(seed)));
        let givens: usize = puzzles.iter().map(|puzzle| puzzle.givens().values().count()).sum();
        (givens, puzzles.iter().map(|puzzle| puzzle.signs().len()).sum::<usize>())
    });
    assert!(easy.1 > 2 * easy.0 && hard.1 > 3 * hard.0, "{easy:?} {hard:?}");
    assert!(easy.0 > hard.0 && easy.1 > hard.1, "{easy:?} {hard:?}");
}

#[test]
fn boxes_make_a_futoshiki_a_sudoku_with_signs() {
    assert_eq!(made(Order::futoshiki(6).boxes(3, 2).seed(1)).kind(), Kind::Sudoku);
}

#[test]
fn cancelling_stops_the_work() {
    let cancel = Cancel::new();
    cancel.cancel();
    assert_eq!(generate(&Order::futoshiki(25), &cancel), Err(Cancelled.into()));
}
