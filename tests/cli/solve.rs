//! `gridwise solve`.

use serde_json::{Value, json};

use crate::gridwise;

/// Empty but for r1c1 > r1c2, so a 1 in the corner is a wrong turn.
pub const WRONG_TURN: &str = "3:0R,0,0,0,0,0,0,0,0,";

pub fn records(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn it_prints_the_solution_with_its_counts() {
    let ran = gridwise(&["solve", WRONG_TURN, "--solver", "forward"], "");
    assert_eq!(ran.status, Some(0));
    assert!(ran.out.contains("2 > 1   3"), "{}", ran.out);
    assert!(
        ran.out
            .ends_with("solved (forward): assignments 11, attempts 11, backtracks 2, checks 115\n")
    );
}

#[test]
fn a_flag_overrides_the_preset_and_yields_to_the_solvers_own_switch() {
    let corner = |solver| {
        let ran = gridwise(
            &["solve", WRONG_TURN, "--json", "--values", "descending", "--solver", solver],
            "",
        );
        records(&ran.out)[0]["solution"][0][0].clone()
    };
    assert_eq!([corner("forward"), corner("forward:values=ascending")], [3, 2]);
}

#[test]
fn replaying_a_trace_gives_the_result_and_its_counts() {
    for solver in ["backtrack", "mac", "colouring", "ids"] {
        let mut steps =
            records(&gridwise(&["solve", WRONG_TURN, "--trace", "--solver", solver], "").out);
        let result = steps.pop().unwrap();
        let mut grid = json!([[0, 0, 0], [0, 0, 0], [0, 0, 0]]);
        for step in steps.iter().filter(|step| step["step"] == "assign" || step["step"] == "undo") {
            let [row, column] =
                [0, 1].map(|axis| step["cell"][axis].as_u64().unwrap() as usize - 1);
            grid[row][column] =
                if step["step"] == "assign" { step["value"].clone() } else { json!(0) };
        }
        let count = |kind: &str| steps.iter().filter(|step| step["step"] == kind).count();
        assert_eq!(result["solution"], grid);
        assert_eq!(result["assignments"], count("assign"));
        assert_eq!(result["attempts"], count("assign") + count("reject"));
        assert_eq!(result["backtracks"], count("undo"));
    }
}

#[test]
fn a_step_says_why_in_json_and_in_words() {
    let why = "r1c2 must be smaller than r1c1, which holds 1.";
    let steps =
        records(&gridwise(&["solve", WRONG_TURN, "--trace", "--solver", "backtrack"], "").out);
    assert_eq!(
        steps[4],
        json!({"step": "reject", "cell": [1, 2], "value": 2, "by": [1, 1], "text": why, "checks": 9})
    );
    let told = gridwise(&["solve", WRONG_TURN, "--explain", "--solver", "backtrack"], "").out;
    assert!(told.contains(&format!("Reject r1c2 = 2: {why}\n")), "{told}");
}

#[test]
fn giving_up_is_not_reported_as_no_solution() {
    for (limit, status, code) in [("9", "gave-up", 1), ("10", "solved", 0), ("0", "solved", 0)] {
        let ran =
            gridwise(&["solve", WRONG_TURN, "--json", "--solver", "mrv", "--limit", limit], "");
        let answer = &records(&ran.out)[0];
        assert_eq!((answer["status"].as_str(), ran.status), (Some(status), Some(code)));
        assert_eq!(answer["solution"].is_null(), code == 1);
    }
}

#[test]
fn clashing_givens_are_named_while_other_puzzles_are_answered() {
    let ran = gridwise(&["solve", "-", "--to", "line"], "11..............\n123434122143432.\n");
    assert_eq!((ran.status, ran.out.trim()), (Some(1), "1234341221434321"));
    assert!(
        ran.err.contains("line 1") && ran.err.contains("r1c1 and r1c2 both hold 1"),
        "{}",
        ran.err
    );
}

#[test]
fn mistakes_say_what_is_allowed() {
    for (flags, advice) in [
        (["--solver", "dfs", "--json"], "use backtrack, forward"),
        (["--tie", "last", "--json"], "it is for backtrack"),
        (["--solver", "fast", "--trace"], "no steps"),
    ] {
        let ran = gridwise(&[&["solve", WRONG_TURN], &flags[..]].concat(), "");
        assert!(ran.status == Some(2) && ran.err.contains(advice), "{}", ran.err);
    }
}

#[test]
#[ignore = "reads the corpus"]
fn published_counts_come_out_to_the_digit() {
    let corpus = concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/corpus");
    let cases = records(&std::fs::read_to_string(format!("{corpus}/counts.jsonl")).unwrap());
    assert!(!cases.is_empty());
    for case in cases {
        let [file, flags, field] = ["file", "args", "field"].map(|key| case[key].as_str().unwrap());
        let path = format!("{corpus}/{file}");
        let args = Vec::from_iter(["solve", &path, "--json"].into_iter().chain(flags.split(' ')));
        let answers = records(&gridwise(&args, "").out);
        let counts = Value::from_iter(answers.iter().map(|answer| answer[field].clone()));
        assert_eq!(counts, case["each"], "{file} {flags}");
    }
}
