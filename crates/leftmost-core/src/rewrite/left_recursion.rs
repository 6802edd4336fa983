//! Removes left recursion: immediate, indirect, hidden behind nullable symbols, and cycles.
//!
//! Each group of mutually left-recursive nonterminals is handled on its own, and nothing else is
//! touched. Where the recursion is hidden, the empty sentence is first split off the group.

use rustc_hash::{FxHashMap, FxHashSet};

use super::journal::{Change, Journal};
use super::non_empty::Emptiness;
use super::scheme::{Alternative, Instruction, Purpose, Scheme, Scope};
use crate::analysis::{components, is_cycle};
use crate::budget::{Exhausted, Meter};
use crate::grammar::{NonterminalId, SymbolId};

/// How indirect left recursion is removed. The two agree on immediate left recursion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    /// The textbook's: substitute earlier nonterminals in later ones. It can grow exponentially.
    Substitution,
    /// Start from a non-recursive alternative and climb to the nonterminal that is wanted.
    LeftCorners,
}

/// By the textbook's method, unless that grows too much.
pub(super) fn without_left_recursion(
    scheme: &mut Scheme,
    scope: Scope,
    journal: &mut Journal,
    meter: &mut Meter,
) -> Result<(), Exhausted> {
    let mut attempt = (scheme.clone(), journal.clone());
    meter.grant(20 * scheme.size());
    let limit = 1000 + 50 * scheme.size();
    let outcome = meter.share(4, |meter| {
        remove_left_recursion(
            &mut attempt.0,
            scope,
            Method::Substitution,
            &mut attempt.1,
            meter,
        )
    });
    if outcome.is_ok() && attempt.0.size() <= limit {
        (*scheme, *journal) = attempt;
        return Ok(());
    }
    remove_left_recursion(scheme, scope, Method::LeftCorners, journal, meter)
}

/// A group goes whole if any of its members is in `scope`.
pub(super) fn remove_left_recursion(
    scheme: &mut Scheme,
    scope: Scope,
    method: Method,
    journal: &mut Journal,
    meter: &mut Meter,
) -> Result<(), Exhausted> {
    let emptiness = Emptiness::new(scheme);
    let corners = |nonterminal| {
        left_corners(scheme, &emptiness, nonterminal)
            .map(|(_, corner)| corner.index())
            .collect()
    };
    let successors: Vec<Vec<usize>> = scheme.nonterminals().map(corners).collect();
    let mut groups = components(&successors);
    groups.retain(|group| is_cycle(group, &successors));
    groups.iter_mut().for_each(|group| group.sort_unstable());
    groups.sort();
    groups.retain(|group| {
        group
            .iter()
            .any(|&member| scope.has(NonterminalId::new(member)))
    });

    let mut uses = vec![0; successors.len()];
    uses[scheme.start.index()] += 1;
    let symbols = scheme
        .definitions
        .iter()
        .flat_map(|definition| &definition.alternatives)
        .flat_map(Alternative::symbols);
    symbols
        .filter_map(SymbolId::nonterminal)
        .for_each(|used| uses[used.index()] += 1);

    let mut removal = Removal {
        scheme,
        emptiness,
        journal,
        meter,
    };
    let mut waiting: FxHashSet<usize> = groups.iter().flatten().copied().collect();
    for group in groups {
        group.iter().for_each(|member| _ = waiting.remove(member));
        let group: Vec<NonterminalId> = group.into_iter().map(NonterminalId::new).collect();
        let (members, goals) = if removal.is_hidden(&group) {
            let members = removal.split_empty(&group)?;
            removal.define_variants(&waiting)?;
            (members.clone(), members)
        } else {
            let goals = removal.goals(&group, &mut uses);
            (group, goals)
        };
        match method {
            Method::LeftCorners if members.len() > 1 => removal.climb(&members, &goals)?,
            _ => removal.substitute(&members)?,
        }
        removal.define_variants(&waiting)?;
    }
    Ok(())
}

/// The nonterminals that can come first in an alternative, each with its position there.
fn left_corners<'a>(
    scheme: &'a Scheme,
    emptiness: &'a Emptiness,
    nonterminal: NonterminalId,
) -> impl Iterator<Item = (usize, NonterminalId)> {
    scheme[nonterminal]
        .alternatives
        .iter()
        .flat_map(|alternative| {
            let nullable = alternative
                .symbols()
                .take_while(|&symbol| emptiness.is_nullable(symbol))
                .count();
            alternative
                .symbols()
                .take(nullable + 1)
                .enumerate()
                .filter_map(|(position, symbol)| Some((position, symbol.nonterminal()?)))
        })
}

struct Removal<'a> {
    scheme: &'a mut Scheme,
    emptiness: Emptiness,
    journal: &'a mut Journal,
    meter: &'a mut Meter,
}

/// One way for a member to go on into the member `to`, once it has been read.
struct Climb {
    to: NonterminalId,
    items: Vec<Instruction>,
    reads: bool,
}

impl Removal<'_> {
    /// Defines the variants in use, but for those of the nonterminals that are `waiting` for their turn:
    /// a variant copies alternatives, which must no longer be left-recursive.
    fn define_variants(&mut self, waiting: &FxHashSet<usize>) -> Result<(), Exhausted> {
        let is_ready = |nullable: NonterminalId| !waiting.contains(&nullable.index());
        while let Some((nullable, variant)) =
            self.emptiness
                .define_variant(is_ready, self.scheme, self.meter)?
        {
            self.journal
                .record(Change::NonEmpty(variant), nullable, &[variant], self.scheme);
        }
        Ok(())
    }

    /// `group` is sorted.
    fn is_hidden(&self, group: &[NonterminalId]) -> bool {
        let mut corners = group
            .iter()
            .flat_map(|&member| left_corners(self.scheme, &self.emptiness, member));
        corners.any(|(position, corner)| position > 0 && group.binary_search(&corner).is_ok())
    }

    /// The members that are used otherwise than at the front of a member's alternative.
    fn goals(&self, group: &[NonterminalId], uses: &mut [usize]) -> Vec<NonterminalId> {
        let alternatives = group
            .iter()
            .flat_map(|&member| &self.scheme[member].alternatives);
        for first in alternatives.filter_map(Alternative::first_nonterminal) {
            uses[first.index()] -= usize::from(group.binary_search(&first).is_ok());
        }
        group
            .iter()
            .copied()
            .filter(|member| uses[member.index()] > 0)
            .collect()
    }

    /// Gives the group new members that are not nullable and whose alternatives start with no
    /// nullable symbol.
    fn split_empty(&mut self, group: &[NonterminalId]) -> Result<Vec<NonterminalId>, Exhausted> {
        let mut members = Vec::new();
        for &old in group {
            let alternatives = self.emptiness.alternatives(old, self.scheme, self.meter)?;
            let mut changed = vec![old];
            if self.emptiness.is_nullable(SymbolId::Nonterminal(old)) {
                let empty =
                    self.emptiness
                        .tree_ops(&[Instruction::call(old)], self.scheme, self.meter)?;
                let variant = self.emptiness.variant(old, self.scheme);
                self.emptiness.claim(old);
                let call = variant.map(|variant| vec![Instruction::call(variant)]);
                self.scheme[old].alternatives = call
                    .into_iter()
                    .chain([empty])
                    .map(Alternative::from)
                    .collect();
                if let Some(variant) = variant {
                    self.scheme[variant].alternatives = alternatives;
                    members.push(variant);
                    changed.push(variant);
                }
            } else {
                members.push(old);
                if self.scheme[old].alternatives == alternatives {
                    continue;
                }
                self.scheme[old].alternatives = alternatives;
            }
            self.journal
                .record(Change::SplitEmpty, old, &changed, self.scheme);
        }
        Ok(members)
    }

    fn substitute(&mut self, members: &[NonterminalId]) -> Result<(), Exhausted> {
        let mut earlier = FxHashSet::default();
        for &member in members {
            let mut replaced = Vec::new();
            let mut pending = std::mem::take(&mut self.scheme[member].alternatives);
            pending.reverse();
            while let Some(alternative) = pending.pop() {
                match alternative.split_first() {
                    Some((tree_ops, SymbolId::Nonterminal(first), rest))
                        if earlier.contains(&first) =>
                    {
                        replaced.push(first);
                        for inner in self.scheme[first].alternatives.iter().rev() {
                            self.meter
                                .spend(4 + inner.items.len() + alternative.items.len())?;
                            pending.push([tree_ops, &inner.items, rest].concat().into());
                        }
                    }
                    _ => self.scheme[member].alternatives.push(alternative),
                }
            }
            if !replaced.is_empty() {
                replaced.sort_unstable();
                replaced.dedup();
                self.journal
                    .record(Change::Substitute(replaced), member, &[member], self.scheme);
            }
            self.remove_immediate(member)?;
            earlier.insert(member);
        }
        Ok(())
    }

    /// `A → A α | β` becomes `A → β A'` and `A' → α A' | ε`.
    fn remove_immediate(&mut self, member: NonterminalId) -> Result<(), Exhausted> {
        let alternatives = std::mem::take(&mut self.scheme[member].alternatives);
        let (recursive, others): (Vec<_>, Vec<_>) = alternatives
            .into_iter()
            .partition(|alternative| alternative.first_nonterminal() == Some(member));
        let mut additions = Vec::new();
        for alternative in &recursive {
            additions.extend(
                self.climbs(alternative, member)?
                    .into_iter()
                    .filter(|climb| climb.reads),
            );
        }
        if additions.is_empty() || others.is_empty() {
            self.scheme[member].alternatives = others;
            if !recursive.is_empty() {
                let change = if additions.is_empty() {
                    Change::Cycle
                } else {
                    Change::Unproductive
                };
                self.journal.record(change, member, &[member], self.scheme);
            }
            return Ok(());
        }
        let tail = self.scheme.add(member, Purpose::Tail);
        self.emptiness.declare_nullable(tail, Vec::new());
        self.scheme[member].alternatives = others
            .iter()
            .map(|first| self.scheme.followed_by_tail(&first.items, tail))
            .collect();
        let again = additions
            .into_iter()
            .map(|climb| [climb.items, vec![Instruction::call(tail)]].concat().into());
        self.scheme[tail].alternatives = again.chain([Alternative::default()]).collect();
        self.journal
            .record(Change::LeftRecursion, member, &[member, tail], self.scheme);
        Ok(())
    }

    /// The ways through an alternative of `to` whose first symbol has been read.
    fn climbs(
        &mut self,
        alternative: &Alternative,
        to: NonterminalId,
    ) -> Result<Vec<Climb>, Exhausted> {
        let Some((tree_ops, _, rest)) = alternative.split_first() else {
            return Ok(Vec::new());
        };
        let items = self.scheme.after_operand(tree_ops, rest);
        if !self.emptiness.can_vanish(&items) {
            return Ok(vec![Climb {
                to,
                items,
                reads: true,
            }]);
        }
        let silent = Climb {
            to,
            items: self.emptiness.tree_ops(&items, self.scheme, self.meter)?,
            reads: false,
        };
        let reading = self.emptiness.variants(&items, self.scheme, self.meter)?;
        Ok(reading
            .into_iter()
            .map(|variant| Climb {
                to,
                items: variant.items,
                reads: true,
            })
            .chain([silent])
            .collect())
    }

    /// The left-corner transform. For a goal `G` and a member `X`, one tail reads the rest of `G`
    /// after an `X`.
    fn climb(
        &mut self,
        members: &[NonterminalId],
        goals: &[NonterminalId],
    ) -> Result<(), Exhausted> {
        let mut climbs: FxHashMap<NonterminalId, Vec<Climb>> =
            members.iter().map(|&member| (member, Vec::new())).collect();
        let mut bases = Vec::new();
        for &member in members {
            for alternative in std::mem::take(&mut self.scheme[member].alternatives) {
                match alternative
                    .first_nonterminal()
                    .and_then(|first| climbs.get_mut(&first))
                {
                    Some(from) => from.extend(self.climbs(&alternative, member)?),
                    None => bases.push((member, alternative)),
                }
            }
        }
        for &goal in goals {
            let mut tails = Tails {
                goal,
                made: Vec::new(),
                numbers: FxHashMap::default(),
            };
            for (member, base) in &bases {
                self.meter.spend(4 + base.items.len())?;
                let tail = tails.after(*member, self.scheme);
                let alternative = self.scheme.followed_by_tail(&base.items, tail);
                self.scheme[goal].alternatives.push(alternative);
            }
            let mut changed = vec![goal];
            while let Some(&(member, tail)) = tails.made.get(changed.len() - 1) {
                self.define_tail(member, tail, &climbs, &mut tails)?;
                changed.push(tail);
            }
            // Once every goal is rewritten, nothing uses the other members, which have no rule left.
            if goals.last() == Some(&goal) {
                changed.extend(members.iter().filter(|member| !goals.contains(member)));
            }
            self.journal.record(
                Change::LeftCorners(members.to_vec()),
                goal,
                &changed,
                self.scheme,
            );
        }
        Ok(())
    }

    /// Climbs that read nothing are followed at once, each member by one path, which removes cycles.
    fn define_tail(
        &mut self,
        member: NonterminalId,
        tail: NonterminalId,
        climbs: &FxHashMap<NonterminalId, Vec<Climb>>,
        tails: &mut Tails,
    ) -> Result<(), Exhausted> {
        let mut seen = FxHashSet::from_iter([member]);
        let mut pending = std::collections::VecDeque::from([(member, Vec::new())]);
        let mut ending = None;
        while let Some((from, tree_ops)) = pending.pop_front() {
            for climb in &climbs[&from] {
                self.meter.spend(4 + tree_ops.len() + climb.items.len())?;
                let mut items = [&tree_ops[..], &climb.items].concat();
                if climb.reads {
                    items.push(Instruction::call(tails.after(climb.to, self.scheme)));
                    self.scheme[tail].alternatives.push(items.into());
                } else if seen.insert(climb.to) {
                    pending.push_back((climb.to, items));
                } else {
                    self.journal.drops_climbs = true;
                }
            }
            if from == tails.goal {
                ending = Some(tree_ops);
            }
        }
        if let Some(tree_ops) = ending {
            self.emptiness.declare_nullable(tail, tree_ops.clone());
            self.scheme[tail].alternatives.push(tree_ops.into());
        }
        Ok(())
    }
}

/// The tails of one goal, each made when it is first needed.
struct Tails {
    goal: NonterminalId,
    made: Vec<(NonterminalId, NonterminalId)>,
    numbers: FxHashMap<NonterminalId, NonterminalId>,
}

impl Tails {
    fn after(&mut self, member: NonterminalId, scheme: &mut Scheme) -> NonterminalId {
        *self.numbers.entry(member).or_insert_with(|| {
            let tail = scheme.add(self.goal, Purpose::Tail);
            self.made.push((member, tail));
            tail
        })
    }
}
