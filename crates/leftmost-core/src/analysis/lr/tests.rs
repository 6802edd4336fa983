//! The automata against the definition of LR(1), and their tables against the sentences of random grammars.

use std::collections::BTreeSet;

use super::{Action, Automaton, LrMethod};
use crate::Budget;
use crate::analysis::testing::{random_bnf, sentences, textbook_text};
use crate::analysis::{Lalr, LrAction, Reduction};
use crate::grammar::{Grammar, RuleId, SymbolId, TerminalId};

/// Each a rule, a dot and one lookahead.
type Items = BTreeSet<(RuleId, usize, TerminalId)>;

fn grammars(count: u64) -> impl Iterator<Item = Grammar> {
    let all = (0..count).map(|seed| textbook_text(&random_bnf(seed)).parse::<Grammar>().unwrap());
    all.filter(|grammar| Reduction::new(&grammar.bnf).has_sentence())
}

fn automaton(grammar: &Grammar, method: LrMethod) -> Automaton {
    Automaton::new(
        &Reduction::new(&grammar.bnf).bnf,
        method,
        &mut Budget::default().meter(),
    )
    .unwrap()
}

fn item_sets(automaton: &Automaton) -> Vec<Items> {
    let states = automaton
        .states
        .iter()
        .map(|state| state.items.iter().zip(&state.lookaheads));
    states
        .map(|items| {
            items
                .flat_map(|(item, set)| set.iter().map(|next| (item.rule, item.dot, next)))
                .collect()
        })
        .collect()
}

/// Knuth's construction, word for word.
fn canonical_sets(
    Automaton {
        bnf,
        sets,
        accepting,
        ..
    }: &Automaton,
) -> BTreeSet<Items> {
    let closure = |mut items: Items| loop {
        let before = items.clone();
        for &(rule, dot, next) in &before {
            if let [SymbolId::Nonterminal(inner), rest @ ..] = &bnf[rule].rhs[dot..] {
                let first = sets
                    .first_of(&[rest, &[SymbolId::Terminal(next)]].concat())
                    .terminals;
                items.extend(first.iter().flat_map(|next| {
                    bnf.alternatives(*inner)
                        .iter()
                        .map(move |&rule| (rule, 0, next))
                }));
            }
        }
        if items == before {
            return items;
        }
    };
    let (mut found, mut pending) = (
        BTreeSet::new(),
        vec![closure([(accepting.rule, 0, TerminalId::END)].into())],
    );
    while let Some(items) = pending.pop() {
        if found.insert(items.clone()) {
            for symbol in BTreeSet::from_iter(
                items
                    .iter()
                    .filter_map(|&(rule, dot, _)| bnf[rule].rhs.get(dot)),
            ) {
                let moved = items
                    .iter()
                    .filter(|&&(rule, dot, _)| bnf[rule].rhs.get(dot) == Some(symbol));
                pending.push(closure(
                    moved
                        .map(|&(rule, dot, next)| (rule, dot + 1, next))
                        .collect(),
                ));
            }
        }
    }
    found
}

#[test]
fn the_item_sets_are_those_of_the_definitions() {
    for grammar in grammars(400) {
        let text = grammar.source.text();
        let [lr0, _, lalr, lr1] =
            [0, 1, 2, 3].map(|index| automaton(&grammar, LrMethod::ALL[index]));
        let canonical = canonical_sets(&lr1);
        assert_eq!(
            (lr1.states.len(), BTreeSet::from_iter(item_sets(&lr1))),
            (canonical.len(), canonical.clone()),
            "{text}"
        );
        let core =
            |items: &Items| BTreeSet::from_iter(items.iter().map(|&(rule, dot, _)| (rule, dot)));
        for (merged, (state, plain)) in item_sets(&lalr)
            .iter()
            .zip(lalr.states.iter().zip(&lr0.states))
        {
            let alike = canonical.iter().filter(|items| core(items) == core(merged));
            assert_eq!(
                (merged, &state.items),
                (&alike.flatten().copied().collect(), &plain.items),
                "{text}"
            );
        }
        assert_eq!(
            lalr.states.len(),
            BTreeSet::from_iter(canonical.iter().map(core)).len(),
            "{text}"
        );
    }
}

#[test]
fn the_lalr_table_is_the_one_that_gives_yacc_grammars_their_trees() {
    for grammar in grammars(400) {
        let (shown, fast) = (
            automaton(&grammar, LrMethod::Lalr),
            Lalr::new(&grammar, &mut Budget::default().meter()).unwrap(),
        );
        let mut numbers = vec![0];
        for (parent, symbol) in shown.parents().into_iter().flatten() {
            numbers.push(fast.target(numbers[parent], symbol).unwrap());
        }
        for (state, &number) in numbers.iter().enumerate() {
            let row = shown.row(state, None);
            for terminal in grammar.bnf.terminals() {
                let chosen = row.iter().find(|cell| cell.terminal == terminal).map_or(
                    LrAction::Fail,
                    |cell| match cell.actions[0] {
                        Action::Shift(target) => LrAction::Shift(numbers[target]),
                        Action::Accept => LrAction::Accept,
                        Action::Reduce(rule) => LrAction::Reduce(rule),
                    },
                );
                assert_eq!(
                    fast.action(&grammar, number, terminal),
                    chosen,
                    "{}",
                    grammar.source.text()
                );
            }
        }
    }
}

#[test]
fn a_table_with_no_conflict_accepts_exactly_the_sentences() {
    let mut tables = 0;
    for grammar in grammars(400) {
        let language = sentences(&grammar.bnf, 4);
        let mut words = vec![Vec::new()];
        for index in 0.. {
            let Some(word) = words.get(index).filter(|word| word.len() < 4).cloned() else {
                break;
            };
            words.extend(
                grammar
                    .bnf
                    .terminals()
                    .skip(1)
                    .map(|next| [&word[..], &[next]].concat()),
            );
        }
        let mut was_free = false;
        for &method in LrMethod::ALL {
            let automaton = automaton(&grammar, method);
            let is_free = automaton
                .conflicts(None, &mut Budget::default().meter())
                .unwrap()
                .is_empty();
            assert!(
                is_free || !was_free,
                "{method:?}: {}",
                grammar.source.text()
            );
            (was_free, tables) = (is_free, tables + usize::from(is_free));
            for word in words.iter().filter(|_| is_free) {
                let input =
                    Vec::from_iter(word.iter().chain([&TerminalId::END]).copied().map(Some));
                let last = automaton.run(&grammar, &input).take(200).last().unwrap();
                assert_eq!(
                    last.actions == [Action::Accept],
                    language.contains(word),
                    "{}",
                    grammar.source.text()
                );
            }
        }
    }
    assert!(tables > 300, "{tables}");
}

#[test]
fn an_example_reaches_its_conflict_with_sentences_of_the_grammar() {
    let (mut real, mut needless) = (0, 0);
    for grammar in grammars(300) {
        let (text, language) = (grammar.source.text(), sentences(&grammar.bnf, 6));
        for &method in LrMethod::ALL {
            let (automaton, meter) = (automaton(&grammar, method), &mut Budget::default().meter());
            let conflicts = automaton.conflicts(None, meter).unwrap();
            for ((state, cell), example) in
                conflicts.iter().zip(automaton.examples(&conflicts, meter))
            {
                assert_eq!(
                    example
                        .stack
                        .iter()
                        .try_fold(0, |state, &symbol| automaton.target(state, symbol)),
                    Some(*state),
                    "{text}"
                );
                assert_eq!(example.sentences.len(), cell.actions.len(), "{text}");
                for sentence in &example.sentences {
                    let Some([read, left]) = sentence else {
                        assert!(!method.has_lookaheads(), "{text}");
                        needless += 1;
                        continue;
                    };
                    assert_eq!(
                        left.first().copied().unwrap_or(TerminalId::END),
                        cell.terminal,
                        "{text}"
                    );
                    assert!(
                        read.len() + left.len() > 6
                            || language.contains(&[&read[..], left].concat()),
                        "{text}"
                    );
                    real += 1;
                }
            }
        }
    }
    assert!(real > 1000 && needless > 100, "{real} {needless}");
}
