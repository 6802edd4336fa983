//! Random grammars with `%resolve order`, against plain backtracking.

use fastrand::Rng;
use leftmost::{Grammar, Source};

use super::default_parser;
use super::reference::Backtracker;

/// One parser takes all the inputs of a grammar, so the later ones meet what it has learnt from the earlier.
#[test]
fn the_tree_is_the_first_in_order() {
    let (mut accepted, mut rejected) = (0, 0);
    for seed in 0..300 {
        let mut random = Rng::with_seed(seed);
        let pick = &mut |count| random.usize(..count);
        let backtracker = Backtracker::new(pick);
        let text = backtracker.text(seed % 2 == 0);
        let grammar: Grammar = text.parse().unwrap();
        let parser = default_parser(&grammar);
        for size in 0..50 {
            let input = backtracker.input(pick, size);
            let Some(wanted) = backtracker.first_tree(&input) else {
                continue;
            };
            accepted += usize::from(wanted.is_some());
            rejected += usize::from(wanted.is_none());
            let source = Source::new("input", &*input);
            let parse = parser.parse(&source).ok();
            let tree = parse.map(|parse| parse.is_accepted().then(|| parse.tree().to_sexp()));
            assert_eq!(tree.as_ref(), Some(&wanted), "{input} in\n{text}");
            assert_eq!(parser.accepts(&source).unwrap(), wanted.is_some());
        }
    }
    assert!(accepted > 8000 && rejected > 1500, "{accepted} {rejected}");
}
