//! Where settings and games live.

use std::path::PathBuf;

use etcetera::BaseStrategy;

const HOME_VARIABLE: &str = "GRIDWISE_HOME";

#[derive(Clone, Debug)]
pub struct Folders {
    config: PathBuf,
    data: PathBuf,
}

impl Folders {
    /// `GRIDWISE_HOME` if it is set, else the platform's config and data folders.
    pub fn locate() -> Self {
        if let Some(home) = std::env::var_os(HOME_VARIABLE).filter(|home| !home.is_empty()) {
            return Self::within(home.into());
        }
        match etcetera::choose_base_strategy() {
            Ok(base) => Self {
                config: base.config_dir().join("gridwise"),
                data: base.data_dir().join("gridwise"),
            },
            // A user without a home folder can still play, and keep games where they are.
            Err(_) => Self::within(".gridwise".into()),
        }
    }

    pub fn within(home: PathBuf) -> Self {
        Self { config: home.clone(), data: home }
    }

    pub fn config_file(&self) -> PathBuf {
        self.config.join("config.toml")
    }

    pub fn themes(&self) -> PathBuf {
        self.config.join("themes")
    }

    pub fn saves(&self) -> PathBuf {
        self.data.join("saves")
    }

    pub fn drafts(&self) -> PathBuf {
        self.data.join("drafts")
    }

    pub fn results(&self) -> PathBuf {
        self.data.join("statistics")
    }
}
