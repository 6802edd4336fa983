//! The Rust target.
//!
//! The file is one module. It carries the library's own runtime, so errors and their recovery are
//! those of `leftmost parse`. In the descent style, correct input goes through direct code made from
//! the plan and the token DFA, and the runtime sees only input that this code turns down.

mod automaton;
mod byte_sets;
mod carried;
mod descent;
mod engine;
mod fields;
mod lexicon;
mod scan;
mod tables;
mod typed;

use super::names::{Case, NameParts, Scope};
use super::{Code, Job, ParserStyle};
use crate::grammar::{NonterminalId, SymbolId, TerminalId};
use carried::Needs;

const KEYWORDS: &str = "Self abstract as async await become box break const continue crate do dyn else enum extern false \
    final fn for gen if impl in let loop macro match mod move mut override priv pub ref return self static struct super \
    trait true try type typeof union unsafe unsized use virtual where while yield";

/// The file has no inner attribute, so that `include!` takes it. Its layout is its own because the
/// lengths of a grammar's names would otherwise decide how `rustfmt` wraps it.
const HEAD: &str = "\
#[allow(unused_imports)]
pub use self::generated::*;

// Not every program uses all of a parser, and the names in it are the grammar's.
#[allow(dead_code, unused_imports, unexpected_cfgs, clippy::enum_variant_names)]
#[rustfmt::skip]
mod generated {";

const EXPORTS: &str = "\
pub use self::api::parse_tokens;
pub use self::symbols::{NESTING_LIMIT, Nonterminal, Terminal};
pub use self::error::SyntaxError;
pub use self::tree::{Children, Cursor, Kind, Node, Tree};";

/// There is a job for each start symbol. The first holds the lexer, if there is one.
pub(super) fn write(jobs: &[Job], has_lexer: bool) -> String {
    let job = &jobs[0];
    let (names, needs) = (Names::new(job), Needs::new(jobs, has_lexer));
    let mut code = Code::new("    ");
    code.line(format!("// {}", job.banner()));
    code.line("");
    code.open(HEAD);
    if has_lexer {
        code.line("pub use self::api::{parse, parse_with_limit, validate, validate_with_limit};");
    }
    code.line(EXPORTS);
    if needs.starts {
        code.line("pub use self::symbols::Start;");
    }
    if job.options.main {
        code.line("pub use self::program_main::main;");
    }
    let has_descent =
        |job: &Job| job.options.style == ParserStyle::Descent && job.program.prediction.is_none();
    let descents = Vec::from_iter((0..jobs.len()).filter(|&start| has_descent(&jobs[start])));
    entries(&descents, &needs, &mut code);

    module(
        &mut code,
        "/// The grammar's symbols.\nmod symbols",
        |code| tables::symbols(job, &names, code),
    );
    module(&mut code, typed::HEAD, |code| {
        typed::write(job, &names, code)
    });
    let scans =
        (!descents.is_empty() && !needs.is_buffered()).then(|| scan::Scans::new(job, &names));
    for start in descents {
        let (job, name) = (&jobs[start], descent_name(start));
        module(
            &mut code,
            &format!("{}\nmod {name}", descent::HEAD),
            |code| descent::write(job, &names, scans.as_ref(), &needs, code),
        );
    }
    if let Some(scans) = &scans {
        module(&mut code, scan::HEAD, |code| scans.write(code));
    }
    let own_code = code.text.len();
    for (head, source) in needs.modules(job.options) {
        let source = needs.trimmed(source, &code.text[..own_code]);
        module(&mut code, head, |code| code.line(source));
    }
    module(
        &mut code,
        "/// The lexer's DFA, the parsing table and the code of each alternative.\nmod tables",
        |code| tables::programs(jobs, &needs, code),
    );
    code.close("}");
    code.text
}

fn descent_name(start: usize) -> String {
    if start == 0 {
        "descent".to_owned()
    } else {
        format!("descent_{start}")
    }
}

/// The functions that try the direct code of a start symbol, if there is some, and then the table.
fn entries(descents: &[usize], needs: &Needs, code: &mut Code) {
    const RESULT: &str = "Result<Option<tape::Tape>, bounds::TooLarge>";
    let try_directly = |input: &str, code: &mut Code| {
        for &start in descents {
            let call = format!(
                "{}::run::<BUILD>({input}, bounds.nesting)",
                descent_name(start)
            );
            let call = if needs.starts {
                format!("(start == {start}).then(|| {call}).flatten()")
            } else {
                call
            };
            code.open(format!("if let Some(tape) = {call} {{"));
            code.line("return Ok(Some(tape));");
            code.close("}");
        }
    };
    if !needs.is_buffered() {
        code.line("");
        code.line("/// Parses a correct text, and gives `None` for any other.");
        code.open(format!("fn run<const BUILD: bool>(start: usize, text: &str, bounds: bounds::Bounds) -> {RESULT} {{"));
        try_directly("text", code);
        code.line(
            "tables::PROGRAMS[start].run_text::<BUILD>(&tables::PROGRAM.lexicon, text, bounds)",
        );
        code.close("}");
    }
    code.line("");
    code.line("/// Parses correct tokens, and gives `None` for any others.");
    code.open(format!("fn run_scanned<const BUILD: bool>(start: usize, scanned: &mut scanned::Scanned, bounds: bounds::Bounds) -> {RESULT} {{"));
    if needs.is_buffered() {
        try_directly("&scanned.tokens", code);
    }
    code.line("tables::PROGRAMS[start].run_scanned::<BUILD>(scanned, bounds)");
    code.close("}");
}

fn module(code: &mut Code, head: &str, body: impl FnOnce(&mut Code)) {
    code.line("");
    code.open(format!("{head} {{"));
    body(code);
    code.close("}");
}

/// The variants of `Terminal` and of `Nonterminal`. The latter name the types of the typed tree too.
struct Names {
    terminals: Vec<String>,
    /// For the written nonterminals.
    nonterminals: Vec<String>,
}

impl Names {
    fn new(job: &Job) -> Self {
        let mut scope = Scope::new(Case::Camel, KEYWORDS);
        let written = job
            .grammar
            .nonterminals
            .iter()
            .filter(|nonterminal| nonterminal.helper.is_none());
        Self {
            terminals: Scope::new(Case::Camel, "Self ALL").terminals(job.grammar),
            nonterminals: written
                .map(|nonterminal| scope.name(&NameParts::new(&nonterminal.name)))
                .collect(),
        }
    }

    fn terminal(&self, id: TerminalId) -> String {
        format!("Terminal::{}", self.terminals[id.index()])
    }

    fn nonterminal(&self, id: NonterminalId) -> &str {
        &self.nonterminals[id.index()]
    }

    /// As written in the module of the typed tree, where the grammar's names hide all others.
    fn kind(&self, symbol: SymbolId) -> String {
        match symbol {
            SymbolId::Terminal(id) => format!("super::Kind::Token(super::{})", self.terminal(id)),
            SymbolId::Nonterminal(id) => format!(
                "super::Kind::Rule(super::Nonterminal::{})",
                self.nonterminal(id)
            ),
        }
    }
}
