//! Winding a run back and forth.
//!
//! Solvers are deterministic, so no step is stored. A scout runs ahead and leaves copies of itself
//! at even intervals; going to a step replays from the copy before it. When there are too many
//! copies, every other one is dropped.

use std::ops::Range;
use std::sync::Arc;

use super::moment::Moment;
use super::profile::Profile;
use super::{Branch, conclude, narrate};
use crate::puzzle::{Cell, CellMap};
use crate::search::{Obstacle, Run};
use crate::search::{Remark, Status, Step};

const FIRST_INTERVAL: u64 = 64;
const MOST_CHECKPOINTS: usize = 1024;
/// A checkpoint's size grows with the board, so large boards keep fewer.
const MOST_CHECKPOINTED_CELLS: usize = 200_000;

/// A [`Run`] that can go backwards, in bounded memory however long it is.
///
/// ```
/// use gridwise::{Grid, Playback, Puzzle, Run, Shape, Solver, Status};
///
/// let puzzle = Puzzle::new(Shape::plain(4)?, Grid::from_fn(4, |_| None), Vec::new())?;
/// let mut playback = Playback::new(Run::new(&puzzle, &Solver::default()));
/// playback.seek(u64::MAX);
/// assert_eq!(playback.run().status(), Status::Solved);
/// playback.seek(2);
/// assert_eq!((playback.position(), playback.run().counts().assignments), (2, 1));
/// # Ok::<(), gridwise::PuzzleError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Playback {
    now: Moment,
    scout: Moment,
    /// The moments at 0, `interval`, twice `interval` and so on.
    checkpoints: Vec<Arc<Moment>>,
    interval: u64,
    profile: Profile,
}

/// A kind of step to jump to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Landmark {
    /// An assignment is taken back, or a best-first search leaves its branch.
    Backtrack,
    /// The cell is written, rewritten or emptied.
    Change(Cell),
}

impl Playback {
    /// Starts at position 0, which is wherever `run` stands.
    pub fn new(run: Run) -> Self {
        let start = Moment::new(run);
        let (now, scout, profile) = (start.clone(), start.clone(), Profile::default());
        Self { now, scout, checkpoints: vec![Arc::new(start)], interval: FIRST_INTERVAL, profile }
    }

    /// Goes to just after step number `position`, or to the end if the run is shorter. Ground that
    /// has been covered before takes next to no time; new ground takes what the solver needs.
    pub fn seek(&mut self, position: u64) {
        // One step further, to learn whether the run ends here.
        self.explore(position.saturating_add(1).saturating_sub(self.explored()));
        self.revisit(position);
    }

    /// Like [`seek`](Self::seek), but it stops short of new ground and so is always quick.
    pub(crate) fn revisit(&mut self, position: u64) {
        if position >= self.explored() {
            self.now = self.scout.clone();
            return;
        }
        let checkpoint = &self.checkpoints[(position / self.interval) as usize];
        if !(checkpoint.position..=position).contains(&self.now.position) {
            self.now = Moment::clone(checkpoint);
        }
        while self.now.position < position && self.now.advance().is_some() {}
    }

    /// How many steps lie behind.
    pub fn position(&self) -> u64 {
        self.now.position
    }

    /// The run as it stands at this position.
    pub fn run(&self) -> &Run {
        &self.now.run
    }

    /// The step that led here; `None` at the start.
    pub fn step(&self) -> Option<Step> {
        self.now.step
    }

    /// Sends the scout up to `steps` further, and stays put.
    pub(crate) fn explore(&mut self, steps: u64) {
        for _ in 0..steps {
            if self.scout.advance().is_none() {
                return;
            }
            self.profile.record(self.scout.position - 1, self.scout.run.search().depth());
            if self.scout.position == self.checkpoints.len() as u64 * self.interval {
                self.leave_checkpoint();
            }
        }
    }

    fn leave_checkpoint(&mut self) {
        self.checkpoints.push(Arc::new(self.scout.clone()));
        let cells = self.run().puzzle().shape().cells().len();
        if self.checkpoints.len() > MOST_CHECKPOINTS.min(MOST_CHECKPOINTED_CELLS / cells) {
            self.interval *= 2;
            self.checkpoints.retain(|moment| moment.position.is_multiple_of(self.interval));
        }
    }

    /// Takes over the ground that a clone has explored, perhaps on another thread.
    pub(crate) fn adopt(&mut self, clone: Self) {
        let now = std::mem::replace(self, clone).now;
        self.now = now;
        self.revisit(self.position());
    }

    /// The run as far as it is known.
    pub(crate) fn horizon(&self) -> &Run {
        &self.scout.run
    }

    /// How many steps the run is known to have.
    pub(crate) fn explored(&self) -> u64 {
        self.scout.position
    }

    /// Whether [`explored`](Self::explored) is the whole run.
    pub(crate) fn is_explored(&self) -> bool {
        self.scout.run.status() != Status::Running
    }

    /// Where the next `landmark` is, if it lies on explored ground.
    pub(crate) fn next(&self, landmark: Landmark) -> Option<u64> {
        self.first_reaching(landmark, self.now.tally(landmark) + 1)
    }

    /// Where the last `landmark` before this position is.
    pub(crate) fn previous(&self, landmark: Landmark) -> Option<u64> {
        let before = self.position().checked_sub(1)?;
        let mut moment = Moment::clone(&self.checkpoints[(before / self.interval) as usize]);
        while moment.position < before && moment.advance().is_some() {}
        self.first_reaching(landmark, moment.tally(landmark))
    }

    /// The step at which the landmark's tally gets to `tally`, unless it starts there.
    fn first_reaching(&self, landmark: Landmark, tally: u64) -> Option<u64> {
        if self.scout.tally(landmark) < tally {
            return None;
        }
        let after = self.checkpoints.partition_point(|moment| moment.tally(landmark) < tally);
        let mut moment = Moment::clone(&self.checkpoints[after.checked_sub(1)?]);
        while moment.tally(landmark) < tally {
            moment.advance()?;
        }
        Some(moment.position)
    }

    /// Whether the solver has given up here, and more room would help it.
    pub(crate) fn can_carry_on(&self) -> bool {
        self.run().obstacle().is_some_and(|obstacle| obstacle != Obstacle::Stuck)
    }

    /// Lets a solver that has given up here go on, and says whether it can.
    pub(crate) fn carry_on(&mut self) -> bool {
        let Some(obstacle) = self.run().obstacle().filter(|_| self.can_carry_on()) else {
            return false;
        };
        let checkpoints = self.checkpoints.iter_mut().map(Arc::make_mut);
        for moment in checkpoints.chain([&mut self.now, &mut self.scout]) {
            moment.run.overcome(obstacle);
        }
        true
    }

    /// The greatest depth over these steps, counting from 0, as far as they are explored.
    pub(crate) fn deepest(&self, steps: Range<u64>) -> Option<usize> {
        self.profile.deepest(steps.clone()).filter(|_| steps.start < self.explored())
    }

    /// How often each cell has been given a value.
    pub(crate) fn heat(&self) -> &CellMap<u32> {
        &self.now.writes
    }

    pub(crate) fn tree(&self) -> &[Branch] {
        self.now.tree.branches()
    }

    /// What has just happened and why: the latest step, or how the run ended.
    pub(crate) fn remark(&self) -> Option<Remark> {
        conclude(self.run()).or_else(|| Some(narrate(self.run(), self.step()?)))
    }
}
