//! The `--timeout` flag.

use std::time::Duration;

use super::check::parse_seconds;
use crate::fast::Cancel;

#[derive(clap::Args)]
pub struct Timeout {
    /// Give up on a puzzle after this long
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds, allow_negative_numbers = true)]
    timeout: Option<Duration>,
}

impl Timeout {
    /// A token that fires when the time for one puzzle is up.
    pub fn start(&self) -> Cancel {
        Cancel::new().with_timeout(self.timeout.unwrap_or(Duration::MAX))
    }
}
