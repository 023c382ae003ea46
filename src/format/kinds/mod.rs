//! A file for each format, with the `SPEC` that says how to recognise, read and write it.

use super::spec::Spec;

/// Declares each file and lists its `SPEC`.
macro_rules! register {
    ($($file:ident,)*) => {
        $(pub mod $file;)*
        pub const ALL: &[&Spec] = &[$(&$file::SPEC),*];
    };
}

// In the order in which they are asked to claim a text: the more particular come first.
register! {
    native,
    json,
    opensudoku,
    tatham_save,
    solver_log,
    hodoku,
    tatham,
    data,
    columns,
    signed_line,
    line,
    start_rel,
    unequal_text,
    sign_table,
    usp,
    ufmg,
    blocks,
    grid,
    svg,
    dot,
    dimacs,
}
