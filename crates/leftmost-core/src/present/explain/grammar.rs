//! The grammar with its vocabularies, and its reduction round by round.

use super::formula::braced;
use super::subject::Subject;
use crate::analysis::rounds::{self, Found};
use crate::grammar::NonterminalId;
use crate::present::check::tables;
use crate::present::document::{Block, Document, Table};
use crate::sorting::OrderByKey;
use crate::text::Text;
use crate::wording::{check, explain as say};

pub(super) fn grammar(document: &mut Document, subject: &Subject<'_>) {
    document.section(check::grammar_title());
    document.paragraph(say::grammar_method());
    rules(document, subject);
}

/// The numbered rules and the vocabularies, with the rules that stand for groups and repetitions.
pub(super) fn rules(document: &mut Document, subject: &Subject<'_>) {
    let (grammar, names) = (subject.check.grammar, &subject.names);
    document.embed(|own| tables::grammar(own, &subject.check, names, true));
    let mut parts: Vec<_> = grammar
        .bnf
        .rules()
        .map(|(id, _)| id)
        .filter(|&id| !grammar.is_written(id))
        .collect();
    parts.order_by_key(|&rule| grammar.owner(rule));
    if let Some(&part) = parts.first() {
        let numbering = check::parts_explained(names.number(part), grammar.owner(part).number());
        document.paragraph(say::groups_method().then(" ").then(numbering));
        let line = |&rule| vec![names.number(rule).into(), Text::formula(names.rule(rule))];
        document.push(Block::Aligned(parts.iter().map(line).collect()));
    }
}

pub(super) fn reduction(document: &mut Document, subject: &Subject<'_>) {
    let (whole, reduction) = (&subject.check.grammar.bnf, &subject.check.reduction);
    document.section(check::reduction_title());
    let is_reduced = reduction.bnf.rules().count() == whole.rule_count();
    // A whole solution spends no page on finding nothing.
    if is_reduced && subject.options.only.is_empty() {
        return document.paragraph(say::already_reduced());
    }
    document.paragraph(say::productive_method());
    found(
        document,
        subject,
        None,
        &rounds::productive(whole),
        say::productive(),
    );
    if !reduction.has_sentence() {
        return;
    }
    document.paragraph(say::reachable_method());
    found(
        document,
        subject,
        Some(whole.start()),
        &rounds::reachable(&reduction.bnf),
        say::reachable(),
    );
    if is_reduced {
        return document.paragraph(say::already_reduced());
    }
    document.embed(|own| tables::reduction(own, &subject.check, &subject.names));
    if !subject.options.keep_useless {
        document.paragraph(say::reduced_grammar());
        let line = |(rule, _)| vec![subject.numbered(rule)];
        document.push(Block::Aligned(reduction.bnf.rules().map(line).collect()));
    }
}

/// A table of the rounds, with a line for each nonterminal found, and the set after each round.
pub(super) fn found(
    document: &mut Document,
    subject: &Subject<'_>,
    start: Option<NonterminalId>,
    rounds: &Found,
    set_title: Text,
) {
    let mut known = Vec::from_iter(start);
    let set = |known: &[NonterminalId]| {
        braced(
            known
                .iter()
                .map(|&id| subject.names.nonterminal(id).to_owned()),
        )
    };
    let mut rows = Vec::from_iter(start.map(|id| {
        vec![
            0.into(),
            subject.nonterminal(id),
            say::the_start_symbol(),
            set(&known),
        ]
    }));
    for (number, round) in (1_usize..).zip(rounds) {
        for (index, &(id, rule)) in round.iter().enumerate() {
            known.push(id);
            let after = if index + 1 == round.len() {
                set(&known)
            } else {
                Text::default()
            };
            let number = if index == 0 {
                number.into()
            } else {
                Text::default()
            };
            rows.push(vec![
                number,
                subject.nonterminal(id),
                subject.numbered(rule),
                after,
            ]);
        }
    }
    rows.push(vec![
        (rounds.len() + 1).into(),
        say::nothing_new(),
        Text::default(),
        set(&known),
    ]);
    document.push(Block::Table(Table {
        header: vec![say::round(), say::found(), say::by_rule(), set_title],
        rows,
        is_matrix: false,
    }));
}
