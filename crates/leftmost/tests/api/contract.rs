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
