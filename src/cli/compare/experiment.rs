//! Runs every solver on every puzzle, against the clock.

use std::time::Instant;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use rayon::prelude::*;

use super::summary::Group;
use crate::cli::Error;

use crate::puzzle::Puzzle;
use crate::search::{Counts, Status};
use crate::search::{Run, Solver};

pub struct Subject {
    pub puzzle: Puzzle,
    pub group: Option<Group>,
}

/// One solver on one puzzle.
pub struct Trial {
    pub status: Status,
    pub counts: Counts,
    /// One time for each repetition.
    pub seconds: Vec<f64>,
}

/// One puzzle's trials, in the order of the solvers.
pub struct Results {
    pub group: Option<Group>,
    pub blanks: usize,
    pub trials: Vec<Trial>,
}

pub struct Experiment<'a> {
    pub solvers: &'a [Solver],
    pub limit: Option<u64>,
    pub repeat: usize,
}

impl Experiment<'_> {
    pub fn conduct(&self, subjects: Vec<Subject>, jobs: usize) -> Result<Vec<Results>, Error> {
        let runs = (subjects.len() * self.solvers.len()).saturating_mul(self.repeat);
        let style = ProgressStyle::with_template("{bar:30} {pos}/{len} runs, {eta} left");
        let bar = ProgressBar::new(runs as u64)
            .with_style(style.map_err(Error::message)?.progress_chars("=> "))
            .with_finish(ProgressFinish::AndClear);
        let examine = |Subject { puzzle, group }| {
            let trials = self.solvers.iter().map(|solver| self.trial(&puzzle, solver, &bar));
            Results { group, blanks: puzzle.givens().blanks().count(), trials: trials.collect() }
        };
        let pool =
            rayon::ThreadPoolBuilder::new().num_threads(jobs).build().map_err(Error::message)?;
        Ok(pool.install(|| subjects.into_par_iter().with_max_len(1).map(examine).collect()))
    }

    fn trial(&self, puzzle: &Puzzle, solver: &Solver, bar: &ProgressBar) -> Trial {
        let mut trial =
            Trial { status: Status::Running, counts: Counts::default(), seconds: Vec::new() };
        for _ in 0..self.repeat {
            let started = Instant::now();
            let mut run = Run::limited(puzzle, solver, self.limit);
            trial.status = run.finish();
            trial.seconds.push(started.elapsed().as_secs_f64());
            trial.counts = run.counts();
            bar.inc(1);
        }
        trial
    }
}
