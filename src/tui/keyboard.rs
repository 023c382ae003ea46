//! Reads the terminal, and tells the decoder what came and when.

use std::io;

use super::input::Report;

/// Returns when the terminal has gone, or `hear` has said no.
#[cfg(unix)]
pub fn listen(mut hear: impl FnMut(Report) -> bool) -> io::Result<()> {
    use std::io::Read;
    use std::time::{Duration, Instant};

    use rustix::event::{PollFd, PollFlags, Timespec, poll};
    use rustix::io::Errno;

    use super::input::Decoder;
    use super::job_control;

    let (mut terminal, mut decoder, mut chunk) = (open()?, Decoder::default(), [0; 4096]);
    loop {
        let (since, patience) = (Instant::now(), decoder.patience());
        let timeout = patience.and_then(|patience| Timespec::try_from(patience).ok());
        let has_input = match poll(&mut [PollFd::new(&terminal, PollFlags::IN)], timeout.as_ref()) {
            Err(Errno::INTR) => false,
            ready => ready? > 0,
        };
        let mut reports = decoder.wait(match patience {
            // The input was in time, however late this thread woke.
            Some(patience) if has_input => {
                since.elapsed().min(patience.saturating_sub(Duration::from_nanos(1)))
            }
            _ => since.elapsed(),
        });
        if has_input && job_control::is_in_foreground() {
            match terminal.read(&mut chunk)? {
                0 => return Ok(()),
                count => reports.extend(decoder.feed(&chunk[..count])),
            }
        } else if has_input {
            // It is the shell's, and to read it would stop the process.
            std::thread::sleep(job_control::LOOK_AGAIN);
        }
        if !reports.into_iter().all(&mut hear) {
            return Ok(());
        }
    }
}

/// Standard input may be the pipe that brought the puzzle.
#[cfg(unix)]
fn open() -> io::Result<std::fs::File> {
    use std::fs::File;
    use std::io::IsTerminal;
    use std::os::fd::AsFd;

    if io::stdin().is_terminal() {
        return io::stdin().as_fd().try_clone_to_owned().map(File::from);
    }
    // By its own name first, since macOS cannot poll /dev/tty.
    let name = rustix::termios::ttyname(io::stdout(), Vec::new())?;
    let flags =
        rustix::fs::OFlags::RDONLY | rustix::fs::OFlags::NOCTTY | rustix::fs::OFlags::CLOEXEC;
    let named = rustix::fs::open(name, flags, rustix::fs::Mode::empty());
    named.map(File::from).or_else(|_| File::open("/dev/tty"))
}

/// The Windows console gives events, and not bytes.
#[cfg(not(unix))]
pub fn listen(mut hear: impl FnMut(Report) -> bool) -> io::Result<()> {
    while hear(Report::User(crossterm::event::read()?)) {}
    Ok(())
}
