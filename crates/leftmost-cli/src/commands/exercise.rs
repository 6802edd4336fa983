//! `leftmost exercise`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use leftmost::{Exercise, GrammarTrait};

use crate::arguments::{BudgetArguments, ReadingArguments};
use crate::console::Console;
use crate::outcome::{Outcome, Status};
use crate::output::OutputArguments;

/// Write a blank answer sheet for a grammar, or make a random grammar
///
/// Students fill in the sheet with any text editor, and `leftmost grade` marks it.
#[derive(Args)]
#[command(after_help = "\
Example:
  leftmost exercise --random --seed 7 --trait left-recursion -o grammar.txt
  leftmost exercise grammar.txt -o blank.txt")]
pub(crate) struct Arguments {
    /// The grammar file, or - for standard input
    #[arg(value_name = "GRAMMAR", required_unless_present = "random")]
    grammar: Option<PathBuf>,
    /// Fill in the right answers
    #[arg(long)]
    solution: bool,
    /// Write a small random grammar instead of a sheet
    #[arg(long, requires = "seed", conflicts_with_all = ["grammar", "solution"])]
    random: bool,
    /// The number that decides the random grammar
    #[arg(long, value_name = "S", conflicts_with = "grammar")]
    seed: Option<u64>,
    /// What the random grammar shows
    #[arg(
        long = "trait",
        value_name = "TRAIT",
        default_value = "ll1",
        conflicts_with = "grammar"
    )]
    wanted: TraitName,
    #[command(flatten)]
    output: OutputArguments,
    #[command(flatten)]
    budget: BudgetArguments,
    #[command(flatten)]
    reading: ReadingArguments,
}

#[derive(Clone, Copy, ValueEnum)]
enum TraitName {
    Ll1,
    LeftRecursion,
    CommonPrefix,
    FirstFollow,
}

pub(crate) fn run(arguments: &Arguments, console: &Console) -> Outcome {
    let output = &arguments.output;
    let Some(path) = &arguments.grammar else {
        let wanted = match arguments.wanted {
            TraitName::Ll1 => GrammarTrait::Ll1,
            TraitName::LeftRecursion => GrammarTrait::LeftRecursion,
            TraitName::CommonPrefix => GrammarTrait::CommonPrefix,
            TraitName::FirstFollow => GrammarTrait::FirstFollow,
        };
        let text = wanted.random_grammar(arguments.seed.unwrap_or_default());
        output.deliver(console, || Ok(text))?;
        return Ok(Status::Yes);
    };
    let grammar = arguments.reading.load(path, console)?;
    let sheet = arguments.budget.run(console, |budget| {
        let exercise = Exercise::new(&grammar, budget)?;
        console.report(exercise.diagnostics());
        if arguments.solution {
            exercise.solution(console.language)
        } else {
            exercise.blank_sheet(console.language)
        }
    })?;
    output.deliver(console, || Ok(sheet))?;
    Ok(Status::Yes)
}
