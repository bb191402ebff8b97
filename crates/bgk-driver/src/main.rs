//! The `bgk` command.

fn main() -> std::process::ExitCode {
    bgk_driver::main(std::env::args_os()).into()
}
