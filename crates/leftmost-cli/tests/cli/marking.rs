//! `exercise` and `grade`.

use serde_json::json;

use crate::support::{files, run, run_json};

#[test]
fn a_teacher_goes_from_a_seed_to_marks() {
    let (_, grammar, _) = run(
        &[
            "exercise",
            "--random",
            "--seed",
            "7",
            "--trait",
            "common-prefix",
        ],
        "",
    );
    let (_, blank, _) = run(&["exercise", "-", "--lang", "fr"], &grammar);
    let (_, solution, _) = run(&["exercise", "-", "--solution"], &grammar);
    let (_folder, [grammar, path]) = files([
        ("grammar.txt", grammar.as_bytes()),
        ("blank.txt", blank.as_bytes()),
    ]);
    let (status, full) = run_json(&["grade", &grammar, "-", "--against", &path], solution);
    assert_eq!((status, &full["sheets"][0]["mistakes"]), (0, &json!([])));
    let (status, part) = run_json(&["grade", &grammar, "-", "--against", &path], "LL(1) : non");
    assert_eq!(
        (
            status,
            &part["sheets"][0]["right"],
            &part["sheets"][0]["total"]
        ),
        (1, &json!(1), &full["sheets"][0]["total"])
    );
    assert_eq!(run(&["grade", &grammar, &path], "").0, 1);
}

#[test]
fn a_class_gives_one_csv_despite_bad_sheets() {
    let wide: Vec<u8> = "\u{FEFF}Nom : =1+1\r\nSuivant(S) = {#}"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let (_folder, [grammar, later, legacy, wide]) = files([
        ("grammar.txt", b"S -> a S b | eps"),
        ("later.txt", b"# leftmost sheet 2\nFIRST(S) = a"),
        ("legacy.txt", b"Nom : mars 3\nD\xE9but(S) = {a}\nbonjour"),
        ("wide.txt", &wide),
    ]);
    let (status, csv, errors) = run(
        &[
            "grade", &grammar, &later, &legacy, &wide, "--format", "csv", "--lang", "fr",
        ],
        "",
    );
    let rows: Vec<&str> = csv
        .lines()
        .map(|row| row.split_once(';').unwrap().1)
        .collect();
    assert_eq!((status, rows.len()), (2, 4));
    assert!(
        csv.starts_with('\u{FEFF}')
            && errors.contains("format 2")
            && errors.contains("legacy.txt:3:1"),
        "{errors}"
    );
    assert_eq!(rows[2], r#""'mars 3";1;1;1;"Lignes illisibles : 3.";1;"""#);
    assert_eq!(rows[3], r#""'=1+1";0;1;0;"";"";0"#);
}

#[test]
fn only_a_name_that_a_spreadsheet_would_change_gets_an_apostrophe() {
    let (_folder, [grammar]) = files([("grammar.txt", b"S -> a")]);
    let harmless = [
        "Student 12",
        "Élève 3",
        "12 Dupont",
        "A1",
        "Mars",
        "Martin 2",
        "e2041",
    ];
    let changed = [
        "=1+1", "+A1", "-A1", "@SUM(A1)", "＝A1", "007", "1e5", "1/2", "SEPT2", "3 août", "3 pm",
        "True",
    ];
    for (names, apostrophe) in [(&harmless[..], ""), (&changed[..], "'")] {
        for name in names {
            let sheet = format!("Name: {name}\nFIRST(S) = a");
            let csv = run(&["grade", &grammar, "-", "--format", "csv"], sheet).1;
            assert!(csv.contains(&format!(",\"{apostrophe}{name}\",")), "{csv}");
        }
    }
}

#[test]
fn hints_give_no_answer_in_any_format() {
    let (_folder, [grammar]) = files([("grammar.txt", b"S -> open S shut | eps")]);
    for format in ["text", "json", "csv"] {
        let (status, output, _) = run(
            &["grade", &grammar, "-", "--hints", "--format", format],
            "FOLLOW(S) = $",
        );
        assert!(status == 1 && !output.contains("shut"), "{output}");
    }
    assert!(
        run(&["grade", &grammar, "-"], "FOLLOW(S) = $")
            .1
            .contains("Missing: `shut`")
    );
}

#[test]
fn a_class_gets_different_grammars_of_one_size_and_each_sheet_finds_its_student() {
    let (folder, [list, scheme]) = files([
        (
            "list.csv",
            "Nom;Prénom;Courriel\nÉlève;Un;1@example.org\nÉlève;Deux;\n学生;三;\nÉlève;Quatre;\n"
                .as_bytes(),
        ),
        ("scheme.toml", b"total = 20"),
    ]);
    let path = |name: &str| folder.path().join(name).display().to_string();
    let draw = [
        "exercise",
        "--class",
        &list,
        "--seed",
        "3",
        "--trait",
        "left-recursion",
        "--ask",
        "tree",
        "-o",
        &path("test"),
    ];
    assert_eq!((run(&draw, "").0, run(&draw, "").0), (0, 2));
    let stems = ["1-eleve-un", "2-eleve-deux", "3-学生-三", "4-eleve-quatre"];
    let read = |kind: &str, index: usize| {
        std::fs::read_to_string(path(&format!("test/{kind}/{}.txt", stems[index]))).unwrap()
    };
    let grammars = [0, 1, 2, 3].map(|index| read("grammars", index));
    assert!(grammars.windows(2).all(|pair| pair[0] != pair[1]
        && pair[0].matches(['|', '\n']).count() == pair[1].matches(['|', '\n']).count()));

    let sheets = [
        (
            "by-name.txt",
            read("solutions", 1).replace("Élève Deux", "deux ELEVE"),
        ),
        (
            "by-grammar.txt",
            read("solutions", 0)
                .replace("Élève Un", "")
                .replace("LL(1) = no", "LL(1) = yes"),
        ),
        (
            "copied.txt",
            read("solutions", 1).replace("Élève Deux", "学生 三"),
        ),
    ];
    sheets
        .iter()
        .for_each(|(name, text)| std::fs::write(path(name), text).unwrap());
    let (class, feedback, sheets) = (
        path("test"),
        path("feedback"),
        sheets.map(|(name, _)| path(name)),
    );
    let (status, marks) = run_json(
        &[
            "grade",
            &class,
            &sheets[0],
            &sheets[1],
            &sheets[2],
            "--scheme",
            &scheme,
            "--feedback",
            &feedback,
        ],
        "",
    );
    let rows = marks["sheets"]
        .as_array()
        .unwrap()
        .iter()
        .map(|row| json!([row["name"], row["points"], row["failure"].is_string()]));
    let expected = json!([
        ["Élève Un", 17.5, false],
        ["Élève Deux", 20, false],
        ["学生 三", 0, true],
        ["Élève Quatre", 0, true],
        [null, 0, true]
    ]);
    assert_eq!((status, serde_json::Value::from_iter(rows)), (2, expected));
    assert_eq!(
        marks["common_mistakes"],
        json!([{"section": "verdict", "kind": "wrong", "sheets": 1, "items": []}])
    );
    assert!(
        std::fs::read_to_string(path("feedback/by-grammar.txt"))
            .unwrap()
            .contains("Mark: 17.5 out of 20.")
    );
}
