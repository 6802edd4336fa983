//! The parts about one text: its trace, its leftmost derivation and its trees.

use super::abstract_tree::abstract_tree;
use super::grammar;
use super::options::Part;
use super::subject::Subject;
use crate::advice;
use crate::analysis::automaton::Move;
use crate::diagnostic::{Diagnostic, Error};
use crate::grammar::spell::spaced;
use crate::limits;
use crate::parse::{Parse, Parser, ParserOptions};
use crate::present::document::{Block, Document, Drawing};
use crate::present::trace::ShownTrace;
use crate::source::Source;
use crate::text::Text;
use crate::wording::{explain as say, parse};

pub(super) fn parts(
    document: &mut Document,
    subject: &Subject<'_>,
    repaired: Option<&Subject<'_>>,
    text: &str,
) -> Result<(), Error> {
    let options = subject.options;
    let parser = parser(subject)?;
    // The last token is the end of the input.
    let length = parser.scan(text).tokens.len() - 1;
    if length > limits::EXPLAINED_TOKENS {
        let message = say::text_too_long(length, limits::EXPLAINED_TOKENS);
        return Err(Diagnostic::error("limit", message)
            .with_help(advice::text_too_long_help())
            .into());
    }
    let parse = parser.parse(&Source::new("<text>", text))?;
    let shown = spaced(text.split_whitespace().filter(|_| length > 0));
    if options.wants(Part::Trace) {
        document.section(parse::trace());
        let side = if options.top_on_right {
            say::top_on_right()
        } else {
            say::top_on_left()
        };
        document.paragraph(say::trace_method(&shown).then(" ").then(side));
        let is_stuck = trace(document, subject, &parser, text)?;
        if let Some(new) = repaired.filter(|_| is_stuck) {
            document.push(Block::Heading(2, say::trace_of_repair()));
            if !options.wants(Part::Repair) {
                grammar::rules(document, new);
            }
            trace(document, new, &self::parser(new)?, text)?;
        }
    }
    if options.wants(Part::Trace) || !parse.is_accepted() {
        document.push(Block::Verdict(parse.is_accepted(), verdict(&parse, &shown)));
    }
    if parse.is_accepted() {
        trees(document, subject, &parse, &shown)?;
    }
    Ok(())
}

fn parser<'g>(subject: &Subject<'g>) -> Result<Parser<'g>, Error> {
    let options = ParserOptions {
        tokens: subject.options.tokens,
        trees: 2,
        budget: subject.options.budget.clone(),
        ..ParserOptions::default()
    };
    Parser::new(subject.check.grammar, &options)
}

/// Returns whether it stops at a conflict.
fn trace(
    document: &mut Document,
    subject: &Subject<'_>,
    parser: &Parser<'_>,
    text: &str,
) -> Result<bool, Error> {
    let names = &subject.names;
    let trace = parser.trace(&Source::new("<text>", text), None)?;
    let shown = ShownTrace {
        trace: &trace,
        speller: names.speller,
        top_on_right: subject.options.top_on_right,
    };
    shown.write(document);
    let Some(last) = trace.steps.last() else {
        return Ok(false);
    };
    if let (Move::Fail, Some(&top)) = (&last.action, last.stack.last()) {
        let next = trace.tokens[last.position];
        let terminal = subject.bnf().terminals().nth(usize::from(next.kind));
        document.paragraph(match (top.nonterminal(), terminal) {
            (_, None) => say::not_a_terminal(shown.word(next)),
            (Some(id), Some(terminal)) => say::cell_is_empty(names.cell(id, terminal)),
            (None, Some(_)) => say::mismatch(names.symbol(top), shown.word(next)),
        });
    }
    Ok(matches!(last.action, Move::Conflict(_)))
}

fn verdict(parse: &Parse<'_>, text: &str) -> Text {
    match parse
        .diagnostics()
        .iter()
        .find(|found| found.code() == "syntax")
    {
        Some(error) => say::is_rejected(text, error.message().clone()),
        None => say::is_accepted(text),
    }
}

fn trees(
    document: &mut Document,
    subject: &Subject<'_>,
    parse: &Parse<'_>,
    text: &str,
) -> Result<(), Error> {
    let (options, speller) = (subject.options, subject.names.speller);
    let mut remark = subject
        .check
        .has_conflict
        .then(|| match parse.trees().len() {
            1 => say::of_the_given_grammar(),
            _ => say::two_trees(),
        });
    let mut open = |document: &mut Document, title: Text, method: Text| {
        document.section(title);
        document.paragraph(Text::join([method].into_iter().chain(remark.take()), " "));
    };
    if options.wants(Part::Derivation) {
        open(document, parse::derivation(), say::derivation_method(text));
        for (number, tree) in (1_usize..).zip(parse.trees()) {
            if parse.trees().len() > 1 {
                document.push(Block::Heading(2, parse::tree_number(number)));
            }
            tree.write_derivation(document, speller, true)?;
        }
    }
    if options.wants(Part::Tree) {
        open(document, say::tree_title(), say::tree_method(text));
        let drawings = parse.trees().iter().map(|tree| tree.drawing(speller));
        document.push(side_by_side(drawings.collect::<Result<_, _>>()?));
    }
    if options.wants(Part::AbstractTree) {
        let (drawings, tails): (Vec<_>, Vec<_>) = parse
            .trees()
            .iter()
            .map(|tree| abstract_tree(tree, subject.sets()))
            .unzip();
        let mut method = say::abstract_method();
        if let Some(tail) = tails.into_iter().flatten().next() {
            method = method
                .then(" ")
                .then(say::abstract_tail(subject.names.left_side(tail)));
        }
        open(document, say::abstract_title(), method);
        document.push(side_by_side(drawings));
    }
    Ok(())
}

fn side_by_side(mut drawings: Vec<Drawing>) -> Block {
    if drawings.len() == 1 {
        return Block::Tree(drawings.remove(0));
    }
    Block::Trees((1_usize..).map(parse::tree_number).zip(drawings).collect())
}
