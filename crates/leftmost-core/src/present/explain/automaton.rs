//! The pushdown automaton of a table, as a tuple with its transitions.

use super::formula::braced;
use super::subject::Subject;
use crate::analysis::automaton::first_stack;
use crate::grammar::spell::{EMPTY, end_last};
use crate::grammar::{RuleId, SymbolId, TerminalId};
use crate::present::document::{Block, Document, Table};
use crate::text::Text;
use crate::wording::{explain as say, parse};

pub(super) fn automaton(
    document: &mut Document,
    subject: &Subject<'_>,
    repaired: Option<&Subject<'_>>,
) {
    document.section(say::automaton_title());
    let side = if subject.options.top_on_right {
        say::top_on_right()
    } else {
        say::top_on_left()
    };
    document.paragraph(say::automaton_method().then(" ").then(side));
    match repaired {
        Some(_) => document.paragraph(say::automaton_of_repair()),
        None if subject.check.has_conflict => document.paragraph(say::not_deterministic()),
        None => {}
    }
    tuple(document, repaired.unwrap_or(subject));
    transitions(document, repaired.unwrap_or(subject));
}

fn tuple(document: &mut Document, subject: &Subject<'_>) {
    let (bnf, names) = (subject.bnf(), &subject.names);
    let terminals = || {
        end_last(bnf.terminals())
            .into_iter()
            .map(|id| names.speller.member(id))
    };
    let nonterminals = subject
        .check
        .analysed()
        .map(|id| names.nonterminal(id).to_owned());
    let bottom = first_stack(bnf)[0];
    let meaning = match bottom {
        SymbolId::Terminal(_) => say::stack_bottom(names.nonterminal(bnf.start())),
        SymbolId::Nonterminal(_) => say::stack_start(names.terminal(TerminalId::END)),
    };
    let lines = [
        ("P", Text::formula("(Q, Σ, Γ, δ, q, Z, F)"), Text::default()),
        ("Q", Text::formula("{ q }"), say::states()),
        ("Σ", braced(terminals()), say::input_alphabet()),
        (
            "Γ",
            braced(nonterminals.chain(terminals())),
            say::stack_alphabet(),
        ),
        ("Z", Text::formula(names.symbol(bottom)), meaning),
        ("F", Text::formula("∅"), say::final_states()),
    ];
    let line = |(name, value, meaning): (&str, Text, Text)| {
        vec![
            Text::formula(name),
            Text::formula("="),
            value.then("  "),
            meaning,
        ]
    };
    document.push(Block::Aligned(lines.map(line).into()));
}

fn transitions(document: &mut Document, subject: &Subject<'_>) {
    let (bnf, names) = (subject.bnf(), &subject.names);
    let transition = |read: &str, top: &str, pushed: &str| {
        Text::formula(format!("δ(q, {read}, {top}) = (q, {pushed})"))
    };
    let expansion = |rule: RuleId| {
        let mut pushed = bnf[rule].rhs.clone();
        if subject.options.top_on_right {
            pushed.reverse();
        }
        vec![
            transition(EMPTY, names.left_side(rule), &names.quotation(&pushed)),
            subject.set(&subject.sets().predict(&bnf[rule])),
            say::outputs_rule(names.number(rule)),
        ]
    };
    let reading = |id: TerminalId| {
        let spelt = names.speller.member(id);
        let action = if id == TerminalId::END {
            parse::accepts()
        } else {
            parse::matches(Text::formula(&spelt))
        };
        vec![
            transition(&spelt, &spelt, EMPTY),
            subject.terminals([id].into_iter(), false),
            action,
        ]
    };
    let readings = end_last(bnf.terminals()).into_iter().map(reading);
    document.push(Block::Table(Table {
        header: vec![say::transition(), say::next_terminal(), parse::action()],
        rows: subject
            .rules()
            .into_iter()
            .map(expansion)
            .chain(readings)
            .collect(),
        is_matrix: false,
    }));
    let end = SymbolId::Terminal(TerminalId::END);
    if first_stack(bnf)[0] == end && bnf.rules().any(|(_, rule)| rule.rhs.contains(&end)) {
        document.paragraph(say::marker_in_rule(names.terminal(TerminalId::END)));
    }
}
