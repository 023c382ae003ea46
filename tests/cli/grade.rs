use serde_json::{Value, json};

use crate::gridwise;

const LIST: &str = "1.....2..3.....4\n1...............\n11..............\n";

#[test]
fn prints_a_line_for_each_puzzle() {
    let ran = gridwise(&["grade", "-"], LIST);
    let lines = [
        "easy 1.2: last-cell 8, hidden-single 4",
        "ungraded: The puzzle has several solutions.",
        "ungraded: The puzzle has no solution: r1c1 and r1c2 both hold 1 in row 1.",
    ];
    assert_eq!((ran.status, Vec::from_iter(ran.out.lines())), (Some(1), lines.to_vec()));
}

#[test]
fn json_has_no_level_without_exactly_one_solution() {
    let ran = gridwise(&["grade", "-", "--json"], LIST);
    let answers =
        Vec::from_iter(ran.out.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()));
    let levels = Vec::from_iter(answers.iter().map(|answer| &answer["level"]));
    assert_eq!(levels, [&json!("easy"), &Value::Null, &Value::Null]);
    let verdicts = Vec::from_iter(answers.iter().map(|answer| &answer["verdict"]));
    assert_eq!(verdicts, ["unique", "multiple", "none"]);
    assert_eq!(answers[0]["rating"], json!(1.2));
    assert_eq!(answers[0]["techniques"], json!({"hidden-single": 4, "last-cell": 8}));
}
