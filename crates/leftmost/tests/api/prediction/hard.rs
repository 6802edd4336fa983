//! Sentences that are costly to predict. The budget is small, so they pass only if the work on them is about linear.

use leftmost::{Budget, Parser, ParserOptions, Source};

use crate::grammar;

fn accepts(rules: &str, input: &str, steps: u64) -> Result<bool, leftmost::Error> {
    let grammar = grammar(&format!(
        "grammar G; {rules} ID : [a-z]+ ; WS : [ \\n]+ -> skip ;"
    ));
    let mut options = ParserOptions::default();
    options.budget = Budget::new(steps);
    let (parser, source) = (
        Parser::new(&grammar, &options)?,
        Source::new("input", input),
    );
    let parse = parser.parse(&source)?;
    let leaves = parse.tree().nodes().filter(|node| node.is_token());
    assert_eq!(
        String::from_iter(leaves.map(|leaf| leaf.text())),
        input.replace([' ', '\n'], "")
    );
    assert_eq!(parser.accepts(&source)?, parse.is_accepted());
    Ok(parse.is_accepted())
}

fn nested(opener: &str, middle: &str, closer: &str, depth: usize) -> String {
    opener.repeat(depth) + middle + &closer.repeat(depth)
}

#[test]
fn long_chains_deep_brackets_open_tags_and_lazy_wildcards_are_parsed() {
    let levels =
        |rule: &dyn Fn(usize, usize) -> String| String::from_iter((0..20).map(|n| rule(n, n + 1)));
    let ladder = levels(&|n, next| format!("e{n} : e{next} ('+{n}' e{next})* ;"))
        + "e20 : ID | '(' e0 ')' | sub | '(' e0 (',' e0)+ ')' ; sub : '(' sub ')' | '(' 'get' e0 ')' ;";
    let unfactored = levels(&|n, next| format!("e{n} : e{next} | e{next} '+{n}' e{n} ;"))
        + "e20 : ID | '(' e0 ')' ;";
    for (rules, input) in [
        (
            "file : (stat ';')* EOF ; stat : 'set' .*? '=' '!' | 'set' .*? | 'get' ID ;",
            "set a = b;\nget a;\n".repeat(5000),
        ),
        (
            "file : stat EOF ; stat : expr '=' expr | expr ; expr : prim ('+' prim)* ;
             prim : ID | 'if' '(' ID ')' (body | body? 'else' body) | '{' stat '}' ; body : '{' stat '}' | stat ;",
            "if (a) { b } else ".repeat(300) + "{ c }",
        ),
        ("e : '(' e ')' 'x' | '(' e ')' 'y' | 'n' | m ; m : 'n' ;", nested("(", "n", ")y ", 8000)),
        (
            "e : '(' e ')' 'x' | '(' f ')' 'y' | 'a' ; f : '(' f ')' 'y' | '(' e ')' 'z' | 'a' ;",
            nested("(", "a", ")y ", 8000),
        ),
        (&ladder, nested("(", "a", " +9 b)", 500)),
        (&unfactored, nested("(a +19 b +19 c +19 d +0 ", "e", ") +3 f", 100)),
        (
            "file : node* EOF ; node : '<' (node* '>')? | ID ;",
            "<".to_owned() + &"line <\n".repeat(2000) + ">",
        ),
        (
            "file : tree* '!' | tree* '?' ; tree : ID+ | '(' tree* ')' ;",
            "a b (c d) e ".repeat(2000) + &"f ".repeat(2000) + "?",
        ),
    ] {
        assert_eq!(accepts(rules, &input, 1_000_000).ok(), Some(true), "{rules}");
    }
}

#[test]
fn a_hard_input_with_an_error_is_rejected() {
    let tags = "file : node* EOF ; node : '<' (node* '>')? | ID ;";
    let input = "line <\n".repeat(2000) + &">".repeat(2001);
    assert!(!accepts(tags, &input, Budget::DEFAULT_STEPS).unwrap());
}

#[test]
fn the_limit_on_work_follows_the_budget() {
    let rules = "s : 'a' s 'b' 'x' | 'a' s 'b' 'y' | 'c' | 'a' s ;";
    let input = nested("a ", "c ", "b y ", 300);
    assert!(accepts(rules, &input, Budget::DEFAULT_STEPS).unwrap());
    let error = accepts(rules, &input, 20_000).unwrap_err();
    assert_eq!(error.diagnostics()[0].code(), "limit");
}
