//! The command line, from its words to typed arguments.

mod arguments;
mod gas;
mod light;
mod picture;
mod tables;
mod walls;
mod words;

pub use arguments::{Cli, Command, CompareArgs, ConfigArgs, PlotArgs, RunArgs, SpectrumArgs};
pub use gas::{GasArgs, si};
pub use light::{FitArgs, Laser, ScatteringArgs};
pub use picture::PictureArgs;
pub use walls::{Question, SlabArgs};
