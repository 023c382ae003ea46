use super::*;
use crate::puzzle::testing::{cell, futoshiki, set, sudoku, value};

#[test]
fn a_sign_allows_by_values_and_supports_by_domains() {
    let puzzle = futoshiki(".3.. .... .... ....", "r1c1<r1c2 r2c1<r1c1");
    let (corner, grid) = (cell("r1c1"), puzzle.givens());
    let &[right, down] = puzzle.rules_at(corner) else { panic!("two signs") };
    assert_eq!((right.to_string().as_str(), right.kind()), ("the sign r1c1 < r1c2", "sign"));
    assert_eq!(puzzle.allowed(right, corner, grid), set(&[1, 2]));
    assert_eq!(puzzle.allowed(down, corner, grid), set(&[1, 2, 3, 4]));
    assert_eq!(puzzle.supported(down, corner, |_| set(&[2, 3, 4])), set(&[3, 4]));
    assert_eq!(puzzle.rules_at(cell("r2c1")), [down]);
    assert_eq!(puzzle.rules_at(cell("r4c4")), []);
}

#[test]
fn a_unit_ignores_what_the_cell_itself_holds() {
    let puzzle = sudoku("12.. .... .... ....");
    let row = Rule::Unit(Unit::Row(0));
    assert_eq!(puzzle.allowed(row, cell("r1c1"), puzzle.givens()), set(&[1, 3, 4]));
    assert_eq!(puzzle.separating(cell("r1c1"), cell("r1c2")), Some(row));
    assert_eq!(puzzle.separating(cell("r1c1"), cell("r2c2")), Some(Unit::Box(0).into()));
    assert_eq!(puzzle.separating(cell("r1c1"), cell("r2c3")), None);
}

/// Two values that trade places around the rectangle with these corners, in reading order.
fn rectangle(corners: [&str; 4]) -> Vec<(Cell, [crate::puzzle::Value; 2])> {
    let values = [[1, 2], [2, 1], [2, 1], [1, 2]].map(|pair| pair.map(value));
    corners.map(cell).into_iter().zip(values).collect()
}

#[test]
fn a_box_or_a_sign_can_tell_the_fillings_of_a_rectangle_apart() {
    let blank = "................";
    let (narrow, wide) =
        (rectangle(["r1c1", "r1c2", "r3c1", "r3c2"]), rectangle(["r1c1", "r1c3", "r3c1", "r3c3"]));
    assert_eq!(sudoku(blank).telling_apart(&narrow), None);
    assert_eq!(sudoku(blank).telling_apart(&wide), Some(Unit::Box(0).into()));
    assert_eq!(futoshiki(blank, "r4c3<r4c4").telling_apart(&wide), None);
    assert_eq!(futoshiki(blank, "r1c1<r1c2").telling_apart(&narrow).map(Rule::kind), Some("sign"));
}
