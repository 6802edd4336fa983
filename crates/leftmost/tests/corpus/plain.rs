//! The plain parsers of every course grammar, compiled and run against the built-in engine.

use leftmost::{
    Budget, Check, CheckOptions, Fix, GenerateOptions, Generated, Grammar, Language, Node, Parser,
    ParserOptions, ParserStyle, ReadOptions, Sample, SampleOptions, Source, Target,
};

use crate::workshop::Workshop;

/// Names and signs that a target could trip over.
const AWKWARD: [&str; 3] = [
    "Some -> None Some | \"(*\" Node | ε\nNode -> \"\\\"\" | é | find | I\nNone -> \"*)\"",
    "list = \"[\" (item (\",\" item)*)? \"]\" ;\nitem = \"x\" | list ;",
    "S -> a",
];

fn grammars() -> Vec<Grammar> {
    let folder =
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases/course")).unwrap();
    let mut paths = Vec::from_iter(
        folder
            .map(|entry| entry.unwrap().path())
            .filter(|path| path.extension().unwrap() == "txt"),
    );
    paths.sort();
    let read = |path: &std::path::PathBuf| {
        Grammar::read(
            &Source::decode("course.txt", std::fs::read(path).unwrap()),
            &ReadOptions::default(),
        )
        .unwrap()
    };
    paths
        .iter()
        .map(read)
        .chain(AWKWARD.map(|text| text.parse().unwrap()))
        .collect()
}

fn outline(node: Node, depth: usize, lines: &mut Vec<String>) {
    lines.push("  ".repeat(depth) + node.symbol());
    node.children()
        .for_each(|child| outline(child, depth + 1, lines));
}

/// Sentences and near misses, each with whether it is accepted, and with the tree that must be printed if
/// the parser follows the rules as they are written.
fn inputs(grammar: &Grammar) -> Vec<(String, bool, Option<Vec<String>>)> {
    let (mut sampling, mut parsing) = (SampleOptions::default(), ParserOptions::default());
    (sampling.count, sampling.tokens, parsing.tokens) = (9, true, true);
    let sentences = Sample::new(grammar, &sampling).unwrap().to_text();
    let parser = Parser::new(grammar, &parsing).unwrap();
    let is_plain = Check::new(grammar, &CheckOptions::default())
        .unwrap()
        .is_ll1()
        && grammar.nonterminals().all(|name| !name.is_helper());
    let near = |sentence: &str| {
        [
            sentence.to_owned(),
            sentence.rsplit_once(' ').unwrap_or_default().0.to_owned(),
            format!("{sentence} {sentence}"),
        ]
    };
    let case = |text: String| {
        let (parse, mut lines) = (
            parser.parse(&Source::new("input", &text)).unwrap(),
            Vec::new(),
        );
        outline(parse.tree().root(), 0, &mut lines);
        (
            text,
            parse.is_accepted(),
            (is_plain && parse.is_accepted()).then_some(lines),
        )
    };
    sentences
        .lines()
        .rev()
        .step_by(5)
        .flat_map(near)
        .map(case)
        .collect()
}

/// Calls `prepare` with the source of each program, and runs the command that it gives on each input.
fn check(target: Target, workshop: &Workshop, prepare: impl Fn(usize, &str) -> String) {
    let mut recognisers = 0;
    for (number, (grammar, style)) in grammars()
        .iter()
        .flat_map(|grammar| {
            [
                (grammar, ParserStyle::Descent),
                (grammar, ParserStyle::Table),
            ]
        })
        .enumerate()
    {
        let mut options = GenerateOptions::default();
        (options.target, options.style, options.plain) = (target, style, true);
        options.language = [Language::English, Language::French][number / 2 % 2];
        let module = Generated::new(grammar, &options).unwrap();
        assert!(module.code().lines().count() <= 125, "{}", module.code());
        let is_repaired =
            Fix::new(grammar, &Budget::default()).unwrap().is_repaired() == Some(true);
        assert_eq!(
            module
                .diagnostics()
                .iter()
                .any(|note| note.code() == "backtracking"),
            !is_repaired
        );
        recognisers += usize::from(!is_repaired);
        options.main = true;
        let command = prepare(number, Generated::new(grammar, &options).unwrap().code());
        for (text, is_accepted, tree) in inputs(grammar) {
            workshop.write("input", &text);
            let output = workshop.attempt(&format!("{command} input"));
            let [printed, errors] =
                [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
            assert_eq!(
                (output.status.code(), errors.lines().count()),
                (Some(i32::from(!is_accepted)), usize::from(!is_accepted)),
                "{command} on {text}: {errors}"
            );
            let lines = Vec::from_iter(
                printed
                    .lines()
                    .filter(|line| line.trim() != "$")
                    .map(str::to_owned),
            );
            assert!(
                tree.is_none_or(|tree| tree == lines),
                "{command} on {text}: {printed}"
            );
        }
    }
    assert!(recognisers >= 4);
}

#[test]
#[ignore = "needs OCaml"]
fn in_ocaml_they_compile_with_no_warning_and_agree_with_the_engine() {
    let workshop = Workshop::new("plain-ocaml");
    check(Target::Ocaml, &workshop, |number, code| {
        workshop.write(&format!("parser{number}.ml"), code);
        workshop.run(&format!(
            "ocamlc {} parser{number}.ml -o parser{number}",
            crate::ocaml::STRICT
        ));
        format!("./parser{number}")
    });
}

#[test]
#[ignore = "needs Python, mypy and ruff"]
fn in_python_they_pass_the_linters_and_agree_with_the_engine() {
    let workshop = Workshop::new("plain-python");
    check(Target::Python, &workshop, |number, code| {
        workshop.write(&format!("parser{number}.py"), code);
        format!("python3 -I -S -X utf8 parser{number}.py")
    });
    workshop.run("ruff check --isolated --target-version py39 .");
    workshop.run("mypy --strict .");
}
