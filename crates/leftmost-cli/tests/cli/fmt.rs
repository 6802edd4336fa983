//! `leftmost fmt`. The layout itself has property tests in the library.

use std::fs;

use crate::support::{files, run};

#[test]
fn files_are_laid_out_in_place_and_a_broken_one_is_left_alone() {
    let (_folder, [messy, broken, legacy]) = files([
        (
            "messy.lm",
            "\u{feff}a=b|\"é\";// c\r\nb=undefined;".as_bytes(),
        ),
        ("broken.lm", b"a=\"b;"),
        ("legacy.lm", b"a=\"\xe9\";"),
    ]);
    assert_eq!(run(&["fmt", "--check", &messy], "").0, 1);
    let (status, _, errors) = run(&["fmt", &broken, &legacy, &messy], "");
    assert!(
        status == 2 && errors.contains("broken.lm:1:3") && errors.contains("UTF-8"),
        "{errors}"
    );
    assert_eq!(
        fs::read_to_string(&messy).unwrap(),
        "\u{feff}a = b | \"é\" ; // c\r\nb = undefined ;\r\n"
    );
    assert_eq!(
        [fs::read(&broken).unwrap(), fs::read(&legacy).unwrap()],
        [&b"a=\"b;"[..], b"a=\"\xe9\";"]
    );
    assert_eq!(
        run(&["fmt", "--check", &messy], ""),
        (0, String::new(), String::new())
    );
}

#[test]
fn standard_input_goes_to_standard_output_if_it_is_lm() {
    assert_eq!(run(&["fmt", "-"], "a=\"x\"*;").1, "a = \"x\"* ;\n");
    let (status, _, errors) = run(&["fmt", "-"], "S -> a S | b");
    assert!(
        status == 2 && errors.contains("only on grammars in the `.lm`"),
        "{errors}"
    );
}

#[test]
fn the_examples_are_laid_out() {
    let folder = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples")).unwrap();
    let paths = Vec::from_iter(
        folder
            .map(|entry| entry.unwrap().path().display().to_string())
            .filter(|path| path.ends_with(".lm")),
    );
    let arguments = Vec::from_iter(
        ["fmt", "--check"]
            .into_iter()
            .chain(paths.iter().map(String::as_str)),
    );
    assert!(paths.len() > 5);
    assert_eq!(run(&arguments, ""), (0, String::new(), String::new()));
}
