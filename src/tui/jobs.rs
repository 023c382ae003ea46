//! Long work, off the drawing thread.

use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::thread;

use crate::fast::Cancel;

/// Starts jobs.
#[derive(Clone)]
pub struct Jobs {
    /// Wakes the event loop when a job is done. Without it, jobs run where they are started,
    /// which makes tests and recordings repeatable.
    wake: Option<Arc<dyn Fn() + Send + Sync>>,
}

/// Work in progress. Dropping it cancels the work.
pub struct Job<T> {
    result: Receiver<thread::Result<T>>,
    cancel: Cancel,
}

impl Jobs {
    pub fn in_background(wake: impl Fn() + Send + Sync + 'static) -> Self {
        Self { wake: Some(Arc::new(wake)) }
    }

    pub fn in_place() -> Self {
        Self { wake: None }
    }

    pub fn start<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Cancel) -> T + Send + 'static,
    ) -> Job<T> {
        let (sender, result) = mpsc::channel();
        let cancel = Cancel::new();
        let token = cancel.clone();
        let run =
            move || sender.send(panic::catch_unwind(AssertUnwindSafe(|| work(&token)))).is_ok();
        match self.wake.clone() {
            Some(wake) => drop(thread::spawn(move || run().then(|| wake()))),
            None => drop(run()),
        }
        Job { result, cancel }
    }
}

impl<T> Job<T> {
    /// The result, once. A panic in the job goes on here, so that the app does not wait for ever.
    pub fn take(&self) -> Option<T> {
        Some(self.result.try_recv().ok()?.unwrap_or_else(|panic| panic::resume_unwind(panic)))
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.cancel.cancel();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dropping_a_job_cancels_it() {
        let (stopped, has_stopped) = mpsc::channel();
        let job = Jobs::in_background(|| ()).start(move |cancel| {
            while cancel.check().is_ok() {
                thread::yield_now();
            }
            stopped.send(()).unwrap();
        });
        assert_eq!(job.take(), None);
        drop(job);
        assert_eq!(has_stopped.recv_timeout(std::time::Duration::from_secs(60)), Ok(()));
    }
}
