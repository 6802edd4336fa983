//! Parses input with any context-free grammar. Trees are always those of the grammar as written.

mod bounds;
mod by_earley;
mod by_program;
mod choosing;
mod fields;
mod general;
mod machine;
mod names;
mod options;
mod pieces;
mod profile;
mod result;
mod running;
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

use crate::diagnostic::{Diagnostic, Error};
use crate::grammar::{Grammar, Nonterminal, NonterminalId, Terminal};
use crate::plan::Nameable;
use crate::runtime::bounds::TooLarge;
use crate::runtime::scanned::Scanned;
use crate::runtime::scanner::RawToken;
use crate::runtime::tape::Tape;
use crate::source::Source;
use crate::{limits, wording};
use bounds::{too_large, within_limit};
use machine::{Deterministic, Machine};
use names::TerminalNames;
use running::Reading;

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
    engine: Engine,
    /// For wording errors.
    nameable: OnceLock<Nameable>,
    names: Option<TerminalNames>,
    options: ParserOptions,
    diagnostics: Vec<Diagnostic>,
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
        self.engine
    }

    /// Why the general engine is used, or what was decided on the author's behalf.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Whether the input is a sentence. It builds no tree.
    pub fn accepts(&self, source: &Source) -> Result<bool, Error> {
        let text = within_limit(source)?;
        match self.scanning_as_it_goes() {
            Some(machine) => self
                .run(&machine.program, text)
                .accepts_text(text)
                .map_err(|TooLarge| too_large(text)),
            None => self.recognise(text, &self.scan(text)),
        }
    }

    /// Parses an input. It fails only past a limit: syntax errors are in the result.
    pub fn parse(&self, source: &Source) -> Result<Parse<'_>, Error> {
        let text = within_limit(source)?;
        let reading = match self.scanning_as_it_goes() {
            Some(machine) => {
                let run = self.run(&machine.program, text);
                let reading = run.build_text(text).and_then(|built| match built {
                    Some(tape) => Ok(machine.reading(tape)),
                    None => run.recover(text, self.scan(text)).map(Reading::recovered),
                });
                reading.map_err(|TooLarge| too_large(text))?
            }
            None => self.read(text, &|| self.scan(text))?,
        };
        Ok(self.result(source, reading, Tokenised::ByLexer))
    }

    /// Nothing for a sentence. For any other input, the [`Parse::diagnostics`] of [`Self::parse`], without the time and
    /// the memory of a tree.
    ///
    /// ```
    /// use leftmost::{Grammar, Parser, ParserOptions, Source};
    ///
    /// let grammar: Grammar = "E -> E - nb | nb".parse()?;
    /// let parser = Parser::new(&grammar, &ParserOptions::default())?;
    /// assert!(parser.validate(&Source::new("input", "8 - 2"))?.is_empty());
    /// assert_eq!(parser.validate(&Source::new("input", "8 2 - 1 - 5 - - 3"))?.len(), 2);
    /// # Ok::<(), leftmost::Error>(())
    /// ```
    pub fn validate(&self, source: &Source) -> Result<Vec<Diagnostic>, Error> {
        if self.scanning_as_it_goes().is_some() && self.accepts(source)? {
            return Ok(Vec::new());
        }
        let faults = self.faults(within_limit(source)?)?;
        if faults.is_empty() {
            return Ok(Vec::new());
        }
        let reading = Reading::recovered((Tape::of_strays(&[]), faults));
        Ok(self
            .result(source, reading, Tokenised::ByLexer)
            .diagnostics()
            .to_vec())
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
        let reading = self.read(source.text(), &|| scanned.clone())?;
        Ok(Parse {
            given_tokens: Some(scanned.tokens),
            ..self.result(source, reading, Tokenised::ByCaller)
        })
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
        let scanned = self.scan(text);
        profile.tokens += scanned.tokens.len() - 1;
        self.recognise_counting(text, &scanned, profile)
    }

    fn result(&self, source: &Source, reading: Reading, tokenised: Tokenised) -> Parse<'_> {
        let lexicon = (tokenised == Tokenised::ByLexer && self.names.is_none())
            .then(|| self.machine.lexicon());
        let trees = reading
            .tapes
            .into_iter()
            .take(self.options.trees.max(1))
            .map(|tape| Tree::new(self.grammar, source.clone(), tape, lexicon));
        Parse {
            parser: self,
            trees: trees.collect(),
            faults: reading.faults,
            others: reading.others,
            is_ambiguous: OnceLock::new(),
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
            None => self.machine.lexicon().scan(text),
        }
    }

    /// The machine, if its driver can run the lexer as it goes.
    fn scanning_as_it_goes(&self) -> Option<&Deterministic> {
        let is_plain = self.names.is_none() && self.machine.lexicon().state_rules.is_none();
        match &self.machine {
            Machine::Deterministic(machine) if is_plain => Some(machine),
            _ => None,
        }
    }
}
