//! Watching solvers, racing them, and letting one finish a game.

use tempfile::tempdir;

use crate::SUDOKU;
use crate::session::{ENTER, Session};

const FUTOSHIKI: &str = "4:0R,0,0R,0,0R,0R,0R,0,0,0R,0R,0,0U,0,0,4,";
const FLAT_OUT: &str = "++++++++++";
const HOME: &str = "\x1b[H";
const END: &str = "\x1b[F";

#[test]
fn a_solver_animates_to_the_solution_and_winds_back() {
    let home = tempdir().unwrap();
    let mut session = Session::start(home.path(), &["watch", FUTOSHIKI, "--solver", "backtrack"]);
    session.wait_for("Backtracking").send("+++++").wait_for("Solved");
    session.send(HOME).wait_for("Watch for").send("b").wait_for("↩ Backtrack");
    session.send("\x1b[D").wait_for("Reject").quit();
    assert!(session.is_as_found());
}

#[test]
fn a_solver_finishes_either_game_and_is_undone_as_one_move() {
    for puzzle in [FUTOSHIKI, SUDOKU] {
        let home = tempdir().unwrap();
        let mut session = Session::start(home.path(), &["play", puzzle]);
        session.wait_for("hint").send("s").wait_for("paused").send("ss").wait_for("Assign");
        session.send("S").send(FLAT_OUT).wait_for("Solved").send(ENTER).wait_for("took part");
        session
            .send("u")
            .wait_until("the unsolved board", |it| !it.text().contains("Solved"))
            .quit();
    }
}

#[test]
fn a_race_ends_in_a_table() {
    let home = tempdir().unwrap();
    let mut session =
        Session::start(home.path(), &["watch", SUDOKU, "--solver", "backtrack", "--vs", "mrv"]);
    session
        .wait_for("Race")
        .send(END)
        .wait_for("Results")
        .wait_for("as many assignments as mrv")
        .quit();
}

#[test]
fn keys_are_answered_while_an_endless_run_goes_flat_out() {
    let home = tempdir().unwrap();
    // The last row has no place for its 1, which backtracking would take ages to find.
    let endless = format!("9:{}{}", "0,".repeat(72), "0U,".repeat(9));
    let mut session =
        Session::start(home.path(), &["watch", &endless, "--solver", "backtrack", "--limit", "0"]);
    session.wait_for("Backtracking").send(FLAT_OUT).wait_for("flat out");
    session.send(" ").wait_for("paused").send("vv").wait_for("Heat map").quit();
}

#[test]
fn a_solver_that_gives_up_can_carry_on() {
    let home = tempdir().unwrap();
    let mut session =
        Session::start(home.path(), &["watch", FUTOSHIKI, "--solver", "mac", "--limit", "10"]);
    session
        .wait_for("arc consistency")
        .send(FLAT_OUT)
        .wait_for("Gave up")
        .click_on("carry on")
        .wait_for("Solved")
        .quit();
}

#[test]
fn leaving_stops_a_program_and_restores_the_terminal() {
    let home = tempdir().unwrap();
    let program = r#"sh -c 'echo {\"step\":\"assign\",\"cell\":[1,1],\"value\":2}; echo id $$; exec sleep 600'"#;
    for signal in [None, Some("TERM")] {
        let mut session = Session::start(home.path(), &["watch", FUTOSHIKI, "--program", program]);
        let text = session.wait_for("Assign r1c1").send(" ").wait_for("Log").text();
        let id = text.rsplit("id ").next().unwrap().split_whitespace().next().unwrap().to_owned();
        match signal {
            Some(signal) => drop(session.signal(signal).exit_status()),
            None => session.quit(),
        }
        assert!(session.is_as_found());
        let state = || {
            std::process::Command::new("ps")
                .args(["-o", "stat=", "-p", &id])
                .output()
                .unwrap()
                .stdout
        };
        assert!((0..3000).any(|_| matches!(state().trim_ascii().first(), None | Some(b'Z'))));
    }
}
