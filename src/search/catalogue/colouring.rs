//! Greedy colouring in the catalogue.

use crate::search::Colouring;
use crate::search::entry::Settings;
use crate::search::{Entry, Switch};

pub const COLOURING: Entry = Entry {
    name: "colouring",
    title: "Greedy colouring",
    summary: "Colours greedily, with a budget of corrections",
    about: "Gives the cell with the fewest colours left its smallest one. After a conflict it \
            starts a new round, in which one more decision may try all its colours.",
    watch_for: "Round 0 never looks back. Each conflict spends a correction, and it gives up \
                when they run out.",
    switches: &[Switch::Corrections],
    animated: true,
    preset: Settings::DEFAULT,
    start: |puzzle, settings| Box::new(Colouring::new(puzzle, settings.corrections)),
};
