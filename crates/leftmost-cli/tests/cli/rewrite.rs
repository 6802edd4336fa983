//! `leftmost transform` and `leftmost fix`.

use crate::support::{cases, course, files, run, run_json, strings};

#[test]
fn transform_gives_the_grammars_of_the_courses() {
    for (name, expected) in [
        (
            "td-2-factoring",
            "S -> E $ E -> T E' E' -> + E | ! T -> F T' T' -> * T | ! F -> n | ( E )",
        ),
        (
            "td-3-left-recursion",
            "S -> E $ E -> T E' E' -> + T E' | - T E' | ε T -> F T' T' -> * F T' | ε \
             F -> id | ( F' F' -> E ) | num )",
        ),
    ] {
        let (_, grammar, _) = run(
            &[
                "transform",
                &course(name),
                "--left-recursion",
                "--left-factor",
            ],
            "",
        );
        assert_eq!(
            Vec::from_iter(grammar.split_whitespace()).join(" "),
            expected
        );
        assert_eq!(run(&["check", "-", "--quiet"], &grammar).0, 0);
    }
}

#[test]
fn every_repairable_case_is_repaired_and_keeps_its_sentences() {
    let mut count = 0;
    for (path, case) in cases() {
        let Some(is_repairable) = case["repairable"].as_bool() else {
            continue;
        };
        let (status, grammar, _) = run(&["fix", &path], "");
        assert_eq!(status, i32::from(!is_repairable), "{path}");
        assert_eq!(
            run(&["check", "-", "--quiet"], &grammar).0,
            status,
            "{path}"
        );
        if is_repairable {
            assert_eq!(
                run(&["check", &path, "--deterministic", "--quiet"], "").0,
                0,
                "{path}"
            );
        }
        for parse in case["parses"].as_array().into_iter().flatten() {
            let names = strings(&parse["tokens"]).join(" ");
            let (status, ..) = run(&["parse", "-", "--tokens", "--text", &names], &grammar);
            assert_eq!(
                status,
                i32::from(parse["accepted"] == false),
                "{path}: {names}"
            );
        }
        count += 1;
    }
    assert!(count > 15);
}

#[test]
fn a_failed_repair_names_its_conflict_and_the_grammar_still_parses() {
    let grammar = course("td-5-no-ll-k");
    let (status, found) = run_json(&["fix", &grammar], "");
    let reason = found["reason"].as_str().unwrap();
    assert!(
        status == 1 && reason.contains("`S` on `a`") && reason.contains("no proof"),
        "{reason}"
    );
    let (status, found) = run_json(&["parse", &grammar], "aaa1bbbbbb");
    assert_eq!((status, found["engine"].as_str()), (0, Some("general")));
    assert_eq!(
        run(
            &["parse", &grammar, "--engine=deterministic", "--text=0"],
            ""
        )
        .0,
        2
    );
}

#[test]
fn a_result_goes_to_a_file_and_never_over_one_that_was_read() {
    let part = b"parser grammar Part; part : part 'a' | 'b' ;";
    let (_folder, [whole, imported, result]) = files([
        ("Whole.g4", b"grammar Whole; import Part; whole : part ;"),
        ("Part.g4", part),
        ("result.lm", b""),
    ]);
    for command in [&["fix"][..], &["transform", "--left-recursion"]] {
        let to = |file: &str| run(&[command, &[&whole, "--quiet", "-o", file]].concat(), "");
        std::fs::remove_file(&result).unwrap();
        assert_eq!(to(&result), (0, String::new(), String::new()));
        assert_eq!(run(&["check", &result], "").0, 0);
        assert_eq!((to(&whole).0, to(&imported).0), (2, 2));
        assert_eq!(std::fs::read(&imported).unwrap(), part);
    }
}
