//! All the Rust parsers, as the modules of one crate.

use leftmost::{GenerateOptions, Generated, Grammar, Target};

use crate::cases::Corpus;
use crate::workshop::Workshop;

/// The start of each line of a parser that hands the input to the table's driver.
const HAND_OVER: &str = "tables::PROGRAMS[start].run";

/// Each parser is made to tell the driver when it uses the table.
fn workshop(name: &str, corpus: &Corpus, parsers: &[String], attributes: &str) -> Workshop {
    let workshop = Workshop::new(name);
    let watched = Vec::from_iter(parsers.iter().map(|parser| {
        assert!(parser.contains(HAND_OVER));
        let watched = format!("crate::TABLE_RAN.set(true); {HAND_OVER}");
        let predicts = parser.contains("mod trying");
        parser.replace(HAND_OVER, &watched) + &format!("pub const PREDICTS: bool = {predicts};\n")
    }));
    workshop.write_all("parser", "rs", &watched);
    let modules = Vec::from_iter((0..parsers.len()).map(|number| format!("parser{number}")));
    let driver = include_str!("drivers/driver.rs");
    workshop.write(
        "driver.rs",
        format!("{attributes}\n{driver}\ndriver!({});\n", modules.join(" ")),
    );
    workshop.write("requests", corpus.requests());
    workshop
}

#[test]
fn agrees_with_the_engine_on_every_error_and_tree() {
    let corpus = Corpus::for_rust();
    let workshop = workshop("rust", &corpus, &corpus.parsers(Target::Rust, false), "");
    workshop.run("rustc --edition 2021 driver.rs");
    corpus.check(&workshop.run("./driver"), true);
}

#[test]
#[ignore = "needs clippy and rustfmt"]
fn is_clean() {
    let corpus = Corpus::for_rust();
    let parsers = corpus.parsers(Target::Rust, true);
    let workshop = workshop("rust-clean", &corpus, &parsers, "");
    let files = workshop.write_all("untouched", "rs", &parsers);
    for (edition, configuration) in [(2021, "--cfg leftmost_portable"), (2024, "")] {
        workshop.run(&format!("clippy-driver --edition {edition} {configuration} --emit metadata -D warnings driver.rs"));
        workshop.run(&format!("rustfmt --edition {edition} --check {files}"));
    }
}

/// A plain `rustc FILE` uses it.
#[test]
#[ignore = "checks the whole corpus once more"]
fn compiles_in_the_oldest_edition() {
    let corpus = Corpus::for_rust();
    let workshop = workshop(
        "rust-2015",
        &corpus,
        &corpus.parsers(Target::Rust, true),
        "",
    );
    workshop.run("rustc --emit metadata driver.rs");
}

#[test]
#[ignore = "compiles the whole corpus a second time"]
fn without_unsafe_code_it_agrees_with_the_engine_too() {
    let corpus = Corpus::for_rust();
    let mut options = GenerateOptions::default();
    options.no_unsafe = true;
    let workshop = workshop(
        "rust-safe",
        &corpus,
        &corpus.parsers_with(options),
        "#![forbid(unsafe_code)]",
    );
    workshop.run("rustc --edition 2024 driver.rs");
    corpus.check(&workshop.run("./driver"), true);
}

#[test]
fn the_parser_of_json_carries_no_function_or_type_that_it_does_not_use() {
    let grammar: Grammar = include_str!("../../../../examples/json.lm")
        .parse()
        .unwrap();
    let generated = Generated::new(&grammar, &GenerateOptions::default()).unwrap();
    let workshop = Workshop::new("rust-unused");
    assert!(generated.code().contains("#[allow(dead_code, "));
    workshop.write(
        "json.rs",
        generated.code().replace("#[allow(dead_code, ", "#[allow("),
    );
    let output = workshop.attempt(
        "rustc --edition 2024 --crate-type lib --emit metadata --error-format short json.rs",
    );
    let said = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{said}");
    // The driver keeps its one-line operations, even those that this program has no use for.
    let unused = said
        .lines()
        .filter(|line| line.contains("never") && !line.contains("variant"));
    assert_eq!(Vec::from_iter(unused), [""; 0]);
}
