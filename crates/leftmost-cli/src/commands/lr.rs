//! `leftmost lr`.

use clap::{Args, ValueEnum};
use leftmost::{Lr, LrMethod, LrOptions};

use crate::arguments::{BudgetArguments, GrammarArguments};
use crate::console::Console;
use crate::outcome::{Outcome, Status};
use crate::output::{DocumentFormat, OutputArguments};

/// Show a grammar's LR item sets, its automaton, its table and its conflicts
///
/// The exit status is 0 if the method's table has no conflict. The automaton is drawn in HTML, LaTeX,
/// SVG and DOT.
#[derive(Args)]
#[command(after_help = "\
Examples:
  echo 'E -> E + n | n' | leftmost lr - --method slr --text 'n + n'
  leftmost lr grammar.txt -o automaton.svg")]
pub(crate) struct Arguments {
    #[command(flatten)]
    grammar: GrammarArguments,
    /// How the table is built
    #[arg(long, default_value = "lalr")]
    method: MethodName,
    /// Also show the shifts and reductions on this text
    #[arg(long, allow_hyphen_values = true)]
    text: Option<String>,
    /// Take the text as terminal names with white space between them
    #[arg(long, requires = "text")]
    tokens: bool,
    /// Show the item sets, the table and every conflict even for a large grammar
    #[arg(long)]
    all_tables: bool,
    /// The form of the result [default: that of the file's extension, else text]
    #[arg(long)]
    format: Option<Format>,
    #[command(flatten)]
    output: OutputArguments,
    #[command(flatten)]
    budget: BudgetArguments,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum MethodName {
    Lr0,
    Slr,
    Lalr,
    Lr1,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Json,
    Markdown,
    Latex,
    Html,
    Svg,
    Dot,
}

impl From<MethodName> for LrMethod {
    fn from(name: MethodName) -> Self {
        match name {
            MethodName::Lr0 => Self::Lr0,
            MethodName::Slr => Self::Slr,
            MethodName::Lalr => Self::Lalr,
            MethodName::Lr1 => Self::Lr1,
        }
    }
}

pub(crate) fn run(arguments: &Arguments, console: &Console) -> Outcome {
    let grammar = arguments.grammar.load(console)?;
    let mut options = LrOptions::default();
    (options.method, options.all_tables) = (arguments.method.into(), arguments.all_tables);
    (options.text, options.tokens) = (arguments.text.clone(), arguments.tokens);
    let lr = arguments.budget.run(console, |budget| {
        options.budget = budget.clone();
        Lr::new(&grammar, &options)
    })?;
    console.report(lr.diagnostics());
    let (output, conventions) = (&arguments.output, &console.conventions);
    output.deliver(console, || {
        let format = match (arguments.format, &*output.extension()) {
            (Some(Format::Json), _) | (None, "json") => return Ok(lr.to_json()? + "\n"),
            (Some(Format::Svg), _) | (None, "svg") => return lr.to_svg(conventions),
            (Some(Format::Dot), _) | (None, "dot" | "gv") => return lr.to_dot(conventions),
            (Some(Format::Text), _) => DocumentFormat::Text,
            (Some(Format::Markdown), _) => DocumentFormat::Markdown,
            (Some(Format::Latex), _) => DocumentFormat::Latex,
            (Some(Format::Html), _) => DocumentFormat::Html,
            (None, _) => output.document_format(),
        };
        Ok(format.render(
            &lr.document_in(conventions)?,
            &output.render_options(console),
        ))
    })?;
    Ok(Status::from(lr.is_in_class(options.method)))
}
