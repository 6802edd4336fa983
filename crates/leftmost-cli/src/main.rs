//! The `leftmost` command: files, the terminal and exit statuses around the library.

mod arguments;
mod commands;
mod console;
mod conventions;
mod french;
mod input;
mod language;
mod lsp;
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
use crate::conventions::ConventionArguments;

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
    #[command(flatten)]
    conventions: ConventionArguments,
}

fn main() -> ExitCode {
    let cli = Cli::try_parse().unwrap_or_else(|error| {
        let words: Vec<_> = std::env::args_os().collect();
        if language::language_among(&words) == leftmost::Language::French {
            french::exit_if_refused(Cli::command(), &words);
        }
        error.exit()
    });
    let mut console = Console::new(language::language(cli.global.lang), cli.global.quiet);
    let outcome = cli.conventions.load().and_then(|conventions| {
        if let (None, Some(language)) = (cli.global.lang, conventions.language) {
            console.language = language;
        }
        console.conventions = conventions;
        cli.command.run(&console)
    });
    let status = outcome.unwrap_or_else(|failure| {
        console.report_failure(&failure);
        outcome::Status::CouldNotRun
    });
    ExitCode::from(status as u8)
}
