//! Parses input with any context-free grammar. Trees are always those of the grammar as written.

mod bounds;
mod by_earley;
mod choosing;
mod fields;
mod general;
mod names;
mod options;
mod pieces;
mod profile;
mod result;
mod shift_reduce;
mod syntax_error;
#[cfg(test)]
pub(crate) mod tests;
mod token;
mod trace;
mod tree;

pub(crate) use bounds::output_too_large;
pub(crate) use general::{General, Outcome};
pub use options::{Engine, EngineChoice, ParserOptions};
pub use pieces::{Piece, PieceKind, Pieces};
pub use profile::{ChoiceCost, Profile};
pub use result::Parse;
pub use syntax_error::SyntaxError;
pub use token::Token;
pub(crate) use token::terminal_of;
pub use trace::{Trace, TraceAction, TraceStep};
pub use tree::{Node, Tree};

use std::ops::Range;
use std::sync::OnceLock;

use crate::analysis::Lalr;
use crate::diagnostic::{Diagnostic, Error};
use crate::grammar::{Grammar, Nonterminal, NonterminalId, Terminal};
use crate::plan::{Findings, Nameable, Obstacle};
use crate::runtime::bounds::{Bounds, TooLarge};
use crate::runtime::program::Program;
use crate::runtime::recovery::Fault;
use crate::runtime::scanned::Scanned;
use crate::runtime::scanner::{Lexicon, RawToken};
use crate::runtime::tape::Tape;
use crate::runtime::trying::Predicted;
use crate::source::Source;
use crate::{limits, wording};
use bounds::{bounds, too_large, within_limit};
use names::TerminalNames;

/// A parser for one grammar. It can parse any number of inputs, from several threads at once.
///
/// ```
/// use leftmost::{Grammar, Parser, ParserOptions, Source};
///
/// let grammar: Grammar = "E -> E - nb | nb".parse()?;
/// let parser = Parser::new(&grammar, &ParserOptions::default())?;
///
/// let parse = parser.parse(&Source::new("input", "8 - 2"))?;
/// assert_eq!(parse.tree().to_string(), r#"(E (E "8") "-" "2")"#);
///
/// let parse = parser.parse(&Source::new("input", "8 -"))?;
/// assert!(!parse.is_accepted());
/// assert_eq!(parse.diagnostics()[0].location().map(|place| place.column()), Some(4));
/// # Ok::<(), leftmost::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Parser<'g> {
    pub(crate) grammar: &'g Grammar,
    start: NonterminalId,
    /// One for each other start symbol.
    others: Vec<Self>,
    machine: Machine,
    /// Bison's table, which picks the tree of a yacc grammar on the general engine.
    lalr: Option<Lalr>,
    /// Where the order of alternatives counts, what picks the tree if Earley's algorithm was asked for.
    in_order: Option<Program>,
    /// For a program that predicts, the nonterminal of each function.
    origins: Vec<NonterminalId>,
    /// An input may have several trees although no choice of the program is tied.
    drops_trees: bool,
    /// Beside a program that predicts, it counts trees, and takes an input that is too much work to predict.
    earley: OnceLock<Option<General>>,
    /// For wording errors.
    nameable: OnceLock<Nameable>,
    names: Option<TerminalNames>,
    /// What planning found, or `None` if the general engine was asked for.
    pub(crate) findings: Option<Result<Findings, Obstacle>>,
    options: ParserOptions,
    diagnostics: Vec<Diagnostic>,
}

#[derive(Clone, Debug)]
enum Machine {
    /// It is deterministic, or it predicts.
    Program(Program),
    General(Lexicon, General),
}

/// Where the tokens of an input came from. Comments can be found only in a text that the grammar's lexer read.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Tokenised {
    ByLexer,
    ByCaller,
}

impl<'g> Parser<'g> {
    /// The largest input, in bytes.
    pub const MAX_BYTES: usize = limits::INPUT_BYTES;

    /// The parser for one of [`Grammar::starts`], or `None` for any other nonterminal.
    pub fn starting_at(&self, start: Nonterminal<'_>) -> Option<&Self> {
        let id = start.id_in(self.grammar);
        [self]
            .into_iter()
            .chain(&self.others)
            .find(|parser| parser.start == id)
    }

    /// The engine that it runs on.
    pub fn engine(&self) -> Engine {
        Engine::of(self.findings.as_ref())
    }

    /// Why the general engine is used, or what was decided on the author's behalf.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Whether the input is a sentence. It builds no tree.
    pub fn accepts(&self, source: &Source) -> Result<bool, Error> {
        let text = within_limit(source)?;
        if let (Machine::Program(program), Some(lexicon)) = (&self.machine, self.plain_lexicon()) {
            return Ok(program
                .run_text::<false>(lexicon, text, bounds(text))
                .map_err(|TooLarge| too_large(text))?
                .is_some());
        }
        let tokens = self.scan(text).tokens;
        let general = match &self.machine {
            Machine::Program(program) => match program.run_tokens::<false>(&tokens, bounds(text)) {
                Ok(tape) => return Ok(tape.is_some()),
                Err(TooLarge) => self.fallback(text)?,
            },
            Machine::General(_, general) => general,
        };
        Ok(matches!(
            self.run_general(general, &tokens, 0)?,
            Outcome::Accepted { .. }
        ))
    }

    /// Parses an input. It fails only past a limit: syntax errors are in the result.
    pub fn parse(&self, source: &Source) -> Result<Parse<'_>, Error> {
        let text = within_limit(source)?;
        let (Machine::Program(program), Some(lexicon)) = (&self.machine, self.plain_lexicon())
        else {
            return self.parse_scanned(source, &self.scan(text), Tokenised::ByLexer);
        };
        let direct = program
            .run_text::<true>(lexicon, text, bounds(text))
            .and_then(|tape| {
                tape.map(|tape| program.tree(tape, bounds(text)))
                    .transpose()
            });
        match direct.map_err(|TooLarge| too_large(text))? {
            Some(tape) => Ok(self.result(source, vec![tape], Tokenised::ByLexer)),
            None => self.parse_scanned(source, &self.scan(text), Tokenised::ByLexer),
        }
    }

    /// Parses the tokens that your own lexer found in `source`, with the same trees, errors and recovery.
    ///
    /// Each is a terminal, or `None` for text that is no token, and its bytes in [`Source::text`]. They must be in
    /// order and must not overlap. The end of the input needs no token.
    ///
    /// ```
    /// use leftmost::{Grammar, Parser, ParserOptions, Source};
    ///
    /// let grammar: Grammar = "%token WORD ; words = WORD+ ;".parse()?;
    /// let mut options = ParserOptions::default();
    /// options.tokens = true;
    /// let parser = Parser::new(&grammar, &options)?;
    /// let word = grammar.terminal("WORD");
    /// let parse = parser.parse_tokens(&Source::new("input", "to be"), [(word, 0..2), (word, 3..5)])?;
    /// assert_eq!(parse.tree().to_sexp(), r#"(words "to" "be")"#);
    /// # Ok::<(), leftmost::Error>(())
    /// ```
    pub fn parse_tokens<'t, T: Into<Option<Terminal<'t>>>>(
        &self,
        source: &Source,
        tokens: impl IntoIterator<Item = (T, Range<usize>)>,
    ) -> Result<Parse<'_>, Error> {
        let kind = |terminal: Option<Terminal>| {
            terminal.map_or(self.grammar.terminals.len(), |it| {
                it.id_in(self.grammar).index()
            }) as u16
        };
        let mut tokens = tokens
            .into_iter()
            .map(|(terminal, span)| (kind(terminal.into()), span));
        let scanned = Scanned::given(within_limit(source)?, &mut tokens).map_err(|index| {
            Diagnostic::error("bad-token", wording::tokens::bad_given_token(index + 1))
        })?;
        let parse = self.parse_scanned(source, &scanned, Tokenised::ByCaller)?;
        Ok(Parse {
            given_tokens: Some(scanned.tokens),
            ..parse
        })
    }

    fn parse_scanned(
        &self,
        source: &Source,
        scanned: &Scanned,
        tokenised: Tokenised,
    ) -> Result<Parse<'_>, Error> {
        let (text, tokens) = (source.text(), &scanned.tokens[..]);
        let mut has_tie = self.drops_trees;
        let general = match &self.machine {
            Machine::Program(program) => {
                match build(program, scanned, bounds(text), &mut has_tie) {
                    Ok((tape, faults)) => {
                        let is_doubtful =
                            has_tie && faults.is_empty() && self.engine() == Engine::General;
                        return Ok(Parse {
                            faults,
                            is_ambiguous: if is_doubtful {
                                OnceLock::new()
                            } else {
                                false.into()
                            },
                            ..self.result(source, vec![tape], tokenised)
                        });
                    }
                    Err(TooLarge) => self.fallback(text)?,
                }
            }
            Machine::General(_, general) => general,
        };
        Ok(
            match self.run_general(
                general,
                tokens,
                self.options.trees.max(self.trees_to_tell()),
            )? {
                Outcome::Accepted {
                    trees,
                    is_ambiguous,
                } => Parse {
                    is_ambiguous: is_ambiguous.into(),
                    ..self.result(source, trees, tokenised)
                },
                Outcome::Rejected(fault) => Parse {
                    faults: vec![Fault::new(
                        scanned,
                        fault.found,
                        fault.expected,
                        fault.repair,
                    )],
                    ..self.result(
                        source,
                        vec![Tape::of_strays(&tokens[..tokens.len() - 1])],
                        tokenised,
                    )
                },
            },
        )
    }

    pub(crate) fn nameable(&self) -> &Nameable {
        self.nameable.get_or_init(|| Nameable::new(self.grammar))
    }

    /// Adds to `profile` what the choices cost on an input, up to its first error. Gives whether it is a sentence.
    ///
    /// It fails if prediction passes a limit. What was counted until then stays in `profile`, and shows the cause.
    ///
    /// ```
    /// use leftmost::{Grammar, Parser, ParserOptions, Profile, Source};
    ///
    /// let grammar: Grammar = "S -> A | B\nA -> a A b | 0\nB -> a B b b | 1".parse()?;
    /// let mut profile = Profile::new(&grammar);
    /// Parser::new(&grammar, &ParserOptions::default())?.profile(&Source::new("input", "aa0bb"), &mut profile)?;
    /// assert_eq!(profile.choices()[0].longest(), 3);
    /// # Ok::<(), leftmost::Error>(())
    /// ```
    pub fn profile(&self, source: &Source, profile: &mut Profile<'_>) -> Result<bool, Error> {
        assert!(
            std::ptr::eq(profile.grammar, self.grammar),
            "the profile is of another grammar"
        );
        let text = within_limit(source)?;
        let tokens = self.scan(text).tokens;
        profile.tokens += tokens.len() - 1;
        if let Machine::Program(program) = &self.machine
            && let Some(prediction) = &program.prediction
        {
            let count = |predicted: Predicted| {
                profile.count(
                    self.origins[prediction.function_at(predicted.address) as usize],
                    predicted,
                )
            };
            return match program.run_observed::<false>(&tokens, bounds(text), count) {
                Ok(tape) => Ok(tape.is_some()),
                Err(TooLarge) => {
                    Err(Diagnostic::error("limit", wording::prediction::too_much_work()).into())
                }
            };
        }
        self.accepts(source)
    }

    /// The result for a sentence.
    fn result(&self, source: &Source, tapes: Vec<Tape>, tokenised: Tokenised) -> Parse<'_> {
        let lexicon =
            (tokenised == Tokenised::ByLexer && self.names.is_none()).then(|| self.lexicon());
        let trees = tapes
            .into_iter()
            .take(self.options.trees.max(1))
            .map(|tape| Tree::new(self.grammar, source.clone(), tape, lexicon));
        Parse {
            parser: self,
            trees: trees.collect(),
            faults: Vec::new(),
            is_ambiguous: false.into(),
            given_tokens: None,
            diagnostics: OnceLock::new(),
        }
    }

    /// The tokens of an input, without the skipped text. The last is the end of the input.
    pub fn tokens<'a>(&'a self, source: &'a Source) -> Result<Vec<Token<'a>>, Error> {
        let grammar = self.grammar;
        let tokens = self.scan(within_limit(source)?).tokens.into_iter();
        Ok(tokens
            .map(|raw| Token {
                grammar,
                source,
                raw,
            })
            .collect())
    }

    /// A parser on the general engine, if this one chose among several trees without being told how.
    /// That one can show the others.
    pub(crate) fn for_other_trees(&self) -> Option<Self> {
        if self.engine() == Engine::General || self.diagnostics.is_empty() {
            return None;
        }
        let options = ParserOptions {
            engine: Some(EngineChoice::General),
            ..self.options.clone()
        };
        Self::new(self.grammar, &options).ok()
    }

    /// `given` are the tokens of the user's own lexer, if it had one.
    pub(crate) fn trace(
        &self,
        source: &Source,
        given: Option<Vec<RawToken>>,
    ) -> Result<Trace<'g>, Error> {
        if self.start != self.grammar.bnf.start() {
            return Err(Diagnostic::error("start", wording::tokens::trace_has_one_start()).into());
        }
        Trace::new(
            self.grammar,
            source,
            given.unwrap_or_else(|| self.scan(source.text()).tokens),
        )
    }

    pub(crate) fn scan(&self, text: &str) -> Scanned {
        match &self.names {
            Some(names) => Scanned::new(names.tokens(text)),
            None => self.lexicon().scan(text),
        }
    }

    fn lexicon(&self) -> &Lexicon {
        let (Machine::Program(Program { lexicon, .. }) | Machine::General(lexicon, _)) =
            &self.machine;
        lexicon
    }

    /// The lexer, if the driver can run it as it goes.
    fn plain_lexicon(&self) -> Option<&Lexicon> {
        Some(self.lexicon()).filter(|lexicon| {
            self.names.is_none() && lexicon.state_rules.is_none() && self.origins.is_empty()
        })
    }
}

/// The tree and the errors of an input, with recovery if it needs any. Sets `has_tie` if order settled a choice.
fn build(
    program: &Program,
    scanned: &Scanned,
    bounds: Bounds,
    has_tie: &mut bool,
) -> Result<(Tape, Vec<Fault>), TooLarge> {
    match program.run_observed::<true>(&scanned.tokens, bounds, |predicted| {
        *has_tie |= predicted.is_by_order
    })? {
        Some(tape) => Ok((program.tree(tape, bounds)?, Vec::new())),
        None => program.recover(scanned, bounds),
    }
}
