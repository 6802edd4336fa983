//! `leftmost generate`.

use clap::{Args, ValueEnum};
use leftmost::{GenerateOptions, Generated, ParserStyle, Target};

use crate::arguments::{BudgetArguments, GrammarArguments};
use crate::console::Console;
use crate::outcome::{Outcome, Status};
use crate::output::OutputArguments;

/// Write a parser as one source file that needs only its language's standard library
#[derive(Args)]
#[command(after_help = "\
Examples:
  leftmost generate examples/json.lm --target rust --main -o json.rs
  leftmost generate examples/expressions.txt --target ocaml --plain --lang fr")]
pub(crate) struct Arguments {
    #[command(flatten)]
    grammar: GrammarArguments,
    /// The language of the parser
    #[arg(long, default_value = "rust")]
    target: TargetName,
    /// One function for each nonterminal, or the table and its driver
    #[arg(long, default_value = "descent")]
    style: StyleName,
    /// Make it a program that prints the tree of the file named by its last argument
    #[arg(long)]
    main: bool,
    /// Write a short OCaml or Python parser to show in a lecture, over a list of tokens
    #[arg(long, conflicts_with = "nesting_limit")]
    plain: bool,
    /// How many rules may be unfinished at once before the input is a syntax error [default: the target's]
    #[arg(long, value_name = "DEPTH", value_parser = clap::value_parser!(u32).range(1..))]
    nesting_limit: Option<u32>,
    /// Leave every `unsafe` block out of a Rust parser, for a crate that forbids them
    #[arg(long)]
    no_unsafe: bool,
    #[command(flatten)]
    output: OutputArguments,
    #[command(flatten)]
    budget: BudgetArguments,
}

#[derive(Clone, Copy, ValueEnum)]
enum TargetName {
    Rust,
    Ocaml,
    Python,
}

#[derive(Clone, Copy, ValueEnum)]
enum StyleName {
    Descent,
    Table,
}

pub(crate) fn run(arguments: &Arguments, console: &Console) -> Outcome {
    let grammar = arguments.grammar.load(console)?;
    let mut options = GenerateOptions::default();
    (options.main, options.nesting_limit) = (arguments.main, arguments.nesting_limit);
    options.no_unsafe = arguments.no_unsafe;
    (options.plain, options.language) = (arguments.plain, console.language);
    options.target = match arguments.target {
        TargetName::Rust => Target::Rust,
        TargetName::Ocaml => Target::Ocaml,
        TargetName::Python => Target::Python,
    };
    options.style = match arguments.style {
        StyleName::Descent => ParserStyle::Descent,
        StyleName::Table => ParserStyle::Table,
    };
    let generated = arguments.budget.run(console, |budget| {
        options.budget = budget.clone();
        Generated::new(&grammar, &options)
    })?;
    console.report(generated.diagnostics());
    arguments
        .output
        .deliver(console, || Ok(generated.code().to_owned()))?;
    Ok(Status::Yes)
}
