//! `gridwise config`.

use std::io::{self, Write};

use super::outcome::warn;
use super::{Global, Outcome, Status, interactive};
use crate::format::inert;
use crate::storage::{DEFAULT_CONFIG, Folders};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  gridwise config            Check your config.toml
  gridwise config --default  Print a commented config.toml to start from")]
pub struct Args {
    /// Print the default configuration, with a comment on each key
    #[arg(long)]
    default: bool,
}

pub fn run(args: &Args, global: &Global) -> Outcome {
    let mut out = io::stdout().lock();
    if args.default {
        out.write_all(DEFAULT_CONFIG.as_bytes())?;
        return Ok(Status::Success);
    }
    let folders = Folders::locate();
    let settings = interactive::settings(global, &folders)?;
    settings.notices.iter().for_each(warn);
    let (config, path) = (&settings.config, |path: std::path::PathBuf| path.display().to_string());
    let game = config.game;
    let lines = [
        ("config file", path(global.config.clone().unwrap_or_else(|| folders.config_file()))),
        ("your themes", path(folders.themes())),
        ("saved games", path(folders.saves())),
        ("statistics", path(folders.results())),
        ("theme", settings.theme.name.clone()),
        ("new game", format!("{} {}, {}", game.kind, game.size(game.kind), game.level)),
        ("solver", format!("{}, {} steps a second", config.solver.chosen, config.solver.speed)),
    ];
    for (label, value) in lines {
        writeln!(out, "{label:13}{}", inert(&value))?;
    }
    Ok(Status::Success)
}
