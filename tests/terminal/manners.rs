//! How the app treats the terminal.

use std::fs;
use std::time::Duration;

use tempfile::tempdir;
use vt100::Color;

use crate::session::{BINARY, ESC, Session, command};
use crate::{FUTOSHIKI, SUDOKU};

fn cells(app: &Session) -> impl Iterator<Item = &vt100::Cell> {
    let (rows, columns) = app.screen().size();
    (0..rows.get()).flat_map(move |row| {
        (0..columns.get()).filter_map(move |column| app.screen().cell(row, column))
    })
}

#[test]
fn the_terminal_is_left_as_found_after_keys_and_signals() {
    for (keys, signal) in [("q", None), ("\x03", None), ("", Some("INT")), ("", Some("TERM"))] {
        let home = tempdir().unwrap();
        let mut app = Session::start(home.path(), &["play", FUTOSHIKI]);
        assert!(!app.wait_for("q quit").is_as_found());
        app.send(keys);
        signal.map(|signal| app.signal(signal));
        assert_eq!(app.exit_status().success(), signal.is_none());
        assert!(app.is_as_found(), "after {keys:?} {signal:?}");
    }
}

#[test]
fn an_error_leaves_the_terminal_as_found_and_names_the_line() {
    let home = tempdir().unwrap();
    fs::write(home.path().join("config.toml"), "\ntheme = 'neon'\n").unwrap();
    let mut app = Session::start(home.path(), &[]);
    assert_eq!(app.exit_status().exit_code(), 2);
    assert!(app.is_as_found());
    assert!(
        app.screen()
            .contents()
            .contains("config.toml: line 2: unknown theme `neon`, expected default")
    );
}

#[test]
fn when_the_terminal_goes_away_the_app_saves_and_exits() {
    // Only a controlling terminal sends SIGHUP as it goes.
    for sends_hangup in [true, false] {
        let home = tempdir().unwrap();
        let mut play = command(home.path(), BINARY, &["play", FUTOSHIKI]);
        play.set_controlling_tty(sends_hangup);
        Session::spawn(play)
            .wait_for("q quit")
            .send("3")
            .wait_for("Your 3")
            .hang_up()
            .exit_status();
        Session::start(home.path(), &["play"]).wait_for("Your 3").quit();
    }
}

#[test]
fn nothing_is_drawn_while_nothing_changes() {
    let home = tempdir().unwrap();
    fs::write(home.path().join("config.toml"), "[assists]\nshow-timer = false\n").unwrap();
    let mut app = Session::start(home.path(), &["play", FUTOSHIKI]);
    app.wait_for("Futoshiki 4×4 · ").wait_for("q quit");
    while app.read(Duration::from_millis(100)).is_ok() {}
    let (key_without_meaning, pointer_moves) = ("~", "\x1b[<35;9;9M");
    assert!(
        app.send(key_without_meaning)
            .send(pointer_moves)
            .read(Duration::from_millis(1500))
            .is_err()
    );
}

#[test]
fn long_work_can_be_cancelled() {
    let home = tempdir().unwrap();
    let config = "[game]\nkind = 'futoshiki'\nfutoshiki-size = 25\nlevel = 'extreme'\n";
    fs::write(home.path().join("config.toml"), config).unwrap();
    let mut app = Session::start(home.path(), &["play"]);
    app.wait_for("Making a Futoshiki 25×25")
        .wait_for("Esc cancel")
        .send(ESC)
        .wait_for("Choose a game")
        .quit();
}

#[test]
fn key_releases_are_ignored_and_shift_does_not_change_a_digit() {
    let home = tempdir().unwrap();
    let (release_of_l, shifted_3) = ("\x1b[108;1:3u", "\x1b[51;2u");
    let mut app = Session::start(home.path(), &["play", FUTOSHIKI]);
    app.wait_for("q quit").send(release_of_l).send(shifted_3).wait_for("Your 3");
    assert!(app.text().contains("r1c1"));
}

#[test]
fn without_colour_the_cursor_and_clashes_still_show() {
    let home = tempdir().unwrap();
    let mut play = command(home.path(), BINARY, &["play", FUTOSHIKI]);
    play.env("NO_COLOR", "1");
    let mut app = Session::spawn(play);
    app.wait_for("q quit")
        .send("2")
        .wait_for("both hold")
        .send("?")
        .wait_for("Esc back  ? help")
        .send(ESC)
        .wait_for("4 ×4");
    assert!(
        cells(&app)
            .all(|cell| (cell.fgcolor(), cell.bgcolor()) == (Color::Default, Color::Default))
    );
    let clashing =
        cells(&app).filter(|cell| cell.contents() == "2" && cell.bold() && cell.underline());
    assert_eq!(Vec::from_iter(clashing.map(vt100::Cell::inverse)), [true, false]);
}

#[test]
fn ascii_means_ascii_on_every_screen_on_the_way() {
    let home = tempdir().unwrap();
    let mut app = Session::start(home.path(), &["--ascii"]);
    app.wait_for("New game")
        .paste(FUTOSHIKI)
        .wait_for("Futoshiki 4x4")
        .send("aHHH")
        .wait_for("Hint 3 of 4");
    app.send("?")
        .wait_for("Moving")
        .paste(SUDOKU)
        .wait_for("Sudoku 9x9")
        .send("aS")
        .wait_for("assignments")
        .quit();
    assert!(app.output.is_ascii());
}

#[test]
fn a_window_that_is_too_small_says_what_it_needs() {
    let home = tempdir().unwrap();
    let mut app = Session::start(home.path(), &["play", SUDOKU]);
    app.wait_for("q quit").resize(30, 8).wait_for("50×16").resize(2, 2).send("l");
    app.resize(120, 40).wait_for("r1c2").wait_for("q quit").quit();
}

#[test]
fn without_a_terminal_the_interactive_commands_point_to_solve() {
    let home = tempdir().unwrap();
    for args in [&[][..], &["play", SUDOKU], &["watch", SUDOKU], &["edit"]] {
        let ran = std::process::Command::new(BINARY)
            .args(args)
            .env("GRIDWISE_HOME", home.path())
            .output()
            .unwrap();
        let said = String::from_utf8_lossy(&ran.stderr);
        assert!(said.contains("needs a terminal") && said.contains("gridwise solve"), "{said}");
        assert_eq!((ran.status.code(), ran.stdout.len()), (Some(2), 0));
    }
}

#[test]
fn escape_codes_in_a_title_stay_text() {
    let home = tempdir().unwrap();
    let puzzle = r#"{"size":2,"givens":[[1,0],[0,0]],"title":"=a\u001b]0;owned\u0007\u009b2Jb"}"#;
    let mut app = Session::start(home.path(), &["play", puzzle]);
    app.wait_for("]0;owned").send(ESC).wait_for("Continue").quit();
    assert!(!String::from_utf8_lossy(&app.output).contains("\x1b]0;"));
}
