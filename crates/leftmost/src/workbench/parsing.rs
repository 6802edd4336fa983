//! A parse for the page: its verdict, its trees, and its steps with the tree that grows along them.

use serde_json::{Value, json};

use super::{QUICK_STEPS, Request};
use crate::diagnostic::Error;
use crate::grammar::{Symbol, TerminalId};
use crate::parse::{Action, Parse, Trace};
use crate::report::{
    Block, Drawing, DrawnKind, DrawnNode, EMPTY, ShownTrace, Speller, cell_question,
};
use crate::wording::{parse as say, workbench};
use crate::{Budget, EngineChoice, Grammar, Parser, ParserOptions, Source};

/// An input with more tokens than this has no steps, nor has a longer trace.
const MOST_TOKENS: usize = 200;
const MOST_STEPS: usize = 3000;
/// A tree with more nodes than this is not drawn.
const MOST_NODES: usize = 3000;

pub(super) fn parser<'g>(
    request: &Request,
    grammar: &'g Grammar,
    engine: Option<EngineChoice>,
) -> Result<Parser<'g>, Error> {
    Parser::new(
        grammar,
        &ParserOptions {
            engine,
            tokens: request.tokens,
            trees: 2,
            budget: Budget::new(QUICK_STEPS),
        },
    )
}

pub(super) fn parse(request: &Request, grammar: &Grammar) -> Result<Value, Error> {
    let source = Source::new("input", &request.input);
    let own = parser(request, grammar, None)?;
    let parse = own.parse(&source)?;
    // A deterministic parser that had to guess builds one tree, and the general engine shows the other.
    let has_guessed =
        matches!(own.findings, Some(Ok(_))) && !own.diagnostics().is_empty() && parse.is_accepted();
    let general = has_guessed
        .then(|| parser(request, grammar, Some(EngineChoice::General)).ok())
        .flatten();
    let parse = general
        .as_ref()
        .and_then(|general| general.parse(&source).ok())
        .filter(Parse::is_ambiguous)
        .unwrap_or(parse);

    let tokens = own.tokens(source.text());
    let trace = (tokens.len() <= MOST_TOKENS)
        .then(|| Trace::new(grammar, tokens).ok())
        .flatten()
        .filter(|trace| trace.steps.len() <= MOST_STEPS);
    let last_action = trace
        .as_ref()
        .and_then(|trace| trace.steps.last())
        .map(|step| &step.action);
    let is_stuck = matches!(last_action, Some(Action::Conflict(_)));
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
    outcome.extend(is_stuck.then(|| Block::Paragraph(workbench::steps_stop())));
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
        trees.push(request.html([Block::Heading(2, title), Block::Tree(tree.drawing()?)]));
    }
    let diagnostics = parse.diagnostics();
    Ok(json!({
        "accepted": parse.is_accepted(),
        "outcome": request.html(outcome),
        "trees": trees,
        "run": trace.map(|trace| run(request, grammar, &trace)),
        "messages": request.messages(diagnostics.iter().filter(|diagnostic| diagnostic.code() != "ambiguous")),
    }))
}

/// A node of the growing tree, and the first step at which it is there.
struct Shoot {
    drawn: DrawnNode,
    birth: usize,
    children: Vec<usize>,
}

fn run(request: &Request, grammar: &Grammar, trace: &Trace) -> Value {
    let speller = Speller::plain(grammar);
    let shown = ShownTrace {
        trace,
        grammar,
        text: &request.input,
        speller,
        top_on_right: false,
    };
    let words: Vec<String> = trace
        .tokens
        .iter()
        .map(|&token| shown.word(token))
        .collect();
    let (shoots, tops) = grow(grammar, trace, speller, &words);

    let mut order = Vec::new();
    let mut pending = vec![0];
    while let Some(shoot) = pending.pop() {
        order.push(shoot);
        pending.extend(shoots[shoot].children.iter().rev());
    }
    let mut places = vec![0; shoots.len()];
    order
        .iter()
        .enumerate()
        .for_each(|(place, &shoot)| places[shoot] = place);
    let steps = trace.steps.iter().zip(tops).map(|(step, top)| {
        let next = TerminalId::new(usize::from(trace.tokens[step.position].kind));
        let row = step.stack.last().and_then(|top| top.nonterminal()).filter(|_| next.index() < grammar.terminals.len());
        json!({
            "stack": step.stack.iter().rev().map(|&symbol| speller.symbol(symbol)).collect::<Value>(),
            "position": step.position,
            "action": shown.action(&step.action).to_html(request.language()),
            "cell": row.map(|row| cell_question(grammar, row, next)),
            "node": top.map(|shoot| places[shoot]),
        })
    });
    json!({
        "words": words,
        "steps": steps.collect::<Value>(),
        "svg": Drawing { nodes: order.iter().map(|&shoot| shoots[shoot].drawn.clone()).collect() }.to_svg(),
        "births": order.iter().map(|&shoot| shoots[shoot].birth).collect::<Value>(),
    })
}

/// The nodes that the steps make, and for each step the one on top of the stack.
fn grow(
    grammar: &Grammar,
    trace: &Trace,
    speller: Speller,
    words: &[String],
) -> (Vec<Shoot>, Vec<Option<usize>>) {
    let shoot = |symbol: Option<Symbol>, depth, birth| {
        let kind = symbol.map_or(DrawnKind::Empty, |symbol| {
            if symbol.terminal().is_some() {
                DrawnKind::Terminal
            } else {
                DrawnKind::Nonterminal
            }
        });
        let label = symbol.map_or(EMPTY.to_owned(), |symbol| speller.symbol(symbol));
        Shoot {
            drawn: DrawnNode {
                depth,
                label,
                detail: None,
                kind,
            },
            birth,
            children: Vec::new(),
        }
    };
    let mut shoots = vec![shoot(Some(Symbol::Nonterminal(grammar.bnf.start())), 0, 0)];
    let (mut stack, mut tops) = (vec![0], Vec::new());
    for (index, step) in trace.steps.iter().enumerate() {
        tops.push(stack.pop());
        match (tops[index], &step.action) {
            (Some(top), Action::Expand(rule)) => {
                let (rhs, first, depth) = (
                    &grammar.bnf[*rule].rhs,
                    shoots.len(),
                    shoots[top].drawn.depth + 1,
                );
                let children = rhs
                    .iter()
                    .copied()
                    .map(Some)
                    .chain(rhs.is_empty().then_some(None));
                shoots.extend(children.map(|symbol| shoot(symbol, depth, index + 1)));
                shoots[top].children = (first..shoots.len()).collect();
                stack.extend((first..first + rhs.len()).rev());
            }
            (Some(top), Action::Match(_)) if words[step.position] != shoots[top].drawn.label => {
                shoots[top].drawn.detail = Some(words[step.position].clone());
            }
            _ => {}
        }
    }
    (shoots, tops)
}
