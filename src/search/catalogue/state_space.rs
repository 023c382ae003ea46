//! The state-space searches in the catalogue.

use crate::search::Entry;
use crate::search::entry::Settings;
use crate::search::{BestFirst, Deepening, Order};

pub const BFS: Entry = Entry {
    name: "bfs",
    title: "Breadth-first search",
    summary: "Expands every state of one depth before the next",
    about: "A state's children put each legal value in its first empty cell. States wait in a \
            queue, and the oldest is expanded first.",
    watch_for: "The frontier swells wherever givens are scarce, and the solution comes last of all.",
    switches: &[],
    animated: true,
    preset: Settings::DEFAULT,
    start: |puzzle, _| Box::new(BestFirst::new(puzzle, Order::Breadth)),
};

pub const IDS: Entry = Entry {
    name: "ids",
    title: "Iterative deepening",
    summary: "Depth-first, down to depth 1, 2, 4, 8 and so on",
    about: "Searches depth-first, but no deeper than a bound. If the bound got in the way, it \
            doubles the bound and starts again.",
    watch_for: "The frontier stays tiny, but each round repeats the last, and only the final one \
                can reach a solution.",
    start: |puzzle, _| Box::new(Deepening::new(puzzle)),
    ..BFS
};

pub const UCS: Entry = Entry {
    name: "ucs",
    title: "Uniform-cost search",
    summary: "Expands the state with the lowest cost g",
    about: "Always expands the cheapest state. The cost g is the number of cells filled.",
    watch_for: "Every move costs the same and every solution lies at the same depth, so it \
                expands exactly what breadth-first search does.",
    start: |puzzle, _| Box::new(BestFirst::new(puzzle, Order::UniformCost)),
    ..BFS
};

pub const ASTAR: Entry = Entry {
    name: "astar",
    title: "A* search",
    summary: "Expands the state with the lowest g + h",
    about: "Scores a state by g, the cells filled, plus h, twice the cells still empty, and \
            expands the lowest.",
    watch_for: "h overestimates, so a deeper state always scores lower: A* dives just as plain \
                backtracking does.",
    start: |puzzle, _| Box::new(BestFirst::new(puzzle, Order::AStar)),
    ..BFS
};

pub const GREEDY: Entry = Entry {
    name: "greedy",
    title: "Greedy best-first search",
    summary: "Expands the state that looks closest to a solution",
    about: "Scores a state by h alone: half of its empty cells plus its children divided by its \
            depth. The lowest is expanded.",
    watch_for: "It dives, and among siblings prefers the one with the fewest children, even none.",
    start: |puzzle, _| Box::new(BestFirst::new(puzzle, Order::Greedy)),
    ..BFS
};
