//! What programs rely on besides signatures. Keys may be added, but none of these may change.

use leftmost::workbench::Route;
use serde_json::{Value, json};

#[test]
fn each_route_keeps_its_keys() {
    let request = json!({
        "grammar": "S -> a S b | ε", "language": "fr", "input": "a b", "tokens": true,
        "question": "FOLLOW(S)", "member": "b", "sentence": ["a", "b"], "step": "epsilon-rules",
        "file": "tree.dot", "answers": [["FIRST(S)", "a"]], "reveal": true,
    });
    for (name, pointers) in [
        ("check", "ll1 verdict html"),
        ("why", "html"),
        ("sentence", "input tokens"),
        (
            "parse",
            "accepted outcome trees run/words run/steps/0/stack run/svg run/births",
        ),
        (
            "practice",
            "grids/0/title grids/0/is_table grids/0/rows/0/blanks/0/item",
        ),
        ("mark", "score marks/0/item marks/0/is_right"),
        ("search", "html"),
        ("rewrite", "grammar html"),
        ("download", "text"),
    ] {
        let answer = |request: &Value| -> Value {
            let route = Route::named(name).unwrap();
            serde_json::from_str(&route.answer(request.to_string().as_bytes()).unwrap()).unwrap()
        };
        let json = answer(&request);
        for pointer in pointers.split(' ').chain(["messages"]) {
            assert!(
                json.pointer(&format!("/{pointer}")).is_some(),
                "{name} has no {pointer}: {json}"
            );
        }
        let failure = answer(&json!({ "grammar": "" }));
        assert_eq!(
            (&failure["failed"], &failure["messages"][0]["severity"]),
            (&json!(true), &json!("error"))
        );
    }
}

#[test]
fn each_later_route_and_field_keeps_its_keys() {
    let request = json!({
        "grammar": "%import \"n.lm\" ; s = N s | \"b\" ;", "name": "s.lm", "files": [["n.lm", "N = /[0-9]/ ;"]],
        "input": "1b", "filter": "s", "method": "slr", "seed": 1, "trait": "common-prefix", "bytes": "\u{e9}",
        "step": "inline", "symbol": "s", "file": "sheet.txt", "student": "Student 1",
        "epsilon": "first", "end_marker": "#", "stack_top": "right", "cells": "rules",
    });
    for (name, pointers) in [
        ("check", "is_for_a_course nonterminals/0"),
        ("words", "words/0/2"),
        ("parse", "nodes/0/5 words/0/2 is_stuck run/spans/0/1"),
        ("diagrams", "html"),
        (
            "practice",
            "workings/0/item workings/0/label workings/0/help",
        ),
        ("random", "grammar input"),
        ("open", "text"),
        ("search", "parser"),
        ("sentences", "sentences/0/input sentences/0/tokens"),
        ("lr", "verdict html run/words run/steps/0/cell/1"),
        ("rewrite", "grammar"),
        ("download", "text"),
    ] {
        let answer = Route::named(name)
            .unwrap()
            .answer(request.to_string().as_bytes())
            .unwrap();
        let json: Value = serde_json::from_str(&answer).unwrap();
        for pointer in pointers.split(' ') {
            assert!(
                json.pointer(&format!("/{pointer}")).is_some(),
                "{name} has no {pointer}: {json}"
            );
        }
    }
}

/// A private field could take these traits away unnoticed.
const _: () = {
    use leftmost::*;

    const fn is_shared<T: Send + Sync + std::fmt::Debug>() {}
    is_shared::<(
        Grammar,
        Source,
        Error,
        Diagnostic,
        Document,
        Budget,
        ReadOptions,
    )>();
    is_shared::<(
        Check,
        Parser,
        Parse,
        Tree,
        Node,
        Generated,
        Conversion,
        Rewrite,
        Fix,
    )>();
    is_shared::<(Lookahead, Ambiguity, Comparison, Sample, Explanation, Why)>();
    is_shared::<(Exercise, GradeOptions, Marks, Grades, Route)>();
};
