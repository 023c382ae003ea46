//! The editor.

use ratatui::layout::Offset;

use crate::format;
use crate::tui::screens::Start;
use crate::tui::testing::{Driver, FUTOSHIKI};

/// The editor with an empty 4×4 Futoshiki.
fn editor() -> Driver {
    let mut app = Driver::new(Start::Editor, "");
    app.keys("b - - - - -").shows("Futoshiki 4×4");
    app
}

#[test]
fn a_puzzle_typed_in_is_judged_live_kept_as_a_draft_and_can_be_played() {
    let mut app = editor();
    app.shows("An empty board").keys("1").shows("Several solutions").shows("15").keys("u h");
    app.keys(". < . . . ^ 2 . . < . . ^ 3 . . . . . < .").shows("One solution").shows("rated");
    app.keys("> k 3").shows("No solution").keys("u u");
    let drafts = app.app.context.drafts.list().0;
    assert_eq!(
        Vec::from_iter(drafts.into_iter().map(|draft| draft.0)),
        format::parse(FUTOSHIKI).unwrap()
    );
    app.keys("enter").shows("1-4 fill");
}

#[test]
fn clicks_set_givens_and_cycle_signs() {
    let mut app = editor();
    let (row, column) = (app.find("r2").y, app.find("c2").x);
    let gap = ratatui::layout::Position::new(column, row).offset(Offset { x: 5, y: 0 });
    app.click(gap).shows("│ < │").click(gap).shows("│ > │").click(gap).shows("0 signs");
    app.click_on("3 ×4").shows("1 given,");
}

#[test]
fn editing_a_draft_again_replaces_it() {
    let mut app = editor();
    app.keys("1 esc").click_on("Library").keys("end enter E l 2 esc").shows("2 givens");
    assert_eq!(app.app.context.drafts.list().0.len(), 1);
}

#[test]
fn a_puzzle_without_a_solution_leads_to_the_clues_that_may_be_wrong() {
    // No two givens clash, but the 1 in the last row leaves r1c3 no value.
    let mut app = Driver::playing("3:2,3,0,0,0,0,0,0,1,");
    app.click_on("E check its clues").shows("No solution").shows("2?").shows("1?");
}
