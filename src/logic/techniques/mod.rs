//! The techniques. Each file has a read-only finder, the evidence it reports and the wording of
//! that evidence, for one technique or a family of them.

/// Declares each file and lists its `TECHNIQUES`. Among equal ratings, the earlier file is tried first.
macro_rules! register {
    ($($file:ident,)*) => {
        $(mod $file;)*
        pub(super) static FAMILIES: &[&[super::Technique]] = &[$(&$file::TECHNIQUES),*];
    };
}

register! {
    last_cell,
    hidden_single,
    naked_single,
    sign_single,
    sign_ends,
    sign_chain,
    cage_sum,
    innies,
    cage_value,
    bar,
    bar_run,
    intersection,
    common_peer,
    leftovers,
    hill,
    naked_subset,
    hidden_subset,
    fish,
    sign_squeeze,
    bar_squeeze,
    w_wing,
    colouring,
    finned_fish,
    sue_de_coq,
    wing,
    strong_links,
    unique_loop,
    hidden_rectangle,
    grave,
    chain,
    als_xz,
    group_chain,
    forcing_chain,
    contradiction,
}

/// What nearly every technique uses.
mod prelude {
    pub(super) use crate::logic::Position;
    pub(super) use crate::logic::board::bound::Bound;
    pub(super) use crate::logic::board::options::{Candidate, Choice};
    pub(super) use crate::logic::board::seats::{Slots, cells_at};
    pub(super) use crate::logic::ladder::deduction::{Deduction, Evidence};
    pub(super) use crate::logic::ladder::finds::{Finds, Flow, GO_ON};
    pub(super) use crate::logic::ladder::technique::{Needs, Rung, Technique, technique};
    pub(super) use crate::logic::telling::explanation::{Focus, Page, Story};
    pub(super) use crate::logic::telling::words::{self, and, or};
    pub(super) use crate::puzzle::bits::ones;
    pub(super) use crate::puzzle::{Cell, MAX_SIZE, Rule, Sign, Unit, Value, ValueSet, Variant};
}
