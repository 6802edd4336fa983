//! The states and the conflicts of `lr`, against those that Bison reports.

use fastrand::Rng;
use leftmost::{Check, CheckOptions, Grammar, Lr, LrMethod, LrOptions, ReadOptions, Source};
use serde_json::Value;

use crate::workshop::Workshop;

/// A yacc file. Every third one declares precedence.
fn random_file(random: &mut Rng, number: usize) -> String {
    let symbols = ["'a'", "'b'", "'c'", "'d'", "s", "t", "u", "v"];
    let mut text = if number.is_multiple_of(3) {
        "%left 'a'\n%right 'b'\n%nonassoc 'c'\n%%\n"
    } else {
        "%%\n"
    }
    .to_owned();
    for lhs in &symbols[4..] {
        let mut side = |among: usize| {
            Vec::from_iter((0..random.usize(..4)).map(|_| symbols[random.usize(..among)])).join(" ")
        };
        text += &format!("{lhs} : {} | {} | {} ;\n", side(8), side(8), side(4));
    }
    // With an unreachable nonterminal, Bison 3.8's canonical LR loses lookaheads: an item can be left with none.
    let grammar = Grammar::read(&Source::new("grammar.y", &text), &ReadOptions::default()).unwrap();
    let unreachable = Check::new(&grammar, &CheckOptions::default())
        .unwrap()
        .unreachable();
    let is_reached = |line: &&str| !unreachable.iter().any(|own| line.starts_with(own.name()));
    text.split_inclusive('\n').filter(is_reached).collect()
}

/// For each state in order: its items, and its conflicts of either kind as Bison counts them.
fn by_leftmost(text: &str, method: LrMethod) -> Vec<(usize, usize, usize)> {
    let grammar = Grammar::read(&Source::new("grammar.y", text), &ReadOptions::default()).unwrap();
    let mut options = LrOptions::default();
    options.method = method;
    let json: Value =
        serde_json::from_str(&Lr::new(&grammar, &options).unwrap().to_json().unwrap()).unwrap();
    let summary = |state: &Value| {
        let cells = state["actions"]
            .as_object()
            .unwrap()
            .values()
            .map(|cell| cell.as_array().unwrap());
        let reductions = |cell: &Vec<Value>| {
            cell.iter()
                .filter(|action| action["kind"] == "reduce")
                .count()
        };
        let shift_reduce = cells
            .clone()
            .filter(|cell| (1..cell.len()).contains(&reductions(cell)))
            .count();
        (
            state["items"].as_array().unwrap().len(),
            shift_reduce,
            cells.map(|cell| reductions(cell).saturating_sub(1)).sum(),
        )
    };
    json["states"]
        .as_array()
        .unwrap()
        .iter()
        .map(summary)
        .collect()
}

fn by_bison(workshop: &Workshop, text: &str, kind: &str) -> Vec<(usize, usize, usize)> {
    workshop.write("grammar.y", text);
    workshop.run(&format!(
        "bison -Wnone -Dlr.type={kind} -Dlr.keep-unreachable-state --report=itemset grammar.y"
    ));
    let report = workshop.run("cat grammar.output");
    let states = report.split("\nState ").filter_map(|part| {
        part.split_once("\n\n")
            .filter(|(number, _)| number.parse::<usize>().is_ok())
    });
    let summary = |(number, body): (&str, &str)| {
        let conflicts = report
            .lines()
            .find_map(|line| line.strip_prefix(&format!("State {number} conflicts:")))
            .unwrap_or("");
        let count = |kind: &str| {
            conflicts
                .split(',')
                .find_map(|part| part.trim().strip_suffix(kind)?.trim().parse().ok())
                .unwrap_or(0)
        };
        // A cell that `%nonassoc` makes an error is one for Bison too, but it still counts the reductions there.
        let errors = body
            .lines()
            .filter_map(|line| line.strip_suffix("error (nonassociative)"));
        let overridden = errors.map(|start| {
            let in_cell = body
                .lines()
                .filter(|line| line.trim().starts_with(start.trim()) && line.contains("[reduce"));
            in_cell.count().saturating_sub(1)
        });
        (
            body.split("\n\n").next().unwrap().lines().count(),
            count("shift/reduce"),
            count("reduce/reduce") - overridden.sum::<usize>(),
        )
    };
    // Bison shifts the end marker, into one more state.
    states
        .filter(|(_, body)| !body.contains("$default  accept"))
        .map(summary)
        .collect()
}

#[test]
#[ignore = "needs Bison"]
fn the_states_and_the_conflicts_are_bisons() {
    let (workshop, mut random) = (Workshop::new("lr"), Rng::with_seed(1));
    let mut with_conflicts = 0;
    for number in 0..120 {
        let text = random_file(&mut random, number);
        for (method, kind) in [(LrMethod::Lalr, "lalr"), (LrMethod::Lr1, "canonical-lr")] {
            let [mut ours, mut theirs] =
                [by_leftmost(&text, method), by_bison(&workshop, &text, kind)];
            ours.sort_unstable();
            theirs.sort_unstable();
            assert_eq!(ours, theirs, "{kind}\n{text}");
            with_conflicts += usize::from(ours.iter().any(|state| state.1 + state.2 > 0));
        }
    }
    assert!((50..240).contains(&with_conflicts), "{with_conflicts}");
}
