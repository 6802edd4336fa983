//! The public view of a grammar's symbols and rules. A handle is its grammar and a number.

use std::fmt;
use std::hash::{Hash, Hasher};

use super::spell::Speller;
use super::{Grammar, NonterminalId, RuleId, SymbolId, TerminalId};

macro_rules! handle {
    ($(#[$meta:meta])* $name:ident($id:ident)) => {
        $(#[$meta])*
        #[derive(Clone, Copy)]
        pub struct $name<'g> {
            grammar: &'g Grammar,
            id: $id,
        }

        impl<'g> $name<'g> {
            pub(crate) fn new(grammar: &'g Grammar, id: $id) -> Self {
                Self { grammar, id }
            }

            /// Its number in `grammar`, which must be its own.
            #[track_caller]
            pub(crate) fn id_in(self, grammar: &Grammar) -> $id {
                assert!(std::ptr::eq(self.grammar, grammar), "`{self}` belongs to another grammar");
                self.id
            }
        }

        /// Handles of different grammars are never equal.
        impl PartialEq for $name<'_> {
            fn eq(&self, other: &Self) -> bool {
                self.id == other.id && std::ptr::eq(self.grammar, other.grammar)
            }
        }

        impl Eq for $name<'_> {}

        impl Hash for $name<'_> {
            fn hash<H: Hasher>(&self, state: &mut H) {
                self.id.hash(state);
            }
        }

        impl fmt::Debug for $name<'_> {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(formatter, "{}({self})", stringify!($name))
            }
        }
    };
}

handle! {
    /// A terminal of a [`Grammar`], or its end marker. It is displayed as its name.
    Terminal(TerminalId)
}

handle! {
    /// A nonterminal of a [`Grammar`]. It is displayed as its name.
    Nonterminal(NonterminalId)
}

handle! {
    /// One alternative of a nonterminal. It is displayed as reports show it: `E → E + T`.
    Rule(RuleId)
}

/// A terminal or a nonterminal. It is displayed as its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol<'g> {
    /// A terminal, or the end marker.
    Terminal(Terminal<'g>),
    /// A nonterminal.
    Nonterminal(Nonterminal<'g>),
}

/// The symbols and rules, in plain BNF: each group or repetition is a helper nonterminal.
///
/// ```
/// let grammar: leftmost::Grammar = "E -> E + T | T \n T -> id".parse()?;
/// assert!(grammar.terminals().map(|terminal| terminal.name()).eq(["$", "+", "id"]));
///
/// let rule = grammar.start().rules().next().unwrap();
/// assert_eq!((rule.number(), rule.to_string()), (1, "E → E + T".to_owned()));
/// assert_eq!(rule.rhs().last(), grammar.symbol("T"));
/// # Ok::<(), leftmost::Error>(())
/// ```
impl Grammar {
    /// The start symbol.
    pub fn start(&self) -> Nonterminal<'_> {
        Nonterminal::new(self, self.bnf.start())
    }

    /// Every start symbol that `%start` lists, [`Self::start`] first. Only a parser uses the others.
    pub fn starts(&self) -> impl Iterator<Item = Nonterminal<'_>> {
        [self.start()].into_iter().chain(
            self.other_starts
                .iter()
                .map(|&id| Nonterminal::new(self, id)),
        )
    }

    /// Every terminal, with the end marker first.
    pub fn terminals(
        &self,
    ) -> impl ExactSizeIterator<Item = Terminal<'_>> + DoubleEndedIterator + Clone {
        (0..self.terminals.len()).map(|index| Terminal::new(self, TerminalId::new(index)))
    }

    /// Every nonterminal: those written, in order, and then the helpers.
    pub fn nonterminals(
        &self,
    ) -> impl ExactSizeIterator<Item = Nonterminal<'_>> + DoubleEndedIterator + Clone {
        (0..self.nonterminals.len()).map(|index| Nonterminal::new(self, NonterminalId::new(index)))
    }

    /// Every rule: those written, in order, and then those of the helpers.
    pub fn rules(&self) -> impl ExactSizeIterator<Item = Rule<'_>> + DoubleEndedIterator + Clone {
        (0..self.bnf.rule_count()).map(|index| Rule::new(self, RuleId::new(index)))
    }

    /// The rule with this number, from 1.
    pub fn rule(&self, number: usize) -> Option<Rule<'_>> {
        (1..=self.bnf.rule_count())
            .contains(&number)
            .then(|| Rule::new(self, RuleId::new(number - 1)))
    }

    /// The symbol with this name. The end marker's is `$`.
    pub fn symbol(&self, name: &str) -> Option<Symbol<'_>> {
        Some(Symbol::new(self, self.named(name)?))
    }

    /// The terminal with this name.
    pub fn terminal(&self, name: &str) -> Option<Terminal<'_>> {
        Some(Terminal::new(self, self.named(name)?.terminal()?))
    }

    /// The nonterminal with this name.
    pub fn nonterminal(&self, name: &str) -> Option<Nonterminal<'_>> {
        Some(Nonterminal::new(self, self.named(name)?.nonterminal()?))
    }
}

impl<'g> Terminal<'g> {
    /// Its name in JSON, which no other symbol has. A literal's is its text, in quotes if that is taken.
    pub fn name(self) -> &'g str {
        &self.grammar[self.id].name
    }

    /// Its position in [`Grammar::terminals`].
    pub fn index(self) -> usize {
        self.id.index()
    }

    /// Whether it stands for the end of the input.
    pub fn is_end_marker(self) -> bool {
        self.id == TerminalId::END
    }

    /// Whether it is a keyword or a sign: its text is always the same, but for case.
    pub fn is_literal(self) -> bool {
        self.grammar.has_fixed_text(self.id)
    }
}

impl<'g> Nonterminal<'g> {
    /// Its name in JSON, which no other symbol has.
    pub fn name(self) -> &'g str {
        &self.grammar[self.id].name
    }

    /// Its position in [`Grammar::nonterminals`].
    pub fn index(self) -> usize {
        self.id.index()
    }

    /// Whether it stands for a group or a repetition.
    pub fn is_helper(self) -> bool {
        self.grammar[self.id].helper.is_some()
    }

    /// Its alternatives, in order.
    pub fn rules(self) -> impl ExactSizeIterator<Item = Rule<'g>> + DoubleEndedIterator + Clone {
        Rule::all(self.grammar, self.grammar.bnf.alternatives(self.id))
    }
}

impl<'g> Rule<'g> {
    /// Its number in JSON, from 1.
    pub fn number(self) -> usize {
        self.id.number()
    }

    /// Its left side.
    pub fn lhs(self) -> Nonterminal<'g> {
        Nonterminal::new(self.grammar, self.grammar.bnf[self.id].lhs)
    }

    /// Its right side, which is empty for an ε-rule.
    pub fn rhs(self) -> impl ExactSizeIterator<Item = Symbol<'g>> + DoubleEndedIterator + Clone {
        self.grammar.bnf[self.id]
            .rhs
            .iter()
            .map(move |&id| Symbol::new(self.grammar, id))
    }

    /// Its `#Label`.
    pub fn label(self) -> Option<&'g str> {
        self.grammar.written.get(self.id.index())?.label.as_deref()
    }

    /// For the rule of a helper, the written rule that holds the group or the repetition.
    pub fn part_of(self) -> Option<Self> {
        (!self.grammar.is_written(self.id))
            .then(|| Self::new(self.grammar, self.grammar.owner(self.id)))
    }

    pub(crate) fn all(
        grammar: &'g Grammar,
        ids: &[RuleId],
    ) -> impl ExactSizeIterator<Item = Self> + DoubleEndedIterator + Clone {
        ids.iter().map(move |&id| Self::new(grammar, id))
    }
}

impl<'g> Symbol<'g> {
    /// Its name in JSON, which no other symbol has.
    pub fn name(self) -> &'g str {
        match self {
            Self::Terminal(terminal) => terminal.name(),
            Self::Nonterminal(nonterminal) => nonterminal.name(),
        }
    }

    pub(crate) fn new(grammar: &'g Grammar, id: SymbolId) -> Self {
        match id {
            SymbolId::Terminal(id) => Self::Terminal(Terminal::new(grammar, id)),
            SymbolId::Nonterminal(id) => Self::Nonterminal(Nonterminal::new(grammar, id)),
        }
    }
}

impl fmt::Display for Terminal<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl fmt::Display for Nonterminal<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl fmt::Display for Symbol<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl fmt::Display for Rule<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&Speller::plain(self.grammar).rule(self.id))
    }
}
