//! Stands in for a screen whose contents a job is still making.

use std::time::Duration;

use ratatui::text::Line;

use crate::fast::Cancel;
use crate::tui::context::Context;
use crate::tui::input::{Action, Input, Scope};
use crate::tui::jobs::Job;
use crate::tui::screen::{Screen, Transition};
use crate::tui::theme::Role;
use crate::tui::view::View;
use crate::tui::widgets::{Chrome, Prose, Shortcut, centred};

const BEAT: Duration = Duration::from_millis(200);

type Then<T> = Box<dyn Fn(T, &mut Context) -> Box<dyn Screen>>;

pub struct Waiting<T> {
    /// "Making a Sudoku 9×9".
    doing: String,
    job: Job<Result<T, String>>,
    then: Then<T>,
    waited: Duration,
    failure: Option<String>,
}

impl<T: Send + 'static> Waiting<T> {
    pub fn boxed(
        doing: String,
        context: &Context,
        work: impl FnOnce(&Cancel) -> Result<T, String> + Send + 'static,
        then: impl Fn(T, &mut Context) -> Box<dyn Screen> + 'static,
    ) -> Box<dyn Screen> {
        let job = context.jobs.start(work);
        Box::new(Self { doing, job, then: Box::new(then), waited: Duration::ZERO, failure: None })
    }
}

impl<T> Screen for Waiting<T> {
    fn scope(&self) -> Scope {
        Scope::List
    }

    fn update(&mut self, input: Input, _: &mut Context) -> Transition {
        match input {
            Input::Action(Action::Back) => Transition::Pop,
            Input::Action(Action::Confirm) if self.failure.is_some() => Transition::Pop,
            _ => Transition::Stay,
        }
    }

    fn tick(&mut self, elapsed: Duration, context: &mut Context) -> Transition {
        self.waited += elapsed;
        match self.job.take() {
            Some(Ok(made)) => return Transition::Replace((self.then)(made, context)),
            Some(Err(failure)) => self.failure = Some(failure),
            None => {}
        }
        Transition::Stay
    }

    fn next_tick(&self) -> Option<Duration> {
        self.is_busy().then_some(BEAT)
    }

    fn is_busy(&self) -> bool {
        self.failure.is_none()
    }

    fn draw(&mut self, view: &mut View) {
        let leave = Shortcut::new(Action::Back, if self.is_busy() { "cancel" } else { "back" });
        let body = Chrome::new("gridwise", [leave]).draw(view);
        let width = (body.width - 4).min(64);
        let prose = match &self.failure {
            Some(failure) => Prose::new()
                .text(Role::Bad, format!("{} failed", self.doing))
                .paragraph(Role::Text, failure),
            None => {
                let lit = self.waited.div_duration_f32(BEAT) as usize % 3;
                let dots = (0..3).map(|dot| {
                    view.span(if dot == lit { Role::Accent } else { Role::Faint }, " ● ")
                });
                let doing = Line::from(view.span(Role::Text, &self.doing));
                Prose::new().line(doing.centered()).gap().line(Line::from_iter(dots).centered())
            }
        };
        prose.draw(view, centred(body, width, prose.height(view, width)));
    }
}
