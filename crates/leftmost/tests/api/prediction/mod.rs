//! Choices that are settled at run time.

mod backtracking;
mod earley;
mod hard;
mod python;
mod recovery;
mod reference;

use leftmost::{
    Budget, Check, CheckOptions, Engine, EngineChoice, GenerateOptions, Generated, Grammar,
    Language, Parser, ParserOptions, Profile, Source,
};

use crate::{grammar, parser};

const PYTHON: &str = include_str!("../../../../../examples/python.lm");

fn default_parser(grammar: &Grammar) -> Parser<'_> {
    Parser::new(grammar, &ParserOptions::default()).unwrap()
}

/// `None` if the text is rejected.
fn sexp(parser: &Parser, text: &str) -> Option<String> {
    let parse = parser.parse(&Source::new("input", text)).unwrap();
    parse.is_accepted().then(|| parse.tree().to_sexp())
}

#[test]
fn the_tree_is_antlrs_on_every_engine_and_after_conversion() {
    for (rules, text, wanted) in [
        (
            "x : W | x '>' '>' x | x ('<' | '>') x ;",
            "p<q>>r",
            r#"(x (x "p") "<" (x (x "q") ">" ">" (x "r")))"#,
        ),
        (
            "s : e EOF ; e : e '*' e | e '..' e? | W ;",
            "a..b*c",
            r#"(s (e (e "a") ".." (e (e "b") "*" (e "c"))))"#,
        ),
        ("s : a*? b* ; a : W ; b : W ;", "x", r#"(s (b "x"))"#),
        ("s : a | b ; b : W ; a : W ;", "x", r#"(s (a "x"))"#),
        ("s : a W ; a : W | W W ;", "xyz", r#"(s (a "x" "y") "z")"#),
    ] {
        let original = grammar(&format!("grammar G; {rules} W : [a-z] ;"));
        for grammar in [&original, &grammar(&original.to_text().unwrap())] {
            assert_eq!(sexp(&default_parser(grammar), text).unwrap(), wanted);
            assert_eq!(
                sexp(&parser(grammar, EngineChoice::General), text).unwrap(),
                wanted
            );
            assert!(Generated::new(grammar, &GenerateOptions::default()).is_ok());
        }
    }
}

#[test]
fn every_error_is_found_and_a_long_list_names_its_rule() {
    let python = grammar(PYTHON);
    let parser = default_parser(&python);
    assert!(
        sexp(
            &parser,
            include_str!("../../../../../examples/sample.python")
        )
        .is_some()
    );
    let parse = parser
        .parse(&Source::new(
            "input",
            "a = (1 + 2\nif b.c\n    f(d, e f)\nwhile :\n    pass\n",
        ))
        .unwrap();
    assert!(
        parse
            .errors()
            .map(|error| error.location().line())
            .eq([1, 2, 3, 4])
    );
    assert_eq!(
        parse.diagnostics()[3]
            .message()
            .in_language(Language::English),
        "expected an expression, found `:`"
    );
    assert_eq!(parse.errors().last().unwrap().expected().len(), 19);
}

#[test]
fn no_input_is_exponential_and_no_depth_overflows_the_stack() {
    let twice = grammar("grammar G; e : t 'x' | t 'y' | t ; t : '(' e ')' | 'a' ;");
    let parser = default_parser(&twice);
    let nested = |depth: usize| Source::new("input", "(".repeat(depth) + "a" + &")y".repeat(depth));
    assert!(parser.parse(&nested(500)).unwrap().is_accepted());
    let prefixes = grammar(
        "grammar G; s : e | '[' s* ']' | '[' 'x' 'x' 'x' 'x' '!' ; e : e '>' '>' e | e '>' e | '-' e | 'a' ;",
    );
    let deep = Source::new("input", "[".repeat(200_000) + &"]".repeat(200_000));
    assert!(
        default_parser(&prefixes)
            .parse(&deep)
            .unwrap()
            .is_accepted()
    );
}

#[test]
fn threads_share_a_parser() {
    let python = grammar(PYTHON);
    let (parser, text) = (
        default_parser(&python),
        include_str!("../../../../../examples/sample.python"),
    );
    let wanted = sexp(&default_parser(&python), text);
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| (0..20).for_each(|_| assert_eq!(sexp(&parser, text), wanted)));
        }
    });
}

#[test]
fn the_author_sees_what_is_predicted_and_what_is_never_taken() {
    let grammar =
        grammar("grammar G;\ns : a* 'x'\n| a* 'y'\n| 'a' 'x' ;\na : 'a' | ('b' | 'b') 'c' ;");
    let check = Check::new(&grammar, &CheckOptions::default()).unwrap();
    let never = check
        .engine_diagnostics()
        .into_iter()
        .filter(|it| it.code() == "never-taken");
    assert!(never.map(|it| it.location().unwrap().line()).eq([4, 5]));
    let report = check
        .document()
        .unwrap()
        .to_text(&Default::default())
        .replace('\n', " ");
    assert!(
        report.contains("at 2 choice(s): `s` (line 2) and `a` (line 5)"),
        "{report}"
    );

    let (parser, mut profile) = (default_parser(&grammar), Profile::new(&grammar));
    for text in ["aaaay", "bcx"] {
        assert!(
            parser
                .profile(&Source::new("input", text), &mut profile)
                .unwrap()
        );
    }
    let costs = profile.choices().into_iter().map(|cost| {
        (
            cost.location().line(),
            cost.times(),
            cost.lookahead(),
            cost.longest(),
            cost.by_order(),
        )
    });
    assert_eq!(Vec::from_iter(costs), [(2, 3, 13, 5, 0), (5, 1, 4, 4, 1)]);
}

#[test]
fn an_ambiguous_input_is_still_said_to_be() {
    let grammar = grammar("S -> S S | S S S | a");
    let parser = default_parser(&grammar);
    assert_eq!(parser.engine(), Engine::General);
    let is_ambiguous = |text| {
        parser
            .parse(&Source::new("input", text))
            .unwrap()
            .is_ambiguous()
    };
    assert_eq!([is_ambiguous("a a"), is_ambiguous("a a a")], [false, true]);
}

#[test]
fn a_profile_outlives_an_input_that_is_too_much_work() {
    let grammar = grammar("%resolve order ; s = 'a' s 'b' 'x' | 'a' s 'b' 'y' | 'c' | 'a' s ;");
    let mut options = ParserOptions::default();
    options.budget = Budget::new(200_000);
    let parser = Parser::new(&grammar, &options).unwrap();
    let mut profile = Profile::new(&grammar);
    let deep = Source::new("input", "a".repeat(20_000) + "c" + &"by".repeat(20_000));

    let error = parser.profile(&deep, &mut profile).unwrap_err();
    assert_eq!(error.diagnostics()[0].code(), "limit");
    assert_eq!(profile.choices()[0].nonterminal().name(), "s");
}

#[test]
fn linear_time_is_not_promised_where_order_replaces_the_deterministic_parser() {
    let grammar = grammar("%resolve order ; s = a* ; a = 'x' | 'x' 'x' ;");
    let check = Check::new(&grammar, &CheckOptions::default()).unwrap();
    let report = check
        .document()
        .unwrap()
        .to_text(&Default::default())
        .replace('\n', " ");
    assert_eq!(check.engine(), Engine::Rewritten);
    assert!(
        report.contains("no promise of linear time") && !report.contains("in linear time"),
        "{report}"
    );
}
