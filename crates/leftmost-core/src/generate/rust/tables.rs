//! Writes the grammar's symbols, and the program as static data.

use super::Names;
use super::carried::Needs;
use super::lexicon::{self, slice};
use crate::generate::names::commented;
use crate::generate::{Code, DEFAULT_NESTING_LIMIT, Job};
use crate::plan::Nameable;
use crate::runtime::program::Program;
use crate::runtime::replay::Replay;
use crate::text::{Language, code_span};

pub(super) fn symbols(job: &Job, names: &Names, code: &mut Code) {
    let grammar = job.grammar;
    code.line("/// How many rules may be unfinished at once before the input is a syntax error. A rule that");
    code.line("/// has only its last symbol left does not count, so a list can have any length.");
    code.line(format!(
        "pub const NESTING_LIMIT: usize = {};",
        job.options.nesting_limit.unwrap_or(DEFAULT_NESTING_LIMIT)
    ));
    code.line("");
    code.line(format!(
        "pub(crate) type Root<'t> = super::ast::{}<'t>;",
        names.nonterminal(grammar.bnf.start())
    ));

    let terminals: Vec<&str> = grammar
        .terminals
        .iter()
        .map(|terminal| &*terminal.name)
        .collect();
    enumeration("Terminal", &names.terminals, &terminals, code);
    let nonterminals: Vec<&str> = grammar
        .nonterminals
        .iter()
        .map(|nonterminal| &*nonterminal.name)
        .collect();
    enumeration(
        "Nonterminal",
        &names.nonterminals,
        &nonterminals[..names.nonterminals.len()],
        code,
    );

    if !grammar.other_starts.is_empty() {
        let starts = Vec::from_iter(
            [grammar.bnf.start()]
                .into_iter()
                .chain(grammar.other_starts.iter().copied()),
        );
        let variants = Vec::from_iter(starts.iter().map(|&id| names.nonterminal(id).to_owned()));
        enumeration(
            "Start",
            &variants,
            &Vec::from_iter(starts.iter().map(|&id| &*grammar[id].name)),
            code,
        );
    }

    code.line("");
    code.line("/// The left side of each rule.");
    let sides = grammar
        .bnf
        .rules()
        .take(grammar.written.len())
        .map(|(_, rule)| format!("Nonterminal::{}", names.nonterminal(rule.lhs)));
    code.list("pub(crate) static RULES: &[Nonterminal] = &[", sides, "];");

    let nameable = Nameable::new(grammar);
    code.line("");
    code.line("/// The rules that an error may name, and the terminals that start each.");
    let shown = nameable
        .names
        .iter()
        .map(|name| format!("{:?}", commented(&name.in_language(Language::English))));
    code.list("pub(crate) static NAMEABLE: &[&str] = &[", shown, "];");
    code.list(
        "pub(crate) static FIRSTS: &[u64] = &[",
        nameable.firsts.iter().map(u64::to_string),
        "];",
    );

    code.line("");
    code.line("/// As an error message names it.");
    code.open("impl std::fmt::Display for Terminal {");
    code.open("fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {");
    code.list(
        "static SHOWN: &[&str] = &[",
        grammar
            .bnf
            .terminals()
            .map(|terminal| format!("{:?}", job.shown(terminal))),
        "];",
    );
    code.line("formatter.write_str(SHOWN[*self as usize])");
    code.close("}");
    code.close("}");
}

fn enumeration(name: &str, variants: &[String], symbols: &[&str], code: &mut Code) {
    code.line("");
    let noun = name.replace("Start", "start symbol").to_lowercase();
    code.line(format!("/// A {noun} of the grammar."));
    code.line("#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]");
    code.open(format!("pub enum {name} {{"));
    for (variant, symbol) in variants.iter().zip(symbols) {
        code.line(format!("/// {}\n{variant},", code_span(&commented(symbol))));
    }
    code.close("}");
    code.line("");
    code.open(format!("impl {name} {{"));
    if name == "Terminal" {
        code.list(
            "pub(crate) const ALL: &'static [Self] = &[",
            variants.iter().map(|variant| format!("Self::{variant}")),
            "];",
        );
        code.line("");
    }
    code.line("/// Its name in the grammar.");
    code.open("pub fn name(self) -> &'static str {");
    code.list(
        "static NAMES: &[&str] = &[",
        symbols.iter().map(|symbol| format!("{symbol:?}")),
        "];",
    );
    code.line("NAMES[self as usize]");
    code.close("}");
    code.close("}");
}

pub(super) fn programs(jobs: &[Job], needs: &Needs, code: &mut Code) {
    code.line("use std::borrow::Cow::Borrowed;");
    code.line("");
    code.line("use super::program::{Op::*, Program};");
    if needs.replay {
        code.line("use super::replay::{Choice, Outcome, Replay, Step};");
    }
    code.line("use super::scanner::*;");
    if needs.prediction {
        code.line("use super::stacks::Derivable;");
    }
    if needs.stateful {
        code.line("use super::state_rules::{Fate::*, *};");
    }
    let name = |start: usize| {
        if start == 0 {
            "PROGRAM".to_owned()
        } else {
            format!("PROGRAM_{start}")
        }
    };
    if needs.prediction {
        code.line("");
        code.line("/// The limit on looking ahead is in proportion to this.");
        let steps = jobs[0].options.budget.steps();
        code.line(format!("pub(crate) const BUDGET: u64 = {steps};"));
    }
    code.line("");
    code.line("/// One for each start symbol. Only the first holds the lexer.");
    code.list(
        &format!(
            "pub(crate) static PROGRAMS: [&{}; {}] = [",
            if needs.prediction {
                "std::sync::LazyLock<Program>"
            } else {
                "Program"
            },
            jobs.len()
        ),
        (0..jobs.len()).map(|start| format!("&{}", name(start))),
        "];",
    );
    for (start, job) in jobs.iter().enumerate() {
        code.line("");
        program(&name(start), job, needs, code);
    }
    if needs.delimited {
        code.line("");
        lexicon::write_delimited(&jobs[0].program.lexicon, code);
    }
}

fn program(name: &str, job: &Job, needs: &Needs, code: &mut Code) {
    let program = job.program;
    if needs.prediction {
        code.open(format!("pub(crate) static {name}: std::sync::LazyLock<Program> = std::sync::LazyLock::new(|| Program {{"));
        prediction(program, code);
    } else {
        code.open(format!("pub(crate) static {name}: Program = Program {{"));
        choices(job, code);
    }
    slice("code", "", &program.code, code);
    lexicon::write(&program.lexicon, needs, code);
    match &program.replay {
        Some(tables) => replay(tables, code),
        None if needs.replay => code.line("replay: None,"),
        None => {}
    }
    code.close(if needs.prediction { "});" } else { "};" });
}

/// The table of a large grammar has millions of cells, so it is written as runs.
fn prediction(program: &Program, code: &mut Code) {
    let runs = program
        .choices
        .chunk_by(|one, next| one == next)
        .map(|run| format!("{}, {}", run.len(), run[0]));
    code.list("choices: super::prediction::expanded(&[", runs, "]),");
    let Some(prediction) = &program.prediction else {
        return code.line("prediction: None,");
    };
    code.open("prediction: Some(super::prediction::Prediction {");
    slice("functions", "", &prediction.functions, code);
    slice("addresses", "", &prediction.addresses, code);
    slice("follow", "", &prediction.follow, code);
    slice("held", "", &prediction.held, code);
    code.line(format!("first_group: {},", prediction.first_group));
    slice("brackets", "", &prediction.brackets, code);
    code.line("learnt: super::learnt::Learnt::new(),");
    code.close("}),");
}

fn choices(job: &Job, code: &mut Code) {
    let program = job.program;
    let width = program.row_width();
    code.line("// A row for each nonterminal and a column for each terminal, then one for invalid text and");
    code.line(
        "// one for the shortest alternative. A cell is an index into `code`, or 0 for an error.",
    );
    code.open("choices: Borrowed(&[");
    for (index, row) in program.choices.chunks(width).enumerate() {
        let name = job
            .plan
            .functions
            .get(index)
            .map_or("(a further token)", |function| {
                &job.grammar[function.origin].name
            });
        code.line(format!("// {}: {}", index * width, commented(name)));
        code.fill(row.iter().map(|cell| format!("{cell},")));
    }
    code.close("]),");
}

fn replay(replay: &Replay, code: &mut Code) {
    code.open("replay: Some(Replay {");
    slice("choices", "", &replay.choices, code);
    slice("outcomes", "", &replay.outcomes, code);
    slice("expansions", "", &replay.expansions, code);
    slice("steps", "Step::", &replay.steps, code);
    code.close("}),");
}
