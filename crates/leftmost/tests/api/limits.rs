//! Small grammars that ask for far more than their size.

use leftmost::{
    Engine, GenerateOptions, Generated, Grammar, ParseView, Parser, ParserOptions, ReadOptions,
    Source,
};

use crate::grammar;

/// Rules that each double the next, down to `last`.
fn doubling(count: usize, last: &str) -> String {
    let rules = (0..count).map(|n| format!("A{n} -> A{0} A{0}\n", n + 1));
    rules.collect::<String>() + &format!("A{count} -> {last}")
}

#[test]
fn a_huge_tree_of_the_empty_word_is_never_walked() {
    let huge = grammar(&doubling(70, "ε"));
    let parser = Parser::new(&huge, &ParserOptions::default()).unwrap();
    assert_eq!(parser.engine(), Engine::General);
    assert!(parser.accepts(&Source::new("input", "")).unwrap());
    assert!(Generated::new(&huge, &GenerateOptions::default()).is_err());

    let small = grammar(&doubling(10, "ε"));
    let parser = Parser::new(&small, &ParserOptions::default()).unwrap();
    assert_eq!(parser.engine(), Engine::Ll1);
}

#[test]
fn a_grammar_past_a_limit_is_refused_with_that_limit() {
    let long = "a".repeat(1001);
    for (text, limit) in [
        (format!("s = {};", "|".repeat(6_000_000)), "words and signs"),
        (format!("S -> {}", "a".repeat(3_000_001)), "symbols, which"),
        (format!("s = \"{long}\" ;"), "longer than"),
        (format!("{long} = \"b\"* ;"), "longer than"),
    ] {
        let error =
            Grammar::read(&Source::new("grammar", text), &ReadOptions::default()).unwrap_err();
        assert!(error.to_string().contains(limit), "{limit}");
    }
}

#[test]
fn lookahead_past_many_long_contexts_stays_within_its_budget() {
    let grammar = grammar(&format!("S -> {}\nA -> a | ε", "A ".repeat(50_000)));
    let parser = Parser::new(&grammar, &ParserOptions::default()).unwrap();
    assert_eq!(parser.engine(), Engine::General);
}

#[test]
fn an_error_far_into_a_long_rule_is_repaired() {
    let grammar = grammar(&format!("S -> {} b", "a ".repeat(100_000)));
    let parser = Parser::new(&grammar, &ParserOptions::default()).unwrap();
    let parse = parser
        .parse(&Source::new("input", "a".repeat(100_000)))
        .unwrap();
    assert_eq!(parse.diagnostics().len(), 1);
    let last = parse.tree().root().children().next_back().unwrap();
    assert_eq!((last.symbol(), last.text()), ("b", ""));
}

#[test]
fn json_written_in_pieces_is_whole() {
    let grammar = grammar("s = (\"a\" | e \"b\")* ; e = ;");
    let parser = Parser::new(&grammar, &ParserOptions::default()).unwrap();
    let parse = parser
        .parse(&Source::new("input", "ab".repeat(5000)))
        .unwrap();
    let json = parse
        .display_json(&ParseView::default())
        .unwrap()
        .to_string();
    let json: serde_json::Value = serde_json::from_str(&json).unwrap();
    let children = json["tree"]["children"].as_array().unwrap();
    let three = serde_json::json!([
        { "symbol": "a", "text": "a" },
        { "symbol": "e", "rule": 2, "children": [] },
        { "symbol": "b", "text": "b" },
    ]);
    assert_eq!(
        *children,
        three
            .as_array()
            .unwrap()
            .iter()
            .cycle()
            .take(15_000)
            .cloned()
            .collect::<Vec<_>>()
    );
}
