//! Tests of the whole app, in one process.

mod editing;
mod files;
mod fuzzing;
mod looks;
mod monkey;
mod playing;
mod tools;
