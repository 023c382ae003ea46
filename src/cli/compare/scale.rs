//! What the text chart and the plot share: how effort is scaled, and what it is called.

use super::summary::Row;

/// A log scale reads better once the largest value is this many times the smallest.
const LOG_FROM_RATIO: f64 = 30.0;

/// Maps an effort to a share of the chart.
pub struct Scale {
    low: f64,
    high: f64,
    is_log: bool,
}

impl Scale {
    pub fn fit(rows: &[Row]) -> Self {
        let efforts = || rows.iter().map(|row| row.effort().max(1.0));
        let (least, most) = (efforts().fold(f64::MAX, f64::min), efforts().fold(1.0, f64::max));
        if most >= LOG_FROM_RATIO * least {
            Self { low: least.log10().floor(), high: most.log10().ceil(), is_log: true }
        } else {
            Self { low: 0.0, high: most, is_log: false }
        }
    }

    /// The same, up to a round number that has a round half.
    pub fn rounded(self) -> Self {
        let unit = 2.0 * 10f64.powf((self.high / 2.0).log10().floor()).max(1.0);
        if self.is_log { self } else { Self { high: (self.high / unit).ceil() * unit, ..self } }
    }

    pub fn place(&self, effort: f64, length: usize) -> usize {
        let value = if self.is_log { effort.max(1.0).log10() } else { effort };
        ((value - self.low) / (self.high - self.low) * length as f64).round() as usize
    }

    /// The efforts to label: each power of ten, or else the ends and the middle.
    pub fn ticks(&self) -> Vec<f64> {
        if self.is_log {
            (self.low as i32..=self.high as i32).map(|power| 10f64.powi(power)).collect()
        } else {
            vec![0.0, self.high / 2.0, self.high]
        }
    }

    /// " (log scale)", if it is one.
    pub fn note(&self) -> &'static str {
        if self.is_log { " (log scale)" } else { "" }
    }
}

pub fn quantity(rows: &[Row]) -> String {
    let kinds = [|row: &Row| row.expanded > 0, |row: &Row| row.assignments > row.expanded];
    let effort = match kinds.map(|test| rows.iter().any(test)) {
        [true, true] => "assignments or expanded states",
        [true, false] => "expanded states",
        [false, _] => "assignments",
    };
    format!("Mean {effort} a puzzle")
}
