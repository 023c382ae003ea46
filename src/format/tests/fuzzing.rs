//! The readers under the fuzzer.

use super::refusals::REFUSED;
use super::samples::samples;
use super::*;
use crate::format::inert::is_active;
use crate::format::{Format, write};
use crate::fuzz;

#[test]
fn fuzz_puzzles() {
    let texts = samples().into_iter().map(|(_, text)| text).filter(|text| text.len() < 4000);
    let refused = REFUSED.iter().map(|&(text, _)| text.to_owned());
    let formats = Vec::from_iter(Format::readable());
    fuzz::run("puzzles", texts.chain(refused).chain([PACK.to_owned()]), |bytes| {
        // One input in four is forced on a reader that has not asked for it.
        let from = formats.get(bytes.len() % (4 * formats.len())).copied();
        let entries = read(bytes, "", &ReadOptions { from, boxes: None });
        let outcomes = Vec::from_iter(entries.take(bytes.len() + 3).map(outcome));
        assert!((1..bytes.len() + 3).contains(&outcomes.len()), "nothing was said, or no end");
        outcomes[..outcomes.len().min(2)].concat()
    });
}

fn outcome(found: Result<Entry, ReadError>) -> String {
    match found {
        Ok(Entry { puzzle, progress, .. }) => {
            let json = write(&puzzle, "json".parse().unwrap()).unwrap();
            assert_eq!(parse(&json), Ok(vec![puzzle.clone()]));
            assert!(progress.as_ref().is_none_or(|made| made.entries.size() == puzzle.size()));
            format!("{} {} {}", puzzle.kind(), puzzle.signs().is_empty(), progress.is_some())
        }
        Err(error) => {
            let message = error.to_string();
            assert!(!message.contains(is_active), "{message:?}");
            message
        }
    }
}
