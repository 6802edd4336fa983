//! What planning has to tell: the choices that it made, or why it failed.

use rustc_hash::FxHashSet;

use super::greed::greedy;
use crate::advice;
use crate::analysis::{Place, Reduction, Sets, starved};
use crate::budget::Exhausted;
use crate::diagnostic::Diagnostic;
use crate::grammar::spell::Speller;
use crate::grammar::{Grammar, NonterminalId, Notation, Reference, Resolution, TerminalId, quoted};
use crate::limits;
use crate::rewrite::Family;
use crate::text::Text;
use crate::wording::{self, abridged, parse as say};

#[derive(Clone, Debug)]
pub(crate) struct Findings {
    /// The grammar's own table is deterministic.
    pub(crate) is_ll1: bool,
    /// The most tokens that a choice looks at.
    pub(crate) lookahead: usize,
    pub(super) families: Vec<Family>,
    /// A nonterminal in which one of several derivations is dropped.
    pub(super) ambiguous: Option<NonterminalId>,
    /// Removing left recursion may have dropped a derivation too.
    pub(super) may_drop_trees: bool,
    /// Greedy terminals for which it is not proved that no sentence is lost.
    pub(super) unproved: Vec<TerminalId>,
    /// Nonterminals that always take the greedy terminal that should follow them.
    pub(super) starved: Vec<Place>,
}

/// Why a grammar has no deterministic parser. Nonterminals are written ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Obstacle {
    NoSentence,
    /// `could_stop` if one of the alternatives is to stop before the terminal.
    Conflict {
        nonterminal: NonterminalId,
        terminal: TerminalId,
        could_stop: bool,
    },
    /// The terminal is an operator of the nonterminal, and has another role next to it.
    Operator(NonterminalId, Option<TerminalId>),
    InnerEndMarker,
    HugeEmptyTree,
    Exhausted,
}

impl From<Exhausted> for Obstacle {
    fn from(_: Exhausted) -> Self {
        Self::Exhausted
    }
}

impl Findings {
    /// Whether the grammar asks for the first tree in order, and this plan may build another.
    pub(super) fn breaks_order(&self, grammar: &Grammar) -> bool {
        grammar.resolution == Resolution::Order
            && !self.is_ll1
            && (self.ambiguous.is_some()
                || !greedy(grammar).terminals.is_empty()
                || !self
                    .families
                    .iter()
                    .all(|family| family.follows_order(grammar)))
    }

    /// Whether the general engine may find other trees than the one that the plan builds.
    pub(crate) fn drops_trees(&self, grammar: &Grammar) -> bool {
        !self.is_ll1
            && (self.ambiguous.is_some()
                || self.may_drop_trees
                || !greedy(grammar).terminals.is_empty()
                || self.families.iter().any(|family| !family.is_binding))
    }

    /// Where the grammar allows several trees and nothing that it declares picks one.
    pub(super) fn choices_made(&self, grammar: &Grammar) -> Vec<Diagnostic> {
        let ambiguous = self.ambiguous.map(|id| {
            let message = match grammar.resolution {
                Resolution::Leftmost | Resolution::Order => {
                    say::drops_derivations(&grammar[id].name)
                }
                Resolution::Yacc => wording::yacc::bison_may_differ(&grammar[id].name),
            };
            Diagnostic::warning("ambiguous", message)
                .with_help(advice::drops_derivations_help())
                .at(&grammar.source, grammar[id].span)
        });
        self.families
            .iter()
            .flat_map(|family| family.warnings(grammar))
            .chain(ambiguous)
            .chain(
                self.starved
                    .iter()
                    .map(|&place| never_finishes(grammar, place)),
            )
            .take(limits::DIAGNOSTICS)
            .collect()
    }

    /// Says that a greedy choice may reject sentences of the rules, unless it is proved not to.
    pub(super) fn greed(&self, grammar: &Grammar) -> Option<Diagnostic> {
        let names = self
            .unproved
            .iter()
            .map(|&terminal| Text::code(&grammar[terminal].name));
        let message = say::greedy_may_cut(Text::list(abridged(names, 12), wording::or()));
        (!self.unproved.is_empty())
            .then(|| Diagnostic::note("greedy", message).with_help(advice::greedy_may_cut_help()))
    }
}

impl Obstacle {
    pub(crate) fn reason(self, grammar: &Grammar) -> Text {
        match self {
            Self::NoSentence => say::because_no_sentence(),
            Self::Conflict {
                nonterminal,
                terminal,
                ..
            } => say::because_conflict(
                &grammar[nonterminal].name,
                &grammar[terminal].name,
                limits::PARSER_LOOKAHEAD,
            ),
            Self::Operator(nonterminal, Some(terminal)) => {
                say::because_operator(&grammar[nonterminal].name, &grammar[terminal].name)
            }
            Self::Operator(nonterminal, None) => say::because_operators(&grammar[nonterminal].name),
            Self::InnerEndMarker => say::because_end_marker(),
            Self::HugeEmptyTree => say::because_empty_tree(limits::EMPTY_TREE_NODES),
            Self::Exhausted => advice::because_budget(),
        }
    }

    pub(crate) fn note(self, grammar: &Grammar) -> Diagnostic {
        self.located(
            Diagnostic::note("general-engine", say::uses_general(self.reason(grammar))),
            grammar,
        )
    }

    pub(crate) fn prediction_note(self, grammar: &Grammar) -> Diagnostic {
        self.located(
            Diagnostic::note(
                "general-engine",
                wording::prediction::parser_predicts(self.reason(grammar)),
            ),
            grammar,
        )
    }

    pub(crate) fn refusal(self, grammar: &Grammar) -> Diagnostic {
        self.located(
            Diagnostic::error(
                "not-deterministic",
                say::not_deterministic(self.reason(grammar)),
            ),
            grammar,
        )
    }

    fn located(self, mut diagnostic: Diagnostic, grammar: &Grammar) -> Diagnostic {
        if let Self::Conflict {
            terminal,
            could_stop: true,
            ..
        }
        | Self::Operator(_, Some(terminal)) = self
            && grammar.resolution != Resolution::Order
            && matches!(grammar.notation, Notation::Textbook | Notation::Leftmost)
            && terminal != TerminalId::END
            && starved_by(grammar, &[terminal]).is_empty()
        {
            diagnostic = diagnostic.with_help(say::greedy_hint(
                match (&grammar[terminal].reference, grammar.notation) {
                    (reference, Notation::Textbook) => format!("%greedy {}", reference.text()),
                    (Reference::Literal(literal), _) => {
                        format!("%greedy {} ;", quoted(&literal.text))
                    }
                    (reference, _) => format!("%greedy {} ;", reference.text()),
                },
            ));
        }
        match self {
            Self::Conflict { nonterminal, .. } | Self::Operator(nonterminal, _) => {
                diagnostic.at(&grammar.source, grammar[nonterminal].span)
            }
            _ => diagnostic,
        }
    }
}

/// For each of the terminals that would keep a rule from ever finishing if it were greedy, the place at fault.
pub(super) fn starved_by(grammar: &Grammar, terminals: &[TerminalId]) -> Vec<Place> {
    if terminals.is_empty() {
        return Vec::new();
    }
    let bnf = Reduction::new(&grammar.bnf).bnf;
    let sets = Sets::new(&bnf);
    terminals
        .iter()
        .take(limits::DIAGNOSTICS)
        .filter_map(|&terminal| starved(&bnf, &sets, terminal))
        .collect()
}

fn never_finishes(grammar: &Grammar, place: Place) -> Diagnostic {
    let speller = Speller::plain(grammar);
    let (name, token) = (
        speller.symbol(place.symbol(&grammar.bnf)),
        grammar.name(place.after(&grammar.bnf)[0]),
    );
    Diagnostic::warning("never-finishes", wording::yacc::never_finishes(token, name))
        .with_help(wording::yacc::never_finishes_help(token))
        .at(&grammar.source, grammar.span(place.rule))
}

/// Adds those of `more` that are not there yet. The plans of several start symbols often find the same things.
pub(crate) fn add_new_diagnostics(diagnostics: &mut Vec<Diagnostic>, more: Vec<Diagnostic>) {
    if more.is_empty() {
        return;
    }
    let mut known = FxHashSet::default();
    for diagnostic in diagnostics.iter() {
        known.insert(diagnostic.to_string());
    }
    for diagnostic in more {
        if known.insert(diagnostic.to_string()) {
            diagnostics.push(diagnostic);
        }
    }
}
