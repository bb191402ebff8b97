//! One case, from its plan and what is on the disk to its finished result.

mod earlier;
mod findings;
pub mod overview;
mod plan;
mod pool;
pub mod resources;
pub mod single;
mod starts;
pub mod steps;

pub use earlier::{Earlier, Task, is_begun, task};
pub use findings::Findings;
pub use plan::Plan;
pub use pool::side_by_side;
pub use starts::Starts;
