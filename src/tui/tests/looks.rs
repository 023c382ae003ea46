//! Snapshots of the screens, with their colours.

use std::time::Duration;

use insta::assert_snapshot;

use crate::tui::screens::{Purpose, Start};
use crate::tui::testing::{Driver, FUTOSHIKI, SUDOKU};

#[test]
fn menu() {
    assert_snapshot!(Driver::new(Start::Menu, "").snapshot());
}

#[test]
fn new_game() {
    assert_snapshot!(
        Driver::new(Start::Menu, "").click_on("Choose a game").keys("right down").snapshot()
    );
}

#[test]
fn futoshiki_with_notes_a_met_sign_and_a_broken_one() {
    assert_snapshot!(Driver::playing(FUTOSHIKI).keys("a 3 l 4 j l 3 l 1").snapshot());
}

#[test]
fn futoshiki_hint() {
    assert_snapshot!(Driver::playing(FUTOSHIKI).keys("H H H").snapshot());
}

#[test]
fn futoshiki_solved() {
    let mut app = Driver::playing(FUTOSHIKI);
    app.wait(Duration::from_secs(72))
        .keys("3 l 4 l 2 l 1 j 4 h 3 h 1 j h 1 l l 4 l 2 j 3 h 1 h 2 h 4");
    assert_snapshot!(app.wait(Duration::from_secs(1)).snapshot());
}

#[test]
fn futoshiki_in_a_large_window() {
    assert_snapshot!(Driver::playing(FUTOSHIKI).resize(120, 40).keys("3 a l").snapshot());
}

#[test]
fn sudoku() {
    assert_snapshot!(Driver::playing(SUDOKU).keys("1").snapshot());
}

#[test]
fn sudoku_with_notes_in_the_dark_theme() {
    assert_snapshot!(
        Driver::opening(SUDOKU, Purpose::Play, "theme = 'dark'").keys("a n").snapshot()
    );
}

#[test]
fn sudoku_hint_in_ascii_without_colour() {
    let mut app = Driver::opening(SUDOKU, Purpose::Play, "theme = 'mono'\nascii = true");
    assert_snapshot!(app.keys("a H H H").snapshot());
}

#[test]
fn a_board_that_scrolls() {
    let mut app = Driver::playing(&".".repeat(625));
    assert_snapshot!(app.keys(&"j l ".repeat(12)).keys("2 5").snapshot());
}

#[test]
fn help() {
    assert_snapshot!(Driver::playing(SUDOKU).keys("?").snapshot());
}

#[test]
fn editor() {
    assert_snapshot!(Driver::opening(FUTOSHIKI, Purpose::Edit, "").keys("<").snapshot());
}
