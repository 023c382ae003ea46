//! `gridwise watch`, as far as it goes without a terminal.

use crate::gridwise;

#[test]
fn what_cannot_be_watched_is_refused_with_the_reason() {
    for (command, reason) in [
        ("watch --solver fast", "no steps to watch"),
        ("watch --solver mrv --vs bfs --vs ids --vs ucs --vs mac", "room for 4"),
        ("watch --solver mrv", "gridwise solve"),
    ] {
        let ran = gridwise(&Vec::from_iter(command.split(' ')), "");
        assert!(ran.status == Some(2) && ran.err.contains(reason), "{}", ran.err);
    }
}
