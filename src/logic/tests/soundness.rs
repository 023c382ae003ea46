//! No step is ever wrong.

use super::samples;
use crate::fast::Cancel;
use crate::logic::{Deduction, Limits, Position, grade, hint_for, solve_up_to};
use crate::puzzle::{Candidates, Grid, ValueSet};

fn assert_sound(step: &Deduction, solution: &Grid) {
    assert!(step.place.iter().all(|&(cell, value)| solution[cell] == Some(value)), "{step:?}");
    assert!(step.remove.iter().all(|&(cell, value)| solution[cell] != Some(value)), "{step:?}");
}

#[test]
fn the_ladder_finishes_minimal_puzzles_and_keeps_every_true_value() {
    let cancel = Cancel::new();
    for (puzzle, solution) in samples(6) {
        let mut position = Position::new(&puzzle);
        while let Some(step) = position.step(Limits::any(true), &cancel).unwrap() {
            assert_sound(&step, &solution);
        }
        assert_eq!(position.grid(), &solution);
        let in_bulk = solve_up_to(&puzzle, Limits::any(true), &cancel).unwrap();
        assert_eq!(in_bulk, Some(grade(&puzzle, &cancel).unwrap().rating()));
    }
}

#[test]
fn a_player_without_notes_is_led_to_a_value_each_time() {
    for (puzzle, solution) in samples(2) {
        let (mut grid, notes) =
            (puzzle.givens().clone(), Candidates::filled(puzzle.size(), ValueSet::EMPTY));
        while let Some(advice) = hint_for(&puzzle, &grid, &notes, true, &Cancel::new()).unwrap() {
            assert_eq!((advice.place.len(), advice.notes.len()), (1, 0));
            grid[advice.place[0].0] = Some(advice.place[0].1);
        }
        assert_eq!(grid, solution);
    }
}
