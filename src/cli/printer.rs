//! Prints what several threads have to say in the order of their input.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::outcome::{Outcome, Status, warn};

/// A page with this many bytes is printed before it grows further.
const PAGE_LIMIT: usize = 256 << 10;
/// Finished pages wait for a slow one before them, up to this many bytes.
const WAITING_LIMIT: usize = 4 << 20;
/// Work that is over sooner than this shows no progress bar.
const BAR_DELAY: Duration = Duration::from_millis(400);

/// What a run of consecutive entries has to say.
#[derive(Default)]
struct Page {
    text: Vec<u8>,
    /// Each message, after this many bytes of `text`.
    messages: Vec<(usize, String)>,
    status: Status,
    entries: usize,
    /// How far into the input the entries reach.
    position: u64,
}

impl Page {
    fn weight(&self) -> usize {
        self.text.capacity() + 256 * (1 + self.messages.len())
    }
}

pub struct Printer {
    queue: Mutex<Queue>,
    advanced: Condvar,
}

struct Queue {
    /// The number of the page that is printed next.
    turn: usize,
    waiting: BTreeMap<usize, Page>,
    waiting_bytes: usize,
    status: Status,
    failure: Option<io::Error>,
    entries: usize,
    started: Instant,
    bar: ProgressBar,
}

impl Printer {
    /// `length` is that of the input in bytes, where it is known.
    pub fn new(length: Option<u64>) -> Self {
        let template = match length {
            Some(_) => "{bar:30} {percent:>3}%  {msg}, {eta} left",
            None => "{spinner} {msg}",
        };
        let style = ProgressStyle::with_template(template).expect("the templates are valid");
        let bar = ProgressBar::with_draw_target(length, ProgressDrawTarget::hidden());
        let queue = Queue {
            turn: 0,
            waiting: BTreeMap::new(),
            waiting_bytes: 0,
            status: Status::Success,
            failure: None,
            entries: 0,
            started: Instant::now(),
            bar: bar.with_style(style.progress_chars("=> ").tick_chars(r"-\|/ ")),
        };
        Self { queue: Mutex::new(queue), advanced: Condvar::new() }
    }

    pub fn report(&self) -> Report<'_> {
        Report { printer: self, number: 0, page: Page::default() }
    }

    /// The worst status that was printed. A closed pipe ends the work without being an error.
    pub fn finish(self) -> Outcome {
        let queue = self.queue.into_inner().unwrap_or_else(PoisonError::into_inner);
        queue.bar.finish_and_clear();
        queue.failure.map_or(Ok(queue.status), |error| Err(error.into()))
    }

    /// Locks the queue once `ready` holds, or fails once printing has.
    fn wait(&self, ready: impl Fn(&Queue) -> bool) -> io::Result<MutexGuard<'_, Queue>> {
        let queue = self.queue.lock().unwrap_or_else(PoisonError::into_inner);
        let queue =
            self.advanced.wait_while(queue, |queue| queue.failure.is_none() && !ready(queue));
        let queue = queue.unwrap_or_else(PoisonError::into_inner);
        queue.failure.as_ref().map(|error| error.kind().into()).map_or(Ok(queue), Err)
    }
}

impl Queue {
    /// Prints a page and leaves it empty.
    fn print(&mut self, page: &mut Page) {
        if self.failure.is_none() {
            // The bar makes way only for what would land on top of it.
            let shares_screen = || !page.messages.is_empty() || io::stdout().is_terminal();
            let covered = !self.bar.is_hidden() && shares_screen();
            self.failure = if covered { self.bar.suspend(|| emit(page)) } else { emit(page) }.err();
        }
        self.status = self.status.max(page.status);
        self.entries += std::mem::take(&mut page.entries);
        page.text.clear();
        page.messages.clear();
        self.show_progress(page.position);
    }

    fn show_progress(&self, position: u64) {
        if self.started.elapsed() < BAR_DELAY {
            return;
        }
        if self.bar.position() == 0 {
            // This target stays hidden unless it is a terminal.
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        self.bar.set_position(position);
        self.bar.set_message(format!("{} done", self.entries));
    }
}

fn emit(page: &Page) -> io::Result<()> {
    let mut out = io::stdout().lock();
    let mut printed = 0;
    for (offset, message) in &page.messages {
        out.write_all(&page.text[printed..*offset])?;
        warn(message);
        printed = *offset;
    }
    out.write_all(&page.text[printed..])?;
    out.flush()
}

/// Where the answer to a puzzle is written: standard output, when its turn comes.
pub struct Report<'a> {
    printer: &'a Printer,
    number: usize,
    page: Page,
}

impl Report<'_> {
    /// Adds a message for standard error.
    pub fn warn(&mut self, message: impl Display) {
        self.page.messages.push((self.page.text.len(), message.to_string()));
    }

    /// Starts page `number`, whose entries reach `position` in the input.
    pub(super) fn begin(&mut self, number: usize, position: u64) {
        (self.number, self.page.position) = (number, position);
    }

    /// Notes how an entry went.
    #[inline]
    pub(super) fn record(&mut self, status: Status) {
        self.page.status = self.page.status.max(status);
        self.page.entries += 1;
    }

    /// Hands the page in, and prints every page whose turn has come.
    pub(super) fn end(&mut self) -> io::Result<()> {
        let number = self.number;
        let mut queue = self
            .printer
            .wait(|queue| queue.turn == number || queue.waiting_bytes < WAITING_LIMIT)?;
        if queue.turn != number {
            queue.waiting_bytes += self.page.weight();
            queue.waiting.insert(number, std::mem::take(&mut self.page));
            return Ok(());
        }
        queue.print(&mut self.page);
        queue.turn += 1;
        while let Some(mut page) = {
            let turn = queue.turn;
            queue.waiting.remove(&turn)
        } {
            queue.waiting_bytes -= page.weight();
            queue.print(&mut page);
            queue.turn += 1;
        }
        self.printer.advanced.notify_all();
        queue.failure.as_ref().map_or(Ok(()), |error| Err(error.kind().into()))
    }
}

impl Write for Report<'_> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.page.text.len() >= PAGE_LIMIT {
            self.flush()?;
        }
        self.page.text.extend_from_slice(bytes);
        Ok(bytes.len())
    }

    /// Waits for this page's turn, and prints what there is of it.
    fn flush(&mut self) -> io::Result<()> {
        self.printer.wait(|queue| queue.turn == self.number)?.print(&mut self.page);
        Ok(())
    }
}

impl Drop for Report<'_> {
    /// The page of a thread that panics never comes, so the others must stop waiting for it.
    fn drop(&mut self) {
        if let Some(mut queue) =
            std::thread::panicking().then(|| self.printer.wait(|_| true).ok()).flatten()
        {
            queue.failure = Some(io::Error::other("a worker stopped"));
            self.printer.advanced.notify_all();
        }
    }
}
