//! `leftmost transform`.

use clap::{Args, ValueEnum};
use leftmost::{Conversion, Notation, Rewrite, Transformation};

use crate::arguments::{Format, FormatArguments, GrammarArguments};
use crate::console::Console;
use crate::outcome::{Outcome, Status};
use crate::output::OutputArguments;

/// Apply the textbook's rewrites, or print the grammar as it was read
///
/// The steps are applied in the order in which they are listed here. The grammar goes to standard
/// output, and the account of the steps to standard error.
#[derive(Args)]
#[command(after_help = "\
Examples:
  echo 'E -> E + n | n' | leftmost transform - --left-recursion
  leftmost transform parser.y --to leftmost")]
pub(crate) struct Arguments {
    #[command(flatten)]
    grammar: GrammarArguments,
    /// Remove the unproductive symbols, then the unreachable ones
    #[arg(long)]
    reduce: bool,
    /// Replace a nonterminal by its alternatives (may be repeated)
    #[arg(long, value_name = "NAME")]
    inline: Vec<String>,
    /// Remove the ε-rules
    #[arg(long)]
    epsilon_rules: bool,
    /// Remove the unit rules, such as A -> B
    #[arg(long)]
    unit_rules: bool,
    /// Remove left recursion: immediate, indirect and hidden
    #[arg(long)]
    left_recursion: bool,
    /// Factor out the prefixes that alternatives share
    #[arg(long)]
    left_factor: bool,
    /// Put the grammar in Chomsky's normal form: A -> B C or A -> a
    #[arg(long, conflicts_with = "greibach")]
    chomsky: bool,
    /// Put the grammar in Greibach's normal form: A -> a B C …
    #[arg(long)]
    greibach: bool,
    /// Write the grammar in this notation [default: textbook for a textbook grammar, else leftmost]
    #[arg(long, value_name = "NOTATION")]
    to: Option<Written>,
    #[command(flatten)]
    form: FormatArguments,
    #[command(flatten)]
    output: OutputArguments,
}

/// The notations that can be written.
#[derive(Clone, Copy, ValueEnum)]
enum Written {
    Leftmost,
    Textbook,
    Yacc,
}

pub(crate) fn run(arguments: &Arguments, console: &Console) -> Outcome {
    let grammar = arguments.grammar.load(console)?;
    let later = [
        (arguments.epsilon_rules, Transformation::RemoveEmptyRules),
        (arguments.unit_rules, Transformation::RemoveUnitRules),
        (
            arguments.left_recursion,
            Transformation::RemoveLeftRecursion,
        ),
        (arguments.left_factor, Transformation::LeftFactor),
        (arguments.chomsky, Transformation::Chomsky),
        (arguments.greibach, Transformation::Greibach),
    ];
    let mut transformations = Vec::from_iter(arguments.reduce.then_some(Transformation::Reduce));
    transformations.extend(arguments.inline.iter().cloned().map(Transformation::Inline));
    transformations.extend(
        later
            .into_iter()
            .filter_map(|(asked, transformation)| asked.then_some(transformation)),
    );
    let rewrite = Rewrite::new(&grammar, &transformations)?;
    console.report(rewrite.diagnostics());
    arguments
        .output
        .deliver(console, || match arguments.form.format {
            Format::Json => Ok(rewrite.to_json()? + "\n"),
            Format::Text => {
                if !transformations.is_empty() {
                    console.narrate(|| rewrite.document_in(&console.conventions))?;
                }
                let notation = match arguments.to {
                    Some(Written::Textbook) => Notation::Textbook,
                    Some(Written::Yacc) => Notation::Yacc,
                    None if grammar.notation() == Notation::Textbook => Notation::Textbook,
                    Some(Written::Leftmost) | None => Notation::Leftmost,
                };
                let conversion = Conversion::new(rewrite.grammar(), notation)?;
                console.report(conversion.diagnostics());
                Ok(conversion.text().to_owned())
            }
        })?;
    Ok(Status::Yes)
}
