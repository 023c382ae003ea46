//! Sharing the terminal with a shell: Ctrl-Z, `fg`, `bg` and `kill %1`.

use std::io;
use std::time::Duration;

/// How often a job in the background looks whether the terminal is its own again. No signal says
/// so if the job was running.
pub const LOOK_AGAIN: Duration = Duration::from_millis(50);

#[cfg(not(unix))]
pub use elsewhere::*;
#[cfg(unix)]
pub use unix::*;

#[cfg(unix)]
mod unix {
    use std::sync::Arc;
    use std::sync::atomic::AtomicBool;
    use std::sync::atomic::Ordering::SeqCst;

    use rustix::process::{
        Signal, getpgrp, getpid, getsid, kill_current_process_group, kill_process,
    };
    use signal_hook::consts::{SIGCONT, SIGTSTP};

    use super::io;

    /// A terminal that is not this session's, or has gone, has no background.
    pub fn is_in_foreground() -> bool {
        rustix::termios::tcgetpgrp(io::stdout()).ok().is_none_or(|group| group == getpgrp())
    }

    /// A shell starts each job in a group of its own. In the session's first group, nothing would
    /// ever say `fg`.
    pub fn can_stop() -> bool {
        getsid(None).is_ok_and(|session| session != getpgrp())
    }

    pub struct JobControl {
        is_asked: Arc<AtomicBool>,
        has_continued: Arc<AtomicBool>,
    }

    impl JobControl {
        pub fn new() -> io::Result<Self> {
            let control = Self { is_asked: Arc::default(), has_continued: Arc::default() };
            signal_hook::flag::register(SIGTSTP, Arc::clone(&control.is_asked))?;
            signal_hook::flag::register(SIGCONT, Arc::clone(&control.has_continued))?;
            Ok(control)
        }

        /// Whether a signal has asked the process to stop, since the last call.
        pub fn take_request(&self) -> bool {
            self.is_asked.swap(false, SeqCst)
        }

        /// Returns once the process is continued. With `whole_job` it does what the terminal does
        /// for Ctrl-Z, since a shell waits for the script that started the app too.
        pub fn stop(&self, whole_job: bool) -> io::Result<()> {
            self.has_continued.store(false, SeqCst);
            if whole_job {
                kill_current_process_group(Signal::TSTP)?;
            }
            if !self.has_continued.load(SeqCst) {
                kill_process(getpid(), Signal::STOP)?;
            }
            self.take_request();
            Ok(())
        }
    }
}

#[cfg(not(unix))]
mod elsewhere {
    use super::io;

    pub fn is_in_foreground() -> bool {
        true
    }

    pub fn can_stop() -> bool {
        false
    }

    pub struct JobControl;

    impl JobControl {
        pub fn new() -> io::Result<Self> {
            Ok(Self)
        }

        pub fn take_request(&self) -> bool {
            false
        }

        pub fn stop(&self, _whole_job: bool) -> io::Result<()> {
            Ok(())
        }
    }
}
