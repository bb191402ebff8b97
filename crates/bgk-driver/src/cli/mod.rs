//! The command line, from its words to typed arguments.

mod arguments;
mod gas;
mod words;

pub use arguments::{
    Cli, Command, CompareArgs, ConfigArgs, PictureArgs, PlotArgs, RunArgs, ScatteringArgs,
    SpectrumArgs,
};
pub use gas::{GasArgs, si};
