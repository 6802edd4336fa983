//! `leftmost explain`.

use std::collections::BTreeSet;
use std::process::Command;

use serde_json::Value;

use crate::support::{cases, course, run, strings};

const ODD_SYMBOLS: &str = r#"S -> "_" "%" A | "&" "\\" "{" "}" | "<b>" "*x*"
A -> "~" "^" A | "é" "×" | ε"#;
const ODD_TEXT: &str = "_ % ~ ^ é ×";
const LISTS: &str =
    "N = /[0-9]+/ ;\nlist = \"[\" (item (\",\" item)*)? \"]\" ;\nitem = N+ | list ;";

fn explain(arguments: &[&str], input: &str) -> String {
    let (status, output, errors) = run(&[&["explain"], arguments].concat(), input);
    assert_eq!(status, 0, "{arguments:?}: {errors}");
    output
}

fn courses() -> impl Iterator<Item = (String, Value)> {
    cases()
        .into_iter()
        .filter(|(path, _)| path.contains("course"))
}

/// The rows of each Markdown table, as their cells without markup.
fn tables(markdown: &str) -> Vec<Vec<Vec<String>>> {
    let row = |line: &str| {
        let cells = line[1..line.len() - 1].split('|');
        cells
            .map(|cell| {
                cell.replace("**", "")
                    .replace(['`', '\\'], "")
                    .trim()
                    .to_owned()
            })
            .collect()
    };
    let table = |block: &str| {
        block
            .lines()
            .filter(|line| !line.contains("---"))
            .map(row)
            .collect()
    };
    markdown
        .split("\n\n")
        .filter(|block| block.starts_with('|'))
        .map(table)
        .collect()
}

fn members(set: &str) -> BTreeSet<&str> {
    let inside = set
        .strip_prefix("{ ")
        .and_then(|set| set.strip_suffix(" }"));
    inside
        .into_iter()
        .flat_map(|inside| inside.split(", "))
        .collect()
}

#[test]
fn a_solution_holds_the_sets_and_the_table_of_its_course() {
    for ((path, answers), language) in
        courses().flat_map(|case| [(case.clone(), "en"), (case, "fr")])
    {
        let answers = &answers["check"];
        let solution = explain(&[&path, "--lang", language, "--format", "markdown"], "");
        let tables = tables(&solution);
        let ending = |english, french| {
            let title = if language == "en" { english } else { french };
            let is_it = |table: &&Vec<Vec<String>>| table[0].last().unwrap() == title;
            &tables
                .iter()
                .find(is_it)
                .unwrap_or_else(|| panic!("{path}: {title}"))[1..]
        };
        for (key, rows) in [
            ("first", ending("FIRST", "Premiers")),
            ("follow", ending("FOLLOW", "Suivants")),
        ] {
            assert_eq!(
                rows.len(),
                answers[key].as_object().unwrap().len(),
                "{path}"
            );
            for row in rows {
                let expected = BTreeSet::from_iter(strings(&answers[key][&row[0]]));
                assert_eq!(
                    members(row.last().unwrap()),
                    expected,
                    "{path}: {key} {}",
                    row[0]
                );
            }
        }
        // With no ε-rule, a sentence takes the place of the rounds.
        let nullable = BTreeSet::from_iter(strings(&answers["nullable"]));
        if !nullable.is_empty() {
            let rounds = ending("Nullable so far", "Annulables connus");
            assert_eq!(members(&rounds.last().unwrap()[3]), nullable, "{path}");
        }
        for (row, rule) in ending("Predict", "Directeurs")
            .iter()
            .zip(answers["rules"].as_array().unwrap())
        {
            assert_eq!(
                members(&row[2]),
                BTreeSet::from_iter(strings(&rule["predict"])),
                "{path}"
            );
        }
        let table = tables
            .iter()
            .find(|table| table[0].last().unwrap() == "$")
            .unwrap();
        for row in &table[1..] {
            for (cell, column) in row.iter().zip(&table[0]).skip(1) {
                let rules = answers["table"][&row[0]][column]
                    .as_array()
                    .into_iter()
                    .flatten();
                assert_eq!(
                    *cell,
                    Vec::from_iter(rules.map(Value::to_string)).join(", "),
                    "{path}"
                );
            }
        }
        let fails = solution.contains("fails on") || solution.contains("violée sur");
        assert_eq!(answers["ll1"], !fails, "{path}");
        assert_eq!(
            fails,
            solution.contains("Towards an LL(1)") || solution.contains("Vers une grammaire"),
            "{path}"
        );
    }
}

#[test]
fn a_solution_traces_the_texts_of_its_course() {
    for (path, answers) in courses() {
        for case in answers["parses"].as_array().into_iter().flatten() {
            let text = case["text"].as_str().unwrap();
            let solution = explain(
                &[
                    &path,
                    "--text",
                    text,
                    "--only",
                    "trace,derivation",
                    "--format",
                    "markdown",
                ],
                "",
            );
            assert_eq!(
                case["accepted"],
                !solution.contains("is rejected"),
                "{path}: {text}"
            );
            let last = tables(&solution)
                .into_iter()
                .rfind(|table| table[0][0] == "Stack")
                .unwrap()
                .pop()
                .unwrap();
            if answers["check"]["ll1"] == true && case["accepted"] == true {
                let numbers = case["derivations"][0]
                    .as_array()
                    .unwrap()
                    .iter()
                    .map(Value::to_string);
                let numbers = Vec::from_iter(numbers).join(", ");
                assert_eq!(last[2..], ["accept", &numbers], "{path}: {text}");
                assert!(
                    solution.contains(&format!("Rules: {numbers}")),
                    "{path}: {text}"
                );
            }
        }
    }
}

#[test]
fn a_french_solution_holds_no_english_and_names_no_command() {
    let english = [
        "the", "and", "of", "is", "rule", "with", "round", "first", "follow", "nullable",
        "predict", "true", "false", "leftmost",
    ];
    for (path, answers) in courses() {
        let text = answers["parses"][0]["text"].as_str().unwrap_or("");
        let solution = explain(&[&path, "--lang", "fr", "--text", text], "").to_lowercase();
        let found = solution
            .split(|c: char| !c.is_alphabetic())
            .find(|word| english.contains(word));
        assert_eq!(found, None, "{path}");
    }
}

#[test]
fn a_grammar_that_is_not_ll1_gets_its_repair_its_k_or_its_two_trees() {
    let solution = explain(&[&course("td-3-ll2"), "--text", "( num )"], "");
    for expected in [
        "The new table",
        "The grammar is LL(2)",
        "With the equivalent LL(1) grammar",
        "accept ",
    ] {
        assert!(solution.contains(expected), "{expected}");
    }
    let solution = explain(&[&course("td-6-dangling-else")], "");
    assert!(solution.contains("Tree 2") && solution.contains("not deterministic"));
}

#[test]
fn conventions_are_options() {
    let rules = "S -> a S b | ε";
    let solution = explain(
        &[
            "-",
            "--epsilon",
            "first",
            "--end-marker",
            "#",
            "--stack-top",
            "right",
            "--cells",
            "rules",
            "--text",
            "ab",
        ],
        rules,
    );
    for expected in [
        "FIRST(S) = { a, ε }",
        "FOLLOW(S) = { b, # }",
        "# b S a",
        "δ(q, ε, S) = (q, b S a)",
    ] {
        assert!(solution.contains(expected), "{expected}");
    }
    assert!(!solution.contains('$'));
    assert!(explain(&["-", "--only", "first"], rules).contains("FIRST(S) = { a }"));
    assert!(!explain(&["-", "--only", "first"], rules).contains("FOLLOW(S)"));
}

#[test]
fn unusual_grammars_are_explained_or_refused() {
    assert!(explain(&["-", "--text", "[1,[2]]"], LISTS).contains("Abstract tree"));
    assert!(explain(&["-", "--text", "a"], "S -> a S").contains("it has no sentence"));
    assert!(explain(&["-"], "S -> a | B C\nB -> B b\nC -> c").contains("reduced grammar"));
    let large: String = (0..400)
        .map(|n| format!("A{n} -> a A{} | b\n", (n + 1) % 400))
        .collect();
    let long = "a ".repeat(300);
    for (arguments, rules, message) in [
        (
            &["explain", "-"][..],
            &*large,
            "too large for a worked solution",
        ),
        (
            &["explain", "-", "--only", "tree"],
            "S -> a",
            "needs a text",
        ),
        (
            &["explain", "-", "--text", &long],
            "S -> a S | ε",
            "too long",
        ),
        (
            &["explain", "-", "--why", "FIRST(X)", "a"],
            "S -> a",
            "`X` is not a symbol",
        ),
        (
            &["explain", "-", "--why", "M[S, a]", "a"],
            "S -> a",
            "takes no terminal",
        ),
        (
            &["explain", "-", "--why", "PREDICT(2)", "a"],
            "S -> a",
            "from 1 to 1",
        ),
    ] {
        let (status, _, errors) = run(arguments, rules);
        assert!(status == 2 && errors.contains(message), "{errors}");
    }
}

#[test]
fn why_gives_the_chain_or_the_reason() {
    let path = course("utc-expressions");
    for (question, status, expected) in [
        (&["FOLLOW(T)", ")"][..], 0, "In rule 9"),
        (&["suiv(T’)", "#"], 0, "follows the start symbol"),
        (&["Suivants(E)", "+"], 1, "Nothing that can come after"),
        (&["DÉBUT(E)", "nb"], 0, "E ⇒ T E' ⇒ F T' E' ⇒ nb T' E'"),
        (&["prem(E')", "-"], 0, "In rule 3"),
        (&["Premiers(T'E')", "'+'"], 0, "`T'` can derive ε"),
        (&["first(F)", "eps"], 1, "is a terminal"),
        (&["Directeur(4)", ")"], 0, "can derive ε"),
        (&["PREDICT(F -> (E))", "nb"], 1, "cannot derive ε"),
        (&["annulable(E')"], 0, "In rule 4"),
        (&["NULLABLE(E)"], 1, "`T` is not nullable"),
        (&["M[E', +]"], 0, "holds rule 2"),
        (&["Table[E,)]"], 1, "is empty"),
        (&["FOLLOW(E)"], 0, "Why `)`"),
    ] {
        let answer = run(&[&["explain", &path, "--why"], question].concat(), "");
        assert!(
            answer.0 == status && answer.1.contains(expected),
            "{question:?}: {answer:?}"
        );
    }
    for column in [",", "]", " ", "\"", "#", "ε"] {
        let rules = r##"s = "," | "]" | " " | "\"" | "#" | "ε" ;"##;
        let answer = run(
            &[
                "explain",
                "-",
                "--notation",
                "leftmost",
                "--why",
                &format!("M[s, {column}]"),
            ],
            rules,
        );
        assert_eq!(answer.0, 0, "{column}: {answer:?}");
    }
}

#[test]
fn symbols_stay_text() {
    let written = |format| explain(&["-", "--text", ODD_TEXT, "--format", format], ODD_SYMBOLS);
    assert!(written("text").contains(r"& \ { }"));
    assert!(written("markdown").contains("`S → <b> *x*`"));
    let html = written("html");
    assert!(
        html.contains("&lt;b&gt; *x*")
            && html.contains(r"&amp; \ { }")
            && !html.contains("<b> *x*")
    );
    let latex = written("latex");
    assert!(!latex.contains("_ %") && !latex.contains(r"& \ { }"));
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn the_latex_compiles() {
    let read = |name| std::fs::read_to_string(course(name)).unwrap();
    let folder = env!("CARGO_TARGET_TMPDIR");
    for (rules, text, language, expected) in [
        (read("utc-expressions"), "3 + 4 * 5", "fr", "Suivants"),
        (
            read("td-3-left-recursion"),
            "id + id",
            "en",
            "Immediate left recursion",
        ),
        (read("td-6-dangling-else"), "ibtibtaea", "fr", "Arbre 2"),
        (LISTS.to_owned(), "[1,[2]]", "en", "Abstract tree"),
        (ODD_SYMBOLS.to_owned(), ODD_TEXT, "en", r"& \ { }"),
        (
            "S -> µ ° € £ ½ þ ą ℕ ∑".to_owned(),
            "µ ° € £ ½ þ ą ℕ ∑",
            "en",
            "µ °",
        ),
    ] {
        explain(
            &[
                "-",
                "--text",
                text,
                "--lang",
                language,
                "--epsilon",
                "first",
                "-o",
                &format!("{folder}/solution.tex"),
            ],
            &rules,
        );
        let tool = |name: &str, arguments: &[&str]| {
            let output = Command::new(name)
                .args(arguments)
                .current_dir(folder)
                .output()
                .unwrap();
            let printed = String::from_utf8_lossy(&output.stdout).into_owned();
            assert!(output.status.success(), "{rules}\n{printed}");
            printed
        };
        tool(
            "pdflatex",
            &["-halt-on-error", "-interaction=nonstopmode", "solution.tex"],
        );
        assert!(
            tool("pdftotext", &["-layout", "solution.pdf", "-"]).contains(expected),
            "{expected}"
        );
    }
}

#[test]
fn a_solution_keeps_to_its_end_marker_and_speaks_of_no_option() {
    for (grammar, budget) in [
        ("S -> A $\nA -> A a | a A | b", "100000"),
        ("S -> a S a | b S b | ε", "300"),
    ] {
        let words = [
            "explain",
            "-",
            "--only",
            "repair,lookahead,ambiguity",
            "--end-marker",
            "#",
            "--budget",
            budget,
        ];
        let (status, solution, _) = run(&words, grammar);
        assert_eq!(status, 0);
        assert!(
            !solution.contains('$') && !solution.contains("`--"),
            "{solution}"
        );
    }
}
