//! The sections that every grammar has: its rules, its reduction, its sets and its table.

use rustc_hash::{FxHashMap, FxHashSet};

use super::names::Names;
use super::names::cell_question;
use crate::advice;
use crate::check::Check;
use crate::conventions::{Cells, Epsilon};
use crate::grammar::spell::{ARROW, end_last};
use crate::grammar::{NonterminalId, Notation, Reference, RuleId, TerminalId, quoted};
use crate::present::click::Click;
use crate::present::document::{Block, Document, Table};
use crate::sorting::OrderByKey;
use crate::text::{Style, Text};
use crate::wording::listed;
use crate::wording::{self, check as say};

/// Symbols or rules named in one list.
const LONGEST_LIST: usize = 60;
/// With more terminals than this no page can hold the table, which is listed instead.
const WIDEST_MATRIX: usize = 100;

pub(crate) fn grammar(
    document: &mut Document,
    check: &Check<'_>,
    names: &Names<'_>,
    lists_rules: bool,
) {
    let grammar = check.grammar;
    document.section(say::grammar_title());
    let line = |rule: RuleId| {
        let mut right = format!("{ARROW} {}", names.speller.right_side(rule));
        if let Some((_, name)) = &grammar.written[rule.index()].precedence {
            right += &format!(" %prec {}", declared(check, name));
        }
        vec![
            rule.number().into(),
            Text::formula(names.left_side(rule)),
            Text::formula(right),
        ]
    };
    if lists_rules {
        document.push(Block::Aligned(
            (0..grammar.written.len())
                .map(RuleId::new)
                .filter(|&rule| names.shows_rule(rule))
                .map(line)
                .collect(),
        ));
    }
    let nonterminals = written(check, grammar.bnf.nonterminals(), names);
    let terminals: Vec<String> = grammar
        .bnf
        .terminals()
        .skip(1)
        .map(|id| names.terminal(id))
        .collect();
    let spaced = |symbols: Vec<String>| match symbols.len() {
        0 => Text::formula("∅"),
        1..=LONGEST_LIST => Text::formula(symbols.join(" ")),
        count => count.into(),
    };
    let mut facts = vec![
        vec![
            say::start_symbol(),
            Text::formula(names.nonterminal(grammar.bnf.start())),
        ],
        vec![say::nonterminals(), spaced(nonterminals)],
        vec![say::terminals(), spaced(terminals)],
    ];
    if !lists_rules {
        facts.push(vec![say::rule_count(), grammar.written.len().into()]);
    }
    for (index, level) in grammar.levels.iter().enumerate().filter(|_| lists_rules) {
        let members = level.members.iter().map(|member| declared(check, member));
        let title = if index == 0 {
            say::precedence()
        } else {
            Text::default()
        };
        facts.push(vec![
            title,
            Text::formula(format!("{} ", level.associativity.directive()))
                .then(spaced(members.collect())),
        ]);
    }
    let greedy = grammar.bnf.terminals().filter(|&id| grammar[id].greedy);
    let greedy: Vec<String> = greedy.map(|id| names.terminal(id)).collect();
    if !greedy.is_empty() {
        facts.push(vec![say::greedy(), spaced(greedy)]);
    }
    document.push(Block::Aligned(facts));
}

/// A name in a precedence declaration, which need not be a terminal.
fn declared(check: &Check<'_>, name: &Reference) -> String {
    match name {
        Reference::Literal(literal) if check.grammar.notation != Notation::Textbook => {
            quoted(&literal.text)
        }
        _ => name.text().to_owned(),
    }
}

pub(crate) fn reduction(document: &mut Document, check: &Check<'_>, names: &Names<'_>) {
    let reduction = &check.reduction;
    let is_useless = |rule: &RuleId| {
        reduction
            .bnf
            .alternatives(reduction.bnf[*rule].lhs)
            .binary_search(rule)
            .is_err()
    };
    let mut useless: Vec<RuleId> = check
        .grammar
        .bnf
        .rules()
        .map(|(id, _)| id)
        .filter(is_useless)
        .collect();
    // A part of a useless rule goes without saying.
    useless
        .retain(|&rule| check.grammar.is_written(rule) || !is_useless(&check.grammar.owner(rule)));
    if useless.is_empty() {
        return;
    }
    document.section(say::reduction_title());
    let mut lines = Vec::new();
    for (label, symbols) in [
        (say::unproductive_label(), &reduction.unproductive),
        (say::unreachable_label(), &reduction.unreachable),
    ] {
        let symbols = written(check, symbols.iter().copied(), names);
        if !symbols.is_empty() {
            lines.push(vec![
                label,
                listed(symbols.into_iter().map(Text::formula), LONGEST_LIST),
            ]);
        }
    }
    lines.push(vec![
        say::useless_rules(),
        listed(useless.iter().map(|&rule| names.number(rule)), LONGEST_LIST),
    ]);
    document.push(Block::Aligned(lines));
    if check.options.keep_useless {
        document.paragraph(say::useless_kept());
    } else if reduction.has_sentence() && !names.is_handout {
        document.paragraph(advice::useless_removed());
    }
}

pub(crate) fn sets(document: &mut Document, check: &Check<'_>, names: &Names<'_>) {
    let row = |id| {
        vec![
            Text::formula(names.nonterminal(id)),
            if check.sets.nullable(id) {
                wording::yes()
            } else {
                wording::no()
            },
            names.asking_set(
                check.grammar,
                check.sets.first(id),
                check.options.epsilon == Epsilon::First && check.sets.nullable(id),
                || format!("FIRST({})", check.grammar[id].name),
            ),
            names.asking_set(check.grammar, check.sets.follow(id), false, || {
                format!("FOLLOW({})", check.grammar[id].name)
            }),
        ]
    };
    document.section(say::sets_title());
    document.push(Block::Table(Table {
        header: vec![
            Text::default(),
            say::nullable(),
            say::first(),
            say::follow(),
        ],
        rows: check
            .analysed()
            .filter(|&id| check.grammar[id].helper.is_none() && names.shows(id))
            .map(row)
            .collect(),
        is_matrix: false,
    }));
}

pub(crate) fn predict(document: &mut Document, check: &Check<'_>, names: &Names<'_>) {
    let mut rules: Vec<RuleId> = check.bnf().rules().map(|(id, _)| id).collect();
    rules.retain(|&rule| names.shows_rule(rule));
    rules.order_by_key(|&rule| check.grammar.owner(rule));
    let row = |&rule: &RuleId| {
        let predict = check.sets.predict(&check.bnf()[rule]);
        vec![
            names.number(rule).into(),
            Text::formula(names.rule(rule)),
            names.asking_set(check.grammar, &predict, false, || {
                format!("PREDICT({})", names.number(rule))
            }),
        ]
    };
    document.section(say::predict_title());
    document.push(Block::Table(Table {
        header: vec![Text::default(), say::rule_header(), say::predict()],
        rows: rules.iter().map(row).collect(),
        is_matrix: false,
    }));
    if let Some(&part) = rules.iter().find(|&&rule| !check.grammar.is_written(rule)) {
        document.paragraph(say::parts_explained(
            names.number(part),
            check.grammar.owner(part).number(),
        ));
    }
}

pub(crate) fn table(document: &mut Document, check: &Check<'_>, names: &Names<'_>) {
    table_within(document, check, names, WIDEST_MATRIX);
}

/// With more than `widest` columns, the table is listed row by row.
pub(super) fn table_within(
    document: &mut Document,
    check: &Check<'_>,
    names: &Names<'_>,
    widest: usize,
) {
    let shown = Vec::from_iter(check.analysed().filter(|&id| names.shows(id)));
    let mut columns = end_last(check.bnf().terminals());
    if names.shown.is_some() {
        let cells = shown.iter().flat_map(|&id| check.row(id));
        let filled = FxHashSet::from_iter(cells.map(|cell| cell.terminal));
        columns.retain(|terminal| filled.contains(terminal));
    }
    let places: FxHashMap<TerminalId, usize> = columns.iter().copied().zip(1..).collect();
    let column_of = |terminal: TerminalId| places[&terminal];
    let heading = |terminal| Text::formula(names.terminal(terminal));
    let is_matrix = columns.len() <= widest;
    let mut rows = Vec::new();
    for id in shown {
        let name = Text::formula(names.nonterminal(id));
        let mut cells = check.row(id);
        cells.order_by_key(|cell| column_of(cell.terminal));
        let cells = cells
            .iter()
            .map(|filled| (filled.terminal, cell(check, names, &filled.rules)));
        if is_matrix {
            let mut row = vec![Text::default(); 1 + columns.len()];
            row[0] = name;
            cells.for_each(|(terminal, cell)| row[column_of(terminal)] = cell);
            for &terminal in columns.iter().filter(|_| names.is_live) {
                let cell = std::mem::take(&mut row[column_of(terminal)]);
                let cell = if cell.is_empty() {
                    Text::from("·").styled(Style::FAINT)
                } else {
                    cell
                };
                row[column_of(terminal)] =
                    cell.on_click(Click::Why(cell_question(check.grammar, id, terminal), None));
            }
            rows.push(row);
        } else {
            rows.extend(Table::listed_row(
                name,
                cells.map(|(terminal, cell)| (heading(terminal), cell)),
            ));
        }
    }
    document.section(say::table_title());
    document.push(if is_matrix {
        let header = std::iter::once(Text::default())
            .chain(columns.into_iter().map(heading))
            .collect();
        Block::Table(Table {
            header,
            rows,
            is_matrix,
        })
    } else {
        Block::Aligned(rows)
    });
}

fn cell(check: &Check<'_>, names: &Names<'_>, rules: &[RuleId]) -> Text {
    let text = match check.options.cells {
        Cells::Numbers => Text::join(rules.iter().map(|&rule| names.number(rule)), ", "),
        Cells::Rules => {
            let sides = Text::join(rules.iter().map(|&rule| names.right_side(rule)), " | ");
            Text::formula(Text::from(format!("{} {ARROW} ", names.left_side(rules[0]))).then(sides))
        }
    };
    if rules.len() > 1 {
        text.styled(Style::BAD).styled(Style::STRONG)
    } else {
        text
    }
}

/// The names of those that are not helpers.
fn written(
    check: &Check<'_>,
    ids: impl Iterator<Item = NonterminalId>,
    names: &Names<'_>,
) -> Vec<String> {
    ids.filter(|&id| check.grammar[id].helper.is_none())
        .map(|id| names.nonterminal(id).to_owned())
        .collect()
}
