//! One file for each command.

mod ambiguity;
mod check;
mod compare;
mod completions;
mod diagram;
mod exercise;
mod explain;
mod fix;
mod fmt;
mod generate;
mod grade;
mod lookahead;
mod lr;
mod lsp;
mod man;
mod parse;
mod sample;
mod serve;
mod tokens;
mod transform;

use clap::Subcommand;

use crate::console::Console;
use crate::outcome::Outcome;

#[derive(Subcommand)]
pub(crate) enum Command {
    Check(check::Arguments),
    Parse(parse::Arguments),
    Tokens(tokens::Arguments),
    Transform(transform::Arguments),
    Fix(fix::Arguments),
    Lookahead(lookahead::Arguments),
    Lr(lr::Arguments),
    Ambiguity(ambiguity::Arguments),
    Compare(compare::Arguments),
    Sample(sample::Arguments),
    Diagram(diagram::Arguments),
    Generate(generate::Arguments),
    Exercise(exercise::Arguments),
    Grade(grade::Arguments),
    Explain(explain::Arguments),
    Serve(serve::Arguments),
    Fmt(fmt::Arguments),
    Lsp(lsp::Arguments),
    Completions(completions::Arguments),
    Man(man::Arguments),
}

impl Command {
    pub(crate) fn run(&self, console: &Console) -> Outcome {
        match self {
            Self::Check(arguments) => check::run(arguments, console),
            Self::Parse(arguments) => parse::run(arguments, console),
            Self::Tokens(arguments) => tokens::run(arguments, console),
            Self::Transform(arguments) => transform::run(arguments, console),
            Self::Generate(arguments) => generate::run(arguments, console),
            Self::Exercise(arguments) => exercise::run(arguments, console),
            Self::Grade(arguments) => grade::run(arguments, console),
            Self::Explain(arguments) => explain::run(arguments, console),
            Self::Serve(arguments) => serve::run(arguments, console),
            Self::Completions(arguments) => completions::run(arguments, console),
            Self::Diagram(arguments) => diagram::run(arguments, console),
            Self::Fmt(arguments) => fmt::run(arguments, console),
            Self::Lsp(arguments) => lsp::run(arguments, console),
            Self::Man(_) => man::run(console),
            Self::Fix(arguments) => fix::run(arguments, console),
            Self::Lookahead(arguments) => lookahead::run(arguments, console),
            Self::Lr(arguments) => lr::run(arguments, console),
            Self::Ambiguity(arguments) => ambiguity::run(arguments, console),
            Self::Compare(arguments) => compare::run(arguments, console),
            Self::Sample(arguments) => sample::run(arguments, console),
        }
    }
}
