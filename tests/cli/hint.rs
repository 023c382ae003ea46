use serde_json::{Value, json};

use crate::gridwise;

const SUDOKU: &str = "1... ..2. .3.. ...4";

#[test]
fn prints_the_next_step_with_its_reason() {
    let ran = gridwise(&["hint", SUDOKU], "");
    assert_eq!(ran.status, Some(0));
    assert!(ran.out.contains("Hidden single (1.2)\n    Box 1 needs a 2."), "{}", ran.out);
}

#[test]
fn all_the_steps_fill_the_board() {
    let ran = gridwise(&["hint", SUDOKU, "--all", "--json"], "");
    let answer: Value = serde_json::from_str(&ran.out).unwrap();
    assert_eq!((answer["steps"].as_array().unwrap().len(), &answer["solved"]), (12, &json!(true)));
    assert_eq!(answer["steps"][0]["technique"], "hidden-single");
    assert_eq!(answer["steps"][0]["place"], json!([[1, 2, 2]]));
}

#[test]
fn a_board_without_one_solution_says_so() {
    let none = gridwise(&["hint", "11.. .... .... ....", "--json"], "");
    assert_eq!(
        (none.status, none.out.as_str()),
        (Some(1), "{\"index\":1,\"verdict\":\"none\",\"steps\":[],\"solved\":false}\n")
    );
    assert!(none.err.contains("no solution: r1c1 and r1c2"), "{}", none.err);
    let several = gridwise(&["hint", "123. .... .... ....", "--all"], "");
    assert_eq!(several.status, Some(0));
    assert!(several.out.contains("r1c4 is 4") && several.out.contains("several solutions"));
}
