//! `leftmost ambiguity`.

use clap::Args;
use leftmost::Ambiguity;

use crate::arguments::{GrammarArguments, SearchArguments};
use crate::console::Console;
use crate::outcome::Outcome;

/// Find a sentence with two trees, or prove that there is none
///
/// The exit status is 0 if the grammar is unambiguous, 1 if it is ambiguous, and 3 if the search cannot tell.
#[derive(Args)]
#[command(after_help = "\
Example:
  echo 'E -> E + E | n' | leftmost ambiguity -")]
pub(crate) struct Arguments {
    #[command(flatten)]
    grammar: GrammarArguments,
    #[command(flatten)]
    search: SearchArguments,
}

pub(crate) fn run(Arguments { grammar, search }: &Arguments, console: &Console) -> Outcome {
    let grammar = grammar.load(console)?;
    let ambiguity = search
        .budget
        .run(console, |budget| Ambiguity::new(&grammar, budget))?;
    console.report(ambiguity.diagnostics());
    search.print(
        console,
        || ambiguity.to_json(),
        || console.print_document(&ambiguity.document_in(&console.conventions)?),
    )?;
    Ok(ambiguity
        .is_ambiguous()
        .map(|is_ambiguous| !is_ambiguous)
        .into())
}
