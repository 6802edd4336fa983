//! The searches, with the default budget, on grammars of 30 rules. Random ones are mostly hard.

use std::hint::black_box;
use std::path::PathBuf;

use leftmost::{
    Ambiguity, Budget, Comparison, Fix, Grammar, Lookahead, LookaheadOptions, Parser, ParserOptions,
};

use crate::Outcome;
use crate::measure::best_times;
use crate::parse::grammar;

const GRAMMARS: u64 = 24;

pub fn random_grammar(seed: u64) -> String {
    let mut random = fastrand::Rng::with_seed(seed);
    let last = char::from(b'c' + (seed % 4) as u8 * 6);
    let mut rule = |index: u8| {
        let symbol = |position| {
            if !index.is_multiple_of(3) && random.u8(..10) < if position == 0 { 2 } else { 5 } {
                random.char('A'..='J')
            } else {
                random.char('a'..=last)
            }
        };
        let rhs: String = (0..1 + (seed + u64::from(index) * 7) % 4)
            .map(symbol)
            .flat_map(|symbol| [' ', symbol])
            .collect();
        format!("{} ->{rhs}\n", char::from(b'A' + index / 3))
    };
    (0..30).map(&mut rule).collect()
}

pub fn run(files: &[PathBuf]) -> Outcome {
    let mut texts: Vec<String> = files
        .iter()
        .map(std::fs::read_to_string)
        .collect::<Result<_, _>>()?;
    if texts.is_empty() {
        texts.extend((0..GRAMMARS).map(random_grammar));
    }
    let budget = Budget::default();
    let mut slowest = [0.0_f64; 5];
    for text in &texts {
        let grammar: Grammar = grammar(text)?;
        let repaired = Fix::new(&grammar, &budget)?;
        let times = best_times(
            1,
            [
                &mut || {
                    Ok(Fix::new(&grammar, &budget)
                        .map(|fix| black_box(fix.to_json()))
                        .map(drop)?)
                },
                &mut || Ok(Parser::new(&grammar, &ParserOptions::default()).map(drop)?),
                &mut || Ok(Lookahead::new(&grammar, &LookaheadOptions::default()).map(drop)?),
                &mut || Ok(Ambiguity::new(&grammar, &budget).map(drop)?),
                &mut || Ok(Comparison::new(&grammar, repaired.grammar(), &budget).map(drop)?),
            ],
        )?;
        slowest = std::array::from_fn(|index| slowest[index].max(times[index]));
    }
    println!("search: the slowest of {} grammars", texts.len());
    for (name, time) in [
        "fix",
        "choosing the engine",
        "lookahead",
        "ambiguity",
        "compare",
    ]
    .iter()
    .zip(slowest)
    {
        println!("  {name:20} {time:.2} s");
    }
    Ok(())
}
