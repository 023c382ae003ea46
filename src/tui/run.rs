//! The event loop.

use std::collections::VecDeque;
use std::io;
use std::time::{Duration, Instant};

use crossterm::event::Event;

use super::app::App;
use super::context::{Context, Settings};
use super::events::{Events, Wake};
use super::jobs::Jobs;
use super::screens::Start;
use super::terminal::Terminal;
use crate::storage::Folders;

/// How long keys that were typed ahead wait for a job. Most jobs are done well within it, so that
/// `HHHH` means the same however fast it is typed; after it, a slow job can be cancelled.
const TYPE_AHEAD: Duration = Duration::from_millis(400);

/// How the app ended.
pub struct Ending {
    /// The signal that stopped it.
    #[cfg_attr(not(unix), expect(dead_code, reason = "only Unix has signals"))]
    pub signal: Option<i32>,
    /// What the user still has to be told.
    pub last_words: Vec<String>,
}

/// Runs the app until it ends. Games are saved and the terminal is restored whatever the result.
pub fn run(start: Start, settings: Settings, folders: &Folders) -> io::Result<Ending> {
    let events = Events::new()?;
    let mut terminal = Terminal::open(settings.config.mouse)?;
    events.listen();
    let context =
        Context::new(settings, folders, Jobs::in_background(events.waker()), rand::random());
    let mut app = App::new(start, context);
    let signal = drive(&mut app, &mut terminal, &events);
    app.quit();
    Ok(Ending { signal: signal?, last_words: app.context.last_words })
}

fn drive(app: &mut App, terminal: &mut Terminal, events: &Events) -> io::Result<Option<i32>> {
    let mut typed_ahead = VecDeque::new();
    let mut clock = Instant::now();
    let mut last_idle = clock;
    while app.is_running() {
        terminal.show(app.draw(terminal.size()?))?;
        if app.store() {
            continue;
        }
        if !app.is_busy() {
            last_idle = Instant::now();
        }
        let hold = TYPE_AHEAD.checked_sub(last_idle.elapsed()).filter(|_| app.is_busy());
        let wake = match hold {
            Some(hold) => events.next(Some(hold)),
            None => {
                typed_ahead.pop_front().map_or_else(|| events.next(app.next_tick()), Wake::User)
            }
        };
        app.tick(std::mem::replace(&mut clock, Instant::now()).elapsed());
        match wake {
            Wake::User(Event::Resize(..)) => terminal.forget_frame(),
            Wake::User(event) if hold.is_some() => typed_ahead.push_back(event),
            Wake::User(event) => app.handle(event),
            Wake::Tick => {}
            Wake::Stop(signal) => return Ok(signal),
            #[cfg(unix)]
            Wake::Suspend => app.wants_suspending = true,
            #[cfg(unix)]
            Wake::Continue => terminal.take()?,
        }
        if let Some(text) = app.context.clipboard.take() {
            terminal.copy(&text)?;
        }
        if std::mem::take(&mut app.wants_suspending) {
            terminal.suspend()?;
            clock = Instant::now();
        }
    }
    Ok(None)
}
