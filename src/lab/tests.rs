//! Winding back and forth gives what playing forward gave, and each step reads well.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;
use crate::puzzle::testing::{cell, futoshiki, random_puzzle, value};
use crate::puzzle::{Puzzle, Shape, ValueSet};
use crate::search::tests::{any_puzzle, any_solver, run};
use crate::search::{Obstacle, Run};
use crate::search::{Status, Step};

/// Everything that the screen can show of a position.
fn view(playback: &Playback) -> impl PartialEq + std::fmt::Debug + use<> {
    let (run, step) = (playback.run(), playback.step());
    let board = (run.grid().clone(), run.domains(), step.map(|step| run.pruned(step)));
    let panels = (playback.tree().to_vec(), run.search().frontier(6), run.search().round());
    (step, run.counts(), run.status(), board, panels, playback.heat().clone(), playback.remark())
}

proptest! {
    #![proptest_config(Config { cases: 96, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..Config::default() })]

    #[test]
    fn seeking_and_stepping_back_give_what_playing_gave(
        puzzle in any_puzzle(),
        solver in any_solver(),
        targets in prop::collection::vec(0..300usize, 8),
    ) {
        let mut bare = Run::new(&puzzle, &solver);
        let mut playback = Playback::new(bare.clone());
        playback.seek(0);
let mut played = vec![view(&playback)];
        while played.len() < 300 && let Some(step) = bare.step() {
            playback.seek(playback.position() + 1);
            prop_assert_eq!((playback.step(), playback.run().grid()), (Some(step), bare.grid()));
            played.push(view(&playback));
        }
        playback.explore(2000);
        let jumps = targets.iter().map(|target| target % played.len());
        for target in jumps.chain((0..played.len()).rev().take(70)) {
            playback.seek(target as u64);
            prop_assert_eq!(&view(&playback), &played[target]);
        }
    }
}

fn thrashing() -> Puzzle {
    random_puzzle(Shape::plain(9).unwrap(), 0.0, 0.5, 1).0
}

#[test]
fn seeking_is_exact_after_checkpoints_are_thinned() {
    let mut bare = run(&thrashing(), "backtrack");
    let mut playback = Playback::new(bare.clone());
    playback.seek(400_000);
    for position in 1..=400_000 {
        let step = bare.step();
        if position % 9973 == 0 {
            playback.seek(position);
            assert_eq!((playback.step(), playback.run().counts()), (step, bare.counts()));
        }
    }
    assert_eq!(bare.status(), Status::Running);
}

#[test]
fn landmarks_are_the_steps_that_a_plain_run_shows() {
    let (puzzle, watched) = (futoshiki(".... .... .... ....", "r4c3<r4c4 r4c4<r4c3"), cell("r2c2"));
    for solver in ["backtrack", "ids", "bfs"] {
        let mut bare = run(&puzzle, solver);
        bare.set_limit(Some(500));
        let mut playback = Playback::new(bare.clone());
        let (mut changes, mut held) = (Vec::new(), None);
        for position in 1.. {
            let Some(_) = bare.step() else { break };
            if std::mem::replace(&mut held, bare.grid()[watched]) != held {
                changes.push(position);
            }
        }
        assert!(changes.len() > 2, "{solver}");
        playback.explore(u64::MAX);
        let mut jump = |find: fn(&Playback, Landmark) -> Option<u64>| {
            find(&playback, Landmark::Change(watched)).inspect(|&found| playback.seek(found))
        };
        assert_eq!(Vec::from_iter(std::iter::from_fn(|| jump(Playback::next))), changes);
        changes.reverse();
        assert_eq!(Vec::from_iter(std::iter::from_fn(|| jump(Playback::previous))), changes[1..]);
    }
}

#[test]
fn carrying_on_keeps_the_past_in_reach() {
    let mut limited = run(&thrashing(), "forward");
    limited.set_limit(Some(100));
    let mut playback = Playback::new(limited);
    playback.seek(u64::MAX);
    assert_eq!(playback.run().obstacle(), Some(Obstacle::Limit(100)));
    let stop = playback.position();
    assert!(playback.carry_on());
    for (position, assignments) in [(u64::MAX, 200), (0, 0), (stop + 1, 101)] {
        playback.seek(position);
        assert_eq!(playback.run().counts().assignments, assignments);
    }
}

fn one_wrong_turn() -> Puzzle {
    futoshiki("... ... ...", "r1c2<r1c1")
}

#[test]
fn a_dead_branch_is_folded() {
    let mut playback = Playback::new(run(&one_wrong_turn(), "forward"));
    playback.explore(100);
    playback.seek(playback.next(Landmark::Backtrack).unwrap() + 1);
    let [dead, open] = playback.tree() else { panic!("{:?}", playback.tree()) };
    let left = ValueSet::up_to(3).above(value(1));
    assert_eq!(dead.fate, Fate::Dead { size: 1, stuck: cell("r1c2"), left });
    assert_eq!((open.cell, open.value), (cell("r1c1"), value(2)));
    assert!(matches!(playback.step(), Some(Step::Assign { .. })));
}

#[test]
fn every_step_says_why() {
    let mut story = String::new();
    for solver in ["backtrack", "mrv", "mac", "colouring", "ids", "greedy"] {
        let mut run = run(&one_wrong_turn(), solver);
        story += &format!("{solver}\n");
        for _ in 0..10 {
            let Some(step) = run.step() else { break };
            let remark = narrate(&run, step);
            story += &format!("  {}: {}\n", remark.title, remark.text);
        }
        run.finish();
        story += &format!("  {}\n", conclude(&run).unwrap().text);
    }
    insta::assert_snapshot!(story);
}
