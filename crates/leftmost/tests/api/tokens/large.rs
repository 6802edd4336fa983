//! Lexers whose whole DFA is too large.

use fastrand::Rng;
use leftmost::{GenerateOptions, Generated, Grammar, Target};

use super::kinds;

fn grammar() -> Grammar {
    r#"%skip " " ; A = /[ab]*a[ab]{30}/ ; C = /[ab]*a[ab]{30}c/ ; B = /[ab]/ ; s = (A | B | C)* ;"#
        .parse()
        .unwrap()
}

#[test]
fn a_token_ends_thirty_letters_after_the_last_a_that_has_so_many() {
    let random = &mut Rng::with_seed(1);
    let (mut text, mut wanted) = (String::new(), Vec::new());
    // The long word reaches more states than are kept at once.
    for length in (1..80).chain([30_000]) {
        let word = String::from_iter((0..length).map(|_| random.char('a'..='b')));
        let last = word[..length - length.min(30)].rfind('a');
        wanted.extend(last.map(|_| "A"));
        wanted.extend(vec!["B"; length - last.map_or(0, |at| at + 31)]);
        text += &(word + " ");
    }
    assert_eq!(kinds(&grammar(), &text), wanted.join(" "));
}

#[test]
fn text_that_makes_every_match_run_to_the_end_is_still_read() {
    let grammar: Grammar = r#"A = /[ab]*a[ab]{30}/ %before "c" ; B = /[ab]/ ; s = (A | B)* ;"#
        .parse()
        .unwrap();
    let text = "a".repeat(100_000);
    assert_eq!(kinds(&grammar, &text), vec!["B"; text.len()].join(" "));
    assert_eq!(kinds(&grammar, &(text + "c")), "A !");
}

#[test]
fn only_rust_is_generated() {
    let grammar = grammar();
    assert!(grammar.diagnostics().is_empty());
    let mut options = GenerateOptions::default();
    assert!(Generated::new(&grammar, &options).is_ok());
    for target in [Target::Ocaml, Target::Python] {
        options.target = target;
        let error = Generated::new(&grammar, &options).unwrap_err().to_string();
        assert!(error.contains("only a parser in Rust"), "{error}");
    }
}
