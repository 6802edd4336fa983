//! The parser that tries, with and without surveys, against plain backtracking over the steps of its plan.
//!
//! These grammars have empty rules, cycles and hidden left recursion, and so plans of every kind.

use fastrand::Rng;

use super::predicted::predicted_plan;
use super::{Plan, Step};
use crate::budget::Budget;
use crate::grammar::{Grammar, TerminalId};
use crate::lexer;
use crate::runtime::bounds::Bounds;
use crate::runtime::moves::Moves;
use crate::runtime::scanned::Scanned;
use crate::runtime::scanner::{END, RawToken};
use crate::runtime::tape::Tape;
use crate::runtime::trying::Trying;

/// Backtracking takes exponential time, so it gives up after this many steps.
const MOST_STEPS: usize = 20_000;

fn random_grammar(random: &mut Rng) -> String {
    const SYMBOLS: [&str; 10] = [
        "s",
        "t",
        "u",
        "t",
        "u",
        "'a'",
        "'b'",
        "'c'",
        "'(' s ')'",
        "'(' t u ')'",
    ];
    let mut alternative = || {
        let symbols = (0..random.usize(..5)).map(|_| SYMBOLS[random.usize(..SYMBOLS.len())]);
        Vec::from_iter(symbols).join(" ")
    };
    let rules = ["s", "t", "u"].map(|head| {
        format!(
            "{head} = {} | {} | {} ;\n",
            alternative(),
            alternative(),
            alternative()
        )
    });
    format!(
        "%start s ; {}{}",
        if random.bool() {
            "%resolve order ;\n"
        } else {
            ""
        },
        rules.concat()
    )
}

/// A sentence of a function, which gets no longer once `size` is used up.
fn derive(plan: &Plan, function: usize, random: &mut Rng, size: &mut usize, kinds: &mut Vec<u16>) {
    let function = &plan.functions[function];
    *size = size.saturating_sub(1);
    let any = random.usize(..function.alternatives.len());
    for step in &function.alternatives[if *size == 0 { function.shortest } else { any }] {
        match step {
            Step::Token(terminal) => kinds.push(terminal.index() as u16),
            Step::Call { function, .. } => derive(plan, *function, random, size, kinds),
            _ => {}
        }
    }
}

/// The calls under way, each as the steps that it has left and its checkpoints.
type Calls<'a> = Vec<(&'a [Step], Vec<usize>)>;

/// What the first two ways through the tokens write, if that can be told.
fn backtrack(plan: &Plan, tokens: &[RawToken]) -> Option<Vec<Vec<u64>>> {
    let start = [Step::Call {
        function: 0,
        checkpoints: Vec::new(),
    }];
    let mut ways: Vec<(Calls, usize, Tape)> =
        vec![(vec![(&start, Vec::new())], 0, Tape::default())];
    let mut found = Vec::new();
    for _ in 0..MOST_STEPS {
        let Some((mut calls, mut next, mut tape)) = ways.pop().filter(|_| found.len() < 2) else {
            return Some(found);
        };
        let Some((steps, mut held)) = calls.pop() else {
            found.extend((tokens[next].kind == END).then_some(tape.entries));
            continue;
        };
        let is_next = |terminal: TerminalId| terminal.index() == usize::from(tokens[next].kind);
        match steps.first() {
            Some(Step::Token(terminal)) if !is_next(*terminal) => continue,
            Some(Step::End) if !is_next(TerminalId::END) => continue,
            Some(Step::Token(_)) => {
                tape.push_token(tokens[next]);
                next += 1;
            }
            Some(Step::Checkpoint(_)) => held.push(tape.entries.len()),
            Some(Step::Node { rule, checkpoint }) => {
                tape.push_node(rule.index() as u32, held[*checkpoint])
            }
            Some(Step::Log(choice)) => tape.push_node(*choice, tape.entries.len()),
            Some(Step::Call {
                function,
                checkpoints,
            }) => {
                let given = Vec::from_iter(checkpoints.iter().map(|&index| held[index]));
                calls.push((&steps[1..], held));
                for alternative in plan.functions[*function].alternatives.iter().rev() {
                    let calls = [&calls[..], &[(alternative, given.clone())]].concat();
                    ways.push((calls, next, tape.clone()));
                }
                continue;
            }
            Some(Step::End) | None => {}
        }
        calls.extend(steps.get(1..).map(|rest| (rest, held)));
        ways.push((calls, next, tape));
    }
    None
}

#[test]
fn trying_and_surveying_find_the_first_way_through_a_plan() {
    let bounds = Bounds {
        nesting: usize::MAX / 2,
        size: 1 << 20,
        work: 1 << 24,
    };
    // The inputs with no way through, with one, and with several. Then the plans that log.
    let (mut counts, mut logging) = ([0; 3], 0);
    for seed in 0..250 {
        let random = &mut Rng::with_seed(seed);
        let text = random_grammar(random);
        let grammar: Grammar = text.parse().unwrap();
        let Ok(plan) = predicted_plan(&grammar, &mut Budget::default().meter()) else {
            continue;
        };
        logging += usize::from(plan.replay.is_some());
        let program = plan
            .program(lexer::without_patterns(&grammar).unwrap())
            .unwrap();
        let mut moves = Moves::new(&program);
        for mut size in (0..30).chain([60, 100, 150, 200]) {
            let mut kinds = Vec::new();
            derive(&plan, 0, random, &mut size, &mut kinds);
            if !kinds.is_empty() && random.u8(..3) == 0 {
                kinds.remove(random.usize(..kinds.len()));
            }
            kinds.push(END);
            let tokens = Vec::from_iter(
                kinds
                    .iter()
                    .enumerate()
                    .map(|(at, &kind)| RawToken::new(kind, at, at + 1)),
            );
            let written = [0, 1, 12].map(|tolerance| {
                let mut trying = Trying::<true>::new(&program, &mut moves, &tokens, bounds);
                trying.tolerance = tolerance;
                trying.sentence().unwrap().map(|tape| tape.entries)
            });
            assert!(
                written[0] == written[1] && written[1] == written[2],
                "{kinds:?} in\n{text}"
            );
            let Some(wanted) = backtrack(&plan, &tokens) else {
                continue;
            };
            counts[wanted.len()] += 1;
            assert_eq!(written[0].as_ref(), wanted.first(), "{kinds:?} in\n{text}");
            if wanted.is_empty() {
                let scanned = Scanned::new(tokens.clone());
                let fault = &program.faults(&scanned, bounds, 1).unwrap()[0];
                let by_recogniser = (fault.found.start as usize, fault.expected.clone());
                assert_eq!(program.first_error(&tokens, bounds.work), Ok(by_recogniser));
            }
            let has_second =
                Trying::<false>::new(&program, &mut moves, &tokens, bounds).has_second_way();
            assert_eq!(has_second, Ok(wanted.len() == 2), "{kinds:?} in\n{text}");
        }
    }
    assert!(
        counts.iter().all(|&count| count > 500) && logging > 10,
        "{counts:?} {logging}"
    );
}
