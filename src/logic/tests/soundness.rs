//! No step is ever wrong.

use super::{assert_argued, find_with, positions, samples};
use crate::fast::Cancel;
use crate::logic::finds::Want;
use crate::logic::{Deduction, Level, Limits, Position, grade, techniques};
use crate::puzzle::testing::{MIXES, cell, futoshiki, random_puzzle, random_variant, value};
use crate::puzzle::{Grid, Puzzle, Shape};

fn assert_sound(step: &Deduction, solution: &Grid) {
    assert!(step.place.iter().all(|&(cell, value)| solution[cell] == Some(value)), "{step:?}");
    assert!(step.remove.iter().all(|&(cell, value)| solution[cell] != Some(value)), "{step:?}");
}

/// Every technique is asked, and not only the easiest that applies.
fn assert_all_sound(position: &Position, unique: bool, solution: &Grid) {
    for technique in techniques().iter().filter(|t| t.applies_to(position.puzzle(), unique)) {
        for step in find_with(technique.id(), position, Want::All) {
            assert_sound(&step, solution);
            assert_argued(position, &step);
        }
    }
}

#[test]
fn no_technique_removes_a_true_value_from_a_proper_puzzle() {
    for (puzzle, solution) in samples(4) {
        for (position, step) in positions(&puzzle, true).into_iter().step_by(7) {
            assert_sound(&step, &solution);
            assert_all_sound(&position, true, &solution);
        }
    }
}

#[test]
fn no_technique_loses_one_of_several_solutions() {
    let shapes = [
        Shape::plain(2),
        Shape::plain(6),
        Shape::boxed(2, 3),
        Shape::boxed(4, 2),
        Shape::boxed(2, 5),
    ];
    for (seed, shape) in (0..20).zip(shapes.into_iter().flatten().cycle()) {
        let (puzzle, solution) = random_puzzle(shape, 0.3, [0.0, 0.2][seed as usize % 2], seed);
        for (position, step) in positions(&puzzle, false).into_iter().rev().take(3) {
            assert_sound(&step, &solution);
            assert_all_sound(&position, false, &solution);
        }
    }
}

#[test]
fn no_technique_loses_a_solution_of_a_variant() {
    let shapes = [Shape::plain(5), Shape::boxed(2, 3), Shape::boxed(2, 4)].map(Result::unwrap);
    for (seed, mix) in (0..48).zip(MIXES.iter().cycle()) {
        let (puzzle, solution) = random_variant(shapes[seed as usize % 3], mix, 0.15, seed);
        for (position, step) in positions(&puzzle, false).into_iter().step_by(9) {
            assert_eq!(
                puzzle.shape().cells().iter().find(|&&cell| position.is_blank(cell)
                    && position.legal(cell) != puzzle.legal_values(position.grid(), cell)),
                None
            );
            assert_sound(&step, &solution);
            assert_all_sound(&position, false, &solution);
        }
    }
}

#[test]
fn steps_in_bulk_give_the_rating_of_steps_one_at_a_time() {
    let cancel = Cancel::new();
    for (puzzle, _) in samples(8) {
        let rating = grade(&puzzle, &cancel).unwrap().rating();
        for level in Level::ALL {
            let limits = Limits { ceiling: level.ceiling(), unique: true };
            let expected = (rating.level() <= level).then_some(rating);
            let mut position = Position::new(&puzzle);
            let hardest = position.advance(limits, &cancel).unwrap();
            assert_eq!(position.is_solved().then_some(hardest), expected, "{puzzle:?}");
        }
    }
}

#[test]
fn a_rectangle_is_not_deadly_if_a_sign_touches_it() {
    let removed = |signs| {
        let mut position = Position::new(&futoshiki(&".".repeat(25), signs));
        for (name, number) in
            ["r1c1", "r1c2", "r2c1"].into_iter().flat_map(|c| [3, 4, 5].map(|n| (c, n)))
        {
            position.remove((cell(name), value(number)));
        }
        find_with("unique-rectangle", &position, Want::Against((cell("r2c2"), value(1)))).len()
    };
    assert_eq!([removed("r4c4<r4c5"), removed("r1c2<r1c3")], [1, 0]);
}

#[test]
fn a_board_without_a_solution_ends_the_walk_unsolved() {
    let circle = futoshiki(&".".repeat(16), "r1c1<r1c2 r1c2<r2c2 r2c2<r2c1 r2c1<r1c1");
    let spoilt = samples(2).filter_map(|(puzzle, solution)| {
        let mut grid = puzzle.givens().clone();
        let wrong =
            Position::new(&puzzle).options().iter().find(|&(c, v)| solution[c] != Some(v))?;
        grid[wrong.0] = Some(wrong.1);
        Some(puzzle.with_givens(grid))
    });
    for puzzle in spoilt.chain([circle]) {
        let mut end = Position::new(&puzzle);
        for (position, step) in positions(&puzzle, true) {
            step.explain(&position);
            end.apply(&step);
        }
        assert!(!end.is_solved(), "{puzzle:?}");
    }
}

#[test]
fn a_cancelled_search_says_so() {
    let cancel = Cancel::new();
    cancel.cancel();
    let blank = Puzzle::empty(Shape::boxed(3, 3).unwrap());
    assert!(Position::new(&blank).advance(Limits::any(false), &cancel).is_err());
}
