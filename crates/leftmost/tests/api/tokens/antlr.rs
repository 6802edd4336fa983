//! ANTLR's lexers. Each list of tokens is the one that ANTLR 4.13 gives.

use leftmost::{
    Conversion, GenerateOptions, Generated, Grammar, Notation, Parser, ParserOptions, ReadOptions,
    Source, Target,
};

use super::kinds;
use crate::grammar;

/// Lexer rules, an input, its tokens, and whether `.lm` can say the same.
const CASES: [(&str, &str, &str, bool); 15] = [
    (
        r#"S : '"' ~["\n]* '"' | '"""' .*? '"""' ;"#,
        r#""""a""""#,
        "S",
        true,
    ),
    (
        r#"V : [0-9]+ | [0-9]+ '.' [0-9]+ | '"' .*? '"' ;"#,
        r#"1.5"a""b""#,
        "V V V",
        true,
    ),
    (
        "A : 'ab' | 'a' .*? 'c' | 'x' | 'xy' ; C : 'c' ;",
        "abcxy",
        "A C A",
        false,
    ),
    (
        "C : '/*' (C | .)*? '*/' -> skip ; ID : [a-z]+ ; WS : ' '+ -> skip ;",
        "a /* /* c */ */ d /* see src/*.c */ b",
        "ID ID ID",
        false,
    ),
    (
        "B : '{' (B | T)* '}' ; fragment T : ~[{}] | '<' B '>' ; O : '{' ;",
        "{{a{}}{",
        "O B O",
        false,
    ),
    (
        r"N : [0-9]+ ; WS : [ \t]* -> skip ; L : 'a'? 'b'* ;",
        "1  2abb",
        "N N L",
        true,
    ),
    (
        r"A : [\p{Alnum}]+ ; G : [\p{InArrows}\p{Block=Basic_Latin}] ; E : [\P{Graph}] ;",
        "é1→+\u{2003}",
        "A G G E",
        true,
    ),
    (
        "A : 'a' ; Z : 'a' EOF ; L : '#' .*? ('\\n' | EOF) ;",
        "a#b\na",
        "A L Z",
        true,
    ),
    ("A : 'a' ; N : '\\n' | EOF ;", "a\na", "A N A", false),
    (
        "I : [a-z]+ ; K : 'if' ; U : [A-Z] ; X : 'X' ; P : '+' ;",
        "ifX+",
        "I U P",
        true,
    ),
    (
        "O : '<' -> pushMode(In) ; T : ~'<'+ ; mode In ; C : '>' -> popMode ; N : [a-z]+ ; Q : '!' -> type(T), mode(DEFAULT_MODE) ;",
        "a<b>c<!d",
        "T O N C T O T T",
        true,
    ),
    (
        "L : '\"' -> more, mode(S) ; mode S ; STRING : '\"' -> mode(DEFAULT_MODE) ; X : . -> more ;",
        r#""ab""""#,
        "STRING STRING",
        true,
    ),
    (
        "A : 'a' ; H : '#' -> channel(HIDDEN), more, pushMode(M) ; mode M ; E : 'e' -> popMode ;",
        "a#ea",
        "A A",
        false,
    ),
    (
        "K : 'k' -> pushMode(M) ; A : 'a' ; mode M ; D : [0-9] ; E : -> popMode, skip ;",
        "k12ak",
        "K D D A K",
        true,
    ),
    (
        "A : 'a' -> skip, pushMode(main) ; mode main ; B : 'b' ;",
        "ab",
        "B",
        true,
    ),
];

fn lexer(rules: &str) -> Grammar {
    grammar(&format!("grammar G; s : .* EOF ; {rules}"))
}

#[test]
fn tokens_are_antlrs_and_conversion_keeps_them_or_says_so() {
    for (rules, input, wanted, is_kept) in CASES {
        let original = lexer(rules);
        assert_eq!(kinds(&original, input), wanted, "{rules}");
        let conversion = Conversion::new(&original, Notation::Leftmost).unwrap();
        assert_eq!(
            conversion.diagnostics().is_empty(),
            is_kept,
            "{rules}\n{}",
            conversion.text()
        );
        let converted = grammar(conversion.text());
        if is_kept {
            assert_eq!(kinds(&converted, input), wanted, "{}", conversion.text());
        }
    }
}

#[test]
fn a_nested_comment_inside_another_token_is_read_as_antlr_reads_it() {
    let grammar = lexer(
        "AT : C '@' ; C : '/*' (C | .)*? '*/' -> skip ; ID : [a-z]+ ; WS : [ \\n]+ -> skip ;",
    );
    let many = "/** the next thing */\nfoo\n".repeat(5000);
    assert_eq!(kinds(&grammar, &many), ["ID"; 5000].join(" "));
    // Nothing ends the lazy loop of `AT` before its `@`, so it takes all that comes before.
    assert_eq!(
        kinds(&grammar, &format!("a {many}/* b */@ {many}")),
        format!("ID AT {}", ["ID"; 5000].join(" "))
    );
}

#[test]
fn recursion_takes_any_depth_and_any_number_of_stacks() {
    assert_eq!(
        kinds(
            &lexer("C : '/*' (C | .)*? '*/' ; O : '/* ' ;"),
            &"/* ".repeat(20_000)
        ),
        ["O"; 20_000].join(" ")
    );
    // Each `/*.c` opens a comment if there is a closer left for it, so all is one token.
    assert_eq!(
        kinds(
            &lexer("C : '/*' (C | .)*? '*/' ;"),
            &"/* src/*.c */".repeat(400)
        ),
        "C"
    );
    // Each opener doubles the stacks.
    assert_eq!(
        kinds(
            &lexer("C : '(' (C 'x' | C 'y' | C)? ')' ;"),
            &("(".repeat(200) + &")y".repeat(199) + ")")
        ),
        "C"
    );
    // Each opener but the last starts a match that fails at the end.
    assert_eq!(
        kinds(
            &lexer("B : '{' B* '}' ; O : '{' ;"),
            &("{".repeat(50_000) + "}")
        ),
        "O ".repeat(49_999) + "B"
    );
    assert_eq!(
        kinds(
            &lexer("A : 'x' L ; fragment L : 'y' M ; fragment M : M 'a' | 'b' ;"),
            "xyba"
        ),
        "!"
    );
    assert_eq!(
        kinds(
            &lexer("B : '{' B* '}' ;"),
            &("{".repeat(100_000) + &"}".repeat(100_000))
        ),
        "B"
    );
    let left = lexer("L : L 'a' | 'b' ;");
    assert!(Parser::new(&left, &ParserOptions::default()).is_err());
}

#[test]
fn a_token_that_is_never_made_blocks_nothing() {
    let grammar = grammar("grammar G; tokens { INDENT } s : (A | INDENT | OTHER)* ; A : 'a' ;");
    assert_eq!(kinds(&grammar, "aa"), "A A");
    assert!(
        grammar
            .diagnostics()
            .iter()
            .map(|it| it.code())
            .eq(["never-made"])
    );
}

#[test]
fn code_is_ignored_on_request_only() {
    for (file, text) in [
        (
            "G.g4",
            "grammar G; s : {p()}? A ; A : 'a' {q()}? {skip();} ;",
        ),
        ("g.y", "%%\ns : %?{ p } 'a' ;"),
    ] {
        let source = Source::new(file, text);
        let mut options = ReadOptions::default();
        let blocked = Grammar::read(&source, &options).unwrap();
        assert!(
            Parser::new(&blocked, &ParserOptions::default())
                .unwrap_err()
                .to_string()
                .contains("--ignore-code")
        );
        options.ignore_code = true;
        let grammar = Grammar::read(&source, &options).unwrap();
        assert!(
            grammar.diagnostics()[0]
                .to_string()
                .contains("predicates true")
        );
        assert!(
            Parser::new(&grammar, &ParserOptions::default())
                .unwrap()
                .accepts(&Source::new("input", "a"))
                .unwrap()
        );
    }
}

#[test]
fn the_other_targets_take_a_nested_comment_and_a_loop_to_the_end_and_say_how() {
    let grammar =
        lexer("A : 'a' ; C : '/*' (C | .)*? '*/' -> skip ; L : '#' .*? ('\\n' | EOF) -> skip ;");
    let mut options = GenerateOptions::default();
    options.target = Target::Python;
    assert!(
        Generated::new(&grammar, &options)
            .unwrap()
            .diagnostics()
            .iter()
            .map(|it| it.code())
            .eq(["recursive-token", "loop-to-eof"])
    );
    assert!(Generated::new(&lexer("A : 'a' EOF ;"), &options).is_err());
}
