//! A file for each solver or family of solvers, with the [`Entry`] that describes and starts it.

use super::Entry;

/// Declares each file and lists its entries.
macro_rules! register {
    ($($file:ident: $($entry:ident),+;)*) => {
        $(mod $file;)*
        /// Every solver, in the order in which they are listed.
        pub const CATALOGUE: &[Entry] = &[$($($file::$entry,)+)*];
    };
}

register! {
    depth_first: BACKTRACK, FORWARD, MRV, MRV_DEGREE, MAC;
    colouring: COLOURING;
    state_space: BFS, IDS, UCS, ASTAR, GREEDY;
    logic: LOGIC;
    fast: FAST;
}

pub use depth_first::MRV as DEFAULT_ENTRY;
