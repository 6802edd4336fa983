//! The Python target: one module for Python 3.9 or later, to be read beside the grammar.

mod descent;
mod table;

use super::course::{self, Lexeme, Needs, State, list};
use super::names::{Case, Scope};
use super::outline::outline;
use super::{Code, Job, ParserStyle};
use crate::grammar::TerminalId;
use crate::runtime::replay::{Replay, Step};

/// Python allows 1,000 calls, and a level of nesting often takes two.
const DESCENT_NESTING_LIMIT: u32 = 400;
/// Linters take a lone `I` or `O` for a digit.
const RESERVED: &str = "I O NOT_A_TOKEN";

pub(super) fn write(job: &Job) -> String {
    let (routines, default_limit) = match job.options.style {
        ParserStyle::Descent => (outline(job.grammar, job.plan), DESCENT_NESTING_LIMIT),
        ParserStyle::Table => (Vec::new(), super::DEFAULT_NESTING_LIMIT),
    };
    let terminals = Scope::new(Case::Upper, RESERVED).terminals(job.grammar);
    let (rows, order) = course::table_rows(job, &mut Scope::new(Case::Upper, RESERVED));
    let python = Python {
        job,
        terminals,
        needs: Needs::new(job, &routines),
    };
    let members = |names: &mut dyn Iterator<Item = &String>, code: &mut Code| {
        names.for_each(|name| code.line(format!("{name} = auto()")));
    };
    let mut code = Code::new("    ");
    course::render(
        include_str!("parser.py.in"),
        &python.needs,
        &mut code,
        |slot, code| match (slot, &job.plan.replay) {
            ("banner", _) => code.line(comment(&job.banner())),
            ("nesting_limit", _) => code.line(format!(
                "NESTING_LIMIT = {}",
                job.options.nesting_limit.unwrap_or(default_limit)
            )),
            ("lookahead", _) => code.line(format!("LOOKAHEAD = {}", job.plan.lookahead())),
            ("terminals", _) => members(&mut python.terminals.iter(), code),
            ("nonterminals", _) => members(&mut order.iter().map(|&index| &rows[index]), code),
            ("table", _) => table::write(&python, &rows, &order, code),
            ("routines", _) => descent::write(&python, &routines, code),
            ("rules", _) => python.rules(code),
            ("names", _) => python.names(code),
            ("choices", Some(replay)) => choices(replay, code),
            ("alternatives", Some(replay)) => alternatives(replay, code),
            ("lexer", _) => python.lexer(code),
            _ => unreachable!("the template has no slot {slot}"),
        },
    );
    code.text
}

struct Python<'a> {
    job: &'a Job<'a>,
    terminals: Vec<String>,
    needs: Needs,
}

impl Python<'_> {
    fn terminal(&self, terminal: TerminalId) -> String {
        format!("T.{}", self.terminals[terminal.index()])
    }

    fn terminals(&self, terminals: &[TerminalId]) -> Vec<String> {
        terminals
            .iter()
            .map(|&terminal| self.terminal(terminal))
            .collect()
    }

    fn sequences(&self, sequences: &[Vec<TerminalId>]) -> Vec<String> {
        sequences
            .iter()
            .map(|sequence| format!("[{}]", self.terminals(sequence).join(", ")))
            .collect()
    }

    fn rules(&self, code: &mut Code) {
        let rules = course::rule_heads(self.job).map(|(name, label)| {
            format!(
                "({}, {})",
                string(name),
                label.map_or("None".to_owned(), string)
            )
        });
        list(
            code,
            ["RULES: list[tuple[str, str | None]] = [", ",", "]"],
            rules,
        );
    }

    fn names(&self, code: &mut Code) {
        code.open("NAMES = {");
        for id in self.job.grammar.bnf.terminals() {
            let (name, shown) = (
                string(&self.job.grammar[id].name),
                string(&self.job.shown(id)),
            );
            code.line(format!("{}: ({name}, {shown}),", self.terminal(id)));
        }
        code.close("}");
    }

    fn lexer(&self, code: &mut Code) {
        let lexicon = &self.job.program.lexicon;
        if self.needs.has("end_markers") {
            let markers = lexicon
                .end_markers
                .iter()
                .map(|marker| string(&marker.to_string()));
            list(code, ["END_MARKERS = (", ",", ",)"], markers);
            code.line(format!(
                "WHITE_SPACE = {}",
                string(&course::white_space().collect::<String>())
            ));
        }
        if self.needs.has("anchored") {
            code.line(format!("FIRST_START_STATE = {}", lexicon.first_start));
        }
        code.line(format!("START_STATE = {}", lexicon.start));
        code.open("STATES: list[tuple[Lexeme | None, list[tuple[int, int, int]]]] = [");
        for (number, State { accepts, moves }) in course::states(lexicon).enumerate() {
            let open = format!(
                "({}, [",
                accepts.map_or("None".to_owned(), |lexeme| self.lexeme(lexeme))
            );
            list(
                code,
                [&open, ",", &format!("]),  # {number}")],
                moves.iter().map(|range| format!("{range:?}")),
            );
        }
        code.close("]");
    }

    fn lexeme(&self, lexeme: Lexeme) -> String {
        match lexeme {
            Lexeme::Token(terminal) => self.terminal(terminal),
            Lexeme::Invalid => "T.NOT_A_TOKEN".to_owned(),
            Lexeme::Skipped => "SKIPPED".to_owned(),
            Lexeme::Opener(delimited) => format!(
                "Opener({}, b\"{}\", slice({}), b\"{}\", {})",
                self.lexeme(course::lexeme(&self.job.program.lexicon, delimited.kind)),
                delimited.before.as_bytes().escape_ascii(),
                match delimited.echo {
                    None => "0".to_owned(),
                    Some((left, 0)) => format!("{left}, None"),
                    Some((left, right)) => format!("{left}, -{right}"),
                },
                delimited.after.as_bytes().escape_ascii(),
                boolean(delimited.nested),
            ),
        }
    }
}

fn choices(replay: &Replay, code: &mut Code) {
    code.open("CHOICES: list[tuple[bool, bool, list[tuple[int, list[int]]]]] = [");
    for (choice, outcomes) in course::choices(replay) {
        let open = format!("({}, {}, [", boolean(choice.asks), boolean(choice.tells));
        list(
            code,
            [&open, ",", "]),"],
            outcomes.iter().map(|outcome| format!("{outcome:?}")),
        );
    }
    code.close("]");
}

fn alternatives(replay: &Replay, code: &mut Code) {
    let step = |step: &Step| match *step {
        Step::Token => Some(("token", 0, 0)),
        Step::Expand => Some(("expand", 0, 0)),
        Step::Open(depth) => Some(("open", depth, 0)),
        Step::Wrap { depth, rule } => Some(("wrap", depth, rule + 1)),
        Step::Join(depth) => Some(("join", depth, 0)),
        Step::Return => None,
    };
    code.open("ALTERNATIVES: list[list[tuple[str, int, int]]] = [");
    for steps in course::alternatives(replay) {
        list(
            code,
            ["[", ",", "],"],
            steps
                .iter()
                .filter_map(step)
                .map(|step| format!("{step:?}")),
        );
    }
    code.close("]");
}

fn boolean(value: bool) -> &'static str {
    if value { "True" } else { "False" }
}

pub(super) fn string(text: &str) -> String {
    let escaped = |character: char| match (character, u32::from(character)) {
        ('"' | '\\', _) => format!("\\{character}"),
        (' '..='~', _) => character.to_string(),
        _ if character.is_alphanumeric() => character.to_string(),
        (_, point @ ..=0xFF) => format!("\\x{point:02x}"),
        (_, point @ ..=0xFFFF) => format!("\\u{point:04x}"),
        (_, point) => format!("\\U{point:08x}"),
    };
    format!("\"{}\"", text.chars().map(escaped).collect::<String>())
}

/// `text` is one line. Python and its tools read orders in some comments, so these are broken up.
pub(super) fn comment(text: &str) -> String {
    let orders = ["coding:", "coding=", "type:", "mypy:", "ruff:"];
    let defuse = |text: String, order: &str| {
        let (word, sign) = order.split_at(order.len() - 1);
        text.replace(order, &format!("{word}\u{b7}{sign}"))
    };
    orders.into_iter().fold(format!("# {text}"), defuse)
}
