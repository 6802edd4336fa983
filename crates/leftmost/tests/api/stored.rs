//! Files in each released format must keep their meaning. Add samples, and never edit one.
//!
//! The share link's sample is in the page's tests.

use leftmost::{
    Budget, EngineChoice, Exercise, GradeOptions, Grammar, GrammarTrait, ReadOptions, Source,
};

use crate::parser;

fn stored(name: &str) -> Source {
    let path = format!("{}/tests/stored/{name}", env!("CARGO_MANIFEST_DIR"));
    Source::decode(name, std::fs::read(path).unwrap())
}

fn grammar(name: &str) -> Grammar {
    Grammar::read(&stored(name), &ReadOptions::default()).unwrap()
}

#[test]
fn a_grammar_with_every_form_of_version_1_gives_the_same_tree() {
    let grammar = grammar("1/grammar.lm");
    assert!(grammar.diagnostics().is_empty());
    let parser = parser(&grammar, EngineChoice::Deterministic);
    let parse = parser.parse(&stored("1/input.txt")).unwrap();
    assert_eq!(parse.tree().to_sexp(), stored("1/tree.sexp").text().trim());
    let labels = Vec::from_iter(parse.tree().nodes().filter_map(|node| node.label()));
    assert_eq!(labels, ["If", "If", "Assign", "Negate", "Assign", "Signs"]);
    let accepts = |text| parser.accepts(&Source::new("input", text)).unwrap();
    assert!(accepts("if 1 then x → 1 < 2;"));
    assert!(!accepts("if 1then x → 1 < 2;"), "%reject");
    assert!(!accepts("if 1 then x → 1 < 2 < 3;"), "%nonassoc");
}

#[test]
fn a_grammar_whose_lexer_has_a_state_gives_the_same_tree() {
    let grammar = grammar("1/lexer.lm");
    let parser = leftmost::Parser::new(&grammar, &Default::default()).unwrap();
    let parse = parser.parse(&stored("1/lexer-input.txt")).unwrap();
    assert_eq!(
        parse.tree().to_sexp(),
        stored("1/lexer-tree.sexp").text().trim()
    );
    assert_eq!(
        (parse.tree().comments().len(), grammar.starts().count()),
        (1, 2)
    );
}

#[test]
fn sheets_of_version_1_get_the_same_marks() {
    let grammar = grammar("1/exercise.txt");
    let exercise = Exercise::new(&grammar, &Budget::default()).unwrap();
    let mut against = GradeOptions::default();
    against.against = Some(exercise.questions(&stored("1/blank-fr.txt")).unwrap());
    for (name, options, expected) in [
        ("1/sheet-en.txt", &against, (29, 29)),
        ("1/sheet-fr.txt", &against, (29, 29)),
        ("1/blank-fr.txt", &against, (0, 29)),
        ("1/sheet-typed.txt", &GradeOptions::default(), (11, 11)),
    ] {
        let marks = exercise.grade(&stored(name), options).unwrap();
        assert_eq!((marks.right(), marks.total()), expected, "{name}");
        assert!(marks.diagnostics().is_empty(), "{name}");
    }
}

/// A teacher may keep only the seed that each student was given.
#[test]
fn a_seed_gives_the_same_exercise() {
    let text = GrammarTrait::LeftRecursion.random_grammar(7);
    assert_eq!(text, stored("1/seed-7.txt").text());
}

/// These were written by the first release.
#[test]
fn many_seeds_give_the_same_exercises() {
    use GrammarTrait::{CommonPrefix, FirstFollow, LeftRecursion, Ll1};
    let all = [Ll1, LeftRecursion, CommonPrefix, FirstFollow]
        .map(|wanted| (0..25).map(move |seed| wanted.random_grammar(seed)));
    assert_eq!(
        String::from_iter(all.into_iter().flatten()),
        stored("1/seeds.txt").text()
    );
}

#[test]
fn a_class_its_scheme_and_its_conventions_give_the_same_marks() {
    let mut setting = leftmost::ExerciseOptions::default();
    setting.conventions = leftmost::Conventions::read(&stored("1/conventions.toml")).unwrap();
    assert!(setting.conventions.top_on_right && setting.conventions.end_marker == "#");
    let mut options = GradeOptions::default();
    options.scheme = Some(leftmost::MarkingScheme::read(&stored("1/scheme.toml")).unwrap());
    let class = leftmost::Class::open(
        &leftmost::Loader::new(|path| Some(stored(&format!("1/class/{path}")))),
        &setting,
    )
    .unwrap();
    for (folder, points) in [("solutions", 20.0), ("sheets", 0.0)] {
        let marks = class
            .grade(
                &stored(&format!("1/class/{folder}/1-student-1.txt")),
                &options,
            )
            .unwrap();
        assert_eq!(
            (marks.points(), marks.out_of(), marks.diagnostics().len()),
            (points, 20.0, 0)
        );
    }
    let mut drawing = leftmost::ClassOptions::default();
    (drawing.seed, drawing.wanted) = (7, GrammarTrait::FirstFollow);
    let files = leftmost::Class::draw(&Source::new("list", "Student 1"), &drawing).unwrap();
    let path = "grammars/1-student-1.txt";
    assert!(files.contains(&(
        path.to_owned(),
        stored(&format!("1/class/{path}")).text().to_owned()
    )));
}
