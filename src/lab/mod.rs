//! A solver's run as something to wind back and forth, and what there is to show of each step.

mod lineup;
mod moment;
mod narration;
mod profile;
mod tape;
#[cfg(test)]
mod tests;
mod tree;

pub use lineup::{Lineup, MOST_RACERS, Request};
pub use narration::{conclude, narrate};
pub use tape::{Landmark, Playback};
pub use tree::{Branch, Fate};
