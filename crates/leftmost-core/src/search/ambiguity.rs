//! Finds a sentence with two trees, or a proof that there is none.
//!
//! Enumeration proposes sentences and the general engine confirms them, because two derivations that
//! differ only inside a group or a repetition are one tree as written.

use std::collections::{BTreeSet, VecDeque};

use rustc_hash::FxHashSet;

use super::plain::{nonterminals_in, plain, size};
use super::slices::{Pace, Slices};
use super::words::WordSets;
use super::{Word, lookahead, names};
use crate::analysis::lr::{Automaton, LrMethod};
use crate::analysis::{Reduction, Sets, Shortest, is_ll1};
use crate::budget::{Exhausted, Meter};
use crate::grammar::{Bnf, Grammar, RuleId, TerminalId};
use crate::limits;
use crate::parse::{General, Outcome, Tree};
use crate::runtime::scanner::RawToken;
use crate::sorting::OrderByKey;
use crate::source::Source;

/// Derivations of one sentence among which to look for two different trees.
const DERIVATIONS: usize = 8;
/// Words to try from each set that a nonterminal derives twice.
const WORDS_TRIED: usize = 3;

#[derive(Clone, Debug)]
pub(crate) enum AmbiguityFinding<'g> {
    Ambiguous(Box<Witness<'g>>),
    Unambiguous(Unambiguous),
    /// No sentence up to this length has two derivations.
    Undecided(Option<usize>),
}

#[derive(Clone, Debug)]
pub(crate) struct Witness<'g> {
    pub(crate) sentence: Word,
    pub(crate) trees: [Tree<'g>; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unambiguous {
    NoSentence,
    Ll(usize),
    Lalr,
    Lr,
    Finite,
}

pub(crate) fn ambiguity<'g>(grammar: &'g Grammar, meter: &mut Meter) -> AmbiguityFinding<'g> {
    let mut search = Search {
        grammar,
        general: None,
        tried: FxHashSet::default(),
        checked_up_to: None,
    };
    let found = search.run(meter).ok().flatten();
    found.unwrap_or(AmbiguityFinding::Undecided(search.checked_up_to))
}

/// The pairs of rules between which some state of an LR automaton cannot choose. The start symbol of
/// `bnf` is in no rule, so the rule that augments it is in no conflict.
fn rules_in_conflict(
    bnf: &Bnf,
    method: LrMethod,
    meter: &mut Meter,
) -> Result<BTreeSet<[RuleId; 2]>, Exhausted> {
    let automaton = Automaton::new(bnf, method, meter)?;
    let mut pairs = BTreeSet::new();
    for (state, cell) in automaton.conflicts(None, meter)? {
        let items = cell
            .actions
            .iter()
            .flat_map(|&action| automaton.items_behind(state, cell.terminal, action));
        let items = Vec::from_iter(items);
        for reduced in items.iter().filter(|&&item| automaton.next(item).is_none()) {
            meter.spend(4 * items.len())?;
            let others = items.iter().filter(|&other| other != reduced);
            pairs.extend(
                others.map(|other| [reduced.rule.min(other.rule), reduced.rule.max(other.rule)]),
            );
        }
    }
    Ok(pairs)
}

struct Search<'g> {
    grammar: &'g Grammar,
    general: Option<General>,
    /// The sentences that were given to the general engine.
    tried: FxHashSet<Word>,
    checked_up_to: Option<usize>,
}

type Found<'g> = Result<Option<AmbiguityFinding<'g>>, Exhausted>;

impl<'g> Search<'g> {
    fn run(&mut self, meter: &mut Meter) -> Found<'g> {
        let proved = |proof| Ok(Some(AmbiguityFinding::Unambiguous(proof)));
        let reduction = Reduction::new(&self.grammar.bnf);
        if !reduction.has_sentence() {
            return proved(Unambiguous::NoSentence);
        } else if is_ll1(&reduction.bnf, &Sets::new(&reduction.bnf)) {
            return proved(Unambiguous::Ll(1));
        }
        let bnf = plain(&reduction.bnf, meter)?;
        if let Some(k) = meter
            .share(10, |meter| {
                lookahead(&reduction.bnf, limits::PROOF_LOOKAHEAD, meter)
            })
            .ll
            .k
        {
            return proved(Unambiguous::Ll(k));
        }
        let conflicts = meter.share(2, |meter| rules_in_conflict(&bnf, LrMethod::Lalr, meter));
        if conflicts.as_ref().is_ok_and(BTreeSet::is_empty) {
            return proved(Unambiguous::Lalr);
        }
        if let Ok(Some(found)) = meter.share(3, |meter| {
            self.enumerate(&bnf, Pace::Sentences, true, meter)
        }) {
            return Ok(Some(found));
        }
        let conflicts = conflicts.unwrap_or_default();
        if let Ok(Some(found)) =
            meter.share(2, |meter| self.around_conflicts(&bnf, &conflicts, meter))
        {
            return Ok(Some(found));
        }
        if meter
            .share(2, |meter| rules_in_conflict(&bnf, LrMethod::Lr1, meter))
            .is_ok_and(|left| left.is_empty())
        {
            return proved(Unambiguous::Lr);
        }
        self.enumerate(&bnf, Pace::Nonterminals, false, meter)
    }

    /// Searches, for each conflict, a small grammar in which it can happen.
    fn around_conflicts(
        &mut self,
        bnf: &Bnf,
        conflicts: &BTreeSet<[RuleId; 2]>,
        meter: &mut Meter,
    ) -> Found<'g> {
        let shortest = Shortest::new(bnf);
        let mut users = vec![Vec::new(); bnf.nonterminal_count()];
        let mut rules: Vec<RuleId> = bnf.rules().map(|(id, _)| id).collect();
        rules.sort_by_cached_key(|&id| shortest.length_of(&bnf[id].rhs));
        for id in rules {
            nonterminals_in(&bnf[id].rhs).for_each(|used| users[used.index()].push(id));
        }
        for (index, conflict) in conflicts.iter().enumerate() {
            meter.spend(10 * size(bnf))?;
            // The two rules, each nonterminal's shortest rule, and its most direct way to the two.
            let mut kept: FxHashSet<RuleId> = bnf
                .nonterminals()
                .filter_map(|id| shortest.rule(id))
                .chain(*conflict)
                .collect();
            for &rule in conflict {
                let mut reached = FxHashSet::from_iter([bnf[rule].lhs]);
                let mut pending = VecDeque::from([bnf[rule].lhs]);
                while let Some(id) = pending.pop_front() {
                    for &user in users[id.index()]
                        .iter()
                        .filter(|&&user| reached.insert(bnf[user].lhs))
                    {
                        kept.insert(user);
                        pending.push_back(bnf[user].lhs);
                    }
                }
            }
            let mut small = bnf.clone();
            small.retain(|rule| kept.contains(&rule));
            let small = Reduction::new(&small).bnf;
            let parts = (conflicts.len() - index).min(16) as u64;
            if let Ok(Some(found)) = meter.share(parts, |meter| {
                self.enumerate(&small, Pace::Nonterminals, false, meter)
            }) {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// With `is_exhaustive`, what is not found is known not to exist.
    fn enumerate(
        &mut self,
        bnf: &Bnf,
        pace: Pace,
        mut is_exhaustive: bool,
        meter: &mut Meter,
    ) -> Found<'g> {
        let (mut slices, mut words) = (Slices::new(bnf, pace, meter)?, WordSets::new());
        while let Some(length) = slices.next_length() {
            let mut overlaps = Vec::new();
            let round = slices.advance(&mut words, Some(&mut overlaps), meter);
            is_exhaustive &= overlaps.is_empty();
            let mut sentences = Vec::new();
            for (nonterminal, set) in overlaps {
                for word in words.iter(set).take(WORDS_TRIED) {
                    sentences.extend(slices.in_context(nonterminal, &word, meter)?);
                }
            }
            sentences.order_by_key(Vec::len);
            for sentence in sentences {
                if let Some(witness) = self.confirm(sentence, meter)? {
                    return Ok(Some(AmbiguityFinding::Ambiguous(Box::new(witness))));
                }
            }
            round?;
            if is_exhaustive {
                self.checked_up_to = Some(length);
            }
        }
        Ok(is_exhaustive.then_some(AmbiguityFinding::Unambiguous(Unambiguous::Finite)))
    }

    fn confirm(
        &mut self,
        sentence: Word,
        meter: &mut Meter,
    ) -> Result<Option<Witness<'g>>, Exhausted> {
        if self.tried.contains(&sentence) {
            return Ok(None);
        }
        let grammar = self.grammar;
        if grammar.terminals.len() > limits::PARSER_TERMINALS {
            return Err(Exhausted);
        }
        let mut start = 0;
        let token = |&terminal: &TerminalId| {
            let end = start + grammar[terminal].name.len() as u32;
            RawToken {
                kind: terminal.index() as u16,
                start: std::mem::replace(&mut start, end + 1),
                end,
            }
        };
        let mut tokens: Vec<RawToken> = sentence.iter().map(token).collect();
        let end = tokens.last().map_or(0, |last| last.end);
        tokens.push(RawToken {
            kind: crate::runtime::scanner::END,
            start: end,
            end,
        });
        meter.spend(100 + end as usize)?;
        let general = self
            .general
            .get_or_insert_with(|| General::of_rules(grammar));
        if let Outcome::Accepted {
            trees,
            is_ambiguous,
        } = general.parse(&tokens, DERIVATIONS, meter)?
        {
            is_ambiguous.ok_or(Exhausted)?;
            let source = Source::new("", names(grammar, &sentence).join(" "));
            let mut trees = trees
                .into_iter()
                .map(|tape| Tree::new(grammar, source.clone(), tape, None));
            if let (Some(one), Some(other)) = (trees.next(), trees.next()) {
                return Ok(Some(Witness {
                    sentence,
                    trees: [one, other],
                }));
            }
        }
        self.tried.insert(sentence);
        Ok(None)
    }
}
