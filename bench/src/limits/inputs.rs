//! Hostile grammars and inputs.

const MILLION: usize = 1_000_000;
const MANY: usize = 100_000;
const LIST_BYTES: usize = 40_000_000;
/// Just under the limit on a grammar's file.
const FULL_BYTES: usize = 33_000_000;
const JSON: &str = include_str!("../../../examples/json.lm");

/// A grammar, and a text to parse with it.
pub struct Case {
    /// The name of the grammar's file, whose extension hints at the notation.
    pub name: String,
    pub grammar: Vec<u8>,
    pub input: Vec<u8>,
    pub aim: Aim,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Aim {
    /// The grammar is hostile, so every command runs.
    Grammar,
    /// Only the text is hostile, so the commands that read it run.
    Input,
    /// The same, and the text must be accepted.
    Sentence,
}

#[rustfmt::skip]
pub fn cases() -> Vec<Case> {
    let chain = |count, rule: &dyn Fn(usize, usize) -> String| {
        joined(count, "\n", |n| rule(n, n + 1)) + &format!("\nA{count} -> a\n")
    };
    let mutual = |n| format!("A{n} -> {} | b{n}", joined(40, " | ", |m| format!("A{m} a{n}")));
    let nested = "(".repeat(MANY) + "'a'" + &")".repeat(MANY);
    let long = "a".repeat(8 * MILLION);
    let name = "n".repeat(1000);
    let errors = ") ; = | ( ?\n".repeat(300_000);
    let list = "a ".repeat(LIST_BYTES / 2);
    let mut state = 1_u64;
    let binary = Vec::from_iter((0..4 * MILLION).map(|_| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 56) as u8
    }));
    let mut cases = vec![
        grammar("doubling.txt", chain(70, &|n, next| format!("A{n} -> A{next} A{next}")), "a a"),
        grammar("doubling-nullable.txt", chain(70, &|n, next| format!("A{n} -> A{next} A{next} | ε")), "a a"),
        grammar("doubling-empty.txt", chain(70, &|n, next| format!("A{n} -> A{next} A{next}")).replace("-> a", "-> ε"), ""),
        grammar("mutual.txt", joined(40, "\n", mutual), "b0 a0"),
        grammar("mutual-ring.txt", joined(40, "\n", |n| format!("A{n} -> A{0} a | A{0} b | c", (n + 1) % 40)), "c a"),
        grammar("exploding-token.lm", "s = T ;\nT = /[ab]*a[ab]{40}/ ;", "ab"),
        grammar("long-rule.txt", format!("S -> {}", "a ".repeat(MILLION)), "a ".repeat(MILLION)),
        grammar("distinct-terminals.txt", format!("S -> {}", joined(MILLION, " ", |n| format!("t{n}"))), "t0 t1"),
        grammar("shared-prefix.txt", format!("S -> {}", joined(MANY, " | ", |n| format!("a b {}", digits(n)))), "a b 7"),
        grammar("unit-chain.txt", chain(MANY, &|n, next| format!("A{n} -> A{next}")), "a"),
        grammar("nullable-chain.txt", chain(MANY, &|n, next| format!("A{n} -> A{next} | ε")), "a"),
        grammar("long-literal.lm", format!("s = \"{long}\" ;"), long.clone()),
        grammar("nullable-rule.txt", format!("S -> {}\nA -> a | ε", "A ".repeat(MANY)), "a"),
        grammar("letters.txt", format!("S -> {}", "a".repeat(FULL_BYTES)), "a"),
        grammar("wide-nest.lm", format!("s = {}{}{} ;", "(".repeat(199), "'a' ".repeat(MILLION), ")*".repeat(199)), "a"),
        grammar("fitting-nest.lm", format!("s = {}{}{} ;", "('b' ".repeat(150), "'a' ".repeat(40_000), ")*".repeat(150)), "b"),
        grammar("long-names.txt", format!("A0 -> {}\nA1 -> {}", "A1 ".repeat(2000), format!("\"{name}\" ").repeat(1000)), ""),
        grammar("long-conflicts.txt", format!("A0 -> {}\nA1 -> {}", joined(1000, " | ", |_| "A1 A1 A1".into()), format!("\"{name}\" ").repeat(3000)), ""),
        grammar("long-texts.lm", format!("s = {};\nt = {};\nT = /a{{20000}}/ ;", "t ".repeat(1000), "T ".repeat(1000)), "a"),
        input("long-names-trace.lm", &format!("s = {name} s 'b' | ; {name} = 'a' ;").replace("s ", &format!("{} ", "s".repeat(1000))), "a".repeat(1500) + &"b".repeat(1500)),
        input("long-names-tree.lm", &format!("s = {name}* ; {name} = 'a' ;"), "a".repeat(130_000)),
        grammar("long-copies.ebnf", format!("s = 'a', 900000 * '{name}' ;"), "a"),
        input("chain-input.txt", &format!("S -> A0 S | b\n{}", chain(MANY, &|n, next| format!("A{n} -> A{next}"))), "a".repeat(MILLION)),
        input("chain-errors.txt", &format!("S -> A0 S | b\n{}", chain(MANY, &|n, next| format!("A{n} -> A{next}"))), format!("?{}", "a".repeat(MILLION))),
        input("long-names-input.lm", &format!("s = {name}* ; {name} = 'a' ;"), "a".repeat(5 * MILLION)),
        input("binary-input.lm", JSON, binary.clone()),
        input("unterminated-input.lm", JSON, format!("\"{long}")),
        input("errors-input.lm", JSON, "} : ] , ? ".repeat(MILLION)),
        input("unclosed-brackets.lm", JSON, "[".repeat(MILLION)),
        input("ambiguous-input.txt", "S -> S S | S S S | a S b | a", "a ".repeat(MANY)),
        input("late-error.lm", JSON, format!("[{}]", "1,".repeat(LIST_BYTES / 2))),
        input("cut-short.txt", &format!("S -> {}", "a ".repeat(MILLION)), "a ".repeat(MILLION - 1)),
        sentence("brackets.lm", JSON, "[".repeat(MILLION) + &"]".repeat(MILLION)),
        sentence("json-list.lm", JSON, format!("[{}1]", "1,".repeat(LIST_BYTES / 2))),
        sentence("left-list.txt", "L -> L a | a", list.clone()),
        sentence("right-list.txt", "L -> a L | a", list),
    ];
    let openings = [
        ("txt", "S -> "), ("lm", "s = "), ("y", "%%\ns : "),
        ("g4", "grammar G;\ns : "), ("pgen", "s: "), ("ebnf", "s ::= "),
    ];
    for (extension, opening) in openings {
        cases.extend([
            grammar(&format!("empty.{extension}"), "", ""),
            grammar(&format!("binary.{extension}"), binary.clone(), ""),
            grammar(&format!("nested.{extension}"), format!("{opening}{nested} ;\n"), "a"),
            grammar(&format!("unterminated.{extension}"), format!("{opening}\"{long}"), "a"),
            grammar(&format!("full.{extension}"), format!("{opening}{};", "s ".repeat(FULL_BYTES / 2)), "a"),
            grammar(&format!("bars.{extension}"), format!("{opening}{} s ;", "|".repeat(5 * MILLION)), "a"),
            grammar(&format!("long-head.{extension}"), format!("{}{} 'a' ;", opening.replace(['s', 'S'], &long), "'b' | ".repeat(MANY)), "a"),
            grammar(&format!("errors.{extension}"), format!("{opening}\n{errors}"), "a"),
        ]);
    }
    cases
}

fn grammar(name: &str, grammar: impl Into<Vec<u8>>, input: impl Into<Vec<u8>>) -> Case {
    Case {
        name: name.to_owned(),
        grammar: grammar.into(),
        input: input.into(),
        aim: Aim::Grammar,
    }
}

fn input(name: &str, text: &str, input: impl Into<Vec<u8>>) -> Case {
    Case {
        aim: Aim::Input,
        ..grammar(name, text, input)
    }
}

fn sentence(name: &str, text: &str, input: String) -> Case {
    Case {
        aim: Aim::Sentence,
        ..grammar(name, text, input)
    }
}

fn joined(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    Vec::from_iter((0..count).map(item)).join(separator)
}

/// Each digit of the number as a terminal.
fn digits(number: usize) -> String {
    number
        .to_string()
        .chars()
        .flat_map(|digit| [digit, ' '])
        .collect()
}
