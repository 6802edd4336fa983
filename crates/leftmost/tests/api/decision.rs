//! `parse`, `check` and `generate` agree on how a grammar is parsed.

use fastrand::Rng;
use leftmost::{
    Budget, Check, CheckOptions, Engine, EngineChoice, GenerateOptions, Generated, Grammar, Parser,
    ParserOptions, RenderOptions, Source,
};

use crate::{grammar, parser};

const FAR: &str = "%%\ns : a | b ;\na : 'a' a 'b' | '0' ;\nb : 'a' b 'b' 'b' | '1' ;\n";

fn check(grammar: &Grammar, steps: u64) -> Check<'_> {
    let mut options = CheckOptions::default();
    options.budget = Budget::new(steps);
    Check::new(grammar, &options).unwrap()
}

fn report(grammar: &Grammar) -> String {
    let document = check(grammar, Budget::DEFAULT_STEPS).document().unwrap();
    let text = document.to_text(&RenderOptions::default());
    Vec::from_iter(text.split_whitespace()).join(" ")
}

#[test]
fn a_general_yacc_grammar_recovers_and_check_says_how() {
    let grammar = grammar(FAR);
    let parser = Parser::new(&grammar, &ParserOptions::default()).unwrap();
    assert_eq!(parser.engine(), Engine::General);
    let parse = parser.parse(&Source::new("", "aa0b")).unwrap();
    assert_eq!(parse.errors().len(), 1);
    assert_eq!(
        parse.tree().to_sexp(),
        r#"(s (a "a" (a "a" (a "0") "b") ""))"#
    );
    let report = report(&grammar);
    assert!(
        report.contains("Bison's LALR(1) table") && !report.contains("Earley"),
        "{report}"
    );
}

#[test]
fn check_says_when_earley_runs_and_generate_then_refuses() {
    let endless = grammar("%start s ; s = ('a' | $)* 'b'? ;");
    assert!(report(&endless).contains("runs Earley's algorithm"));
    assert!(Generated::new(&endless, &GenerateOptions::default()).is_err());
}

#[test]
fn a_sentence_of_a_yacc_grammar_has_the_same_tree_with_and_without_prediction() {
    let (mut sentences, mut recovered) = (0, 0);
    for seed in 0..600 {
        let random = &mut Rng::with_seed(seed);
        let mut text = String::new();
        for token in ["'a'", "'b'"] {
            let kind = ["%left", "%right", "%nonassoc", "%token"][random.usize(..4)];
            text += &format!("{kind} {token}\n");
        }
        text += "%%\n";
        for head in ["s", "t"] {
            let mut alternative = || {
                let symbol = |index: usize| ["s", "t", head, "'a'", "'b'", "'c'"][index];
                Vec::from_iter((0..random.usize(..4)).map(|_| symbol(random.usize(..6)))).join(" ")
            };
            text += &format!(
                "{head} : {} | {} | {} ;\n",
                alternative(),
                alternative(),
                alternative()
            );
        }
        let grammar = grammar(&text);
        let mut options = ParserOptions::default();
        options.budget = Budget::new(100_000);
        let own = Parser::new(&grammar, &options).unwrap();
        if own.engine() != Engine::General {
            continue;
        }
        let earley = parser(&grammar, EngineChoice::General);
        for _ in 0..30 {
            let input = String::from_iter((0..random.usize(..7)).map(|_| random.char('a'..='c')));
            let (source, context) = (Source::new("", &input), format!("{input} in\n{text}"));
            let (got, wanted) = (own.parse(&source).unwrap(), earley.parse(&source).unwrap());
            assert_eq!(
                own.accepts(&source).unwrap(),
                got.is_accepted(),
                "{context}"
            );
            assert_eq!(got.is_accepted(), wanted.is_accepted(), "{context}");
            if wanted.is_accepted() {
                assert_eq!(got.tree().to_sexp(), wanted.tree().to_sexp(), "{context}");
                sentences += 1;
            }
            if got.is_ambiguity_decided() {
                assert_eq!(got.is_ambiguous(), wanted.is_ambiguous(), "{context}");
            }
            recovered += usize::from(!got.is_accepted() && got.tree().root().rule().is_some());
        }
    }
    assert!(
        sentences > 1000 && recovered > 1000,
        "{sentences} {recovered}"
    );
}

#[test]
fn derivations_that_drift_apart_need_no_search() {
    let python = include_str!("../../../../examples/python.lm");
    let generics = "s = e | t '::' ; e = n ('<' n)* ; t = m ('<' t '>')? ; n = 'x' ; m = 'x' ;";
    // A search by merging would run out of steps on the first rule.
    let costly = String::from_iter((0..20).map(|_| "('p' | 'q') "));
    let with_cost = format!("top = ('p' | 'q')* 'p' {costly} | s ; {generics}");
    for rules in [python, &with_cost] {
        let grammar = grammar(rules);
        assert_eq!(
            check(&grammar, Budget::DEFAULT_STEPS).is_deterministic(),
            Some(false),
            "{rules}"
        );
    }
}

#[test]
fn derivations_that_stay_together_are_merged() {
    for rules in [
        // They leave the same behind, or nothing.
        "s = a | b ; a = '(' a ')' | '0' ; b = '(' b ')' | '1' ;",
        "s = a | b ; a = '(' a | '0' ; b = '(' b | '1' ;",
        // They enter one nonterminal together.
        "s = '(' s ')' 'x' | '(' s ')' 'y' | '0' ;",
        // One of them ends.
        "s = a | '(' '(' '(' '(' '(' '1' ; a = '(' a ')' | '0' ;",
    ] {
        let grammar = grammar(rules);
        assert_eq!(
            check(&grammar, Budget::DEFAULT_STEPS).engine(),
            Engine::Rewritten,
            "{rules}"
        );
    }
}
