//! What all screens share.

use std::cell::Cell;
use std::path::PathBuf;

use super::input::Keymap;
use super::jobs::Jobs;
use super::theme::Theme;
use crate::lab::Request;
use crate::storage::{Config, Drafts, Folders, Results, Saves, StorageError};

/// The user's settings, checked and ready for use.
pub struct Settings {
    /// Screens write the user's latest choices here; they last until the app quits.
    pub config: Config,
    pub keys: Keymap,
    pub theme: Theme,
    /// What the user should know about the settings, though they can be used.
    pub notices: Vec<StorageError>,
}

pub struct Context {
    pub settings: Settings,
    pub saves: Saves,
    pub drafts: Drafts,
    pub results: Results,
    pub jobs: Jobs,
    /// What the command line asked to watch.
    pub request: Request,
    /// Shown in place of the footer until the next input.
    pub notice: Option<String>,
    /// Text on its way to the terminal's clipboard.
    pub clipboard: Option<String>,
    /// Printed after the app has closed.
    pub last_words: Vec<String>,
    /// Where files are looked for and written: the working folder at first.
    pub folder: PathBuf,
    seed: Cell<u64>,
}

impl Settings {
    pub fn new(config: Config, folders: &Folders, no_colour: bool) -> Result<Self, StorageError> {
        let (keys, notices) = Keymap::new(&config)?;
        let chosen = Theme::load(&config, &folders.themes())?;
        let theme = no_colour.then(|| Theme::built_in("mono")).flatten().unwrap_or(chosen);
        Ok(Self { config, keys, theme, notices })
    }
}

impl Context {
    pub fn new(settings: Settings, folders: &Folders, jobs: Jobs, seed: u64) -> Self {
        Self {
            notice: settings.notices.first().map(|notice| notice.cause.clone()),
            last_words: settings.notices.iter().map(ToString::to_string).collect(),
            settings,
            saves: Saves::new(folders.saves()),
            drafts: Drafts::new(folders.drafts()),
            results: Results::new(folders.results()),
            jobs,
            request: Request::default(),
            clipboard: None,
            folder: std::env::current_dir().unwrap_or_default(),
            seed: Cell::new(seed),
        }
    }

    /// A seed for the generator that has not been used yet.
    pub fn next_seed(&self) -> u64 {
        self.seed.replace(self.seed.get().wrapping_add(1))
    }
}
