//! `leftmost lookahead`.

use clap::Args;
use leftmost::{Lookahead, LookaheadOptions};

use crate::arguments::{GrammarArguments, SearchArguments};
use crate::console::Console;
use crate::outcome::Outcome;

/// Find the least k for which a grammar is LL(k), and strong LL(k)
#[derive(Args)]
#[command(after_help = "\
Example:
  echo 'S -> a b | a c' | leftmost lookahead - --sets --table")]
pub(crate) struct Arguments {
    #[command(flatten)]
    grammar: GrammarArguments,
    /// The greatest k to try
    #[arg(long, value_name = "K", default_value_t = LookaheadOptions::default().max)]
    max: usize,
    /// Show the FIRSTk and FOLLOWk sets
    #[arg(long)]
    sets: bool,
    /// Show the strong LL(k) table
    #[arg(long)]
    table: bool,
    #[command(flatten)]
    search: SearchArguments,
}

pub(crate) fn run(arguments: &Arguments, console: &Console) -> Outcome {
    let grammar = arguments.grammar.load(console)?;
    let mut options = LookaheadOptions::default();
    options.max = arguments.max;
    options.sets = arguments.sets && !console.quiet;
    options.table = arguments.table && !console.quiet;
    let search = &arguments.search;
    let lookahead = search.budget.run(console, |budget| {
        options.budget = budget.clone();
        Lookahead::new(&grammar, &options)
    })?;
    console.report(lookahead.diagnostics());
    search.print(
        console,
        || lookahead.to_json(),
        || console.print_document(&lookahead.document_in(&console.conventions)?),
    )?;
    Ok(lookahead.is_ll().into())
}
