//! `leftmost fix`.

use clap::Args;
use leftmost::Fix;

use crate::arguments::{BudgetArguments, Format, FormatArguments, GrammarArguments};
use crate::console::Console;
use crate::outcome::{Outcome, Status};
use crate::output::OutputArguments;

/// Find an LL(1) grammar with the same sentences
///
/// The grammar goes to standard output, and the steps with their reasons to standard error. If the
/// search fails, the grammar is the nearest that it found.
#[derive(Args)]
#[command(after_help = "\
Examples:
  echo 'E -> E + E | E * E | ( E ) | n' | leftmost fix -
  leftmost fix grammar.txt -o repaired.txt")]
pub(crate) struct Arguments {
    #[command(flatten)]
    grammar: GrammarArguments,
    #[command(flatten)]
    form: FormatArguments,
    #[command(flatten)]
    output: OutputArguments,
    #[command(flatten)]
    budget: BudgetArguments,
}

pub(crate) fn run(arguments: &Arguments, console: &Console) -> Outcome {
    let grammar = arguments.grammar.load(console)?;
    let fix = arguments
        .budget
        .run(console, |budget| Fix::new(&grammar, budget))?;
    console.report(fix.diagnostics());
    arguments
        .output
        .deliver(console, || match arguments.form.format {
            Format::Json => Ok(fix.to_json()? + "\n"),
            Format::Text => {
                console.narrate(|| fix.document_in(&console.conventions))?;
                fix.grammar().to_text()
            }
        })?;
    Ok(Status::from(fix.is_repaired()))
}
