//! Stopping in good order.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};

use signal_hook::consts::{SIGINT, SIGTERM, SIGXFSZ};
use signal_hook::flag;

static STOP: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| {
    let stop = Arc::default();
    // Without a handler the signal kills the process, which a result survives too.
    for signal in [SIGINT, SIGTERM] {
        let _ = flag::register_conditional_shutdown(signal, 1, Arc::clone(&stop));
        let _ = flag::register(signal, Arc::clone(&stop));
    }
    stop
});

/// Whether Ctrl-C or SIGTERM has come since the first call. Before that call, and on a second
/// signal, the process ends at once.
pub fn stop_requested() -> bool {
    STOP.load(Ordering::Relaxed)
}

/// Makes a write past the file-size limit an error with a message, and not a kill.
pub fn ignore_file_size_limit() {
    let _ = flag::register(SIGXFSZ, Arc::default());
}
