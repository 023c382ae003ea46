//! Watching one solver, or a race of several, like a debugger that can run backwards.

mod chrome;
mod deck;
mod lane;
mod marks;
mod panel;
mod race;
mod speed;
mod standings;
#[cfg(test)]
mod tests;
mod timeline;
mod tree;

use std::time::Duration;

use self::deck::{Deck, Motion};
use self::marks::{Lens, Scene};
use self::speed::Speed;
use super::Route;
use super::play::Opening;
use crate::format::Entry;
use crate::lab::Landmark;
use crate::lab::{Lineup, MOST_RACERS};
use crate::puzzle::{Cell, Direction, Grid, Puzzle};
use crate::search::Solver;
use crate::search::Step;
use crate::tui::context::Context;
use crate::tui::input::{Action, Input, Scope};
use crate::tui::screen::{Screen, Transition};
use crate::tui::view::View;
use crate::tui::widgets::Scroll;

pub struct Watch {
    puzzle: Puzzle,
    /// The player's board, if the screen below is their game.
    entries: Option<Grid>,
    lineup: Lineup,
    deck: Deck,
    lens: Lens,
    selected: Option<Cell>,
    scroll: Scroll,
    /// The lane for which the picker is open; one past the last adds a lane.
    picking: usize,
    /// Whether the boards have been asked for in place of a finished race's table.
    hides_standings: bool,
}

pub enum Showing {
    Puzzle(Entry),
    Race(Entry),
    Game { puzzle: Puzzle, grid: Grid, animate: bool },
}

impl Watch {
    pub fn open(showing: Showing, context: &Context) -> Self {
        match showing {
            Showing::Puzzle(entry) => Self::single(entry, context),
            Showing::Race(entry) => Self::race(entry, context),
            Showing::Game { puzzle, grid, animate } => {
                Self::from_game(puzzle, grid, animate, context)
            }
        }
    }

    /// Plays from the givens with the solvers that the command line named, or else with the one
    /// that the entry's pack suggests, or else with the user's own.
    fn single(entry: Entry, context: &Context) -> Self {
        let lineup = lineup_for(&entry, context);
        Self::start(entry.puzzle, None, lineup, Motion::Playing, context)
    }

    /// Like [`open`](Self::single), but never with one solver alone.
    fn race(entry: Entry, context: &Context) -> Self {
        let mut lineup = lineup_for(&entry, context);
        if lineup.solvers.len() == 1 {
            lineup.solvers.push(lineup.newcomer());
        }
        Self::start(entry.puzzle, None, lineup, Motion::Playing, context)
    }

    /// Goes on from a player's board: to the end if `animate`, and else by one step.
    fn from_game(puzzle: Puzzle, grid: Grid, animate: bool, context: &Context) -> Self {
        let solvers = vec![context.settings.config.solver.chosen.clone()];
        let lineup = Lineup { solvers, limit: context.request.limit, challenger: None };
        let motion = if animate { Motion::Playing } else { Motion::Winding(1) };
        let mut watch = Self::start(puzzle, Some(grid), lineup, motion, context);
        if animate {
            watch.deck.speed = watch.deck.speed.hurrying();
        }
        watch
    }

    fn start(
        puzzle: Puzzle,
        entries: Option<Grid>,
        lineup: Lineup,
        motion: Motion,
        context: &Context,
    ) -> Self {
        let speed = Speed::new(context.settings.config.solver.speed.into());
        Self {
            deck: Deck::new(lineup.start(&origin(&puzzle, &entries)), speed, motion),
            puzzle,
            entries,
            lineup,
            lens: Lens::Values,
            selected: None,
            scroll: Scroll::default(),
            picking: 0,
            hides_standings: false,
        }
    }

    /// Starts again after the solvers have changed.
    fn restart(&mut self, context: &mut Context) {
        context.settings.config.solver.chosen = self.lineup.solvers[0].clone();
        let runs = self.lineup.start(&origin(&self.puzzle, &self.entries));
        // Someone who has paused to explain does not want the new run to rush off.
        let is_held = self.deck.motion() == Motion::Paused && !self.deck.is_at_end();
        let focus = self.deck.focus.min(runs.len() - 1);
        self.deck = Deck::new(
            runs,
            self.deck.speed,
            if is_held { Motion::Paused } else { Motion::Playing },
        );
        self.deck.focus = focus;
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Transition {
        match action {
            Action::Back if self.selected.is_some() => self.selected = None,
            Action::Back => return Transition::Pop,
            Action::Undo if self.entries.is_some() => return Transition::Pop,
            Action::TakeOver => return self.take_over(),
            Action::ChooseSolver => return self.pick(self.deck.focus, "Choose a solver"),
            Action::AddRival if self.lineup.solvers.len() < MOST_RACERS => {
                return self.pick(self.lineup.solvers.len(), "Choose a solver to race against");
            }
            Action::AddRival => {
                context.notice = Some(format!("A race has room for {MOST_RACERS} solvers."))
            }
            Action::DropRival if self.deck.is_race() => {
                self.lineup.solvers.remove(self.deck.focus);
                self.restart(context);
            }
            Action::NextLane => self.deck.focus = (self.deck.focus + 1) % self.lineup.solvers.len(),
            Action::NextView if self.shows_standings() => self.hides_standings = true,
            Action::NextView => self.lens = self.lens.next(),
            Action::SelectUp => self.select(Direction::Up),
            Action::SelectDown => self.select(Direction::Down),
            Action::SelectLeft => self.select(Direction::Left),
            Action::SelectRight => self.select(Direction::Right),
            _ => self.wind(action, context),
        }
        Transition::Stay
    }

    fn wind(&mut self, action: Action, context: &mut Context) {
        if matches!(action, Action::NextChange | Action::PreviousChange) {
            self.selected = Some(self.cell_in_hand());
        }
        let (change, deck) = (Landmark::Change(self.cell_in_hand()), &mut self.deck);
        match action {
            Action::PlayPause | Action::Solve => deck.play_or_pause(),
            Action::StepForward | Action::Step => deck.step_forward(),
            Action::StepBack => deck.wind_to(deck.position().saturating_sub(1)),
            Action::ToStart => deck.wind_to(0),
            Action::ToEnd => deck.wind_to(u64::MAX),
            Action::NextBacktrack => deck.seek_next(Landmark::Backtrack),
            Action::PreviousBacktrack => deck.seek_previous(Landmark::Backtrack, context),
            Action::NextChange => deck.seek_next(change),
            Action::PreviousChange => deck.seek_previous(change, context),
            Action::Faster => deck.speed = deck.speed.faster(),
            Action::Slower => deck.speed = deck.speed.slower(),
            Action::CarryOn => deck.carry_on(),
            _ => {}
        }
    }

    /// The selected cell, or else the one that the solver is at.
    fn cell_in_hand(&self) -> Cell {
        let playback = self.deck.focused();
        let worked_on =
            playback.step().and_then(Step::cell).or_else(|| playback.run().grid().blanks().next());
        self.selected.or(worked_on).unwrap_or_default()
    }

    fn select(&mut self, direction: Direction) {
        let moved = self.selected.and_then(|cell| cell.neighbour(direction, self.puzzle.size()));
        self.selected = Some(moved.unwrap_or_else(|| self.cell_in_hand()));
    }

    fn pick(&mut self, lane: usize, title: &'static str) -> Transition {
        self.picking = lane;
        let suggested =
            self.lineup.solvers.get(lane).cloned().unwrap_or_else(|| self.lineup.newcomer());
        Transition::Push(Route::SolverPicker(title, suggested))
    }

    /// The board goes to the game as one move, which undo takes back.
    fn take_over(&self) -> Transition {
        let board = self.deck.focused().run().grid().clone();
        if self.entries.is_some() {
            return Transition::PopWith(Input::SolverBoard(board));
        }
        Transition::Replace(Route::play(Opening::TakenOver(self.puzzle.clone(), board)))
    }

    fn shows_standings(&self) -> bool {
        self.deck.is_race() && self.deck.is_at_end() && !self.hides_standings
    }
}

fn lineup_for(entry: &Entry, context: &Context) -> Lineup {
    let [own, challenger] = [&entry.solver, &entry.rival]
        .map(|name| name.as_ref()?.parse().ok().filter(Solver::is_animated));
    let usual = context.settings.config.solver.chosen.clone();
    Lineup { challenger, ..context.request.lineup(own.into_iter().chain([usual])) }
}

/// The puzzle that the solvers are given.
fn origin(puzzle: &Puzzle, entries: &Option<Grid>) -> Puzzle {
    puzzle.with_givens(entries.as_ref().unwrap_or(puzzle.givens()).clone())
}

impl Screen for Watch {
    fn scope(&self) -> Scope {
        Scope::Watch
    }

    fn update(&mut self, input: Input, context: &mut Context) -> Transition {
        let mut transition = Transition::Stay;
        match input {
            Input::Wheel(turn) => {
                self.wind(if turn < 0 { Action::StepBack } else { Action::StepForward }, context)
            }
            _ if self.scroll.follow(&input) => {}
            Input::Action(action) => transition = self.act(action, context),
            Input::Cell(cell) => self.selected = Some(cell).filter(|_| self.selected != Some(cell)),
            Input::Item(lane) if lane < self.lineup.solvers.len() => self.deck.focus = lane,
            Input::Track { column, width } => {
                self.deck.wind_to(timeline::position_at(&self.deck, column, width))
            }
            Input::Solver(solver) => {
                self.lineup.put(self.picking, solver);
                self.restart(context);
            }
            _ => {}
        }
        let _ = self.tick(Duration::ZERO, context);
        transition
    }

    fn tick(&mut self, elapsed: Duration, context: &mut Context) -> Transition {
        let before = self.deck.position();
        self.deck.advance(elapsed, context);
        if self.deck.position() != before {
            (self.scroll, self.hides_standings) = (Scroll::default(), false);
        }
        Transition::Stay
    }

    fn next_tick(&self) -> Option<Duration> {
        self.deck.next_tick()
    }

    fn draw(&mut self, view: &mut View) {
        let body = self.chrome(view).draw(view);
        let writes = self.deck.playbacks().flat_map(|playback| playback.heat().as_slice());
        let most_writes = writes.copied().max().unwrap_or(0);
        let scene = |playback| Scene {
            puzzle: &self.puzzle,
            playback,
            lens: self.lens,
            selected: self.selected,
            most_writes,
        };
        match Vec::from_iter(self.deck.playbacks().map(scene))[..] {
            [only] => panel::draw(view, body, only, &self.deck, &mut self.scroll),
            ref several => race::draw(view, body, several, &self.deck, self.shows_standings()),
        }
    }
}
