//! `leftmost compare`.

use std::path::PathBuf;

use clap::Args;
use leftmost::Comparison;

use crate::arguments::{ReadingArguments, SearchArguments};
use crate::console::Console;
use crate::input::ensure_one_standard_input;
use crate::outcome::Outcome;

/// Find a sentence that only one of two grammars has, or prove that there is none
///
/// Terminals are matched by name. The exit status is 0 if the languages are equal, 1 if they differ, and 3
/// if the search cannot tell.
#[derive(Args)]
#[command(after_help = "\
Example:
  leftmost fix grammar.txt | leftmost compare grammar.txt -")]
pub(crate) struct Arguments {
    /// The first grammar file, or - for standard input
    #[arg(value_name = "GRAMMAR1")]
    first: PathBuf,
    /// The second grammar file, or - for standard input
    #[arg(value_name = "GRAMMAR2")]
    second: PathBuf,
    #[command(flatten)]
    search: SearchArguments,
    #[command(flatten)]
    reading: ReadingArguments,
}

pub(crate) fn run(
    Arguments {
        first,
        second,
        search,
        reading,
    }: &Arguments,
    console: &Console,
) -> Outcome {
    ensure_one_standard_input([first, second])?;
    let (first, second) = (
        reading.load(first, console)?,
        reading.load(second, console)?,
    );
    let comparison = search
        .budget
        .run(console, |budget| Comparison::new(&first, &second, budget))?;
    console.report(comparison.diagnostics());
    search.print(
        console,
        || comparison.to_json(),
        || console.print_document(&comparison.document_in(&console.conventions)?),
    )?;
    Ok(comparison.is_equal().into())
}
