//! `leftmost lsp`.

use std::path::PathBuf;

use clap::Args;

use crate::arguments::ReadingArguments;
use crate::console::Console;
use crate::input::is_standard_input;
use crate::outcome::Outcome;
use crate::{lsp, messages};

/// Serve an editor, by the Language Server Protocol on standard input and output
///
/// It serves grammars, or with `--grammar` the files that are written in a grammar's language.
#[derive(Args)]
#[command(after_help = "\
Examples:
  leftmost lsp
  leftmost lsp --grammar lua.lm")]
pub(crate) struct Arguments {
    /// Serve files in the language of this grammar, which is read again when it changes
    #[arg(long, value_name = "GRAMMAR")]
    grammar: Option<PathBuf>,

    /// No effect: some editors always pass it
    #[arg(long)]
    stdio: bool,

    #[command(flatten)]
    reading: ReadingArguments,
}

pub(crate) fn run(arguments: &Arguments, console: &Console) -> Outcome {
    Ok(match &arguments.grammar {
        Some(path) if is_standard_input(path) => {
            return Err(messages::standard_input_twice().into());
        }
        Some(path) => lsp::serve_language(path, &arguments.reading, console.language),
        None => lsp::serve_grammars(&arguments.reading, console.language),
    })
}
