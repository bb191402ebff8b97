//! The `bgk` command.

fn main() -> std::process::ExitCode {
    let status = bgk_driver::main(std::env::args_os());
    bgk_driver::end_by_signal();
    status.into()
}
