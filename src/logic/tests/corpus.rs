//! The finders against HoDoKu's regression library.

use std::collections::{BTreeMap, BTreeSet};

use super::find_with;
use crate::logic::finds::Want;
use crate::logic::options::Candidate;
use crate::logic::{Deduction, Position};
use crate::puzzle::Cell;
use crate::puzzle::testing::{corpus, sudoku, value};

/// The library's codes, and the techniques of ours that must find every case.
const BASIC: [(&str, &[&str]); 24] = [
    ("0000", &["last-cell"]),
    ("0002", &["hidden-single"]),
    ("0003", &["naked-single"]),
    ("0100", &["pointing"]),
    ("0101", &["claiming"]),
    ("0110", &["naked-pair"]),
    ("0111", &["naked-triple"]),
    ("0200", &["naked-pair"]),
    ("0201", &["naked-triple"]),
    ("0202", &["naked-quad"]),
    ("0210", &["hidden-pair"]),
    ("0211", &["hidden-triple"]),
    ("0212", &["hidden-quad"]),
    ("0300", &["x-wing"]),
    ("0301", &["swordfish"]),
    ("0302", &["jellyfish"]),
    ("0400", &["skyscraper"]),
    ("0401", &["two-string-kite"]),
    ("0402", &["turbot-fish", "grouped-turbot"]),
    // The library's Turbot Fish is any chain of two links.
    ("0403", &["skyscraper", "two-string-kite", "turbot-fish"]),
    ("0610", &["bug-plus-one"]),
    ("0800", &["xy-wing"]),
    ("0801", &["xyz-wing"]),
    ("0803", &["w-wing"]),
];

const RECTANGLES: &[&str] = &["unique-rectangle"];
const CHAINS: &[&str] = &["x-chain", "xy-chain", "alternating-chain"];

struct Case {
    /// Such as `0600-1`.
    code: String,
    position: Position,
    remove: BTreeSet<Candidate>,
    place: BTreeSet<Candidate>,
}

fn cases() -> Vec<Case> {
    let text = std::fs::read(corpus("techniques/reglib-1.3.txt")).unwrap();
    let case = |line: &str| {
        let fields = Vec::from_iter(line.strip_prefix(':')?.split(':'));
        let mut position = Position::new(&sudoku(&fields[2].replace('+', "")));
        candidates(fields[3]).into_iter().for_each(|gone| position.remove(gone));
        let (remove, place) = (candidates(fields[4]), candidates(fields[5]));
        Some(Case { code: fields[0].to_owned(), position, remove, place })
    };
    String::from_utf8_lossy(&text).lines().filter_map(case).collect()
}

/// Each is written as value, row, column.
fn candidates(field: &str) -> BTreeSet<Candidate> {
    let numbers = field.split_whitespace().map(|digits| digits.parse::<usize>().unwrap());
    numbers.map(|n| (Cell::new(n / 10 % 10 - 1, n % 10 - 1), value(n / 100))).collect()
}

impl Case {
    fn found_by(&self, ids: &[&str], want: Want) -> Vec<Deduction> {
        ids.iter().flat_map(|id| find_with(id, &self.position, want)).collect()
    }

    /// Whether one deduction has exactly the listed result.
    fn is_matched(&self, ids: &[&str]) -> bool {
        let found = self.found_by(ids, Want::All);
        found
            .iter()
            .any(|step| step.remove.iter().eq(&self.remove) && step.place.iter().eq(&self.place))
    }

    /// Whether each listed candidate is removed by some deduction.
    fn is_covered(&self, ids: &[&str]) -> bool {
        self.remove.iter().all(|&gone| !self.found_by(ids, Want::Against(gone)).is_empty())
    }
}

#[test]
#[ignore = "reads the corpus"]
fn basic_techniques_find_every_listed_result() {
    let cases = cases();
    let mut total = 0;
    for (code, ids) in BASIC {
        let listed =
            Vec::from_iter(cases.iter().filter(|case| case.code.split('-').next() == Some(code)));
        assert!(!listed.is_empty(), "no cases of {code}");
        for (number, case) in listed.iter().enumerate() {
            // A code that ends in x lists a position where the technique must not apply.
            let holds = if case.code.ends_with('x') {
                case.found_by(ids, Want::All).is_empty()
            } else {
                case.is_matched(ids)
            };
            assert!(holds, "case {} of {code}: {:?}", number + 1, case.found_by(ids, Want::All));
        }
        total += listed.len();
    }
    println!("basic techniques: all {total} cases");
}

#[test]
#[ignore = "reads the corpus"]
fn rectangles_and_chains_find_the_kinds_that_they_know() {
    let mut tally: BTreeMap<String, (usize, usize)> = BTreeMap::new();
    for case in cases().iter().filter(|case| !case.code.ends_with('x')) {
        let ids = match &case.code[..3] {
            "060" => RECTANGLES,
            "070" | "071" => CHAINS,
            _ => continue,
        };
        let (found, listed) = tally.entry(case.code.clone()).or_default();
        *found += usize::from(case.is_covered(ids));
        *listed += 1;
    }
    for (name, prefix) in [("unique rectangles", "06"), ("chains", "07")] {
        let kinds = tally.iter().filter(|(code, _)| code.starts_with(prefix));
        let (found, listed) =
            kinds.clone().fold((0, 0), |all, (_, one)| (all.0 + one.0, all.1 + one.1));
        println!("{name}: {found} of {listed}, by code {:?}", Vec::from_iter(kinds));
    }
    for code in ["0600-1", "0601-1", "0602-1", "0603-1", "0604-1", "0701", "0702", "0703", "0708-1"]
    {
        assert_eq!(tally[code].0, tally[code].1, "{code}");
    }
}
