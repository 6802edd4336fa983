//! `leftmost sample`.

use clap::Args;
use leftmost::{Sample, SampleOptions};

use crate::arguments::{GrammarArguments, SearchArguments};
use crate::console::Console;
use crate::outcome::Outcome;

/// List the shortest sentences of a grammar, or random ones
///
/// Each line is a text that `leftmost parse` accepts. The empty sentence is an empty line.
#[derive(Args)]
#[command(after_help = "\
Example:
  echo 'S -> ( S ) S | ε' | leftmost sample - -n 5 --seed 1")]
pub(crate) struct Arguments {
    #[command(flatten)]
    grammar: GrammarArguments,
    /// How many sentences
    #[arg(short = 'n', long, value_name = "N", default_value_t = SampleOptions::default().count)]
    count: usize,
    /// Draw random sentences: the same ones for the same seed
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// Give the names of the terminals instead of text
    #[arg(long)]
    tokens: bool,
    #[command(flatten)]
    search: SearchArguments,
}

pub(crate) fn run(arguments: &Arguments, console: &Console) -> Outcome {
    let grammar = arguments.grammar.load(console)?;
    let mut options = SampleOptions::default();
    (options.count, options.seed, options.tokens) =
        (arguments.count, arguments.seed, arguments.tokens);
    let search = &arguments.search;
    let sample = search.budget.run(console, |budget| {
        options.budget = budget.clone();
        Sample::new(&grammar, &options)
    })?;
    search.print(
        console,
        || sample.to_json(),
        || console.print(&sample.to_text()),
    )?;
    console.report(sample.diagnostics());
    Ok(sample.is_found().into())
}
