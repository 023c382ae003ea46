//! The transport: plays, pauses and winds one or more runs in lockstep.

use std::time::Duration;

use super::lane::Lane;
use super::speed::Speed;
use crate::lab::{Landmark, Playback};
use crate::search::Run;
use crate::tui::context::Context;

pub struct Deck {
    /// Never empty.
    lanes: Vec<Lane>,
    /// The lane that jumps follow, and whose board is taken over.
    pub focus: usize,
    position: u64,
    motion: Motion,
    pub speed: Speed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Paused,
    Playing,
    /// On the way to a step, which may lie beyond what is explored.
    Winding(u64),
    Seeking(Landmark),
}

impl Deck {
    pub fn new(runs: Vec<Run>, speed: Speed, motion: Motion) -> Self {
        Self {
            lanes: runs.into_iter().map(Lane::new).collect(),
            focus: 0,
            position: 0,
            motion,
            speed,
        }
    }

    pub fn playbacks(&self) -> impl ExactSizeIterator<Item = &Playback> + Clone {
        self.lanes.iter().map(|lane| &lane.playback)
    }

    pub fn focused(&self) -> &Playback {
        &self.lanes[self.focus].playback
    }

    pub fn is_race(&self) -> bool {
        self.lanes.len() > 1
    }

    pub fn position(&self) -> u64 {
        self.position
    }

    pub fn motion(&self) -> Motion {
        self.motion
    }

    /// The furthest step that every lane can show.
    pub fn reach(&self) -> u64 {
        let unfinished = self.playbacks().filter(|it| !it.is_explored()).map(Playback::explored);
        unfinished.min().or_else(|| self.playbacks().map(Playback::explored).max()).unwrap_or(0)
    }

    /// Whether [`reach`](Self::reach) is the end of every run.
    pub fn is_explored(&self) -> bool {
        self.playbacks().all(Playback::is_explored)
    }

    pub fn is_at_end(&self) -> bool {
        self.is_explored() && self.position == self.reach()
    }

    /// At the end, playing starts again.
    pub fn play_or_pause(&mut self) {
        if self.is_at_end() {
            self.position = 0;
        }
        self.motion = if self.motion == Motion::Paused { Motion::Playing } else { Motion::Paused };
    }

    pub fn wind_to(&mut self, position: u64) {
        self.motion = Motion::Winding(position);
    }

    pub fn step_forward(&mut self) {
        // Keys may come faster than a slow solver's steps, and none should be lost.
        let from = if let Motion::Winding(target) = self.motion { target } else { self.position };
        self.wind_to(from.saturating_add(1));
    }

    pub fn seek_next(&mut self, landmark: Landmark) {
        self.motion = Motion::Seeking(landmark);
    }

    pub fn seek_previous(&mut self, landmark: Landmark, context: &mut Context) {
        let found = self.focused().previous(landmark);
        self.arrive(found, landmark, "earlier", context);
    }

    fn arrive(
        &mut self,
        found: Option<u64>,
        landmark: Landmark,
        when: &str,
        context: &mut Context,
    ) {
        self.wind_to(found.unwrap_or(self.position));
        if found.is_none() {
            let lane = if self.is_race() { " in this lane" } else { "" };
            context.notice = Some(match landmark {
                Landmark::Backtrack => format!("There is no {when} backtrack{lane}."),
                Landmark::Change(cell) => format!("There is no {when} change of {cell}{lane}."),
            });
        }
    }

    /// Gives more room to every solver that has given up by now.
    pub fn carry_on(&mut self) {
        for lane in &mut self.lanes {
            if lane.playback.carry_on() {
                self.motion = Motion::Playing;
            }
        }
    }

    /// A lane that is being explored wakes the screen itself.
    pub fn next_tick(&self) -> Option<Duration> {
        if self.lanes.iter().any(Lane::is_unstarted) {
            return Some(Duration::ZERO);
        }
        (self.motion == Motion::Playing).then(|| self.speed.until_next_frame())
    }

    /// Moves on by `elapsed`, as far as the runs are explored.
    pub fn advance(&mut self, elapsed: Duration, context: &mut Context) {
        let mut due = 0;
        if self.motion == Motion::Playing {
            due = self.speed.steps_due(elapsed);
            let left = self.reach().saturating_sub(self.position);
            // A run that is still being explored has no end in sight.
            self.speed.keep_up(elapsed, if self.is_explored() { left } else { u64::MAX });
        }
        let wanted = match self.motion {
            Motion::Paused => self.position,
            Motion::Playing => self.position.saturating_add(due.max(self.speed.per_second())),
            Motion::Winding(target) => target,
            Motion::Seeking(_) => self.reach(),
        };
        self.lanes.iter_mut().for_each(|lane| lane.scout(wanted, &context.jobs));
        if let Motion::Seeking(landmark) = self.motion {
            let found = self.focused().next(landmark);
            if found.is_some() || self.focused().is_explored() {
                self.arrive(found, landmark, "later", context);
            }
        }
        let target = if let Motion::Winding(target) = self.motion {
            target
        } else {
            self.position.saturating_add(due)
        };
        self.position = target.min(self.reach());
        self.lanes.iter_mut().for_each(|lane| lane.playback.revisit(self.position));
        if self.is_at_end() || self.motion == Motion::Winding(self.position) {
            self.motion = Motion::Paused;
        }
    }
}
