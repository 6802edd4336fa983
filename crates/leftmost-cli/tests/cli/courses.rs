//! The exercises and examples of five courses, each done with the command that a teacher would use.
//!
//! `check.rs` and `parse.rs` compare the sets, the tables and the derivations of all their grammars with
//! stored answers, and the corpus runs their plain parsers.

use serde_json::{Value, json};

use crate::support::{course, files, run, run_json, strings};

const EXPRESSIONS: &str =
    "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | nb";

fn json(command: &str, name: &str, more: &[&str]) -> (i32, Value) {
    run_json(&[&[command, &course(name)], more].concat(), "")
}

/// What is printed, with one space for each run of blanks and borders.
fn text(command: &str, name: &str, more: &[&str]) -> String {
    let (_, output, errors) = run(&[&[command, &course(name)], more].concat(), "");
    Vec::from_iter((output + &errors).replace('│', " ").split_whitespace()).join(" ")
}

#[track_caller]
fn shows(text: &str, parts: &[&str]) {
    assert!(
        parts.iter().all(|part| text.contains(part)),
        "{parts:?} in {text}"
    );
}

/// The stack and the input of each step.
fn trace(name: &str, word: &str) -> Vec<String> {
    let steps = json("parse", name, &["--text", word, "--trace"]).1["trace"].take();
    let step = |step: &Value| {
        format!(
            "{} {}",
            strings(&step["stack"]).concat(),
            strings(&step["input"]).concat()
        )
    };
    steps.as_array().unwrap().iter().map(step).collect()
}

/// Whether the course's own rewrite gets full marks.
fn is_right_rewrite(name: &str, rules: &str) -> bool {
    run(
        &["grade", &course(name), "-"],
        format!("Grammaire réécrite :\n{rules}"),
    )
    .0 == 0
}

#[test]
fn tutorial_1_prefix_notation() {
    let name = "td-1-prefix-notation";
    shows(
        &text("check", name, &["--cells", "rules"]),
        &["E E → O E E E → O E E E → A E → A", "The grammar is LL(1)."],
    );
    let accepted = trace(name, "+(*2 1)(+(+1 1)2)$");
    assert_eq!(
        accepted[..3],
        [
            "S +(*nn)(+(+nn)n)$",
            "E$ +(*nn)(+(+nn)n)$",
            "OEE$ +(*nn)(+(+nn)n)$"
        ]
    );
    assert_eq!(
        (accepted.len(), &accepted[39..]),
        (41, &[")$ )$".to_owned(), "$ $".to_owned()][..])
    );
    let rejected = trace(name, "(+1(*2))$");
    assert_eq!((rejected.len(), &*rejected[19]), (20, "E))$ ))$"));
    let parts = [
        "--text",
        "+ 1 (* 2 3)",
        "--only",
        "automaton,derivation,tree,abstract-tree",
    ];
    let solution = text("explain", name, &parts);
    shows(
        &solution,
        &[
            "Z = S",
            "S ⇒ E $",
            "⇒ + n ( * n n ) $",
            "└─ $",
            "+ ├─ 1 └─ * ├─ 2 └─ 3",
        ],
    );
    assert!(!solution.contains("E'"), "{solution}");
    shows(
        &text("generate", name, &["--target", "ocaml", "--plain"]),
        &[
            "let rec parse_s",
            "and parse_e",
            "and parse_o",
            "and parse_a",
            "type tree",
        ],
    );
    shows(
        &text(
            "generate",
            name,
            &[
                "--target", "ocaml", "--plain", "--style", "table", "--lang", "fr",
            ],
        ),
        &["| O, Plus -> Some [Terminal Plus]", "La table d'analyse"],
    );
}

#[test]
fn tutorial_2_left_factoring() {
    let name = "td-2-factoring";
    assert_eq!(
        json("check", name, &[]).1["conflicts"]
            .as_array()
            .unwrap()
            .len(),
        4
    );
    shows(
        &text("transform", name, &["--left-factor"]),
        &[
            "before E → T + E | T ! after E → T E' E' → + E | !",
            "T' -> * T | !",
        ],
    );
    assert!(is_right_rewrite(
        name,
        "E → TE′\nE′ → +E |!\nT → FT ′\nT ′ → ∗T |!"
    ));
}

#[test]
fn tutorial_3_left_recursion() {
    let name = "td-3-left-recursion";
    shows(
        &text("check", name, &[]),
        &["Immediate left recursion in `E`", "Common prefix in `F`"],
    );
    shows(
        &text("transform", name, &["--left-recursion"]),
        &["E' -> + T E' | - T E' | ε", "T' -> * F T' | ε"],
    );
    assert_eq!(json("lookahead", "td-3-ll2", &[]).1["ll"], 2);
    shows(&text("fix", name, &[]), &["F' -> E ) | num )"]);
    assert!(is_right_rewrite("td-3-ll2", "F → (F ′\nF ′ → E) | num)"));
}

#[test]
fn tutorial_4_nullable_symbols() {
    shows(
        &text("check", "td-4-nullable", &["--epsilon", "first"]),
        &["E' yes { +, ε } { ), $ }", "F no { (, id }"],
    );
    assert_eq!(run(&["grade", &course("td-4-nullable"), "-"], "E′ et T ′ sont annulables.\nFIRST (S) = FIRST (E) = FIRST (T ) = FIRST (F ) = { (, id }").0, 0);
}

#[test]
fn tutorial_5_a_language_with_no_ll_grammar() {
    let name = "td-5-no-ll-k";
    assert_eq!(
        (
            json("lookahead", name, &["--max", "8"]).0,
            json("ambiguity", name, &[]).0,
            json("fix", name, &[]).0
        ),
        (1, 0, 1)
    );
    assert_eq!(json("lr", name, &["--method", "lr0"]).0, 0);
    shows(
        &text("generate", name, &["--target", "ocaml", "--plain"]),
        &["let accepts", "recogniser that backtracks"],
    );
    assert!(is_right_rewrite(name, "Il n'y en a pas."));
}

#[test]
fn tutorial_6_the_dangling_else() {
    let name = "td-6-dangling-else";
    shows(
        &text("check", name, &[]),
        &["FIRST/FOLLOW conflict", "M[S', e]"],
    );
    assert_eq!(
        strings(&json("ambiguity", name, &[]).1["input"]).concat(),
        "ibtibtaea"
    );
    shows(
        &text("lookahead", name, &[]),
        &["LL(k) for no k, as it is ambiguous: `i b t i b t a e a`"],
    );
    assert_eq!(
        json("lr", name, &[]).1["conflicts"][0]["kind"],
        "shift/reduce"
    );
}

#[test]
fn tutorial_7_everything_is_nullable() {
    let name = "td-7-all-nullable";
    assert_eq!(
        json("check", name, &[]).1["nullable"],
        json!(["S'", "A", "B", "C"])
    );
    shows(
        &text(
            "explain",
            name,
            &["--only", "first,repair", "--epsilon", "first"],
        ),
        &[
            "FIRST(A) = { a, ε }",
            "before A → a A a | ε after A → a a A | ε",
        ],
    );
    let (status, repaired, _) = run(&["fix", &course(name)], "");
    assert_eq!(
        (
            status,
            run(&["check", "-"], &repaired).0,
            run(&["compare", &course(name), "-"], &repaired).0
        ),
        (0, 0, 0)
    );
}

#[test]
fn the_notes_on_predict_sets() {
    let verdicts = ["g1", "g2", "g3", "example-4", "example-8"]
        .map(|name| json("check", &format!("ensimag-{name}"), &[]).0);
    assert_eq!(verdicts, [0, 1, 0, 1, 0]);
    shows(
        &text("explain", "ensimag-example-5", &["--only", "first"]),
        &["= FIRST(A) ∪ FIRST(B)", "FIRST(A) = { a }"],
    );
    shows(
        &text(
            "explain",
            "ensimag-g3",
            &["--only", "predict", "--lang", "fr"],
        ),
        &["A → ε Suivants(A) { a, c }"],
    );
    // A regular language is LL(1).
    assert_eq!(run(&["fix", "-"], "S -> a S a | ε").1, "S -> a a S | ε\n");
}

#[test]
fn the_notes_from_the_board() {
    let (_folder, [file]) = files([(
        "course.toml",
        b"lang = 'fr'\nend-marker = '#'\ncells = 'rules'",
    )]);
    let conventions = ["--conventions", &file];
    shows(
        &text("explain", "board-sentence", &["--only", "nullable"]),
        &["Nullable(S) = Nullable(GN)", "Nullable(S) = false"],
    );
    shows(
        &text("check", "board-table", &conventions),
        &["{ b, # }", "D D → d D D → e", "La grammaire est LL(1)."],
    );
    shows(
        &text(
            "parse",
            "board-table",
            &[&conventions[..], &["--text", "abb#", "--trace"]].concat(),
        ),
        &["S # a b b # S → A B", "# # accepter"],
    );
    assert_eq!(
        json("parse", "board-exercise", &["--text", "aabbbcc"]).1["derivation"],
        json!([2, 2, 1, 3, 3, 3, 4])
    );
}

#[test]
fn the_slides_on_the_table() {
    let (_folder, [file]) = files([(
        "course.toml",
        b"epsilon = 'first'\nend-marker = '#'\nstack-top = 'right'",
    )]);
    let printed = |arguments: &[&str]| {
        Vec::from_iter(
            run(
                &[arguments, &["-", "--conventions", &file]].concat(),
                EXPRESSIONS,
            )
            .1
            .replace('│', " ")
            .split_whitespace(),
        )
        .join(" ")
    };
    shows(&printed(&["check"]), &["T' yes { *, ε } { +, ), # }"]);
    shows(
        &printed(&["check", "--end-marker", "$"]),
        &["T' yes { *, ε } { +, ), $ }"],
    );
    shows(
        &printed(&["parse", "--text", "nb + nb", "--trace"]),
        &[
            "# E nb + nb #",
            "# E' T' nb nb + nb # match nb",
            "# E' # E' → ε",
        ],
    );
    shows(
        &printed(&["exercise", "--solution"]),
        &["FIRST(E') = { +, ε }", "M[E', #] = 3"],
    );
    shows(&printed(&["lookahead", "--sets"]), &["{ #, ) }"]);
    shows(&printed(&["lr"]), &["E'' → • E { # }"]);
}

#[test]
fn the_slides_on_conflicts() {
    shows(
        &text(
            "explain",
            "utc-expressions",
            &["--text", "3 + 4 * 5", "--epsilon", "first"],
        ),
        &[
            "Round 3",
            "δ(q, ε, E) = (q, T E')",
            "accept 1, 5, 10, 8, 2, 5, 10, 6, 10, 8, 4",
        ],
    );
    shows(
        &text("fix", "utc-common-prefix", &[]),
        &["after A → c A' A' → d | e"],
    );
    shows(
        &text("fix", "utc-left-recursion", &[]),
        &["before T → T b | c after T → c T' T' → b T' | ε"],
    );
    shows(
        &text("fix", "utc-first-follow", &[]),
        &[
            "before S → a T b after S → a S'' S'' → T b",
            "S -> a b S' S' -> b S' | ε",
        ],
    );
}

#[test]
fn the_next_chapter() {
    let sums = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";
    let (status, lr) = run_json(&["lr", "-", "--method", "lr0", "--text", "id + id"], sums);
    assert_eq!(
        (
            status,
            lr["states"].as_array().unwrap().len(),
            &lr["classes"]
        ),
        (
            1,
            12,
            &json!({"lr0": false, "slr": true, "lalr": true, "lr1": true})
        )
    );
    assert_eq!(
        (&lr["states"][1]["actions"]["$"], &lr["accepted"]),
        (&json!([{"kind": "accept"}]), &json!(true))
    );
    let classes = |grammar: &str| {
        run_json(&["lr", "-"], grammar).1["classes"]
            .to_string()
            .matches("true")
            .count()
    };
    let only_lr1 = "S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c";
    assert_eq!(
        [
            classes("S -> L = R | R\nL -> * R | id\nR -> L"),
            classes(only_lr1),
            classes("S -> a S a | ε")
        ],
        [2, 1, 0]
    );
    assert_eq!(
        run(&["lr", "-", "--format", "svg"], sums)
            .1
            .matches("font-weight")
            .count(),
        12
    );
    assert_eq!(
        run(&["lr", "-", "--format", "dot"], sums)
            .1
            .matches(" -> ")
            .count(),
        22
    );
    shows(
        &run(
            &[
                "explain",
                "-",
                "--method",
                "slr",
                "--only",
                "lr-table,lr-trace",
                "--text",
                "id",
            ],
            sums,
        )
        .1,
        &["SLR(1) table", "reduce (6) F → id"],
    );
    // A written end marker makes the grammar augmented already.
    assert_eq!(
        json("lr", "td-1-prefix-notation", &[]).1["rules"][0]["id"],
        1
    );
}

#[test]
fn the_french_has_one_term_for_one_thing() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../leftmost-core/src/wording");
    let catalogues = std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| std::fs::read_to_string(entry.unwrap().path()).unwrap());
    for catalogue in catalogues.chain([
        include_str!("../../src/french.rs").to_owned(),
        include_str!("../../page/scripts/strings.js").to_owned(),
    ]) {
        for rival in [
            "ne phrase",
            "la phrase",
            "même phrase",
            "membre droit",
            "membres droits",
            "récursivité à gauche",
            "récursion gauche",
        ] {
            assert!(
                !catalogue
                    .to_lowercase()
                    .replace("one phrase", "")
                    .contains(rival),
                "{rival}"
            );
        }
    }
}
