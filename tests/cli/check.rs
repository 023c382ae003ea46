use serde_json::{Value, json};

use crate::gridwise;

const UNIQUE: &str = "1.....2..3.....4";

/// A full 9×9 board, each row the one above moved along, with its first `blanks` cells emptied.
fn nine(blanks: usize) -> String {
    let digit = |at: usize| char::from(b'1' + ((at / 9 % 3 * 3 + at / 27 + at % 9) % 9) as u8);
    (0..81).map(|at| if at < blanks { '.' } else { digit(at) }).collect()
}

fn clash() -> String {
    format!("{:.<81}", "5..5")
}

#[test]
fn the_status_is_0_only_for_a_unique_puzzle() {
    let cases = [(nine(9), "unique\n", 0), (nine(81), "multiple\n", 1), (clash(), "none\n", 1)];
    for (puzzle, verdict, status) in cases {
        let ran = gridwise(&["check", &puzzle], "");
        assert_eq!((ran.out.as_str(), ran.status), (verdict, Some(status)));
    }
}

#[test]
fn givens_that_clash_are_named() {
    let ran = gridwise(&["check", "-"], &format!("{}\n{}\n", nine(3), clash()));
    assert!(ran.err.contains("line 2: the givens clash: r1c1 and r1c4 both hold 5"), "{}", ran.err);
}

#[test]
fn json_gives_a_solution_if_there_is_one() {
    let answer = |puzzle| gridwise(&["check", puzzle, "--json"], "").out.parse::<Value>().unwrap();
    let solution = [[1, 2], [2, 1]];
    assert_eq!(
        answer("2:0,0L,0,0"),
        json!({"index": 1, "verdict": "unique", "solution": solution})
    );
    assert_eq!(answer("2:0,0L,0,0L"), json!({"index": 1, "verdict": "none", "solution": null}));
}

#[test]
fn a_long_list_keeps_its_order_and_its_line_numbers() {
    let kinds = [(nine(5), "unique"), (nine(60), "multiple"), (nine(7) + " # noted", "unique")];
    let kind = |at: usize| &kinds[if at % 400 == 399 { 2 } else { at % 3 % 2 }];
    let wanted = Vec::from_iter((0..2000).map(|at| (json!(at + 1), json!(kind(at).1))));
    for (jobs, line_end) in [("1", "\n"), ("3", "\r\n")] {
        let lines = (0..2000).map(|at| kind(at).0.clone()).chain([nine(4) + "1", clash()]);
        let list = Vec::from_iter(lines).join(line_end);
        let ran = gridwise(&["check", "-", "--json", "--jobs", jobs], &list);
        let answers = ran.out.lines().map(|line| line.parse::<Value>().unwrap());
        let got = answers.map(|answer| (answer["index"].clone(), answer["verdict"].clone()));
        assert_eq!(Vec::from_iter(got.take(2000)), wanted);
        assert!(ran.err.contains("line 2001") && ran.err.contains("line 2002: the givens clash"));
        assert_eq!(ran.status, Some(2));
    }
}

#[test]
fn a_puzzle_that_runs_out_of_time_is_unknown() {
    let ran = gridwise(&["check", UNIQUE, "--timeout", "1e-12"], "");
    assert_eq!((ran.out.as_str(), ran.status), ("unknown\n", Some(1)));
    assert_eq!(gridwise(&["check", UNIQUE, "--timeout", "-1"], "").status, Some(2));
}
