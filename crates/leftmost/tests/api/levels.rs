//! Levels of precedence under `%resolve order`: they are obeyed, or a warning says why not.

use leftmost::{
    Check, CheckOptions, Diagnostic, EngineChoice, GenerateOptions, Generated, Grammar, Parser,
    ParserOptions, Source,
};

use crate::{grammar, parser};

fn ordered(rules: &str) -> Grammar {
    grammar(&format!(
        "%resolve order ; %left '+' ; %left '*' ; %right '^' ; N = /[0-9]/ ; {rules}"
    ))
}

/// The input with brackets around each node that has several children, which is the same on each engine.
fn grouping(grammar: &Grammar, input: &str) -> String {
    fn shown(node: leftmost::Node) -> String {
        let children = Vec::from_iter(node.children().map(shown));
        match children.len() {
            0 => node.text().to_owned(),
            1 => children.concat(),
            _ => format!("({})", children.concat()),
        }
    }
    let own = Parser::new(grammar, &ParserOptions::default()).unwrap();
    let [own, general] = [own, parser(grammar, EngineChoice::General)].map(|parser| {
        let parse = parser.parse(&Source::new("", input)).unwrap();
        assert!(parse.is_accepted(), "{input}");
        shown(parse.tree().root())
    });
    assert_eq!(own, general);
    own
}

/// The warnings on precedence, which are the same for `parse` on each engine, `check` and `generate`.
fn warnings(grammar: &Grammar) -> Vec<String> {
    let lost = |diagnostics: &[Diagnostic]| {
        let lost = diagnostics
            .iter()
            .filter(|it| it.code() == "lost-precedence");
        Vec::from_iter(lost.map(ToString::to_string))
    };
    let own = lost(
        Parser::new(grammar, &ParserOptions::default())
            .unwrap()
            .diagnostics(),
    );
    let check = Check::new(grammar, &CheckOptions::default()).unwrap();
    let generated = Generated::new(grammar, &GenerateOptions::default()).unwrap();
    assert_eq!(
        own,
        lost(parser(grammar, EngineChoice::General).diagnostics())
    );
    assert_eq!(own, lost(&check.engine_diagnostics()));
    assert_eq!(own, lost(generated.diagnostics()));
    own
}

#[test]
fn levels_hold_wherever_the_operators_are_written() {
    for rules in [
        "e = e '+' e | e '*' e | e '^' e | N ;",
        "e = e ('+' | '*' | '^') e | N ;",
        "e = e ('+' | ('^' | '*')) e | N ;",
        "e = e '+' e | e ('*' | '^') e | N ;",
        "e = e '.'? ('+' | '*' | '^') e | N ;",
        "e = e sign e | N ; sign = '+' | high ; high = '*' | '^' ;",
        "e = e ('+' e | '*' e | '^' e) | N ;",
        "e = (e '+' e | e '*' e | e '^' e | N) ;",
        "e = e '+' e | e '*' e? | e '^' e | N ;",
        "e = sum | high | N ; sum = e '+' e ; high = product | e '^' e ; product = e '*' e ;",
    ] {
        let grammar = ordered(rules);
        assert_eq!(grouping(&grammar, "1+2*3"), "(1+(2*3))", "{rules}");
        assert_eq!(grouping(&grammar, "1*2+3+4"), "(((1*2)+3)+4)", "{rules}");
        assert_eq!(grouping(&grammar, "1^2^3*4"), "((1^(2^3))*4)", "{rules}");
        assert_eq!(warnings(&grammar), [""; 0], "{rules}");
    }
    let prefix = ordered("e = e '+' e | e '^' e | unary | N ; unary = '*' e ;");
    assert_eq!(grouping(&prefix, "*1^2+3"), "((*(1^2))+3)");
}

#[test]
fn an_operator_with_no_level_is_named_if_order_then_goes_against_the_levels() {
    for (rules, sign) in [
        ("e = e '+' e | e '*' e | e '!' | N ;", "`!`"),
        ("e = e ('+' | '*' | '%') e | N ;", "`%`"),
        ("e = e ('^' | '%') e | N ;", "`%`"),
        (
            "e = e '+' e | e '*' e | bang | N ; bang = e '!' | e '^' e ;",
            "`!`",
        ),
        ("e = e ('+' | '*')* e | N ;", "`…`"),
    ] {
        let warnings = warnings(&ordered(rules));
        assert!(
            warnings.len() == 1 && warnings[0].contains(sign),
            "{rules}: {warnings:?}"
        );
    }
    for rules in [
        "e = e '!' | e '*' e | e '+' e | N ;",
        "e = e '^' e | e ('-' | '/') e | N ;",
    ] {
        assert_eq!(warnings(&ordered(rules)), [""; 0], "{rules}");
    }
    let by_order = ordered("e = e '+' e | e '*' e | e '!' | N ;");
    assert_eq!(grouping(&by_order, "1+2*3"), "((1+2)*3)");
}

#[test]
fn an_antlr_rule_is_ranked_by_its_own_alternatives_alone() {
    let grammar = grammar(
        "grammar G; e : e ('+' | '*') e | e '^' t | N ; t : t '-' e | '-' t | e ; N : [0-9] ;",
    );
    assert_eq!(grouping(&grammar, "1+2*3"), "((1+2)*3)");
    assert_eq!(grouping(&grammar, "1^2+3"), "(1^(2+3))");
    assert_eq!(warnings(&grammar), [""; 0]);
}
