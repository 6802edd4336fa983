//! The `leftmost` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    leftmost_cli::run(&Vec::from_iter(std::env::args_os())).into()
}
