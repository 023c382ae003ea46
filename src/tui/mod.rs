//! The terminal app: event → action → update → draw.

mod app;
mod ascii;
mod context;
mod events;
mod input;
mod jobs;
mod run;
mod screen;
mod screens;
mod terminal;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;
mod theme;
mod view;
mod widgets;
mod words;

pub use context::Settings;
pub use run::run;
pub use screens::{Collection, Purpose, Start};
