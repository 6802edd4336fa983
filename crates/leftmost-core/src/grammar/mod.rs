//! The grammar model: the rules as written, their lowering to plain BNF, and the tokens.
//!
//! Written rules come first and keep their numbers. Helper nonterminals, which stand for groups and
//! repetitions, come after the written ones, and so do their rules.

mod bnf;
mod draft;
mod handles;
mod lists;
mod lower;
mod missing;
mod pattern;
mod resolve;
pub(crate) mod spell;
mod token;
mod written;

use std::ops::Index;
use std::sync::OnceLock;

use rustc_hash::FxHashMap;

pub(crate) use bnf::{Bnf, NonterminalId, Production, RuleId, SymbolId, TerminalId};
pub(crate) use draft::{Draft, DraftRule, NumberedRule, Reference, ReferenceId};
pub use handles::{Nonterminal, Rule, Symbol, Terminal};
pub(crate) use lists::Lists;
pub(crate) use missing::Missing;
pub(crate) use pattern::{AntlrPattern, Closer, Literal, Pattern, push_character};
pub(crate) use resolve::{name_too_long, nearest, quoted};
pub(crate) use token::{Condition, Context, Indentation, MAIN_MODE, ModeChange, Role, TokenRule};
pub(crate) use written::{Element, Repetition, Shape, spell_sequence};

use crate::diagnostic::Diagnostic;
use crate::source::{Source, Span};

/// A context-free grammar with its tokens, as it was read.
///
/// ```
/// use leftmost::{Grammar, Notation, ReadOptions, Source};
///
/// let source = Source::decode("list.lm", br#"list = "x" ("," "x")* ;"#.to_vec());
/// let grammar = Grammar::read(&source, &ReadOptions::default())?;
/// assert_eq!(grammar.notation(), Notation::Leftmost);
/// # Ok::<(), leftmost::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Grammar {
    pub(crate) source: Source,
    pub(crate) notation: Notation,
    pub(crate) bnf: Bnf,
    pub(crate) terminals: Vec<TerminalInfo>,
    pub(crate) nonterminals: Vec<NonterminalInfo>,
    /// Indexed like the first rules of `bnf`.
    pub(crate) written: Vec<WrittenRule>,
    /// The declared patterns, in the order written. A literal terminal also matches its own text.
    pub(crate) tokens: Vec<TokenRule<TerminalId>>,
    pub(crate) indentation: Option<Indentation<TerminalId>>,
    /// The first pattern wins a tie even against a literal, and a pattern may be able to match nothing.
    pub(crate) has_antlr_lexer: bool,
    /// The start symbols after that of `bnf`. Only parsers use them.
    pub(crate) other_starts: Vec<NonterminalId>,
    /// The loosest first.
    pub(crate) levels: Vec<Level>,
    pub(crate) resolution: Resolution,
    /// Characters that may end an input as its end marker.
    pub(crate) end_markers: Vec<char>,
    pub(crate) missing: Missing,
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// The symbols by name, listed when one is first looked up.
    by_name: OnceLock<FxHashMap<String, SymbolId>>,
}

/// A way of writing grammars.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// Plain BNF as courses write it.
    Textbook,
    /// yacc and Bison.
    Yacc,
    /// The notation of CPython's pgen.
    Pgen,
    /// ISO, W3C and textbook EBNF.
    Ebnf,
    /// The `.lm` notation, with tokens, repetitions and precedence.
    Leftmost,
    /// ANTLR 4.
    Antlr,
}

#[derive(Clone, Debug)]
pub(crate) struct TerminalInfo {
    /// Its name in JSON, which no other symbol has.
    pub(crate) name: String,
    /// How rules refer to it.
    pub(crate) reference: Reference,
    /// An index into [`Grammar::levels`].
    pub(crate) level: Option<usize>,
    pub(crate) greedy: bool,
    /// Its definition, or else its first use.
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) struct NonterminalInfo {
    /// Its name in JSON, which no other symbol has.
    pub(crate) name: String,
    pub(crate) helper: Option<Helper>,
    pub(crate) span: Span,
}

/// What a helper nonterminal stands for.
#[derive(Clone, Debug)]
pub(crate) struct Helper {
    /// The written rule that holds it.
    pub(crate) owner: RuleId,
    /// A group, or a repetition with `?` or `*`. A `+` is lowered to its item and a `*`.
    pub(crate) element: Element<SymbolId>,
}

#[derive(Clone, Debug)]
pub(crate) struct WrittenRule {
    pub(crate) rhs: Vec<Element<SymbolId>>,
    pub(crate) label: Option<String>,
    /// The level named by `%prec`, and the name that was used.
    pub(crate) precedence: Option<(usize, Reference)>,
    pub(crate) span: Span,
}

/// One line of precedence declarations.
#[derive(Clone, Debug)]
pub(crate) struct Level {
    pub(crate) associativity: Associativity,
    pub(crate) members: Vec<Reference>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Associativity {
    Left,
    Right,
    None,
}

/// Whose rule settles the conflicts of an ambiguous grammar.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Resolution {
    /// A rule has the level of its last terminal that has one, and what is not declared is guessed.
    #[default]
    Leftmost,
    /// A rule has the level of its very last terminal, and where it or the next token has none, the
    /// parser shifts.
    Yacc,
    /// The tree is the first in the order of the alternatives, as in ANTLR.
    Order,
}

impl Associativity {
    /// The declaration that gives it.
    pub(crate) fn directive(self) -> &'static str {
        match self {
            Self::Left => "%left",
            Self::Right => "%right",
            Self::None => "%nonassoc",
        }
    }
}

impl Grammar {
    /// The warnings and notes from reading it, such as the guesses that were made.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The notation that it was read in.
    pub fn notation(&self) -> Notation {
        self.notation
    }

    /// The symbol's name in JSON.
    pub(crate) fn name(&self, symbol: SymbolId) -> &str {
        match symbol {
            SymbolId::Terminal(terminal) => &self[terminal].name,
            SymbolId::Nonterminal(nonterminal) => &self[nonterminal].name,
        }
    }

    /// The same tokens and declarations, with other rules that have no groups or repetitions. Each comes
    /// with the written rule whose place and `%prec` it takes.
    pub(crate) fn with_plain_rules(
        &self,
        nonterminals: Vec<NonterminalInfo>,
        rules: Vec<(Production, RuleId)>,
    ) -> Self {
        let written = |(rule, origin): &(Production, RuleId)| {
            let WrittenRule {
                precedence, span, ..
            } = &self.written[origin.index()];
            let is_own = rule.lhs == self.bnf[*origin].lhs;
            WrittenRule {
                rhs: rule
                    .rhs
                    .iter()
                    .map(|&symbol| Element::symbol(symbol, *span))
                    .collect(),
                label: None,
                precedence: precedence.clone().filter(|_| is_own),
                span: *span,
            }
        };
        let productions = rules.iter().map(|(rule, _)| rule.clone()).collect();
        Self {
            bnf: Bnf::new(
                self.terminals.len(),
                nonterminals.len(),
                self.bnf.start(),
                productions,
            ),
            written: rules.iter().map(written).collect(),
            nonterminals,
            by_name: OnceLock::new(),
            ..self.clone()
        }
    }

    /// The same grammar with one start symbol.
    pub(crate) fn starting_at(&self, start: NonterminalId) -> Self {
        Self {
            bnf: self.bnf.starting_at(start),
            other_starts: Vec::new(),
            ..self.clone()
        }
    }

    /// Whether a literal is all that the terminal matches.
    pub(crate) fn has_fixed_text(&self, id: TerminalId) -> bool {
        let mut patterns = self
            .tokens
            .iter()
            .filter(|token| token.role == Role::Terminal(id))
            .map(|token| &token.pattern);
        match patterns.next() {
            None => matches!(self[id].reference, Reference::Literal(_)),
            Some(first) => {
                matches!(first, Pattern::Literal(_)) && patterns.all(|other| other == first)
            }
        }
    }

    /// The symbol with this name in JSON.
    pub(crate) fn named(&self, name: &str) -> Option<SymbolId> {
        let list = || {
            let terminals = self.bnf.terminals().map(SymbolId::Terminal);
            let symbols = terminals.chain(self.bnf.nonterminals().map(SymbolId::Nonterminal));
            symbols
                .map(|symbol| (self.name(symbol).to_owned(), symbol))
                .collect()
        };
        self.by_name.get_or_init(list).get(name).copied()
    }

    /// `limit`, or fewer if that many of its longest name would be too long for an output.
    pub(crate) fn spellable(&self, limit: usize) -> usize {
        let terminals = self.terminals.iter().map(|terminal| terminal.name.len());
        let nonterminals = self
            .nonterminals
            .iter()
            .map(|nonterminal| nonterminal.name.len());
        let longest = terminals.chain(nonterminals).fold(1, usize::max);
        limit.min(crate::limits::OUTPUT_BYTES / longest)
    }

    /// Whether the rule was written, as opposed to made for a group or a repetition.
    pub(crate) fn is_written(&self, rule: RuleId) -> bool {
        rule.index() < self.written.len()
    }

    /// The written rule that `rule` is, or is a part of.
    pub(crate) fn owner(&self, rule: RuleId) -> RuleId {
        self[self.bnf[rule].lhs]
            .helper
            .as_ref()
            .map_or(rule, |helper| helper.owner)
    }

    /// The written nonterminal that `nonterminal` is, or is a helper of.
    pub(crate) fn written_head(&self, nonterminal: NonterminalId) -> NonterminalId {
        self[nonterminal]
            .helper
            .as_ref()
            .map_or(nonterminal, |helper| self.bnf[helper.owner].lhs)
    }

    /// The level of a rule for yacc: that of its `%prec`, or else of its last terminal.
    pub(crate) fn yacc_level(&self, rule: RuleId) -> Option<usize> {
        match self
            .written
            .get(rule.index())
            .and_then(|written| written.precedence.as_ref())
        {
            Some((level, _)) => Some(*level),
            None => {
                self[self.bnf[rule]
                    .rhs
                    .iter()
                    .rev()
                    .find_map(|symbol| symbol.terminal())?]
                .level
            }
        }
    }

    /// The source line of a rule, from 1.
    pub(crate) fn line(&self, rule: RuleId) -> usize {
        self.source.line(self.span(rule).start as usize)
    }

    /// Where a rule is written.
    pub(crate) fn span(&self, rule: RuleId) -> Span {
        self.written[self.owner(rule).index()].span
    }
}

impl Index<TerminalId> for Grammar {
    type Output = TerminalInfo;

    fn index(&self, id: TerminalId) -> &TerminalInfo {
        &self.terminals[id.index()]
    }
}

impl Index<NonterminalId> for Grammar {
    type Output = NonterminalInfo;

    fn index(&self, id: NonterminalId) -> &NonterminalInfo {
        &self.nonterminals[id.index()]
    }
}
