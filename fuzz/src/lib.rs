//! What the fuzz targets check. Besides never panicking, each result must keep its promises.

mod editor;
#[path = "../../crates/leftmost/tests/api/prediction/reference.rs"]
mod reference;

use std::sync::LazyLock;

pub use editor::editor;

use leftmost::{
    Budget, Check, CheckOptions, Comparison, Engine, EngineChoice, Exercise, Fix, GradeOptions,
    Grades, Grammar, Language, Notation, Parser, ParserOptions, ReadOptions, RenderOptions,
    Rewrite, Sample, SampleOptions, Source,
};

fn grammar(text: &str) -> Grammar {
    Grammar::read(&Source::new("grammar", text), &ReadOptions::default())
        .unwrap_or_else(|error| panic!("{error}\n{text}"))
}

/// Every message can be shown, and a grammar that is read is written so that it reads back.
pub fn read(bytes: &[u8], notation: Notation) {
    let mut options = ReadOptions::default();
    // One input in four goes through detection instead.
    options.notation = (!bytes.len().is_multiple_of(4)).then_some(notation);
    let read = match Grammar::read(&Source::decode("grammar", bytes.to_vec()), &options) {
        Ok(read) => read,
        Err(error) => return assert!(!error.to_string().is_empty()),
    };
    read.diagnostics()
        .iter()
        .for_each(|diagnostic| assert!(!diagnostic.to_string().is_empty()));
    let text = match read.to_text() {
        Ok(text) => text,
        Err(error) => return assert_eq!(error.diagnostics()[0].code(), "limit"),
    };
    let again = grammar(&text);
    let rules = |grammar| Rewrite::new(grammar, &[]).unwrap().to_json().unwrap();
    let (before, after) = (rules(&read), rules(&again));
    if matches!(read.notation(), Notation::Textbook | Notation::Leftmost) {
        assert_eq!(after, before, "{text}");
    } else {
        // Names may be respelt, but no token may turn into a rule.
        let count = |json: &str| json.matches("\"lhs\":").count();
        assert_eq!(count(&after), count(&before), "{text}");
    }
}

/// Any bytes can be marked, and the marks shown in every format.
pub fn sheet(bytes: &[u8]) {
    static GRAMMAR: LazyLock<Grammar> =
        LazyLock::new(|| grammar("E -> E , T | T E'\nE' -> + T E' | ε\nT -> { E } | id"));
    let exercise = Exercise::new(&GRAMMAR, &Budget::new(20_000)).unwrap();
    let mut options = GradeOptions::default();
    options.hints = bytes.len().is_multiple_of(2);
    let Ok(marks) = exercise.grade(&Source::decode("sheet", bytes.to_vec()), &options) else {
        return;
    };
    assert!(marks.right() <= marks.total());
    let mut grades = Grades::default();
    grades.push(marks);
    for output in [
        grades.to_json().unwrap(),
        grades.to_csv(Language::French),
        grades
            .document()
            .unwrap()
            .to_text(&RenderOptions::default()),
    ] {
        assert!(!output.is_empty());
    }
}

/// Any bytes are conventions or a marking scheme, or are refused with a message.
pub fn settings(bytes: &[u8]) {
    let source = Source::decode("settings", bytes.to_vec());
    let errors = [
        leftmost::Conventions::read(&source).err(),
        leftmost::MarkingScheme::read(&source).err(),
    ];
    assert!(
        errors
            .iter()
            .flatten()
            .all(|error| !error.to_string().is_empty())
    );
}

/// The bytes spell a small grammar. Its repair has the same sentences and is LL(1) if it says so,
/// and the grammar then has a deterministic parser that agrees with the general one.
pub fn repair(bytes: &[u8]) {
    const WORDS: [&str; 12] = [
        "A", "B", "C", "D", "a", "b", "c", "d", "|", "\nB ->", "\nC ->", "\nD ->",
    ];
    let words = bytes
        .iter()
        .take(32)
        .map(|&byte| WORDS[usize::from(byte) % WORDS.len()]);
    let text = format!("A -> {}", words.collect::<Vec<_>>().join(" "));
    let Ok(original) = Grammar::read(&Source::new("grammar", &text), &ReadOptions::default())
    else {
        return;
    };
    let budget = Budget::new(100_000);
    let fix = Fix::new(&original, &budget).unwrap();
    assert!(!fix.to_json().unwrap().is_empty());
    let result = grammar(&fix.grammar().to_text().unwrap());
    let is_repaired = fix.is_repaired() == Some(true);
    assert_eq!(
        Check::new(&result, &CheckOptions::default())
            .unwrap()
            .is_ll1(),
        is_repaired,
        "{text}"
    );
    assert_ne!(
        Comparison::new(&original, &result, &budget)
            .unwrap()
            .is_equal(),
        Some(false),
        "{text}"
    );
    if !is_repaired {
        return;
    }
    let mut options = ParserOptions::default();
    let own = Parser::new(&original, &options).unwrap();
    // A repair by periodic sets keeps no tree, so no parser can run it.
    let keeps_trees = !fix.to_json().unwrap().contains("\"periodic\"");
    assert!(own.engine() != Engine::General || !keeps_trees, "{text}");
    options.engine = Some(EngineChoice::General);
    let general = Parser::new(&original, &options).unwrap();
    let mut wanted = SampleOptions::default();
    wanted.budget = budget;
    for sentence in Sample::new(&original, &wanted).unwrap().sentences() {
        let source = Source::new("input", sentence.join(" "));
        let (own, general) = (own.parse(&source).unwrap(), general.parse(&source).unwrap());
        assert!(own.is_accepted() && general.is_accepted(), "{text}");
        assert!(
            general.is_ambiguous() || own.tree().to_sexp() == general.tree().to_sexp(),
            "{text}"
        );
    }
}

/// Any text gets a tree whose tokens are in order, and errors exactly if it is no sentence.
pub fn recovery(bytes: &[u8]) {
    static GRAMMARS: LazyLock<[Grammar; 7]> = LazyLock::new(|| {
        let looks_ahead =
            "S -> a S A | ( M ) | ε\nA -> a a b S | c\nM -> X | Y\nX -> x X | y\nY -> x Y | z";
        [
            include_str!("../../examples/json.lm"),
            include_str!("../../examples/lua.lm"),
            include_str!("../../examples/pl0.lm"),
            include_str!("../../examples/toml.lm"),
            include_str!("../../examples/letter.lm"),
            include_str!("../../examples/python.lm"),
            looks_ahead,
        ]
        .map(grammar)
    });
    static PARSERS: LazyLock<[Parser; 7]> = LazyLock::new(|| {
        GRAMMARS
            .each_ref()
            .map(|grammar| Parser::new(grammar, &ParserOptions::default()).unwrap())
    });
    let source = Source::decode("input", bytes.to_vec());
    for parser in &*PARSERS {
        let parse = parser.parse(&source).unwrap();
        assert_eq!(parse.is_accepted(), parser.accepts(&source).unwrap());
        assert!(parse.tree().root().rule().is_some());
        let mut end = 0;
        for token in parse
            .tree()
            .nodes()
            .filter(|node| node.is_token() && !node.text().is_empty())
        {
            assert!(std::mem::replace(&mut end, token.span().end) <= token.span().start);
        }
        parse
            .diagnostics()
            .iter()
            .for_each(|diagnostic| assert!(!diagnostic.to_string().is_empty()));
    }
}

/// The bytes give a small grammar and some inputs, for each of two references.
pub fn prediction(bytes: &[u8]) {
    against_backtracking(bytes);
    against_earley(bytes);
}

/// The tree is the first in order, whatever the parser has learnt from earlier inputs.
fn against_backtracking(bytes: &[u8]) {
    let mut bytes = bytes.iter();
    let pick = &mut |count: usize| usize::from(*bytes.next().unwrap_or(&0)) % count;
    let backtracker = reference::Backtracker::new(pick);
    let text = backtracker.text(true);
    let grammar = grammar(&text);
    let mut options = ParserOptions::default();
    options.budget = Budget::new(200_000);
    let parser = Parser::new(&grammar, &options).unwrap();
    for size in [30, 10, 40] {
        let input = backtracker.input(pick, size);
        if let Some(wanted) = backtracker.first_tree(&input) {
            let parse = parser.parse(&Source::new("input", &*input)).unwrap();
            let tree = parse.is_accepted().then(|| parse.tree().to_sexp());
            assert_eq!(tree, wanted, "{input} in {text}");
        }
    }
}

/// Prediction accepts and expects what Earley's algorithm does, and its recovery keeps every token.
fn against_earley(bytes: &[u8]) {
    const WORDS: [&str; 14] = [
        "'(' a ')'",
        "'(' b c ')'",
        "a",
        "b",
        "c",
        "'x'",
        "'y'",
        "'z'",
        "|",
        "|",
        "('x' | b)*",
        "c?",
        "; b = ",
        "; c = ",
    ];
    let Some((&head, rest)) = bytes.split_first() else {
        return;
    };
    let (rules, input) = rest.split_at(rest.len().min(usize::from(head % 32)));
    let words = Vec::from_iter(
        rules
            .iter()
            .map(|&byte| WORDS[usize::from(byte) % WORDS.len()]),
    );
    let order = if head < 128 { "%resolve order ;" } else { "" };
    let text = format!(
        "%start a ; {order} a = {} ; b = 'y' ; c = 'z' ;",
        words.join(" ")
    );
    let grammar = grammar(&text);
    let mut options = ParserOptions::default();
    options.budget = Budget::new(100_000);
    let own = Parser::new(&grammar, &options);
    options.engine = Some(EngineChoice::General);
    let source = Source::new(
        "input",
        String::from_iter(
            input
                .iter()
                .take(24)
                .map(|&byte| ['x', 'y', 'z', '(', ')'][usize::from(byte % 5)]),
        ),
    );
    let (Ok(own), Ok(earley)) = (own, Parser::new(&grammar, &options)) else {
        return;
    };
    let (Ok(own), Ok(earley)) = (own.parse(&source), earley.parse(&source)) else {
        return;
    };
    let [own_error, earley_error] = [&own, &earley].map(|parse| {
        let error = parse.errors().next()?;
        Some((
            error.found().span(),
            Vec::from_iter(error.expected().map(|terminal| terminal.index())),
        ))
    });
    assert_eq!(own_error, earley_error, "{} in {text}", source.text());
    let leaves = own.tree().nodes().filter(|node| node.is_token());
    assert_eq!(
        String::from_iter(leaves.map(|leaf| leaf.text())),
        source.text(),
        "{text}"
    );
}
