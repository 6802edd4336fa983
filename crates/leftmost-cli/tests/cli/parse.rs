//! `leftmost parse`.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::support::{JSON, cases, course, files, run, run_json, strings};

#[test]
fn every_case_gives_its_parses_on_each_engine() {
    let mut count = 0;
    for (path, case) in cases() {
        for expected in case["parses"].as_array().into_iter().flatten() {
            let tokens = strings(&expected["tokens"]);
            let (text, names) = (expected["text"].as_str().unwrap(), tokens.join(" "));
            for options in [
                &["--text", text][..],
                &["--text", text, "--engine", "general"],
                &["--text", &names, "--tokens"],
            ] {
                let context = format!("{path} {options:?}");
                let (status, found) = run_json(&[&["parse", &path], options].concat(), "");
                assert_eq!(found["accepted"], expected["accepted"], "{context}");
                assert_eq!(status, i32::from(found["accepted"] == false));
                if status == 0 {
                    let derivations = expected["derivations"].as_array().unwrap();
                    assert!(derivations.contains(&found["derivation"]), "{context}");
                } else {
                    let (error, wanted) = (&found["errors"][0], &expected["first_error"]);
                    let set = |error| BTreeSet::from_iter(strings(error));
                    assert_eq!(
                        set(&error["expected"]),
                        set(&wanted["expected"]),
                        "{context}"
                    );
                    let wrong = tokens.get(wanted["token"].as_u64().unwrap() as usize);
                    assert_eq!(error["found"], *wrong.unwrap_or(&"$"), "{context}");
                }
                count += 1;
            }
        }
    }
    assert!(count > 100);
}

#[test]
fn the_trace_is_the_one_that_courses_give() {
    let (_, found) = run_json(
        &["parse", &course("utc-expressions"), "--trace"],
        "3 + 4 * 5",
    );
    assert_eq!(
        found["derivation"],
        json!([1, 5, 10, 8, 2, 5, 10, 6, 10, 8, 4])
    );
    let row = |step: &Value| {
        format!(
            "{} {}",
            strings(&step["stack"]).concat(),
            strings(&step["input"]).concat()
        )
    };
    let rows: Vec<_> = found["trace"].as_array().unwrap().iter().map(row).collect();
    assert_eq!(
        rows.join(", "),
        "E$ nb+nb*nb$, TE'$ nb+nb*nb$, FT'E'$ nb+nb*nb$, nbT'E'$ nb+nb*nb$, T'E'$ +nb*nb$, \
         E'$ +nb*nb$, +TE'$ +nb*nb$, TE'$ nb*nb$, FT'E'$ nb*nb$, nbT'E'$ nb*nb$, T'E'$ *nb$, \
         *FT'E'$ *nb$, FT'E'$ nb$, nbT'E'$ nb$, T'E'$ $, E'$ $, $ $"
    );
    assert_eq!(found["trace"][16]["action"], "accept");
}

#[test]
fn a_trace_stops_at_the_conflicting_cell() {
    let arguments = ["parse", &course("td-6-dangling-else"), "--trace"];
    let (_, found) = run_json(&arguments, "ibtaea");
    let last = found["trace"].as_array().unwrap().last().unwrap();
    assert_eq!(
        (&last["stack"], &last["rules"]),
        (&json!(["S'", "$"]), &json!([3, 4]))
    );
    assert!(run(&arguments, "ibtaea").1.contains("`M[S', e]`"));
}

#[test]
fn an_input_with_two_trees_gets_a_warning() {
    let grammar = course("td-6-dangling-else");
    let warns = |input| run(&["parse", &grammar], input).2.contains("several trees");
    assert!(warns("ibtibtaea") && !warns("ibtaea"));
    let (status, trees, _) = run(
        &["parse", &grammar, "--trees", "2", "--format", "sexp"],
        "ibtibtaea",
    );
    assert_eq!((status, BTreeSet::from_iter(trees.lines()).len()), (0, 2));
}

#[test]
fn several_files_keep_their_order_and_the_worst_status() {
    let folder = tempfile::tempdir().unwrap();
    let write = |number: usize| {
        let path = folder.path().join(format!("{number}.json"));
        std::fs::write(&path, if number == 70 { "[1," } else { "[1]" }).unwrap();
        path.display().to_string()
    };
    let files: Vec<String> = (0..100).map(write).collect();
    let mut arguments = vec!["parse", JSON, "--format", "json"];
    arguments.extend(files.iter().map(String::as_str));
    let (status, output, errors) = run(&arguments, "");
    assert_eq!((status, output.lines().count()), (1, 100));
    assert!(errors.contains("70.json:1:4"), "{errors}");
    for (number, line) in output.lines().enumerate() {
        let line: Value = serde_json::from_str(line).unwrap();
        assert_eq!(line["file"], files[number]);
        assert_eq!(line["accepted"], number != 70);
    }
    arguments.push("absent.json");
    assert_eq!(run(&arguments, "").0, 2);
}

#[test]
fn a_folder_stands_for_the_files_under_it() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).display().to_string();
    std::fs::create_dir_all(path("a/empty")).unwrap();
    for (name, text) in [("b", "[1"), ("a/z", "[]"), (".hidden", "?")] {
        std::fs::write(path(name), text).unwrap();
    }
    let files = |name: &str| {
        let (status, output, _) = run(&["parse", JSON, "--format", "json", &path(name)], "");
        let lines = output
            .lines()
            .map(|line| serde_json::from_str::<Value>(line).unwrap());
        let files = lines.map(|line| std::path::PathBuf::from(line["file"].as_str().unwrap()));
        (status, Vec::from_iter(files))
    };
    assert_eq!(files(""), (1, vec![path("a/z").into(), path("b").into()]));
    assert_eq!(files("a"), (0, vec![path("a/z").into()]));
    assert_eq!(files("a/empty"), (2, Vec::new()));
}

#[test]
fn an_offset_counts_the_bytes_of_the_file() {
    let text = "[\"é€\",\r\n \"à\" 1]";
    let utf16 = |bytes: fn(u16) -> [u8; 2], mark: &str| -> Vec<u8> {
        format!("{mark}{text}")
            .encode_utf16()
            .flat_map(bytes)
            .collect()
    };
    for (bytes, offset, encoding) in [
        (text.into(), 17, None),
        (format!("\u{FEFF}{text}").into(), 20, None),
        (utf16(u16::to_le_bytes, "\u{FEFF}"), 28, Some("UTF-16")),
        (utf16(u16::to_be_bytes, ""), 26, Some("UTF-16")),
        (b"[\"\xE9\x80\",\r\n \"\xE0\" 1]".to_vec(), 13, Some("1252")),
    ] {
        let (status, found) = run_json(&["parse", JSON], &bytes);
        let place = ["line", "column", "offset"].map(|key| found["errors"][0][key].as_u64());
        assert_eq!((status, place), (1, [2, 6, offset].map(Some)));
        let notes = run(&["parse", JSON, "-"], &bytes).2;
        assert!(
            encoding.map_or(!notes.contains("note"), |name| notes.contains(name)),
            "{notes}"
        );
    }
}

#[test]
fn a_million_brackets_crash_no_format() {
    let depth = 1_000_000;
    let nested = "[".repeat(depth) + &"]".repeat(depth);
    for (format, each_level) in [("sexp", "(array"), ("json", "\"array\"")] {
        let (status, tree, _) = run(&["parse", JSON, "--format", format], &nested);
        assert_eq!((status, tree.matches(each_level).count()), (0, depth));
    }
    assert_eq!(run(&["parse", JSON], &nested).0, 0);
    assert_eq!(run(&["parse", JSON, "--quiet"], &nested[..depth]).0, 1);
    for drawing in [
        "--format=dot",
        "--format=svg",
        "--tree",
        "--trace",
        "--derivation",
    ] {
        let (status, _, error) = run(&["parse", JSON, drawing], &nested);
        assert!(status == 2 && error.contains("help"), "{drawing}: {error}");
    }
}

#[test]
fn a_result_too_long_to_hold_keeps_its_place_among_several() {
    let name = "n".repeat(1000);
    let (_folder, [grammar, long, short]) = crate::support::files([
        ("g.lm", format!("s = {name}* ; {name} = \"a\" ;").as_bytes()),
        ("long", &[b'a'; 20_000]),
        ("short", b"a"),
    ]);
    let (status, trees, _) = run(
        &["parse", &grammar, &short, &long, &short, "--format", "sexp"],
        "",
    );
    let leaves = Vec::from_iter(trees.lines().map(|tree| tree.matches('a').count()));
    assert_eq!((status, leaves), (0, vec![1, 20_000, 1]));
}

#[test]
fn an_input_that_is_not_unicode_has_the_encoding_of_the_grammar() {
    // In Windows-1253, the grammar is `S -> αβγ S | ε` with its word in quotes.
    let (_folder, [grammar]) = files([("g.txt", b"S -> '\xE1\xE2\xE3' S | \xE5")]);
    for input in [&b"\xE1\xE2\xE3"[..], "αβγ".as_bytes()] {
        let (status, tree, _) = run(&["parse", &grammar, "--format", "sexp"], input);
        assert_eq!((status, tree.trim()), (0, r#"(S "αβγ" (S))"#));
    }
}
