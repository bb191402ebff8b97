//! How work runs under Python: without the GIL, within reach of Ctrl-C, and never across a `fork`.
//!
//! A `reporter` is a `bgk._report.Reporter`, which shows warnings and progress.

mod caller;
pub mod errors;
pub mod fork;
mod mailbox;
mod worker;

pub use caller::on_caller;
pub use worker::on_worker;
