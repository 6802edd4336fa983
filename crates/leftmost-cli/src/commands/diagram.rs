//! `leftmost diagram`.

use clap::{Args, ValueEnum};
use leftmost::Railroads;

use crate::arguments::GrammarArguments;
use crate::console::Console;
use crate::outcome::{Outcome, Status};
use crate::output::OutputArguments;

/// Draw the rules as railroad diagrams
#[derive(Args)]
#[command(after_help = "\
Examples:
  echo 'S -> a S b | ε' | leftmost diagram -
  leftmost diagram grammar.lm -o syntax.html")]
pub(crate) struct Arguments {
    #[command(flatten)]
    grammar: GrammarArguments,

    /// Draw only this nonterminal; may be repeated
    #[arg(long, value_name = "NAME")]
    rule: Vec<String>,

    /// The form of the result [default: that of the file's extension, else svg]
    #[arg(long)]
    format: Option<Format>,

    /// Write LaTeX or HTML that goes inside another document
    #[arg(long)]
    fragment: bool,

    #[command(flatten)]
    output: OutputArguments,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Svg,
    Html,
    Latex,
}

pub(crate) fn run(arguments: &Arguments, console: &Console) -> Outcome {
    let grammar = arguments.grammar.load(console)?;
    let names = Vec::from_iter(arguments.rule.iter().map(String::as_str));
    let railroads = Railroads::new(&grammar, &names)?;
    let mut options = arguments.output.render_options(console);
    options.fragment = arguments.fragment;
    arguments.output.deliver(console, || {
        Ok(match (arguments.format, &*arguments.output.extension()) {
            (Some(Format::Html), _) | (None, "html" | "htm") => {
                railroads.document().to_html(&options)
            }
            (Some(Format::Latex), _) | (None, "tex") => railroads.document().to_latex(&options),
            _ => railroads.to_svg(),
        })
    })?;
    Ok(Status::Yes)
}
