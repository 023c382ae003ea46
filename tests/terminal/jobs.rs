//! Ctrl-Z, `fg`, `bg` and `kill`, with the app started by a shell or by a script.

use std::path::Path;

use tempfile::tempdir;

use crate::FUTOSHIKI;
use crate::session::{BINARY, ENTER, Session, command};

const DIRECTLY: &str = r#""$0" play "$1""#;
const BY_A_SCRIPT: &str = r#"sh -c '"$0" play "$1"; echo "script ends"' "$0" "$1""#;

/// Makes a move and presses Ctrl-Z. The shell runs `then` after the next Enter.
fn stopped(home: &Path, start: &str, then: &str) -> Session {
    let script = format!(r#"set -m; {start}; echo "at the prompt"; read line; {then}"#);
    let mut app = Session::spawn(command(home, "bash", &["-c", &script, BINARY, FUTOSHIKI]));
    app.wait_for("q quit").send("1").wait_for("Your 1").send("\x1a").wait_for("at the prompt");
    assert!(app.is_as_found());
    app
}

#[test]
fn ctrl_z_hands_the_terminal_to_the_shell_and_fg_redraws() {
    for start in [DIRECTLY, BY_A_SCRIPT] {
        let home = tempdir().unwrap();
        let mut app = stopped(home.path(), start, "fg");
        app.send(ENTER).wait_for("Your 1").wait_for("q quit").send("l").wait_for("r1c2").quit();
        assert!(app.is_as_found());
    }
}

#[test]
fn kill_ends_a_stopped_job_cleanly() {
    for start in [DIRECTLY, BY_A_SCRIPT] {
        let home = tempdir().unwrap();
        // The pipe ends when the app does, even if the script has gone before it.
        let start = format!("exec 3> >(cat; echo 'all have ended'); {start}");
        let mut app = stopped(home.path(), &start, "exec 3>&-; kill %1; read line");
        app.send(ENTER).wait_for("all have ended");
        assert!(app.is_as_found());
        Session::start(home.path(), &["play"]).wait_for("Your 1").quit();
    }
}

#[test]
fn in_the_background_it_leaves_the_terminal_to_the_shell() {
    let home = tempdir().unwrap();
    let then = r#"bg; echo sent; read line; echo "read $line"; read line; fg"#;
    let mut app = stopped(home.path(), DIRECTLY, then);
    app.send(ENTER).wait_for("sent").pause(200).send("3\r").wait_for("read 3");
    assert!(app.is_as_found());
    app.send(ENTER).wait_for("Your 1").send("l").wait_for("r1c2").quit();
}

#[test]
fn without_a_shell_ctrl_z_does_not_freeze_the_terminal() {
    let home = tempdir().unwrap();
    let mut app = Session::start(home.path(), &["play", FUTOSHIKI]);
    app.wait_for("q quit").send("\x1a").wait_for("no shell").send("l").wait_for("r1c2").quit();
}
