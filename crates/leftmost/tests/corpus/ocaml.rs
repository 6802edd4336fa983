//! All the OCaml parsers, as the modules of one program.

use leftmost::Target;

use crate::cases::Corpus;
use crate::workshop::Workshop;

/// What dune's development profile asks for. It holds the default warnings.
pub(crate) const STRICT: &str = "-strict-sequence -w @1..3@5..28@30..39@43@46..47@49..57@61..62@67@69-40-41-42-44-45-48-58-59-60-66-70";

#[test]
#[ignore = "needs OCaml"]
fn agrees_with_the_engine_on_the_tree_and_the_first_error() {
    let (corpus, workshop) = (Corpus::load(), Workshop::new("ocaml"));
    let parsers = corpus.parsers(Target::Ocaml, false);
    let files = workshop.write_all("parser", "ml", &parsers);
    let answers: String = (0..parsers.len())
        .map(|number| format!("Parser{number}.({});\n", include_str!("drivers/answer.ml")))
        .collect();
    workshop.write(
        "driver.ml",
        format!(
            "let parsers = [|\n{answers}|]\n{}",
            include_str!("drivers/driver.ml")
        ),
    );
    workshop.write("requests", corpus.requests());
    workshop.run(&format!("ocamlopt {STRICT} {files} driver.ml -o driver"));
    corpus.check(&workshop.run("./driver"), false);
}

#[test]
#[ignore = "needs OCaml"]
fn a_program_has_no_warning_when_it_exports_nothing() {
    let workshop = Workshop::new("ocaml-warnings");
    let programs = Corpus::load().parsers(Target::Ocaml, true);
    let interfaces = workshop.write_all("program", "mli", &vec![String::new(); programs.len()]);
    let files = workshop.write_all("program", "ml", &programs);
    workshop.run(&format!("ocamlc {STRICT} -c {interfaces} {files}"));
}
