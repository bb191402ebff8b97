//! A job of many short steps on the calling thread, which comes back to Python between two steps after every tick.

use std::sync::{Mutex, PoisonError};
use std::thread::ThreadId;
use std::time::Instant;

use bgk_jobs::Monitor;
use bgk_table::Spelling;
use pyo3::prelude::*;

use super::errors::{Outcome, guarded, raise};
use super::fork::Permit;
use super::mailbox::{Mailbox, TICK};

struct Caller {
    mailbox: Mailbox,
    reporter: Py<PyAny>,
    /// Only this thread talks to Python.
    thread: ThreadId,
    visits: Mutex<Visits>,
}

struct Visits {
    next: Instant,
    /// It is held while the job runs, and given up for each visit.
    permit: Option<Permit>,
    /// What Python has raised, such as a `KeyboardInterrupt`.
    error: Option<PyErr>,
}

impl Monitor for Caller {
    fn spelling(&self) -> Spelling {
        self.mailbox.spelling()
    }

    fn warn(&self, message: &str) {
        self.mailbox.warn(message);
    }

    fn begin(&self, total: usize, unit: &'static str) {
        self.mailbox.begin(total, unit);
    }

    fn advance(&self) {
        self.mailbox.advance();
    }

    fn stop_requested(&self) -> bool {
        if let Ok(mut visits) = self.visits.try_lock()
            && visits.error.is_none()
            && Instant::now() >= visits.next
            && std::thread::current().id() == self.thread
        {
            visits.permit = None;
            visits.error =
                Python::attach(|py| self.mailbox.deliver(self.reporter.bind(py), true)).err();
            visits.permit = Some(Permit::take());
            visits.next = Instant::now() + TICK;
            if visits.error.is_some() {
                self.mailbox.stop();
            }
        }
        self.mailbox.stop_requested()
    }
}

/// Does `work` without the GIL. Ctrl-C stops it, and so does a warning that Python turns into an exception.
pub fn on_caller<T: Send>(
    reporter: &Bound<PyAny>,
    work: impl FnOnce(&dyn Monitor) -> Outcome<T> + Send,
) -> PyResult<T> {
    let caller = Caller {
        mailbox: Mailbox::default(),
        reporter: reporter.clone().unbind(),
        thread: std::thread::current().id(),
        visits: Mutex::new(Visits { next: Instant::now() + TICK, permit: None, error: None }),
    };
    let visits = || caller.visits.lock().unwrap_or_else(PoisonError::into_inner);
    let outcome = reporter.py().detach(|| {
        visits().permit = Some(Permit::take());
        let outcome = guarded(|| work(&caller));
        visits().permit = None;
        outcome
    });
    if let Some(error) = visits().error.take() {
        return Err(error);
    }
    caller.mailbox.deliver(reporter, false)?;
    outcome.map_err(raise)
}
