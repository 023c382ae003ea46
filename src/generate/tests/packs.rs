//! The bundled packs are what they say they are.

use crate::fast::Cancel;
use crate::format::bundled;
use crate::logic::{Level, grade};
use crate::search::Run;
use crate::search::{Counts, Status};

#[test]
fn every_puzzle_is_unique_and_has_the_level_in_its_title() {
    for pack in bundled::packs() {
        for entry in pack.entries() {
            let name = format!("{}/{}", pack.name, entry.index);
            let grade = grade(&entry.puzzle, &Cancel::new());
            let level = grade.unwrap_or_else(|why| panic!("{name}: {why}")).level();
            if !["first-steps", "teaching"].contains(&pack.name) {
                let (stated, _) = entry.puzzle.title().unwrap().split_once(' ').unwrap();
                assert_eq!(stated.parse::<Level>(), Ok(level), "{name}");
            }
        }
    }
}

/// What a lesson claims of its own solver and of a rival, and the figures that its note gives.
type Claim = fn(Counts, Counts) -> (bool, [u64; 2]);

const PAYS: Claim =
    |own, rival| (4 * own.assignments < rival.assignments, [own.assignments, rival.assignments]);
const NEVER_BACKTRACKS: Claim =
    |own, rival| (own.backtracks == 0 && PAYS(own, rival).0, [own.assignments, rival.assignments]);

/// In the order of the pack.
const LESSONS: [(&str, Claim); 10] = [
    ("mrv", |own, rival| (own.backtracks > 0, [own.backtracks, rival.backtracks])),
    ("mrv", |own, rival| (PAYS(rival, own).0, [own.assignments, rival.assignments])),
    ("backtrack", PAYS),
    ("backtrack", NEVER_BACKTRACKS),
    ("mrv", NEVER_BACKTRACKS),
    ("mrv-degree", NEVER_BACKTRACKS),
    // A run that has no correction to spend stops at the first conflict.
    ("colouring:corrections=0", |own, rival| {
        (rival.assignments < own.assignments, [rival.assignments, own.assignments])
    }),
    ("astar", |own, rival| {
        (own.peak_frontier > 10 * rival.peak_frontier, [own.peak_frontier, rival.peak_frontier])
    }),
    ("astar", |own, rival| (own.expanded > 3 * rival.expanded, [own.expanded, rival.expanded])),
    ("mrv", |own, rival| (own.backtracks == 0, [own.assignments, rival.backtracks])),
];

#[test]
fn each_teaching_note_is_true_of_its_solver() {
    let entries = bundled::find("teaching").unwrap().0.entries();
    assert_eq!(entries.len(), LESSONS.len());
    for (entry, (rival, claim)) in entries.iter().zip(LESSONS) {
        let [(status, own), (_, rival)] = [entry.solver.as_deref().unwrap(), rival].map(|name| {
            let mut run = Run::new(&entry.puzzle, &name.parse().unwrap());
            (run.finish(), run.counts())
        });
        let note = entry.note.as_ref().unwrap().replace(',', "").replace("back none", "back 0");
        let stated = note.split([' ', '.']).filter_map(|word| word.parse::<u64>().ok());
        let (holds, figures) = claim(own, rival);
        assert!(status == Status::Solved && holds, "{note}");
        assert_eq!(Vec::from_iter(stated), figures, "{note}");
    }
}
