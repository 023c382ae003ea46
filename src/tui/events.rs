//! One queue for all that can wake the app: the user, signals and finished jobs.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::{Duration, Instant};

use crossterm::event::{self, Event, MouseEvent, MouseEventKind};

/// How often to look whether the terminal is still there, in case no SIGHUP says so.
const WATCHDOG: Duration = Duration::from_secs(1);

pub enum Wake {
    User(Event),
    /// A job is done or the time is up.
    Tick,
    /// The app must end; with the signal that said so, if one did.
    Stop(Option<i32>),
    #[cfg(unix)]
    Suspend,
    #[cfg(unix)]
    Continue,
}

pub struct Events {
    sender: Sender<Wake>,
    queue: Receiver<Wake>,
}

impl Events {
    /// Signals are caught from now on.
    pub fn new() -> io::Result<Self> {
        let (sender, queue) = mpsc::channel();
        #[cfg(unix)]
        forward_signals(sender.clone())?;
        Ok(Self { sender, queue })
    }

    /// Starts reading the terminal. The reader is never joined, because crossterm can spin for ever
    /// once the terminal has gone (crossterm issue 793).
    pub fn listen(&self) {
        let sender = self.sender.clone();
        thread::spawn(move || {
            while let Ok(event) = event::read() {
                let is_hover =
                    matches!(event, Event::Mouse(MouseEvent { kind: MouseEventKind::Moved, .. }));
                if !is_hover && sender.send(Wake::User(event)).is_err() {
                    return;
                }
            }
            let _ = sender.send(Wake::Stop(None));
        });
    }

    pub fn waker(&self) -> impl Fn() + Send + Sync + 'static {
        let sender = self.sender.clone();
        move || drop(sender.send(Wake::Tick))
    }

    pub fn next(&self, timeout: Option<Duration>) -> Wake {
        let start = Instant::now();
        loop {
            let left = timeout.map(|timeout| timeout.saturating_sub(start.elapsed()));
            match self.queue.recv_timeout(left.unwrap_or(WATCHDOG).min(WATCHDOG)) {
                Ok(wake) => return wake,
                Err(_) if !io::stdout().is_terminal() => return Wake::Stop(None),
                Err(_) if left.is_some_and(|left| left <= WATCHDOG) => return Wake::Tick,
                Err(_) => {}
            }
        }
    }
}

#[cfg(unix)]
fn forward_signals(sender: Sender<Wake>) -> io::Result<()> {
    use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGXFSZ};

    let mut signals = signal_hook::iterator::Signals::new([
        SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGCONT, SIGXFSZ,
    ])?;
    thread::spawn(move || {
        let mut wakes = signals.forever().filter_map(|signal| match signal {
            SIGTSTP => Some(Wake::Suspend),
            SIGCONT => Some(Wake::Continue),
            // Caught so that a file size limit fails the save and does not kill the game.
            SIGXFSZ => None,
            _ => Some(Wake::Stop(Some(signal))),
        });
        wakes.try_for_each(|wake| sender.send(wake))
    });
    Ok(())
}
