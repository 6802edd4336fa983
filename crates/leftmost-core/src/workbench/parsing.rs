//! A parse for the page: its verdict, its trees and its steps.

use serde_json::{Value, json};

use super::stepper;
use super::{QUICK_STEPS, Request};
use crate::analysis::automaton::Move;
use crate::diagnostic::Error;
use crate::grammar::spell::Speller;
use crate::parse::Parse;
use crate::present::Block;
use crate::wording::{parse as say, workbench};
use crate::{Budget, Grammar, Parser, ParserOptions, Source};

/// An input with more tokens than this has no steps, nor has a longer trace.
const MOST_TOKENS: usize = 200;
const MOST_STEPS: usize = 3000;
/// A tree with more nodes than this is not drawn.
const MOST_NODES: usize = 3000;

pub(super) fn parser<'g>(request: &Request, grammar: &'g Grammar) -> Result<Parser<'g>, Error> {
    Parser::new(
        grammar,
        &ParserOptions {
            engine: None,
            tokens: request.tokens,
            trees: 2,
            budget: Budget::new(QUICK_STEPS),
        },
    )
}

pub(super) fn parse(request: &Request, grammar: &Grammar) -> Result<Value, Error> {
    let source = Source::new("input", &request.input);
    let own = parser(request, grammar)?;
    let parse = own.parse(&source)?;
    let general = parse.is_accepted().then(|| own.for_other_trees()).flatten();
    let parse = general
        .as_ref()
        .and_then(|general| general.parse(&source).ok())
        .filter(Parse::is_ambiguous)
        .unwrap_or(parse);

    let trace = (own.scan(source.text()).tokens.len() <= MOST_TOKENS)
        .then(|| parse.trace().ok())
        .flatten()
        .filter(|trace| trace.steps.len() <= MOST_STEPS);
    let last_action = trace
        .as_ref()
        .and_then(|trace| trace.steps.last())
        .map(|step| &step.action);
    let is_stuck = matches!(last_action, Some(Move::Conflict(_)));
    let shows_the_tree = last_action.is_some()
        && !is_stuck
        && grammar.bnf.rule_count() == grammar.written.len()
        && !parse.is_ambiguous();

    let verdict = match (parse.is_accepted(), parse.is_ambiguous()) {
        (true, true) => say::accepted()
            .then(" ")
            .then(workbench::has_several_trees()),
        (true, false) => say::accepted(),
        (false, _) => say::rejected(),
    };
    let mut outcome = vec![Block::Verdict(parse.is_accepted(), verdict)];
    if is_stuck {
        outcome.push(Block::Paragraph(workbench::steps_stop()));
    }
    let mut trees = Vec::new();
    for (number, tree) in (1_usize..).zip(parse.trees()).filter(|_| !shows_the_tree) {
        if tree.tape.entries.len() > MOST_NODES {
            outcome.push(Block::Paragraph(workbench::tree_left_out()));
            break;
        }
        let title = if parse.trees().len() > 1 {
            say::tree_number(number)
        } else {
            say::tree()
        };
        trees.push(request.html([
            Block::Heading(2, title),
            Block::Tree(tree.drawing(Speller::plain(grammar))?),
        ]));
    }
    let diagnostics = parse.diagnostics();
    Ok(json!({
        "accepted": parse.is_accepted(),
        "outcome": request.html(outcome),
        "trees": trees,
        "run": trace.map(|trace| stepper::steps(request, grammar, &trace)),
        "messages": request.messages(diagnostics.iter().filter(|diagnostic| diagnostic.code() != "ambiguous")),
    }))
}
