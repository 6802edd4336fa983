//! Random grammars with some of their sentences.

use fastrand::Rng;
use leftmost::{Budget, Engine, Grammar, Parser, ParserOptions, Sample, SampleOptions};

const GRAMMARS: usize = 12;
/// Some start alike, so that the first byte does not always tell the token.
const TERMINALS: [&str; 8] = [
    r#""a""#, r#""ab""#, r#""if""#, r#""<""#, r#""<=""#, r#""é""#, "NAME", "NUMBER",
];
const TOKENS: &str = "%skip / +/ ;\nNAME = /[a-z]+/ ;\nNUMBER = /[0-9]+(\\.[0-9]+)?/ ;\n";
const RULES: [&str; 4] = ["s", "t", "u", "v"];

/// Set `LEFTMOST_SEED` for other grammars.
pub(crate) fn grammars(are_deterministic: bool) -> impl Iterator<Item = (String, Vec<String>)> {
    let seed = std::env::var("LEFTMOST_SEED").map_or(1, |seed| seed.parse().unwrap());
    let mut random = Rng::with_seed(seed);
    let texts = std::iter::repeat_with(move || text(&mut random, !are_deterministic));
    texts
        .enumerate()
        .map(move |(number, text)| {
            if are_deterministic || number % 2 == 0 {
                text
            } else {
                text + "%resolve order ;"
            }
        })
        .filter_map(move |text| sentences(&text, are_deterministic).map(|inputs| (text, inputs)))
        .take(if are_deterministic {
            GRAMMARS
        } else {
            GRAMMARS / 2
        })
}

/// A parser that predicts treats brackets apart, so its grammars get some.
fn text(random: &mut Rng, has_brackets: bool) -> String {
    let rules = RULES.map(|name| {
        let group = (has_brackets && random.bool()).then(|| {
            format!(
                r#""(" {} ")" {} | "#,
                element(random, 0),
                element(random, 1)
            )
        });
        format!(
            "{name} = {}{} ;\n",
            group.unwrap_or_default(),
            alternatives(random, 0)
        )
    });
    TOKENS.to_owned() + &rules.concat()
}

fn alternatives(random: &mut Rng, depth: usize) -> String {
    let sequence = |random: &mut Rng| {
        let length = random.usize(depth..4);
        Vec::from_iter((0..length).map(|_| element(random, depth))).join(" ")
    };
    Vec::from_iter((0..random.usize(1..4)).map(|_| sequence(random))).join(" | ")
}

fn element(random: &mut Rng, depth: usize) -> String {
    let item = match random.u8(..12) {
        0 if depth == 0 => format!("({})", alternatives(random, 1)),
        1..4 => RULES[random.usize(..RULES.len())].to_owned(),
        _ => TERMINALS[random.usize(..TERMINALS.len())].to_owned(),
    };
    item + ["?", "*", "+"].get(random.usize(..20)).unwrap_or(&"")
}

/// `None` if the grammar is not of the kind that is wanted, or uses few of its rules.
fn sentences(text: &str, is_deterministic: bool) -> Option<Vec<String>> {
    let grammar: Grammar = text.parse().ok()?;
    let mut options = ParserOptions::default();
    options.budget = Budget::new(20_000);
    let parser = Parser::new(&grammar, &options)
        .ok()
        .filter(|parser| (parser.engine() != Engine::General) == is_deterministic)?;
    let mut options = SampleOptions::default();
    (options.count, options.seed) = (20, Some(1));
    let sample = Sample::new(&grammar, &options).ok()?;
    let texts = Vec::from_iter(sample.texts().iter().flatten().cloned());
    let mut used = std::collections::HashSet::new();
    for text in &texts {
        used.extend(
            parser
                .parse(&leftmost::Source::new("input", text))
                .ok()?
                .tree()
                .derivation(),
        );
    }
    (used.len() >= 6).then_some(texts)
}
