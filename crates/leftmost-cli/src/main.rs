//! The `leftmost` command: files, the terminal and exit statuses around the library.

mod arguments;
mod commands;
mod console;
mod french;
mod input;
mod language;
mod messages;
mod outcome;
mod output;
mod progress;
mod server;
mod snippet;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use crate::arguments::GlobalArguments;
use crate::commands::Command;
use crate::console::Console;

/// An LL(1) grammar workbench and parser generator.
#[derive(Parser)]
#[command(
    name = "leftmost",
    version,
    max_term_width = 100,
    after_help = "\
Example:
  echo 'S -> a S b | ε' | leftmost check -

Exit status: 0 yes, 1 no, 2 could not run, 3 undecided."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    global: GlobalArguments,
}

fn main() -> ExitCode {
    let cli = Cli::try_parse().unwrap_or_else(|error| {
        let words: Vec<_> = std::env::args_os().collect();
        if language::language_among(&words) == leftmost::Language::French {
            french::exit_if_refused(Cli::command(), &words);
        }
        error.exit()
    });
    let console = Console::new(language::language(cli.global.lang), cli.global.quiet);
    let status = cli.command.run(&console).unwrap_or_else(|failure| {
        console.report_failure(&failure);
        outcome::Status::CouldNotRun
    });
    ExitCode::from(status as u8)
}
