//! `leftmost explain`.

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use leftmost::{Budget, ExplainOptions, Explanation, LrMethod, Part, Why};

use super::lr::MethodName;
use crate::arguments::{BudgetArguments, GrammarArguments, UselessArguments};
use crate::console::Console;
use crate::outcome::{Outcome, Status};
use crate::output::DocumentArguments;

/// Write a worked solution, or say why a terminal is in a set
#[derive(Args)]
#[command(after_help = "\
Examples:
  leftmost explain examples/expressions.txt --text '3 + 4 * 5' -o solution.html
  leftmost explain examples/expressions.txt --only first,follow --epsilon first --lang fr
  leftmost explain examples/expressions.txt --why 'FOLLOW(T)' ')'

Exit status: 0 written, 2 could not run. With --why: 0 it is there, 1 it is not.")]
pub(crate) struct Arguments {
    /// Write only these parts
    #[arg(long, value_name = "PARTS", value_delimiter = ',', value_parser = part_parser())]
    only: Vec<Part>,
    /// Also parse this text: its trace, its derivation and its trees
    #[arg(long, allow_hyphen_values = true)]
    text: Option<String>,
    /// Take the text as terminal names with white space between them
    #[arg(long, requires = "text")]
    tokens: bool,
    /// Answer one question: FIRST(A), FOLLOW(A) or PREDICT(3), each with a terminal; NULLABLE(A); M[A, a]
    #[arg(long, num_args = 1..=2, value_names = ["ITEM", "TERMINAL"], conflicts_with_all = ["only", "text"], action = clap::ArgAction::Set)]
    why: Vec<String>,
    /// Add the parts on LR parsing, by this method
    #[arg(long)]
    method: Option<MethodName>,
    #[command(flatten)]
    output: DocumentArguments,
    #[command(flatten)]
    useless: UselessArguments,
    #[command(flatten)]
    budget: BudgetArguments,
    #[command(flatten)]
    grammar: GrammarArguments,
}

pub(crate) fn run(arguments: &Arguments, console: &Console) -> Outcome {
    let grammar = arguments.grammar.load(console)?;
    if let [question, member @ ..] = &arguments.why[..] {
        let options = arguments.options(&Budget::default(), console);
        let why = Why::new(
            &grammar,
            question,
            member.first().map(String::as_str),
            &options,
        )?;
        arguments.output.write(&why.document()?, console)?;
        return Ok(Status::from(why.holds()));
    }
    let solution = arguments.budget.run(console, |budget| {
        Explanation::new(&grammar, &arguments.options(budget, console))
    })?;
    console.report(solution.diagnostics());
    arguments.output.write(&solution.document()?, console)?;
    Ok(Status::Yes)
}

impl Arguments {
    fn options(&self, budget: &Budget, console: &Console) -> ExplainOptions {
        let mut options = ExplainOptions::from(&console.conventions);
        options.only.clone_from(&self.only);
        options.text.clone_from(&self.text);
        options.tokens = self.tokens;
        options.method = self.method.map(LrMethod::from);
        options.keep_useless = self.useless.keep_useless;
        options.budget = budget.clone();
        options
    }
}

fn part_parser() -> impl TypedValueParser<Value = Part> {
    let named = |name: String| {
        Part::ALL
            .iter()
            .copied()
            .find(|part| part.name() == name)
            .ok_or(name)
    };
    PossibleValuesParser::new(Part::ALL.iter().map(|part| part.name())).try_map(named)
}
