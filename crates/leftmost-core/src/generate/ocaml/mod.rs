//! The OCaml target: one module for OCaml 4.13 or later, to be read beside the grammar.

mod descent;
mod table;
pub(super) mod text;

use super::course::{self, Lexeme, Needs, State, list};
use super::names::{Case, Scope};
use super::outline::outline;
use super::{Code, DEFAULT_NESTING_LIMIT, Job, ParserStyle};
use crate::grammar::TerminalId;
use crate::runtime::replay::{Replay, Step};
use text::{character, comment, string};

/// The constructors that the file and its example use. Those with a `_` inside can never collide.
const RESERVED: &str = "Some None Ok Error Leaf Node Stuck Read Expand Log Mark Build Unfinished Skipped Token Opener Atom Apply";

pub(super) fn write(job: &Job) -> String {
    let routines = match job.options.style {
        ParserStyle::Descent => outline(job.grammar, job.plan),
        ParserStyle::Table => Vec::new(),
    };
    let mut constructors = Scope::new(Case::Camel, RESERVED);
    let terminals = constructors.terminals(job.grammar);
    let (rows, order) = course::table_rows(job, &mut constructors);
    let ocaml = Ocaml {
        job,
        terminals,
        needs: Needs::new(job, &routines),
    };
    let lexicon = &job.program.lexicon;
    let mut code = Code::new("  ");
    course::render(
        include_str!("parser.ml.in"),
        &ocaml.needs,
        &mut code,
        |slot, code| match (slot, &job.plan.replay) {
            ("banner", _) => code.line(comment(&[job.banner()])),
            ("nesting_limit", _) => code.line(format!(
                "let nesting_limit = {}",
                job.options.nesting_limit.unwrap_or(DEFAULT_NESTING_LIMIT)
            )),
            ("lookahead", _) => code.line(format!("let lookahead = {}", job.plan.lookahead())),
            ("terminals", _) => code.fill(ocaml.terminals.iter().map(|name| format!("| {name}"))),
            ("nonterminals", _) => {
                code.fill(order.iter().map(|&index| format!("| {}", rows[index])))
            }
            ("table", _) => table::write(&ocaml, &rows, &order, code),
            ("routines", _) => descent::write(&ocaml, &routines, code),
            ("rules", _) => ocaml.rules(code),
            ("names", _) => ocaml.names(code),
            ("choices", Some(replay)) => choices(replay, code),
            ("alternatives", Some(replay)) => alternatives(replay, code),
            ("end_markers", _) => {
                let text = |character: char| string(&character.to_string());
                list(
                    code,
                    ["let end_markers = [", ";", "]"],
                    lexicon.end_markers.iter().copied().map(text),
                );
                list(
                    code,
                    ["let white_space = [", ";", "]"],
                    course::white_space().map(text),
                );
            }
            ("start_state", _) => {
                code.line(format!("let start_state = {}", lexicon.start));
                if ocaml.needs.has("anchored") {
                    code.line(format!("let first_start_state = {}", lexicon.first_start));
                }
            }
            ("states", _) => ocaml.states(code),
            _ => unreachable!("the template has no slot {slot}"),
        },
    );
    code.text
}

struct Ocaml<'a> {
    job: &'a Job<'a>,
    terminals: Vec<String>,
    needs: Needs,
}

impl Ocaml<'_> {
    fn terminal(&self, terminal: TerminalId) -> &str {
        &self.terminals[terminal.index()]
    }

    fn terminals(&self, terminals: &[TerminalId]) -> Vec<String> {
        terminals
            .iter()
            .map(|&terminal| self.terminal(terminal).to_owned())
            .collect()
    }

    fn sequences(&self, sequences: &[Vec<TerminalId>]) -> Vec<String> {
        sequences
            .iter()
            .map(|sequence| inline_list(self.terminals(sequence)))
            .collect()
    }

    fn rules(&self, code: &mut Code) {
        let rules = course::rule_heads(self.job).map(|(name, label)| match label {
            Some(label) => format!("({}, Some {})", string(name), string(label)),
            None => format!("({}, None)", string(name)),
        });
        list(code, ["let rules = [| ", ";", " |]"], rules);
    }

    fn names(&self, code: &mut Code) {
        for id in self.job.grammar.bnf.terminals() {
            let (name, shown) = (
                string(&self.job.grammar[id].name),
                string(&self.job.shown(id)),
            );
            code.line(format!("| {} -> ({name}, {shown})", self.terminal(id)));
        }
    }

    fn states(&self, code: &mut Code) {
        code.open("let states = [|");
        for (number, State { accepts, moves }) in
            course::states(&self.job.program.lexicon).enumerate()
        {
            let open = format!(
                "(* {number} *) ({}, [",
                accepts.map_or("Unfinished".to_owned(), |lexeme| self.lexeme(lexeme))
            );
            let moves = moves.iter().map(|&(first, last, target)| {
                format!("({}, {}, {target})", character(first), character(last))
            });
            list(code, [&open, ";", "]);"], moves);
        }
        code.close("|]");
    }

    fn lexeme(&self, lexeme: Lexeme) -> String {
        match lexeme {
            Lexeme::Token(terminal) => format!("Token {}", self.terminal(terminal)),
            Lexeme::Invalid => "Token Not_a_token".to_owned(),
            Lexeme::Skipped => "Skipped".to_owned(),
            Lexeme::Opener(delimited) => format!(
                "Opener {{ whole = {}; before = {}; echo = {}; after = {}; nested = {} }}",
                self.lexeme(course::lexeme(&self.job.program.lexicon, delimited.kind)),
                string(&delimited.before),
                delimited
                    .echo
                    .map_or("None".to_owned(), |echo| format!("Some {echo:?}")),
                string(&delimited.after),
                delimited.nested,
            ),
        }
    }
}

fn choices(replay: &Replay, code: &mut Code) {
    code.open("let choices = [|");
    for (choice, outcomes) in course::choices(replay) {
        let outcomes = outcomes
            .iter()
            .map(|(remainder, used)| format!("({remainder}, {})", inline_list(used)));
        list(
            code,
            [
                &format!("({}, {}, [", choice.asks, choice.tells),
                ";",
                "]);",
            ],
            outcomes,
        );
    }
    code.close("|]");
}

fn alternatives(replay: &Replay, code: &mut Code) {
    let action = |step: &Step| match *step {
        Step::Token => Some("Add_token".to_owned()),
        Step::Expand => Some("Run_next".to_owned()),
        Step::Open(depth) => Some(format!("Open_forest {depth}")),
        Step::Wrap { depth, rule } => Some(format!("Wrap_forest ({depth}, {})", rule + 1)),
        Step::Join(depth) => Some(format!("Join_forest {depth}")),
        Step::Return => None,
    };
    code.open("let alternatives = [|");
    course::alternatives(replay)
        .for_each(|steps| list(code, ["[", ";", "];"], steps.iter().filter_map(action)));
    code.close("|]");
}

fn inline_list(items: impl IntoIterator<Item = impl ToString>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    format!("[{}]", items.join("; "))
}
