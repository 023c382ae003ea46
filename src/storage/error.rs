//! What went wrong with a stored file.

use std::fmt;
use std::path::{Path, PathBuf};

/// Names the file, the line where one is to blame, and the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct StorageError {
    pub path: PathBuf,
    pub line: Option<usize>,
    pub cause: String,
}

impl StorageError {
    pub fn new(path: &Path, cause: impl fmt::Display) -> Self {
        Self { path: path.to_owned(), line: None, cause: cause.to_string() }
    }
}

impl fmt::Display for StorageError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { path, line, cause } = self;
        match line {
            Some(line) => write!(f, "{}: line {line}: {cause}", path.display()),
            None => write!(f, "{}: {cause}", path.display()),
        }
    }
}
