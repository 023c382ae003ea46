//! The formats that there are. Nothing else knows the kinds, and no kind knows another.

use std::str::FromStr;

use super::kinds::{self, ALL};
use super::{Format, UnknownFormat};

impl Format {
    pub(crate) const GRID: Self = Self(&kinds::grid::SPEC);
    pub(crate) const JSON: Self = Self(&kinds::json::SPEC);
    pub(crate) const LINE: Self = Self(&kinds::line::SPEC);

    pub(crate) fn all() -> impl Iterator<Item = Self> {
        ALL.iter().copied().map(Self)
    }

    pub(crate) fn readable() -> impl Iterator<Item = Self> {
        Self::all().filter(|format| format.is_readable())
    }

    pub(crate) fn writable() -> impl Iterator<Item = Self> {
        Self::all().filter(|format| format.is_writable())
    }
}

impl FromStr for Format {
    type Err = UnknownFormat;

    fn from_str(name: &str) -> Result<Self, UnknownFormat> {
        let known = Self::all().find(|format| format.name().eq_ignore_ascii_case(name));
        known.ok_or_else(|| UnknownFormat(name.to_owned()))
    }
}
