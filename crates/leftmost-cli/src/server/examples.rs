//! The page's examples. `web/pack` includes this file too.

use serde_json::{Value, json};

macro_rules! example {
    ($name:literal) => {
        include_str!(concat!("../../page/examples/", $name))
    };
}

/// The English title, the French title, the grammar and an input. The first is the first screen.
#[rustfmt::skip]
pub(crate) const COURSES: [[&str; 4]; 11] = [
    ["Expressions, LL(1)", "Expressions, LL(1)",
        "E  -> T E'\nE' -> + T E' | ε\nT  -> F T'\nT' -> * F T' | ε\nF  -> ( E ) | nb\n", "3 + 4 * 5"],
    ["Left recursion", "Récursivité gauche",
        "E -> E + T | E - T | T\nT -> T * F | F\nF -> ( E ) | id\n", "a - b - c"],
    ["Indirect left recursion", "Récursivité gauche indirecte",
        "S -> A a | b\nA -> S c | d\n", "b c a"],
    ["A common prefix", "Un préfixe commun",
        "S    -> Call | Set\nCall -> id ( )\nSet  -> id = id\n", "x = y"],
    ["A FIRST/FOLLOW conflict", "Un conflit Premiers/Suivants",
        "S -> a T b\nT -> b T | ε\n", "a b b"],
    ["The dangling else", "Le else ambigu",
        "S -> if C then S X | go\nX -> else S | ε\nC -> ok\n", "if ok then if ok then go else go"],
    ["Ambiguous operators", "Opérateurs ambigus",
        "E -> E + E | E * E | ( E ) | nb\n", "1 + 2 * 3"],
    ["Nullable symbols", "Symboles annulables",
        "S -> A B | D a\nA -> a A b | ε\nB -> b B | ε\nD -> d D | e\n", "a b b"],
    ["Prefix notation", "Notation préfixe",
        "S -> E $\nE -> O E E | A\nO -> + | *\nA -> n | ( E )\n", "+ (* 2 1) 3"],
    ["A French sentence", "Une phrase",
        "P   -> GN v C\nC   -> GN | ε\nGN  -> art nom Opt | pron\nOpt -> prep GN | ε\n", "art nom prep pron v pron"],
    ["No LL(k) grammar", "Aucune grammaire LL(k)",
        "S -> A | B\nA -> a A b | 0\nB -> a B b b | 1\n", "a a 1 b b b b"],
];

/// Copies of the files in `examples/`, which lies outside the package. A test holds them equal.
pub(crate) const REAL: [[&str; 4]; 6] = [
    ["JSON", "JSON", example!("json.lm"), example!("sample.json")],
    [
        "A calculator",
        "Une calculatrice",
        example!("calculator.lm"),
        example!("sample.calc"),
    ],
    ["PL/0", "PL/0", example!("pl0.lm"), example!("sample.pl0")],
    [
        "Lua 5.4",
        "Lua 5.4",
        example!("lua.lm"),
        example!("sample.lua"),
    ],
    [
        "TOML 1.0",
        "TOML 1.0",
        example!("toml.lm"),
        example!("sample.toml"),
    ],
    [
        "Python 3.11",
        "Python 3.11",
        example!("python.lm"),
        example!("sample.python"),
    ],
];

pub(crate) fn to_json() -> Value {
    let all = COURSES
        .iter()
        .map(|example| ("courses", example))
        .chain(REAL.iter().map(|example| ("real", example)));
    let example = |(group, [english, french, grammar, input]): (&str, &[&str; 4])| json!({ "title": { "en": english, "fr": french }, "group": group, "grammar": grammar, "input": input });
    all.map(example).collect()
}
