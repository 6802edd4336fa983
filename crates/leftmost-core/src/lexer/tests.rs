//! Each quick way to scan against a slower one, on seeded random lexers.

use fastrand::Rng;

use super::automaton::Automaton;
use super::patterns::candidates;
use super::{compile, tables};
use crate::grammar::Grammar;
use crate::runtime::longest::{Matcher, byte_at};
use crate::runtime::prospects::Prospects;
use crate::runtime::scanned::Scanned;
use crate::runtime::scanner::{END, Lexicon, RawToken, Scanner};
use crate::runtime::stateful::StatefulScanner;
use crate::runtime::threads::{Follower, Nfa, Thread};
use crate::runtime::token_search::TokenSearch;

const PATTERNS: [&str; 18] = [
    "/a/",
    "/b/",
    "/é/",
    "/a+/",
    "/[ab]+/",
    "/ab*é/",
    "/[^a]/",
    "/(ab)+/",
    "/a*é/",
    "/[ \\n]+/",
    "/\\n/",
    "/\\p{L}+/",
    "/<[^>\\n]*>/",
    "/<[^>é]*>/",
    "/(?s)<a.*?a>/",
    "/[^<]+/",
    "/</",
    "/>/",
];
const WORDS: [&str; 12] = [
    "a", "b", "é", "ab", "<", ">", "<a", "a>", " ", "\n", "\n  ", "→",
];
const MODES: [&str; 3] = ["main", "one", "two"];

fn pick<'a>(random: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[random.usize(..choices.len())]
}

/// A third of them have no state.
fn random_lexer(random: &mut Rng) -> String {
    let (has_state, count) = (random.u8(..3) > 0, random.usize(6..14));
    let mut text = "s = \"y\" ; U = /u/ ;\n".to_owned();
    if has_state && random.u8(..3) == 0 {
        text += "%indent NEWLINE INDENT DEDENT %brackets T0 T1 ;\n";
    }
    for number in 0..count {
        let mut pattern = pick(random, &PATTERNS);
        let name = format!("T{number} =");
        let head = match random.u8(..12) {
            0..3 if number > 2 => "%skip",
            3 if number > 2 && has_state => "%more",
            _ => &name,
        };
        if !has_state {
            text += &format!("{head} {pattern} ;\n");
            continue;
        }
        let (mode, not) = (pick(random, &MODES), pick(random, &["%", "%not "]));
        let clause = match random.u8(..12) {
            0 => format!("{not}before {}", pick(random, &PATTERNS)),
            1 => format!("{not}after T{}", random.u8(..3)),
            2 | 3 => format!("%push {mode}"),
            4 | 5 => "%pop".to_owned(),
            6 => format!("%switch {mode}"),
            _ => String::new(),
        };
        if head == "%skip" && (clause == "%pop" || clause.starts_with("%switch")) && random.bool() {
            pattern = "/b*/";
        }
        let modes = (0..3).filter(|&mode| mode == number % 3 || random.bool());
        let modes = Vec::from_iter(modes.map(|mode| MODES[mode])).join(" ");
        text += &format!("%mode {modes} {{ {head} {pattern} {clause} ; }}\n");
    }
    text
}

fn random_text(random: &mut Rng, words: &[&str], most: usize) -> String {
    let word = |random: &mut Rng| {
        let times = if random.u8(..20) == 0 { 40 } else { 1 };
        pick(random, words).repeat(times)
    };
    (0..random.usize(..most)).map(|_| word(random)).collect()
}

/// With no chain.
fn match_by_match(lexicon: &Lexicon, text: &str) -> Scanned {
    if let Some(rules) = &lexicon.state_rules {
        return StatefulScanner::new(lexicon, rules, text).scan(|_, _, _| {});
    }
    let mut scanner = Scanner::new(lexicon, text);
    let mut tokens = vec![scanner.token()];
    while tokens[tokens.len() - 1].kind != END {
        tokens.push(scanner.token());
    }
    Scanned::new(tokens)
}

#[test]
fn a_chain_and_a_dfa_made_on_demand_give_the_tokens_of_the_whole_dfa() {
    let mut valid = 0;
    for seed in 0..400 {
        let random = &mut Rng::with_seed(seed);
        let source = random_lexer(random);
        let grammar: Grammar = source
            .parse()
            .unwrap_or_else(|error| panic!("{source}{error}"));
        let whole = compile(&grammar).unwrap();
        let without = Automaton::with(&grammar, candidates(&grammar).unwrap(), |_, _| None);
        let on_demand = tables::stateful(&grammar, without.unwrap()).unwrap();
        for _ in 0..12 {
            let text = random_text(random, &WORDS, 60);
            let wanted = match_by_match(&whole, &text);
            let shown = format!("{wanted:?}");
            assert_eq!(
                format!("{:?}", whole.scan(&text)),
                shown,
                "{text:?} in\n{source}"
            );
            // A whole DFA may read a character at once, and so stop elsewhere in invalid text.
            let is_valid = |token: &RawToken| token.kind != whole.invalid;
            let start =
                |scanned: Scanned| Vec::from_iter(scanned.tokens.into_iter().take_while(is_valid));
            let wanted = start(wanted);
            assert_eq!(
                start(on_demand.scan(&text)),
                wanted,
                "{text:?} in\n{source}"
            );
            valid += wanted.len();
        }
    }
    assert!(valid > 20_000, "{valid}");
}

/// Two rules that may call each other. Each alternative reads before it calls.
fn random_recursion(random: &mut Rng) -> String {
    const ITEMS: [&str; 16] = [
        "A",
        "B",
        "A?",
        "B*",
        "'a'",
        "')'",
        "')'",
        "'a'?",
        ".*?",
        "(A | .)*?",
        "(B | A | ~')')*?",
        "(A | ~[()])*",
        "(B 'a' | B)?",
        "'a'+?",
        "A??",
        "(')' | EOF)",
    ];
    let mut rule = |name: &str| {
        let alternatives = (0..random.usize(1..3)).map(|_| {
            let first = pick(random, &["'('", "'('", "'a'", "'(a'"]);
            let items = (0..random.usize(1..4)).map(|_| pick(random, &ITEMS));
            format!("{first} {}", Vec::from_iter(items).join(" "))
        });
        format!("{name} : {} ;\n", Vec::from_iter(alternatives).join(" | "))
    };
    format!("grammar G; s : .* EOF ;\n{}{}O : . ;", rule("A"), rule("B"))
}

/// The end of the longest match as ANTLR finds it, with a thread for every stack. `None` if there are too many.
fn by_all_threads(nfa: &Nfa, entry: u32, text: &[u8], start: usize) -> Option<usize> {
    let mut follower = Follower::new(2000);
    let (mut seeds, mut end) = (vec![Thread::new(entry)], start);
    for position in start..2 * text.len() + 5 {
        let mut readers = Vec::new();
        if follower.follow(nfa, seeds.drain(..), false, &mut readers)? {
            end = position.min(text.len() + 1);
        }
        let byte = byte_at(text, position);
        let read = |reader: Thread| Some(reader.at(nfa.after(reader.step, byte)?));
        seeds.extend(readers.into_iter().filter_map(read));
        if seeds.is_empty() || end > text.len() {
            break;
        }
    }
    Some(end)
}

#[test]
fn recursive_tokens_end_where_all_their_threads_would() {
    let mut compared = 0;
    for seed in 0..200 {
        let random = &mut Rng::with_seed(seed);
        let source = random_recursion(random);
        let lexicon = compile(&source.parse().unwrap()).unwrap();
        let Some(rules) = &lexicon.state_rules else {
            continue;
        };
        let left_out = &rules.left_out;
        for _ in 0..4 {
            let text = random_text(random, &["(", ")", ")", "a", "(a", "b", "bbbbbbbb"], 24);
            let bytes = text.as_bytes();
            let mut matcher = Matcher::new(&lexicon, rules, &text);
            let prospects = Prospects::new(rules, bytes, &mut matcher);
            let mut search = TokenSearch::default();
            search.most_steps = usize::MAX;
            'tokens: for token in lexicon
                .scan(&text)
                .tokens
                .iter()
                .filter(|it| it.kind != END)
            {
                let start = token.start as usize;
                let found = matcher.longest(rules.starts[0], start, false);
                let mut best = (found.end, std::cmp::Reverse(found.accept));
                for (pattern, &accept) in left_out.patterns.iter().zip(&*left_out.accepts) {
                    let Some(end) = by_all_threads(&left_out.nfa, pattern.entry, bytes, start)
                    else {
                        break 'tokens;
                    };
                    let searched =
                        search.longest(&left_out.nfa, &prospects, bytes, pattern.entry, start);
                    assert_eq!(searched, Ok(end), "{text:?} at {start} in\n{source}");
                    best = best.max((end, std::cmp::Reverse(accept)));
                    compared += usize::from(end > start);
                }
                let wanted =
                    RawToken::new(rules.accepted(best.1.0).kind, start, best.0.min(text.len()));
                assert_eq!(*token, wanted, "{text:?} in\n{source}");
            }
        }
    }
    assert!(compared > 1000, "{compared}");
}
