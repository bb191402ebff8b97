//! Stopping in good order.

use std::sync::Once;
use std::sync::atomic::{AtomicI32, AtomicU64, Ordering};
use std::time::Instant;

use signal_hook::consts::{SIGINT, SIGTERM, SIGXFSZ};
use signal_hook::{flag, low_level};

/// Signals closer than this are one request: GNU `timeout` sends to its child and then to the group.
const SAME_REQUEST_MS: u64 = 1000;

/// The first signal that came, or 0.
static RECEIVED: AtomicI32 = AtomicI32::new(0);

/// Turns Ctrl-C and SIGTERM into requests. Before this call, and on a second request, they end the
/// process at once, which a result survives too.
pub fn catch_stops() {
    static INSTALLED: Once = Once::new();
    INSTALLED.call_once(|| [SIGINT, SIGTERM].into_iter().for_each(catch));
}

pub fn stop_requested() -> bool {
    RECEIVED.load(Ordering::Relaxed) != 0
}

/// Handles `signal`, unless it is ignored, as SIGINT is in a background job of a script.
#[allow(unsafe_code)]
fn catch(signal: i32) {
    static FIRST_MS: AtomicU64 = AtomicU64::new(u64::MAX);
    // SAFETY: zeros are a valid `sigaction`, and with no new action the call only reads the present one.
    let ignored = unsafe {
        let mut present: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut present) == 0
            && present.sa_sigaction == libc::SIG_IGN
    };
    let installed = Instant::now();
    let handler = move || {
        let now = installed.elapsed().as_millis() as u64;
        let _ = RECEIVED.compare_exchange(0, signal, Ordering::Relaxed, Ordering::Relaxed);
        if now.saturating_sub(FIRST_MS.fetch_min(now, Ordering::Relaxed)) > SAME_REQUEST_MS {
            let _ = low_level::emulate_default_handler(signal);
        }
    };
    if !ignored {
        // SAFETY: the handler reads the clock, uses atomics and raises a signal, all of which a handler may.
        let _ = unsafe { low_level::register(signal, handler) };
    }
}

/// Ends the process by the signal that stopped a run, if one did, and otherwise returns.
///
/// A program that is the command calls this last. Only then does a shell leave its loop on Ctrl-C.
pub fn end_by_signal() {
    if let signal @ 1.. = RECEIVED.load(Ordering::Relaxed) {
        let _ = low_level::emulate_default_handler(signal);
    }
}

/// Makes a write past the file-size limit an error with a message, and not a kill.
pub fn ignore_file_size_limit() {
    let _ = flag::register(SIGXFSZ, Default::default());
}
