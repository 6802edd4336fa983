//! `leftmost explain`.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use leftmost::{Budget, Document, Epsilon, ExplainOptions, Explanation, Part, Why};

use crate::arguments::{
    BudgetArguments, CellsArguments, EndMarkerArguments, GrammarArguments, StackArguments,
    UselessArguments,
};
use crate::console::Console;
use crate::outcome::{Failure, Outcome, Status};
use crate::output::OutputArguments;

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
    /// The form of the result [default: that of the file's extension, else text]
    #[arg(long)]
    format: Option<Format>,
    /// Write LaTeX or HTML that goes inside another document
    #[arg(long)]
    fragment: bool,
    #[command(flatten)]
    output: OutputArguments,
    /// Whether ε is a member of FIRST, or nullable symbols are kept apart
    #[arg(long, default_value = "nullable")]
    epsilon: EpsilonName,
    #[command(flatten)]
    end_marker: EndMarkerArguments,
    #[command(flatten)]
    stack: StackArguments,
    #[command(flatten)]
    cells: CellsArguments,
    #[command(flatten)]
    useless: UselessArguments,
    #[command(flatten)]
    budget: BudgetArguments,
    #[command(flatten)]
    grammar: GrammarArguments,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Markdown,
    Latex,
    Html,
}

#[derive(Clone, Copy, ValueEnum)]
enum EpsilonName {
    First,
    Nullable,
}

pub(crate) fn run(arguments: &Arguments, console: &Console) -> Outcome {
    let grammar = arguments.grammar.load(console)?;
    if let [question, member @ ..] = &arguments.why[..] {
        let options = arguments.options(&Budget::default());
        let why = Why::new(
            &grammar,
            question,
            member.first().map(String::as_str),
            &options,
        )?;
        arguments.write(&why.document()?, console)?;
        return Ok(Status::from(why.holds()));
    }
    let solution = arguments.budget.run(console, |budget| {
        Explanation::new(&grammar, &arguments.options(budget))
    })?;
    console.report(solution.diagnostics());
    arguments.write(&solution.document()?, console)?;
    Ok(Status::Yes)
}

impl Arguments {
    fn options(&self, budget: &Budget) -> ExplainOptions {
        let mut options = ExplainOptions::default();
        options.only.clone_from(&self.only);
        options.text.clone_from(&self.text);
        options.tokens = self.tokens;
        options.epsilon = match self.epsilon {
            EpsilonName::First => Epsilon::First,
            EpsilonName::Nullable => Epsilon::Nullable,
        };
        options.end_marker = self.end_marker.shown();
        options.top_on_right = self.stack.top_on_right();
        options.cells = self.cells.shown();
        options.keep_useless = self.useless.keep_useless;
        options.budget = budget.clone();
        options
    }

    fn write(&self, document: &Document, console: &Console) -> Result<(), Failure> {
        let path = self.output.path();
        let mut options = self.output.render_options(console);
        options.fragment = self.fragment;
        let extension = path
            .and_then(|path| path.extension()?.to_str())
            .map(str::to_ascii_lowercase);
        let render = || match (self.format, extension.as_deref()) {
            (Some(Format::Markdown), _) | (None, Some("md" | "markdown")) => {
                document.to_markdown(&options)
            }
            (Some(Format::Latex), _) | (None, Some("tex")) => document.to_latex(&options),
            (Some(Format::Html), _) | (None, Some("html" | "htm")) => document.to_html(&options),
            _ => document.to_text(&options),
        };
        self.output.deliver(console, || Ok(render()))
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
