//! Keys as other terminals, layouts and links deliver them.

use tempfile::{TempDir, tempdir};

use crate::session::{ENTER, ESC, Session, on_time};
use crate::{FUTOSHIKI, SUDOKU};

const RIGHT: &str = "\x1b[C";

fn playing(puzzle: &str) -> (Session, TempDir) {
    let home = tempdir().unwrap();
    let mut app = Session::start(home.path(), &["play", puzzle]);
    app.wait_for("r1c1").wait_for("q quit");
    (app, home)
}

/// The cursor is where it started, and no move has been made.
#[track_caller]
fn assert_untouched(app: &mut Session) {
    app.send(RIGHT).wait_for("r1c2").send("u").wait_for("to undo").quit();
}

#[test]
fn backspace_and_enter_work_however_they_are_sent() {
    let (mut app, _home) = playing(SUDOKU);
    for erase in ["\x08", "\x7f", "\x1b[3~", "\x1b[127u"] {
        app.send("4").wait_for("Your 4").send(erase).wait_for("Empty");
    }
    app.send(ESC).wait_for("New game").click_on("Library").wait_for("First steps");
    for enter in ["\n", "\r\n", "\x1bOM"] {
        app.send(enter).wait_for("A small Sudoku").send("j").wait_for("Each row, column and box");
        app.send(ESC).wait_for("Futoshiki 9×9");
    }
    app.quit();
}

#[test]
fn digits_come_from_the_keypad_and_from_input_methods() {
    let (mut app, _home) = playing(SUDOKU);
    for (digit, sent) in [(7, "\x1bOw"), (4, "４"), (5, "٥"), (6, "\x1b[57405u"), (3, "३")] {
        app.send(sent).wait_for(&format!("Your {digit}"));
    }
    app.send("\x1bOp").wait_for("Empty").quit();
}

#[test]
fn letter_keys_work_on_other_layouts_and_under_caps_lock() {
    let (mut app, _home) = playing(SUDOKU);
    for undo in ["г", "Г", "U", "θ", "ו", "ع", "ㅕ", "ｕ"] {
        app.send("4").wait_for("Your 4").send(undo).wait_for("Empty");
    }
    app.send("д").wait_for("r1c2").send("Р").wait_for("Hint 1 of");
    assert!(app.send("й").exit_status().success());
}

#[test]
fn a_text_field_takes_letters_as_they_are() {
    let (mut app, _home) = playing(SUDOKU);
    app.send("у").wait_for("Name:").send("гU７x\x08!").wait_for("Name: гU７!").quit();
}

#[test]
fn a_key_that_arrives_in_pieces_is_one_key() {
    on_time(|| {
        let (mut app, _home) = playing(SUDOKU);
        app.trickle(&["\x1b", "[C"], 20)?.wait_for("r1c2");
        app.trickle(&["\x1bO", "w"], 200)?.wait_for("Your 7");
        app.trickle(&["\x1b[3", "~"], 200)?.wait_for("Empty");
        app.trickle(&["\x1b", "[", "B"], 20)?.wait_for("r2c2");
        app.send("\x1b").wait_for("New game").quit();
        Ok(())
    });
}

#[test]
fn escape_with_a_report_behind_it_is_escape_alone() {
    let (mut app, _home) = playing(SUDOKU);
    app.send("?").wait_for("Help").send("\x1b\x1b[<35;14;19M").wait_for("r1c1");
    // The rest of this one comes only when its ESC has been taken for the key.
    app.send("?").wait_for("Help").send("\x1b").wait_for("r1c1").send("[<35;14;19M");
    assert_untouched(&mut app);
}

#[test]
fn sequences_that_mean_nothing_here_do_nothing() {
    let sequences = [
        "\x1b[?62;22c",
        "\x1b[>41;379;0c",
        "\x1b[?2004;1$y",
        "\x1b[M#45",
        "\x1b[[E",
        "\x1b[12;40R",
        "\x1b]11;rgb:1212/3434/5656\x07",
        "\x1bP>|XTerm(379)\x1b\\",
        "\x1b_Gi=31;OK\x1b\\",
    ];
    on_time(|| {
        let (mut app, _home) = playing(SUDOKU);
        for sequence in sequences {
            app.send(sequence).trickle(&[&sequence[..3], &sequence[3..]], 20)?;
        }
        assert_untouched(&mut app);
        Ok(())
    });
}

#[test]
fn a_paste_without_brackets_opens_as_any_paste_does() {
    let rows = Vec::from_iter((0..9).map(|row| &SUDOKU[9 * row..][..9])).join(ENTER);
    let titled = format!("# Quite a Sudoku{ENTER}{rows}{ENTER}");
    on_time(|| {
        let (mut app, _home) = playing(FUTOSHIKI);
        for text in [SUDOKU, &titled] {
            app.trickle(&[&text[..40], &text[40..]], 20)?.wait_for("Sudoku 9×9");
            app.send(ESC).wait_for("Futoshiki 4×4");
        }
        app.send("4:0,0L,0,0,2,0,0,0UL,0,3,0,q,").wait_for("failed").send(ESC).wait_for("r1c1");
        assert_untouched(&mut app);
        Ok(())
    });
}

#[test]
fn a_link_or_a_dropped_file_is_not_run_as_keys() {
    let (mut app, home) = playing(FUTOSHIKI);
    let file = home.path().join("quite a sudoku.txt");
    std::fs::write(&file, SUDOKU).unwrap();
    app.send(&format!("'{}' ", file.display())).wait_for("Sudoku 9×9").send(ESC).wait_for("4×4");
    app.send("https://example.org/q1").wait_for("failed").send(ESC).wait_for("r1c1");
    assert_untouched(&mut app);
}
