//! A day of the Gregorian calendar.

use std::fmt;
use std::str::FromStr;
use std::time::SystemTime;

const FIRST_YEAR: u32 = 1970;
const LAST_YEAR: u32 = 9999;
const SECONDS_A_DAY: u64 = 24 * 60 * 60;

/// It is written as `2026-12-31`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Date {
    days: u32,
}

impl Date {
    /// In UTC, so that it is one day everywhere.
    pub fn today() -> Self {
        Self::at(SystemTime::UNIX_EPOCH.elapsed().map_or(0, |since| since.as_secs()))
    }

    /// The day of a Unix time.
    pub fn at(seconds: u64) -> Self {
        Self { days: (seconds / SECONDS_A_DAY).try_into().unwrap_or(u32::MAX) }
    }

    pub fn days_since_1970(self) -> u32 {
        self.days
    }
}

/// Each year and month with its number of days, in order.
fn months() -> impl Iterator<Item = ([u32; 2], u32)> {
    (FIRST_YEAR..=LAST_YEAR).flat_map(|year| {
        let is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
        let lengths = [31, 28 + u32::from(is_leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
        (1..).map(move |month| [year, month]).zip(lengths)
    })
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut left = self.days;
        for ([year, month], length) in months() {
            if left < length {
                return write!(f, "{year}-{month:02}-{:02}", left + 1);
            }
            left -= length;
        }
        write!(f, "{LAST_YEAR}-12-31")
    }
}

impl FromStr for Date {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let numbers: Option<Vec<u32>> = text.split('-').map(|part| part.parse().ok()).collect();
        if let Some(&[year, month, day]) = numbers.as_deref() {
            let mut before = 0;
            for (named, length) in months() {
                if named == [year, month] && (1..=length).contains(&day) {
                    return Ok(Self { days: before + day - 1 });
                }
                before += length;
            }
        }
        Err(format!("no such day; expected one from {FIRST_YEAR} on, written as 2026-12-31"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dates_agree_with_unix_time() {
        for (seconds, text) in
            [(86_399, "1970-01-01"), (951_782_400, "2000-02-29"), (4_107_542_400, "2100-03-01")]
        {
            assert_eq!(Date::at(seconds).to_string(), text);
            assert_eq!(text.parse(), Ok(Date::at(seconds)));
        }
    }

    #[test]
    fn a_day_that_never_was_is_refused() {
        for text in ["2100-02-29", "2026-13-01", "2026-04-31", "2026-01-00", "1969-12-31", "1-2"] {
            assert!(text.parse::<Date>().is_err(), "{text}");
        }
    }
}
