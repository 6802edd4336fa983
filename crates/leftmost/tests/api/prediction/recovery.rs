//! What recovery keeps of a text, for a parser that predicts and for one that does not.

use fastrand::Rng;
use leftmost::{Engine, Parse, Source};

use super::{PYTHON, default_parser};
use crate::grammar;

const BLOCK: &str = r#"%skip /\s+/ ; NAME = /[a-z]+/ ;
    block = "{" (stat ";")* "}" ;
    expr = member | call | NAME ;
    member = expr "." NAME ;
    call = expr "(" (expr ("," expr)*)? ")" ;"#;
/// The last rule of [`BLOCK`], with the engine that it gives.
const STATS: [(&str, bool); 2] = [
    (r#"stat = NAME "=" expr | block ;"#, false),
    (
        r#"stat = NAME "=" expr | block | "!" tags ; tags = "<" tags ">" | "<" tags ">" ">" | NAME ;"#,
        true,
    ),
];

fn for_each_engine(test: impl Fn(&dyn Fn(&str, &dyn Fn(&Parse)))) {
    for (stat, predicts) in STATS {
        let grammar = grammar(&format!("{BLOCK} {stat}"));
        let parser = default_parser(&grammar);
        assert_eq!(parser.engine() == Engine::General, predicts);
        test(&|text, check| {
            let source = Source::new("input", text);
            let parse = parser.parse(&source).unwrap();
            let messages =
                |all: &[leftmost::Diagnostic]| Vec::from_iter(all.iter().map(ToString::to_string));
            assert_eq!(
                messages(&parser.validate(&source).unwrap()),
                messages(parse.diagnostics())
            );
            check(&parse);
        });
    }
}

/// The tokens of the tree, with a supplied one as its symbol in angle brackets, and a dropped one after a `~`.
fn leaves(parse: &Parse) -> String {
    let leaves = parse.tree().nodes().filter(|node| node.is_token());
    String::from_iter(leaves.map(|leaf| match leaf.text() {
        "" => format!("<{}>", leaf.symbol()),
        text if leaf.kind().is_none() => format!("~{text}"),
        text => text.to_owned(),
    }))
}

fn places(parse: &Parse) -> Vec<(usize, usize)> {
    let places = parse.errors().map(|error| error.location());
    places.map(|place| (place.line(), place.column())).collect()
}

#[test]
fn half_typed_text_gets_its_end() {
    for_each_engine(|parse| {
        for (text, wanted) in [
            ("{ a = b.c( }", "{a=b.c(<)><;>}"),
            ("{ a = b. }", "{a=b.<NAME><;>}"),
            ("{ a = b.c(", "{a=b.c(<)><;><}>"),
            ("{ a = f(g(b. ; c = d; }", "{a=f(g(b.<NAME><)><)>;c=d;}"),
            ("{ a = b.c(\n d = e; }", "{a=b.c(<)><;>d=e;}"),
            ("{ a = b.\n d = e; }", "{a=b.<NAME><;>d=e;}"),
        ] {
            parse(text, &|parse| {
                assert_eq!((&*leaves(parse), parse.errors().len()), (wanted, 1))
            });
        }
    });
}

#[test]
fn past_the_last_message_the_tree_goes_on() {
    let text = format!("{{{}z = end;}}", "a = b c;\n".repeat(30_000));
    for_each_engine(|parse| {
        parse(&text, &|parse| {
            assert_eq!(parse.errors().len(), 100);
            assert_eq!(parse.diagnostics()[100].code(), "too-many-errors");
            let stats = parse.tree().nodes().filter(|node| node.symbol() == "stat");
            assert!(stats.count() > 30_000 && leaves(parse).ends_with(";z=end;}"));
        })
    });
}

/// Recovery leaps over long correct stretches, so slips far apart must be mended as each is in a short text.
#[test]
fn slips_far_apart_are_each_mended_as_if_alone() {
    const SLIPS: [&str; 5] = [
        "a = f(b;",
        "a = f(b));",
        "a = b..c;",
        "a b;",
        "{ a = f(g(b), h(c) d); };",
    ];
    const RIGHT: &str = "a = f(b, g(c).d); { x = y; { z = h(k(m), n, o.p); }; };";
    for_each_engine(|parse| {
        let mut random = Rng::with_seed(1);
        let (mut text, wanted) = (
            "{\n".to_owned(),
            std::cell::RefCell::new(("{".to_owned(), Vec::new())),
        );
        for slip in SLIPS {
            let (count, right) = (random.usize(200..900), RIGHT.replace(' ', ""));
            text += &format!("{}{slip}\n", format!("{RIGHT}\n").repeat(count));
            parse(&format!("{{{RIGHT}\n{slip}\n{RIGHT}}}"), &|alone| {
                let (all, wanted) = (leaves(alone), &mut *wanted.borrow_mut());
                wanted.0 +=
                    &(right.repeat(count) + &all[1 + right.len()..all.len() - 1 - right.len()]);
                wanted.1.push((text.lines().count(), places(alone)[0].1));
            });
        }
        text += &format!("{RIGHT}}}");
        wanted.borrow_mut().0 += &format!("{}}}", RIGHT.replace(' ', ""));
        parse(&text, &|whole| {
            assert!((leaves(whole), places(whole)) == *wanted.borrow())
        });
    });
}

#[test]
fn a_repair_does_not_open_a_wildcard_that_swallows_the_file() {
    let wild = grammar(
        "grammar Wild; file : stat* EOF ; stat : name '(' name ')' ';' ; name : ID | '[' ~']'* ']' ;
         ID : [a-z]+ ; WS : [ \\n]+ -> skip ;",
    );
    for lines in [3, 300] {
        let right = "g(b);\n".repeat(lines);
        let source = Source::new("input", format!("f(a;\n{right}h(c;\n{right}"));
        assert_eq!(
            places(&default_parser(&wild).parse(&source).unwrap()),
            [(1, 4), (lines + 2, 4)]
        );
    }
}

#[test]
fn a_bracket_that_enters_a_mode_and_is_never_closed_gives_one_error() {
    let lines = grammar(
        r#"%skip " " ; NAME = /[a-z]+/ ; LINE = "\n" ; OPEN = "(" %push inside ;
        %mode inside { %skip /[ \n]/ ; NAME = /[a-z]+/ ; OPEN = "(" %push inside ; CLOSE = ")" %pop ; }
        file = (call LINE)* ; call = NAME (OPEN call CLOSE)? ;"#,
    );
    let (parser, right) = (default_parser(&lines), "f(\ng(a))\n".repeat(60));
    let errors = |text: String| places(&parser.parse(&Source::new("input", text)).unwrap());
    assert_eq!(errors(format!("{right}h(b\n{right}")), [(121, 4)]);
    let unended = grammar(
        r#"LINE = "\n" ; "(" %push inside ; %mode inside { NAME = /[a-z]/ ; LINE = "\n" ; ")" %pop ; }
        NAME = /[a-z]/ ; WORD = /[A-Z]/ ; file = (("(" | NAME | WORD | ")") LINE)* ;"#,
    );
    let accepted_with_an_exit = Source::new("input", "(\n".to_owned() + &"A\na\n".repeat(9));
    assert!(
        !default_parser(&unended)
            .parse(&accepted_with_an_exit)
            .unwrap()
            .is_accepted()
    );
    assert_eq!(
        errors(format!("h(b\n{right}h(c\n{right}")),
        [(1, 4), (122, 4)]
    );
}

#[test]
fn any_bracket_left_unclosed_in_python_gives_few_errors() {
    let (python, text) = (
        grammar(PYTHON),
        include_str!("../../../../../examples/sample.python").repeat(3),
    );
    let parser = default_parser(&python);
    let closers = Vec::from_iter(text.match_indices([')', ']', '}']));
    assert!(closers.len() > 10);
    for (at, _) in closers {
        let source = Source::new("input", [&text[..at], &text[at + 1..]].concat());
        assert!(parser.parse(&source).unwrap().errors().len() <= 3, "{at}");
    }
}
