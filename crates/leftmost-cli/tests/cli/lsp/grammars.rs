//! The server of grammars.

use serde_json::{Value, json};

use super::client::{Client, colours, each, span, text};

const NOTHING: [&str; 0] = [];

fn start(files: &[(&str, &str)]) -> Client {
    Client::start(&[], files, json!({})).0
}

fn place(location: &Value) -> String {
    format!(
        "{} {}",
        text(&location["uri"]).rsplit('/').next().unwrap(),
        span(&location["range"])
    )
}

#[test]
fn positions_count_in_the_encoding_that_is_agreed() {
    for (offered, start, length) in [
        (json!(null), 10, 3),
        (json!(["other", "utf-8"]), 13, 4),
        (json!(["utf-32"]), 9, 3),
    ] {
        let (mut client, capabilities) = Client::start(
            &["--stdio"],
            &[],
            json!({ "capabilities": { "general": { "positionEncodings": offered } } }),
        );
        let end = start + length;
        assert_eq!(
            client.open("a.lm", "a = \"é😀\" éte ;\r\nb = a ;"),
            [format!("0:{start}-0:{end} 1 undefined-name")]
        );
        let range = json!({ "start": { "line": 0, "character": start }, "end": { "line": 0, "character": end } });
        let version = client.change("a.lm", json!({ "range": range, "text": "b?" }));
        assert_eq!(client.diagnostics("a.lm", version), NOTHING);
        assert_eq!(
            each(
                &client.ask("definition", "a.lm", [0, start], json!({})),
                place
            ),
            ["a.lm 1:0-1:1"]
        );
        let tokens = colours(
            &client.ask("semanticTokens/full", "a.lm", [0, 0], json!({})),
            &capabilities,
        );
        assert_eq!(
            tokens[2..4],
            [
                format!("0:4+{} string", start - 5),
                format!("0:{start}+1 function")
            ]
        );
        assert_eq!(client.stop(), Some(0));
    }
}

#[test]
fn a_predicted_choice_is_a_hint_that_follows_the_quick_remarks() {
    let mut client = start(&[]);
    let grammar = "s = a \"x\" | b \"y\" ;\na = \"(\" a \")\" | \"0\" ;\nb = \"(\" b \")\" \")\" | \"0\" ;\nspare = a ;";
    client.open("a.lm", "");
    let version = client.change("a.lm", json!({ "text": grammar }));
    assert_eq!(
        client.diagnostics("a.lm", version),
        ["3:0-3:5 2 unreachable"]
    );
    assert_eq!(
        client.diagnostics("a.lm", version),
        ["3:0-3:5 2 unreachable", "0:0-0:1 4 predicted"]
    );
    let symbols = client.ask("documentSymbol", "a.lm", [0, 0], json!({}));
    assert_eq!(
        each(&symbols, |symbol| text(&symbol["name"])),
        ["s", "a", "b", "spare"]
    );
    let offered = client.ask("completion", "a.lm", [3, 9], json!({}));
    assert_eq!(
        each(&offered, |item| text(&item["label"])),
        ["s", "a", "b", "spare"]
    );
    let actions = client.ask("codeAction", "a.lm", [3, 0], json!({}));
    assert!(
        each(&actions, |action| text(&action["title"]))
            .contains(&"Remove the unit rules of spare".to_owned()),
        "{actions}"
    );
}

#[test]
fn every_notation_has_diagnostics_hover_and_definitions() {
    let (mut client, _) = Client::start(
        &[],
        &[("L.g4", "lexer grammar L;\nX : 'x' ;")],
        json!({ "locale": "fr-FR" }),
    );
    for (name, grammar, at, definition) in [
        ("a.txt", "S → é A\nA → x | ε\nU → x", [0, 6], "1:0-1:1"),
        (
            "a.y",
            "%token X\n%%\ns : /* é */ a ;\na : X | ;\nu : X ;",
            [2, 12],
            "3:0-3:1",
        ),
        (
            "a.mly",
            "%token X\n%start <int> s\n%%\ns : a { 1 }\na : X { 1 } | { 0 }\nu : X { 1 }",
            [3, 4],
            "4:0-4:1",
        ),
        (
            "a.ebnf",
            "s = 'é', a ;\na = [ 'x' ] ;\nu = 'x' ;",
            [0, 9],
            "1:0-1:1",
        ),
        ("a.pgen", "s: 'y' a\na: ['x']\nu: 'x'\n", [0, 7], "1:0-1:1"),
        (
            "P.g4",
            "parser grammar P; options { tokenVocab = L; }\ns : a EOF ;\na : X? ;\nu : X ;",
            [1, 4],
            "2:0-2:1",
        ),
    ] {
        assert!(
            client
                .open(name, grammar)
                .iter()
                .any(|fault| fault.ends_with("unreachable")),
            "{name}"
        );
        let hover = text(&client.ask("hover", name, at, json!({}))["contents"]["value"]);
        assert!(
            hover.contains(": oui")
                && hover.contains("Suivants : `{ $ }`")
                && hover.contains("court : `ε`"),
            "{hover}"
        );
        assert_eq!(
            each(&client.ask("definition", name, at, json!({})), place),
            [format!("{name} {definition}")]
        );
    }
    assert_eq!(
        each(&client.ask("definition", "P.g4", [2, 4], json!({})), place),
        ["L.g4 1:0-1:1"]
    );
    assert_eq!(client.open("L.g4", "lexer grammar L;\nX : 'x' ;"), NOTHING);
}

#[test]
fn names_are_followed_and_renamed_across_imports() {
    let shared = "WORD = /[a-z]+/ ;\npair = WORD value ;";
    let mut client = start(&[
        ("lib/shared.lm", shared),
        (
            "one.lm",
            "%import \"lib/shared.lm\" ;\nvalue = pair | WORD ;",
        ),
        (
            "sub/two.lm",
            "%import \"../lib/shared.lm\" ;\n%greedy WORD ;\nvalue = pair? ;",
        ),
        ("apart.lm", "WORD = /x/ ;\na = WORD ;"),
    ]);
    assert_eq!(client.open("lib/shared.lm", shared), NOTHING);
    assert_eq!(
        client.open(
            "one.lm",
            "%import \"lib/shared.lm\" ;\n\nvalue = pair | WORD ;"
        ),
        NOTHING
    );
    assert_eq!(
        each(
            &client.ask("definition", "one.lm", [2, 9], json!({})),
            place
        ),
        ["shared.lm 1:0-1:4"]
    );
    assert_eq!(
        each(
            &client.ask("definition", "one.lm", [0, 12], json!({})),
            place
        ),
        ["shared.lm 0:0-0:0"]
    );
    let uses = client.ask(
        "references",
        "one.lm",
        [2, 16],
        json!({ "context": { "includeDeclaration": false } }),
    );
    assert_eq!(
        each(&uses, place),
        ["one.lm 2:15-2:19", "shared.lm 1:7-1:11", "two.lm 1:8-1:12"]
    );
    let renamed = client.ask("rename", "one.lm", [2, 16], json!({ "newName": "MOT" }));
    let files = Vec::from_iter(renamed["changes"].as_object().unwrap().keys().cloned());
    assert_eq!(
        files,
        ["one.lm", "lib/shared.lm", "sub/two.lm"].map(|name| client.uri(name))
    );
    assert!(text(&client.ask("rename", "one.lm", [2, 16], json!({ "newName": "pair" }))["error"]["message"]).contains("already"));

    // An edit that is not saved counts for the file that imports it.
    client.change(
        "lib/shared.lm",
        json!({ "text": "WORD = /[a-z]+/ ;\npair = \"x ;" }),
    );
    let message = client.wait_for(|message| message.to_string().contains("in `shared.lm`, line 2"));
    assert_eq!(
        (
            &message["params"]["uri"],
            span(&message["params"]["diagnostics"][0]["range"])
        ),
        (&json!(client.uri("one.lm")), "0:13-0:22".to_owned())
    );
}

#[test]
fn malformed_messages_never_end_the_server() {
    let mut client = start(&[]);
    client.open("a.lm", "a = \"x\" ;");
    for body in [
        "",
        "{",
        "[1]",
        "7",
        "null",
        r#"{"id": 90}"#,
        r#"{"id": {}, "method": 3}"#,
        r#"{"method": "textDocument/didOpen", "params": 1}"#,
        &"[".repeat(100_000),
    ] {
        client.send(body);
    }
    for bytes in [
        &b"no header\r\n\r\n"[..],
        b"Content-Length: x\r\n\r\n{}",
        b"Content-Length: 99999999999999\r\n\r\n{}",
        b"Content-Length: 1\r\n\r\n\xff\xfe",
    ] {
        client.write(bytes);
    }
    for change in [
        json!(1),
        json!({ "range": {}, "text": "" }),
        json!({ "text": 1 }),
    ] {
        client.change("a.lm", change);
    }
    let far = json!({ "line": u64::MAX, "character": u64::MAX });
    let version = client.change(
        "a.lm",
        json!({ "range": { "start": far, "end": far }, "text": " b = c ;" }),
    );
    assert_eq!(
        client.diagnostics("a.lm", version),
        ["0:14-0:15 1 undefined-name"]
    );
    let codes = [
        ("unknown", "a.lm"),
        ("hover", "closed.lm"),
        ("rename", "a.lm"),
    ]
    .map(|(method, name)| client.ask(method, name, [0, 0], json!({}))["error"]["code"].take());
    assert_eq!(codes, [-32601, -32602, -32602]);
    assert!(
        client
            .skipped
            .iter()
            .any(|message| message["error"]["code"] == -32700)
    );
    assert_eq!(client.stop(), Some(0));
}

#[test]
fn a_half_typed_grammar_always_gets_an_answer() {
    let (mut client, grammar) = (
        start(&[]),
        include_str!("../../../../../examples/letter.lm"),
    );
    client.open("a.lm", "");
    for end in (0..grammar.len()).step_by(23) {
        let typed = format!("{}é😀", &grammar[..end]);
        client.change("a.lm", json!({ "text": typed }));
        for method in [
            "hover",
            "definition",
            "references",
            "prepareRename",
            "completion",
            "codeAction",
            "formatting",
            "documentSymbol",
            "semanticTokens/full",
        ] {
            let answer = client.ask(
                method,
                "a.lm",
                [typed.lines().count() as u64 - 1, 12],
                json!({}),
            );
            assert!(answer["error"].is_null(), "{method} on {typed}: {answer}");
        }
    }
}

#[test]
fn an_edit_cancels_the_planner() {
    let mut client = start(&[]);
    let slow = include_str!("../../../../../examples/python.lm");
    client.open("a.lm", "");
    let old = client.change("a.lm", json!({ "text": slow }));
    client.diagnostics("a.lm", old);
    client.change("a.lm", json!({ "text": "a = \"x\" ;" }));
    let new = client.change("a.lm", json!({ "text": format!("\n{slow}") }));
    client.diagnostics("a.lm", new);
    assert!(
        client
            .diagnostics("a.lm", new)
            .iter()
            .any(|hint| hint.ends_with("4 predicted"))
    );
    // The first search began earlier, so its hints would be here by now.
    assert!(
        client
            .skipped
            .iter()
            .all(|message| message["params"]["version"] != old)
    );
}
