//! The code that every parser carries as it is: the templates, and the library's own runtime.
//!
//! The lines between `// if NEED` and `// end if` are carried only by a parser with that need. `// if not NEED`
//! is the opposite, and such parts may nest.

use super::engine::{ENGINE, Module, PREDICTION};
use crate::generate::{GenerateOptions, Job, ParserStyle};
use crate::grammar::Role;
use crate::runtime::program::Op;

const INTERFACE: [Module; 4] = [
    (
        "/// The functions that parse.\nmod api",
        include_str!("templates/api.rs"),
    ),
    (
        "/// The untyped tree.\nmod tree",
        include_str!("templates/tree.rs"),
    ),
    (
        "/// Syntax errors.\nmod error",
        include_str!("templates/error.rs"),
    ),
    (
        "/// Finds the children for an accessor.\nmod fields",
        include_str!("templates/fields.rs"),
    ),
];

const SCANNING: [Module; 3] = [
    ("mod scanned", include_str!("../../runtime/scanned.rs")),
    ("mod lexing", include_str!("../../runtime/lexing.rs")),
    ("mod scanner", include_str!("../../runtime/scanner.rs")),
];

const MIXER: Module = ("mod mixer", include_str!("../../runtime/mixer.rs"));
const CHAIN: [Module; 3] = [
    (
        "mod token_chain",
        include_str!("../../runtime/token_chain.rs"),
    ),
    ("mod token_run", include_str!("../../runtime/token_run.rs")),
    (
        "mod token_chaining",
        include_str!("../../runtime/token_chaining.rs"),
    ),
];

const REPLAY: Module = ("mod replay", include_str!("../../runtime/replay.rs"));
const BYTES: Module = (
    "/// Looks at the text.\nmod bytes",
    include_str!("templates/bytes.rs"),
);
const MAIN: Module = ("mod program_main", include_str!("templates/main.rs"));

const STATEFUL: [Module; 4] = [
    (
        "mod state_rules",
        include_str!("../../runtime/state_rules.rs"),
    ),
    ("mod longest", include_str!("../../runtime/longest.rs")),
    ("mod stateful", include_str!("../../runtime/stateful.rs")),
    ("mod unclosed", include_str!("../../runtime/unclosed.rs")),
];
const LAYOUT: Module = ("mod layout", include_str!("../../runtime/layout.rs"));
const LEFT_OUT: [Module; 7] = [
    ("mod left_out", include_str!("../../runtime/left_out.rs")),
    (
        "mod left_out_matcher",
        include_str!("../../runtime/left_out_matcher.rs"),
    ),
    ("mod on_demand", include_str!("../../runtime/on_demand.rs")),
    ("mod prospects", include_str!("../../runtime/prospects.rs")),
    ("mod subsets", include_str!("../../runtime/subsets.rs")),
    ("mod threads", include_str!("../../runtime/threads.rs")),
    (
        "mod token_search",
        include_str!("../../runtime/token_search.rs"),
    ),
];

/// What a parser needs, by the names that follow `// if`.
pub(super) struct Needs {
    pub(super) replay: bool,
    lookahead: bool,
    pub(super) prediction: bool,
    pub(super) delimited: bool,
    pub(super) comments: bool,
    /// It has a lexer of its own.
    pub(super) lexer: bool,
    pub(super) stateful: bool,
    layout: bool,
    /// Its lexer leaves patterns out of the DFA.
    pub(super) left_out: bool,
    /// It has several start symbols.
    pub(super) starts: bool,
    may_be_unsafe: bool,
}

impl Needs {
    /// There is a job for each start symbol.
    pub(super) fn new(jobs: &[Job], has_lexer: bool) -> Self {
        let Job {
            grammar,
            program,
            options,
            ..
        } = jobs[0];
        let rules = program.lexicon.state_rules.as_ref();
        Self {
            replay: jobs.iter().any(|job| job.program.replay.is_some()),
            lookahead: jobs
                .iter()
                .flat_map(|job| job.program.code.iter())
                .any(|op| matches!(op, Op::Peek { .. })),
            prediction: jobs.iter().any(|job| job.program.prediction.is_some()),
            delimited: !program.lexicon.delimited.is_empty(),
            comments: has_lexer
                && grammar
                    .tokens
                    .iter()
                    .any(|token| token.role == Role::Comment),
            lexer: has_lexer,
            stateful: rules.is_some(),
            layout: rules.is_some_and(|rules| rules.layout.is_some()),
            left_out: rules.is_some_and(|rules| !rules.left_out.patterns.is_empty()),
            starts: jobs.len() > 1,
            may_be_unsafe: !options.no_unsafe,
        }
    }

    /// Whether direct code reads a list of tokens, and not the text.
    pub(super) fn is_buffered(&self) -> bool {
        self.stateful || self.prediction || !self.lexer
    }

    /// Whether its lexer scans correct text as a whole, and so must do that quickly.
    pub(super) fn is_chained(&self) -> bool {
        self.lexer && self.is_buffered()
    }

    pub(super) fn modules(&self, options: &GenerateOptions) -> Vec<Module> {
        let scans_directly = options.style == ParserStyle::Descent && !self.is_buffered();
        let parts: [(bool, &[Module]); 12] = [
            (true, &INTERFACE),
            (scans_directly, &[BYTES]),
            (options.main, &[MAIN]),
            (true, &SCANNING),
            (self.is_chained(), &CHAIN),
            (self.is_chained() || self.prediction, &[MIXER]),
            (true, ENGINE),
            (self.replay, &[REPLAY]),
            (self.stateful, &STATEFUL),
            (self.prediction, PREDICTION),
            (self.layout, &[LAYOUT]),
            (self.left_out, &LEFT_OUT),
        ];
        parts
            .into_iter()
            .filter(|(is_needed, _)| *is_needed)
            .flat_map(|(_, modules)| modules)
            .copied()
            .collect()
    }

    /// `source` without what the parser does not need. `callers` is the code written for this grammar.
    pub(super) fn trimmed(&self, source: &str, callers: &str) -> String {
        let mut kept = String::new();
        let mut conditions = Vec::new();
        for line in source.lines() {
            if let Some(need) = line.trim_start().strip_prefix("// if ") {
                conditions.push(self.has(need, callers));
            } else if line.trim_start() == "// end if" {
                conditions.pop();
            } else if !(conditions.contains(&false) || line.is_empty() && kept.ends_with("\n\n")) {
                kept.extend([line, "\n"]);
            }
        }
        kept
    }

    fn has(&self, need: &str, callers: &str) -> bool {
        match need.split_once(' ').unwrap_or((need, "")) {
            ("calls", function) => ["::", "."]
                .iter()
                .any(|path| callers.contains(&format!("{path}{function}("))),
            ("not", need) => !self.has(need, callers),
            ("replay", _) => self.replay,
            ("lookahead", _) => self.lookahead,
            ("prediction", _) => self.prediction,
            ("candidates", _) => self.lookahead || self.prediction,
            ("delimited", _) => self.delimited,
            ("comments", _) => self.comments,
            ("lexer", _) => self.lexer,
            ("stateful", _) => self.stateful,
            ("buffered", _) => self.is_buffered(),
            ("layout", _) => self.layout,
            ("left_out", _) => self.left_out,
            ("chained", _) => self.is_chained(),
            ("starts", _) => self.starts,
            ("unsafe", _) => self.may_be_unsafe,
            _ => unreachable!("`{need}` is not a need"),
        }
    }
}
