//! Random grammars that have no deterministic parser, against Earley's algorithm.

use fastrand::Rng;
use leftmost::{Budget, Engine, EngineChoice, Grammar, Parse, Parser, ParserOptions, Source};

use crate::parser;

fn first_error(parse: &Parse) -> Option<(usize, Vec<usize>)> {
    let error = parse.errors().next()?;
    Some((
        error.found().span().start,
        error.expected().map(|terminal| terminal.index()).collect(),
    ))
}

#[test]
fn prediction_accepts_and_expects_what_earley_does() {
    let (mut grammars, mut recovered) = (0, 0);
    for seed in 0..400 {
        let random = &mut Rng::with_seed(seed);
        let mut text = String::new();
        for head in ["S", "A", "B"] {
            let mut alternative =
                || {
                    Vec::from_iter((0..random.usize(..4)).map(|_| {
                        ["S", "A", "B", "'a'", "'b'", "'c'", "'(' A ')'"][random.usize(..7)]
                    }))
                    .join(" ")
                };
            text += &format!(
                "{head} = {} | {} | {} ;\n",
                alternative(),
                alternative(),
                alternative()
            );
        }
        let grammar: Grammar = format!("%start S ;\n{text}").parse().unwrap();
        let mut options = ParserOptions::default();
        options.budget = Budget::new(20_000);
        let own = Parser::new(&grammar, &options).unwrap();
        if own.engine() != Engine::General {
            continue;
        }
        grammars += 1;
        let earley = parser(&grammar, EngineChoice::General);
        for _ in 0..30 {
            let source =
                Source::new(
                    "input",
                    String::from_iter((0..random.usize(..7)).map(|_| {
                        ["a", "b", "c", "a", "b", "c", "(a)", "(", ")"][random.usize(..9)]
                    })),
                );
            let (got, wanted) = (own.parse(&source).unwrap(), earley.parse(&source).unwrap());
            let context = format!("{} in\n{text}", source.text());
            assert_eq!(first_error(&got), first_error(&wanted), "{context}");
            assert_eq!(got.is_ambiguous(), wanted.is_ambiguous(), "{context}");
            if wanted.is_accepted() && !wanted.is_ambiguous() {
                assert_eq!(got.tree().to_sexp(), wanted.tree().to_sexp(), "{context}");
            }
            let leaves = got.tree().nodes().filter(|node| node.is_token());
            assert_eq!(
                String::from_iter(leaves.map(|leaf| leaf.text())),
                source.text(),
                "{context}"
            );
            recovered += usize::from(!got.is_accepted() && got.tree().root().rule().is_some());
        }
    }
    assert!(grammars > 100 && recovered > 1000, "{grammars} {recovered}");
}
