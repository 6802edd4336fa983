//! Every rewrite keeps the language and reads back, on random grammars.

use std::collections::BTreeSet;

use super::{Rewrite, Transformation};
use crate::analysis::testing::{random_bnf, sentences, textbook_text};
use crate::analysis::{Reduction, Sets, is_ll1};
use crate::grammar::SymbolId;
use crate::grammar::spell::Speller;
use crate::parse::tests::grammar;
use crate::{
    Budget, Comparison, Document, Fix, Grammar, Notation, ReadOptions, RenderOptions, Source,
    Symbols,
};

fn language(grammar: &Grammar) -> BTreeSet<Vec<String>> {
    let named = |sentence: &Vec<_>| {
        sentence
            .iter()
            .map(|&id| grammar.name(SymbolId::Terminal(id)).to_owned())
            .collect()
    };
    sentences(&grammar.bnf, 5).iter().map(named).collect()
}

/// The result as it is read back from its text, which must have the original's sentences.
fn read_back(original: &Grammar, result: &Grammar) -> Grammar {
    let text = result.to_text().unwrap();
    let read = grammar(&text);
    assert_eq!(
        language(&read),
        language(original),
        "{}\nbecame\n{text}",
        original.source.text()
    );
    read
}

/// By brute force: no nonterminal can come first in itself.
fn is_left_recursive(grammar: &Grammar) -> bool {
    let (bnf, sets) = (&grammar.bnf, Sets::new(&grammar.bnf));
    bnf.nonterminals().any(|start| {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![start]);
        while let Some(next) = pending.pop() {
            let corners = bnf
                .alternatives(next)
                .iter()
                .flat_map(|&rule| sets.leading(&bnf[rule].rhs));
            pending.extend(
                corners
                    .filter_map(|symbol| symbol.nonterminal())
                    .filter(|&corner| seen.insert(corner)),
            );
        }
        seen.contains(&start)
    })
}

#[test]
fn each_transformation_keeps_the_language_and_does_its_job() {
    for seed in 0..1000 {
        let original = grammar(&textbook_text(&random_bnf(seed)));
        if !Reduction::new(&original.bnf).has_sentence() {
            continue;
        }
        let after = |step| {
            read_back(
                &original,
                Rewrite::new(&original, &[step]).unwrap().grammar(),
            )
        };
        let text = original.source.text();

        let reduction = Reduction::new(&after(Transformation::Reduce).bnf);
        assert!(
            reduction.unproductive.is_empty() && reduction.unreachable.is_empty(),
            "{text}"
        );
        assert!(
            !is_left_recursive(&after(Transformation::RemoveLeftRecursion)),
            "{text}"
        );
        let (factored, mut starts) = (after(Transformation::LeftFactor).bnf, BTreeSet::new());
        assert!(
            factored
                .rules()
                .all(|(_, rule)| starts.insert((rule.lhs, rule.rhs.first().copied()))),
            "{text}"
        );
        let full = after(Transformation::RemoveEmptyRules).bnf;
        assert!(
            full.rules()
                .all(|(_, rule)| !rule.rhs.is_empty() || rule.lhs == full.start()),
            "{text}"
        );
        let no_units = after(Transformation::RemoveUnitRules).bnf;
        assert!(
            no_units
                .rules()
                .all(|(_, rule)| !matches!(rule.rhs[..], [SymbolId::Nonterminal(_)])),
            "{text}"
        );
        after(Transformation::Inline(
            original.nonterminals.last().unwrap().name.clone(),
        ));
    }
}

fn is_repaired(original: &Grammar) -> bool {
    let fix = Fix::new(original, &Budget::new(1_000_000)).unwrap();
    let bnf = Reduction::new(&read_back(original, fix.grammar()).bnf).bnf;
    let is_repaired = fix.is_repaired() == Some(true);
    assert_eq!(
        is_repaired,
        bnf.rules().next().is_some() && is_ll1(&bnf, &Sets::new(&bnf)),
        "{}",
        original.source.text()
    );
    is_repaired
}

#[test]
fn a_repaired_grammar_is_ll1_and_has_the_same_sentences() {
    let repaired = (0..2500)
        .filter(|&seed| is_repaired(&grammar(&textbook_text(&random_bnf(seed)))))
        .count();
    assert!(repaired > 1300, "only {repaired} grammars were repaired");
}

#[test]
fn finite_and_linear_grammars_are_always_repaired() {
    for seed in 0..600 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut text = String::new();
        for lhs in b'A'..=b'D' {
            for _ in 0..random.usize(1..=3) {
                let mut rhs: Vec<char> = (0..random.usize(..3))
                    .map(|_| random.char('a'..='c'))
                    .collect();
                match seed % 3 {
                    0 => rhs.push(random.char('A'..='D')),
                    1 => rhs.insert(0, random.char('A'..='D')),
                    _ if lhs < b'D' => {
                        rhs.insert(random.usize(..=rhs.len()), random.u8(lhs + 1..=b'D').into())
                    }
                    _ => {}
                }
                text += &format!(
                    "{} -> {}\n",
                    char::from(lhs),
                    rhs.iter()
                        .flat_map(|&symbol| [symbol, ' '])
                        .collect::<String>()
                );
            }
            text += &format!(
                "{} -> {}\n",
                char::from(lhs),
                ["a b", "c", "ε"][random.usize(..3)]
            );
        }
        assert!(is_repaired(&grammar(&text)), "{text}");
    }
}

#[test]
fn what_a_repair_leaves_alone_keeps_its_groups_and_labels() {
    let original =
        grammar(r#"%skip / / ; list = "[" items:sum+ "]" #List ; sum = sum "+" "n" | "n" ;"#);
    let fix = Fix::new(&original, &Budget::default()).unwrap();
    let text = fix.grammar().to_text().unwrap();
    assert!(
        text.contains(r#""[" items:sum+ "]" #List"#) && text.contains("sum_tail"),
        "{text}"
    );
}

#[test]
fn forty_mutually_left_recursive_rules_stay_small() {
    let rule = |own: usize| {
        format!(
            "N{own} -> N{} a | N{} b | c\n",
            (own + 1) % 40,
            (own + 7) % 40
        )
    };
    let original = grammar(&(0..40).map(rule).collect::<String>());
    let rewrite = Rewrite::new(&original, &[Transformation::RemoveLeftRecursion]).unwrap();
    assert!(!is_left_recursive(&read_back(&original, rewrite.grammar())));
    assert!(rewrite.grammar().bnf.rule_count() < 500);
}

/// The rules of each nonterminal, as text.
type Rules = Vec<(String, String)>;

/// Reads the steps as a student would, from their text. The rules before each must be those that the
/// last left, the rules after it must define every name, and the language must never change.
fn follow_the_steps(original: &Grammar, steps: &Document, result: &Grammar) {
    let spelt = |grammar: &Grammar| -> Rules {
        let sides = |id| {
            Vec::from_iter(
                grammar
                    .bnf
                    .alternatives(id)
                    .iter()
                    .map(|&rule| Speller::plain(grammar).right_side(rule)),
            )
            .join(" | ")
        };
        grammar
            .bnf
            .nonterminals()
            .map(|id| (grammar[id].name.clone(), sides(id)))
            .collect()
    };
    let text = steps.to_text(&RenderOptions {
        width: 10_000,
        ..RenderOptions::default()
    });
    if text.contains('…') || text.contains(" more steps") || text.contains(" more\n") {
        return;
    }
    let (mut rules, mut start, expected) = (
        spelt(original),
        original.start().name().to_owned(),
        language(original),
    );
    let context = format!("{}\n{text}", original.source.text());
    let paragraphs = Vec::from_iter(text.split("\n\n"));
    for pair in paragraphs.chunks_exact(2) {
        let (before, after) = pair[1].split_once("after").expect(&context);
        let listed = |side: &str| -> Rules {
            let rules = side.lines().filter_map(|line| line.split_once('→'));
            rules
                .map(|(lhs, rhs)| {
                    (
                        lhs.split_whitespace().last().unwrap().to_owned(),
                        rhs.trim().to_owned(),
                    )
                })
                .collect()
        };
        for (lhs, _) in listed(after)
            .iter()
            .filter(|(lhs, _)| rules.iter().all(|(known, _)| known != lhs))
        {
            assert!(
                pair[0].contains(&format!("`{lhs}`")) && pair[0].ends_with("new."),
                "{lhs} is not introduced: {context}"
            );
        }
        for rule in listed(before) {
            rules.remove(
                rules
                    .iter()
                    .position(|known| *known == rule)
                    .unwrap_or_else(|| panic!("{rule:?}: {context}")),
            );
        }
        rules.extend(listed(after));
        if let Some((new, _)) = pair[0]
            .split_once("Make `")
            .and_then(|(_, rest)| rest.split_once('`'))
        {
            start = new.to_owned();
        }
        let lines = String::from_iter(rules.iter().map(|(lhs, rhs)| format!("{lhs} -> {rhs}\n")));
        let options = ReadOptions {
            start: Some(start.clone()),
            symbols: Some(Symbols::Words),
            notation: Some(Notation::Textbook),
            ..ReadOptions::default()
        };
        let now = Grammar::read(&Source::new("step", format!("%end $\n{lines}")), &options)
            .expect(&context);
        assert!(
            now.terminals()
                .all(|terminal| original.terminal(terminal.name()).is_some()),
            "{lines}: {context}"
        );
        assert_eq!(language(&now), expected, "{lines}: {context}");
    }
    let sorted = |rules: Rules| {
        BTreeSet::from_iter(rules.into_iter().map(|(lhs, rhs)| {
            (
                lhs,
                BTreeSet::from_iter(rhs.split(" | ").map(str::to_owned)),
            )
        }))
    };
    assert_eq!(sorted(rules), sorted(spelt(result)), "{context}");
}

fn random_grammars(count: u64) -> impl Iterator<Item = Grammar> {
    let all = (0..count).map(|seed| grammar(&textbook_text(&random_bnf(seed))));
    all.filter(|grammar| Reduction::new(&grammar.bnf).has_sentence())
}

#[test]
fn each_step_of_a_repair_reads_back_with_the_same_language() {
    let chosen = [
        "S -> a T b\nT -> b T | ε",
        "S -> E $\nE -> E + E | E * E | - E | ( E ) | n",
        "S -> T $\nT -> T A B | T B C | B B\nA -> a A a | ε\nB -> b B | ε\nC -> c C | ε",
        "S -> a $ | a b $ | S c",
    ];
    for original in random_grammars(900).chain(chosen.map(grammar)) {
        let fix = Fix::new(&original, &Budget::new(300_000)).unwrap();
        follow_the_steps(&original, &fix.document().unwrap(), fix.grammar());
    }
}

#[test]
fn a_step_on_one_symbol_keeps_the_language_and_leaves_the_others() {
    use Transformation::*;
    for original in random_grammars(150) {
        for symbol in &original.nonterminals {
            for step in [
                RemoveEmptyRules,
                RemoveUnitRules,
                RemoveLeftRecursion,
                LeftFactor,
            ] {
                let rewrite = Rewrite::of_symbol(&original, step, &symbol.name).unwrap();
                follow_the_steps(&original, &rewrite.document().unwrap(), rewrite.grammar());
            }
        }
    }
    let two = grammar("E -> E + T | T\nT -> T * n | n");
    assert_eq!(
        Rewrite::of_symbol(&two, RemoveLeftRecursion, "T")
            .unwrap()
            .grammar()
            .to_text()
            .unwrap(),
        "E  -> E + T | T\nT  -> n T'\nT' -> * n T' | ε\n"
    );
}

#[test]
fn each_step_of_a_transformation_reads_back_with_the_same_language() {
    use Transformation::*;
    for original in random_grammars(200) {
        let last = original.nonterminals.last().unwrap().name.clone();
        for step in [
            Reduce,
            Inline(last),
            RemoveEmptyRules,
            RemoveUnitRules,
            RemoveLeftRecursion,
            LeftFactor,
            Chomsky,
            Greibach,
        ] {
            // Greibach's form can be exponentially larger.
            let Ok(rewrite) = Rewrite::new(&original, std::slice::from_ref(&step)) else {
                assert_eq!(step, Greibach);
                continue;
            };
            follow_the_steps(&original, &rewrite.document().unwrap(), rewrite.grammar());
        }
    }
}

#[test]
fn a_normal_form_has_its_shape() {
    use SymbolId::{Nonterminal, Terminal};
    let long = grammar("S -> A A A A A A A A A A A A A A A A A A A A A A A A b\nA -> a | ε");
    for original in random_grammars(300).chain([long]) {
        for form in [Transformation::Chomsky, Transformation::Greibach] {
            let Some(rewrite) = Rewrite::new(&original, std::slice::from_ref(&form))
                .ok()
                .filter(|rewrite| rewrite.grammar().written.len() < 400)
            else {
                assert_eq!(form, Transformation::Greibach);
                continue;
            };
            let bnf = read_back(&original, rewrite.grammar()).bnf;
            let is_start_used = bnf
                .rules()
                .any(|(_, rule)| rule.rhs.contains(&Nonterminal(bnf.start())));
            let has_shape = bnf.rules().all(|(_, rule)| match (&rule.rhs[..], &form) {
                ([], _) => rule.lhs == bnf.start() && !is_start_used,
                ([Terminal(_)] | [Nonterminal(_), Nonterminal(_)], Transformation::Chomsky) => true,
                ([Terminal(_), rest @ ..], Transformation::Greibach) => {
                    rest.iter().all(|symbol| symbol.terminal().is_none())
                }
                _ => false,
            });
            assert!(has_shape, "{form:?} of {}", original.source.text());
        }
    }
}

#[test]
fn indirect_left_recursion_is_removed_by_substitution() {
    let original = grammar("S -> A a | b\nA -> A c | S d | ε");
    let steps = Fix::new(&original, &Budget::default())
        .unwrap()
        .document()
        .unwrap()
        .to_text(&RenderOptions::default());
    assert!(
        steps.contains("after  A → A c | A a d | b d | ε") && !steps.contains("among"),
        "{steps}"
    );
}

/// `P` and `Q` are any rules over `a`, and `R` any over `b`. The others are left-linear or right-linear in
/// themselves, around those.
fn regular_grammar(seed: u64) -> String {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut text = String::new();
    for (lhs, symbols) in [
        ("S", "T P Q R a b c"),
        ("T", "P R a c"),
        ("P", "P Q a a"),
        ("Q", "P Q a"),
        ("R", "R b"),
    ] {
        let (symbols, is_left) = (Vec::from_iter(symbols.split(' ')), random.bool());
        for is_last in [false, false, true].into_iter().skip(random.usize(..2)) {
            let mut rhs = Vec::from_iter(
                (0..random.usize(..4)).map(|_| symbols[random.usize(..symbols.len())]),
            );
            match (lhs, is_last) {
                ("S" | "T", false) if random.bool() => {
                    rhs.insert(if is_left { 0 } else { rhs.len() }, lhs)
                }
                ("P" | "Q" | "R", true) => rhs.retain(|symbol| ["a", "b"].contains(symbol)),
                _ => {}
            }
            text += &format!(
                "{lhs} -> {}\n",
                if rhs.is_empty() {
                    "ε".to_owned()
                } else {
                    rhs.join(" ")
                }
            );
        }
    }
    text
}

#[test]
fn a_grammar_that_embeds_itself_only_over_one_letter_is_repaired_and_proved_equal() {
    let chosen = [
        "S -> a S a | ε",
        "S -> a S a a | a a a a a | S S",
        "S -> T $\nT -> T A B | T B C | B B\nA -> a A a | ε\nB -> b B | ε\nC -> c C | ε",
    ];
    for text in chosen
        .map(String::from)
        .into_iter()
        .chain((0..250).map(regular_grammar))
    {
        let original = grammar(&text);
        let fix = Fix::new(&original, &Budget::default()).unwrap();
        assert_eq!(fix.is_repaired(), Some(true), "{text}");
        let repaired = read_back(&original, fix.grammar());
        assert!(is_ll1(&repaired.bnf, &Sets::new(&repaired.bnf)), "{text}");
        assert_eq!(
            Comparison::new(&original, &repaired, &Budget::default())
                .unwrap()
                .is_equal(),
            Some(true),
            "{text}"
        );
    }
}

#[test]
fn a_periodic_set_has_exactly_the_lengths_of_its_rules() {
    let lengths =
        |grammar: &Grammar| BTreeSet::from_iter(sentences(&grammar.bnf, 40).iter().map(Vec::len));
    for seed in 0..150 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut run = |most| "a ".repeat(random.usize(1..most));
        let original = grammar(&format!(
            "S -> {}S {}| {}T | {}\nT -> {}T T | {}| S {}",
            run(5),
            run(5),
            run(4),
            run(9),
            run(7),
            run(7),
            run(9)
        ));
        let fix = Fix::new(&original, &Budget::default()).unwrap();
        assert_eq!(
            (fix.is_repaired(), lengths(fix.grammar())),
            (Some(true), lengths(&original)),
            "{}",
            original.source.text()
        );
    }
}
