//! Whether an input has several trees: the answer is right when it is decided, and its cost is bounded.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use leftmost::{Budget, Engine, EngineChoice, Grammar, Parser, ParserOptions, Source};

use crate::grammar;

const NAMES: [&str; 4] = ["s", "t", "u", "v"];

enum Part {
    Token(char),
    Call(usize),
    Group(Vec<Vec<Part>>),
    Optional(Box<Part>),
    Star(Box<Part>),
}

fn random_part(random: &mut Rng, depth: usize) -> Part {
    match random.usize(..if depth == 2 { 5 } else { 9 }) {
        0..3 => Part::Token(random.char('a'..='b')),
        3..5 => Part::Call(random.usize(..NAMES.len())),
        5..7 => Part::Group(random_choices(random, depth + 1)),
        7 => Part::Optional(Box::new(random_part(random, depth + 1))),
        _ => Part::Star(Box::new(random_part(random, depth + 1))),
    }
}

fn random_choices(random: &mut Rng, depth: usize) -> Vec<Vec<Part>> {
    let count = random.usize(1..=2 + depth.min(1));
    let mut sequence =
        || Vec::from_iter((0..random.usize(1..3)).map(|_| random_part(random, depth)));
    (0..count).map(|_| sequence()).collect()
}

fn written(choices: &[Vec<Part>]) -> String {
    fn one(part: &Part) -> String {
        match part {
            Part::Token(letter) => format!("'{letter}'"),
            Part::Call(name) => NAMES[*name].to_owned(),
            Part::Group(choices) => format!("({})", written(choices)),
            Part::Optional(inner) => format!("({})?", one(inner)),
            Part::Star(inner) => format!("({})*", one(inner)),
        }
    }
    let sequence = |parts: &Vec<Part>| Vec::from_iter(parts.iter().map(one)).join(" ");
    Vec::from_iter(choices.iter().map(sequence)).join(" | ")
}

/// Up to two different forests, as text.
type Forests = BTreeSet<String>;

fn two(forests: impl IntoIterator<Item = String>) -> Forests {
    Forests::from_iter(forests).into_iter().take(2).collect()
}

fn product(firsts: &Forests, seconds: &Forests) -> Forests {
    two(firsts
        .iter()
        .flat_map(|first| seconds.iter().map(move |second| format!("{first}{second}"))))
}

/// The trees of each nonterminal over each stretch of a text, found by trying every split until nothing is new.
struct Enumeration<'a> {
    text: &'a [u8],
    trees: BTreeMap<(usize, usize, usize), Forests>,
}

impl Enumeration<'_> {
    fn count(rules: &[Vec<Vec<Part>>], text: &str) -> usize {
        let mut all = Enumeration {
            text: text.as_bytes(),
            trees: BTreeMap::new(),
        };
        for length in 0..=text.len() {
            for from in 0..=text.len() - length {
                while all.grows(rules, from, from + length) {}
            }
        }
        all.trees[&(0, 0, text.len())].len()
    }

    fn grows(&mut self, rules: &[Vec<Vec<Part>>], from: usize, to: usize) -> bool {
        let mut has_grown = false;
        for (name, choices) in rules.iter().enumerate() {
            for (index, parts) in choices.iter().enumerate() {
                let forests = self.sequence(parts, from, to);
                let known = self.trees.entry((name, from, to)).or_default();
                for forest in forests {
                    has_grown |=
                        known.len() < 2 && known.insert(format!("({name}.{index} {forest})"));
                }
            }
        }
        has_grown
    }

    fn sequence(&self, parts: &[Part], from: usize, to: usize) -> Forests {
        let Some((first, rest)) = parts.split_first() else {
            return two((from == to).then(String::new));
        };
        let split = |at| product(&self.part(first, from, at), &self.sequence(rest, at, to));
        two((from..=to).flat_map(split))
    }

    fn part(&self, part: &Part, from: usize, to: usize) -> Forests {
        let empty = (from == to).then(String::new);
        match part {
            Part::Token(letter) => {
                two((self.text[from..to] == [*letter as u8]).then(|| letter.to_string()))
            }
            Part::Call(name) => self
                .trees
                .get(&(*name, from, to))
                .cloned()
                .unwrap_or_default(),
            Part::Group(choices) => two(choices.iter().flat_map(|it| self.sequence(it, from, to))),
            Part::Optional(inner) => two(self.part(inner, from, to).into_iter().chain(empty)),
            Part::Star(inner) => {
                let split = |at| product(&self.part(inner, from, at), &self.part(part, at, to));
                let rounds = two((from + 1..=to).flat_map(split).chain(empty));
                // One round that reads nothing is enough to show that such rounds add trees.
                let longer = product(&self.part(inner, from, from), &rounds);
                two(rounds.into_iter().chain(longer))
            }
        }
    }
}

fn parser_with(grammar: &Grammar, change: impl FnOnce(&mut ParserOptions)) -> Parser<'_> {
    let mut options = ParserOptions::default();
    change(&mut options);
    Parser::new(grammar, &options).unwrap()
}

fn several_trees(options: &mut ParserOptions) {
    (options.engine, options.trees) = (Some(EngineChoice::General), 9);
}

#[test]
fn a_decided_answer_is_that_of_a_naive_enumeration() {
    let mut seen = [0; 3];
    for seed in 0..1200 {
        let random = &mut Rng::with_seed(seed);
        let rules = Vec::from_iter(NAMES.map(|_| random_choices(random, 0)));
        let lines = NAMES.iter().zip(&rules);
        let text =
            String::from_iter(lines.map(|(name, it)| format!("{name} = {} ;\n", written(it))));
        let grammar = grammar(&format!("%start s ;\n{text}"));
        let own = parser_with(&grammar, |options| options.budget = Budget::new(400_000));
        let earley = parser_with(&grammar, several_trees);
        for _ in 0..8 {
            let input = String::from_iter((0..random.usize(..5)).map(|_| random.char('a'..='b')));
            let (count, source) = (Enumeration::count(&rules, &input), Source::new("", &input));
            let context = format!("{input} in\n{text}");
            let parse = earley.parse(&source).unwrap();
            assert!(parse.is_ambiguity_decided(), "{context}");
            assert_eq!(parse.is_accepted(), count > 0, "{context}");
            assert_eq!(parse.is_ambiguous(), count > 1, "{context}");
            assert_eq!(parse.trees().len() > 1, count > 1, "{context}");
            let parse = own.parse(&source).unwrap();
            if parse.is_ambiguity_decided() {
                assert_eq!(parse.is_ambiguous(), count > 1, "{context}");
                seen[count] += 1;
            }
        }
    }
    assert!(seen.iter().all(|&count| count > 300), "{seen:?}");
}

#[test]
fn a_second_tree_is_found_behind_derivations_that_agree() {
    for (rules, input, second) in [
        (
            r#"s = ("c" r? "+"* | "c" "+") ; r = "+" ;"#,
            "c+",
            r#"(s "c" (r "+"))"#,
        ),
        (
            r#"s = ("a" | r) ("b" | "b")* ; r = "a" ;"#,
            "abbbbbbbbbbbbbbbbbbbb",
            r#"(s (r "a") "b""#,
        ),
    ] {
        let (grammar, source) = (grammar(rules), Source::new("", input));
        let parser = parser_with(&grammar, several_trees);
        let parse = parser.parse(&source).unwrap();
        assert_eq!(parse.trees().len(), 2, "{rules}");
        assert!(
            parse
                .trees()
                .iter()
                .any(|it| it.to_sexp().starts_with(second)),
            "{rules}"
        );
    }
}

#[test]
fn two_chains_of_rules_in_a_left_recursion_are_two_trees() {
    let diamond = "a = b | c ; b = d ; c = d ; d = a 'x' | 'y' | '(' p ; p = 'k' p 'k' | 'k' ;";
    let grammar = grammar(diamond);
    let parser = parser_with(&grammar, |_| {});
    assert!(parser.parse(&Source::new("", "y")).unwrap().is_ambiguous());
}

#[test]
fn the_question_follows_the_budget_and_the_tree_does_not() {
    let grammar = grammar("s = (p ';')* (x | y) ; p = 'k' p 'k' | 'k' ; x = 'a' ; y = 'a' ;");
    let source = Source::new("", "kkk;".repeat(20_000) + "a");
    let answer = |steps| {
        let parser = parser_with(&grammar, |options| options.budget = Budget::new(steps));
        assert_eq!(parser.engine(), Engine::General);
        let parse = parser.parse(&source).unwrap();
        assert!(parse.is_accepted());
        let warnings = parse.diagnostics().len();
        (
            parse.is_ambiguous(),
            parse.is_ambiguity_decided(),
            warnings,
            parse.tree().to_sexp(),
        )
    };
    let (small, large) = (
        answer(Budget::DEFAULT_STEPS),
        answer(20 * Budget::DEFAULT_STEPS),
    );
    assert_eq!((small.0, small.1, small.2), (false, false, 0));
    assert_eq!((large.0, large.1, large.2), (true, true, 1));
    assert!(small.3 == large.3);
}

#[test]
fn a_deterministic_parser_decides_unless_it_has_dropped_trees() {
    for (rules, is_decided) in [
        ("e = 'n' ('+' 'n')* ;", true),
        ("%left '+' ; e = e '+' e | 'n' ;", true),
        ("e = e '+' e | 'n' ;", false),
    ] {
        let grammar = grammar(rules);
        let parser = parser_with(&grammar, |_| {});
        let parse = parser.parse(&Source::new("", "n+n+n")).unwrap();
        assert!(!parse.is_ambiguous(), "{rules}");
        assert_eq!(parse.is_ambiguity_decided(), is_decided, "{rules}");
    }
}
