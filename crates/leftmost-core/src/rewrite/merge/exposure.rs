//! Replaces the first symbols of a state's remainders until one token tells their groups apart.

use rustc_hash::FxHashMap;

use super::{Merger, Origin};
use crate::analysis::{Start, TerminalSet};
use crate::budget::{Exhausted, Meter};
use crate::grammar::{NonterminalId, SymbolId, TerminalId};
use crate::rewrite::journal::Change;

/// What a remainder has become so far.
#[derive(Clone)]
pub(super) struct Path {
    pub(super) source: Origin,
    pub(super) symbols: Vec<SymbolId>,
    /// It is not taken before these terminals.
    pub(super) unless: Vec<TerminalId>,
}

/// Paths with the same first symbol, or the one empty path.
pub(super) type Group = Vec<Path>;

impl Merger<'_> {
    /// The groups of `paths`. Unless `only_group` is set, no two clash, and each first symbol is safe.
    pub(super) fn expose(
        &self,
        mut paths: Vec<Path>,
        only_group: bool,
        changes: &mut Vec<Change>,
        meter: &mut Meter,
    ) -> Result<Vec<Group>, Exhausted> {
        loop {
            meter.spend(
                paths
                    .iter()
                    .map(|path| 4 * self.cost_of_a_set() + path.symbols.len() / 2)
                    .sum(),
            )?;
            let groups = self.grouped(paths, changes);
            let mut chosen: Vec<bool> = groups
                .iter()
                .map(|group| group.iter().any(|path| self.is_guarded(path)))
                .collect();
            if !only_group {
                for (group, chosen) in groups.iter().zip(&mut chosen) {
                    for path in group {
                        if let Some((head, terminal)) = self.overrun(&path.symbols, meter)? {
                            *chosen = true;
                            note(changes, Change::Absorb(head, terminal));
                            break;
                        }
                    }
                }
                if !chosen.contains(&true) {
                    self.choose_clashing(&groups, &mut chosen, changes);
                }
            }
            if !chosen.contains(&true) {
                return Ok(groups);
            }
            paths = Vec::new();
            for (group, chosen) in groups.into_iter().zip(chosen) {
                for path in group {
                    if chosen {
                        self.expand(&path, &mut paths, meter)?
                    } else {
                        paths.push(path)
                    }
                }
            }
        }
    }

    /// The first symbol, and a terminal that could either continue it or start what follows it.
    pub(super) fn overrun(
        &self,
        symbols: &[SymbolId],
        meter: &mut Meter,
    ) -> Result<Option<(NonterminalId, TerminalId)>, Exhausted> {
        let Some(head) = symbols.first().and_then(|symbol| symbol.nonterminal()) else {
            return Ok(None);
        };
        let continuations = &self.continuations[head.index()];
        if continuations.is_empty() || self.keeps_whole {
            return Ok(None);
        }
        for &symbol in &symbols[1..] {
            meter.spend(self.cost_of_a_set() / 2)?;
            match symbol {
                SymbolId::Terminal(next) => {
                    return Ok(continuations.contains(next).then_some((head, next)));
                }
                SymbolId::Nonterminal(next) if continuations.intersects(self.sets.first(next)) => {
                    return Ok(continuations
                        .intersection(self.sets.first(next))
                        .iter()
                        .next()
                        .map(|shared| (head, shared)));
                }
                SymbolId::Nonterminal(next) if !self.sets.nullable(next) => break,
                SymbolId::Nonterminal(_) => {}
            }
        }
        Ok(None)
    }

    /// Adds a path for each alternative of the first symbol of `path`, which is a nonterminal.
    pub(super) fn expand(
        &self,
        path: &Path,
        paths: &mut Vec<Path>,
        meter: &mut Meter,
    ) -> Result<(), Exhausted> {
        let Some(head) = path.symbols[0].nonterminal() else {
            return Ok(());
        };
        for (index, alternative) in self.base[head].alternatives.iter().enumerate() {
            meter.spend(
                8 + (alternative.items.len()
                    + path.symbols.len()
                    + 2 * path.source.expansions.len())
                    / 2,
            )?;
            let mut source = path.source.clone();
            source.expansions.push((head, index));
            let symbols = alternative
                .symbols()
                .chain(path.symbols[1..].iter().copied())
                .collect();
            paths.push(Path {
                source,
                symbols,
                unless: [&path.unless[..], &alternative.unless].concat(),
            });
        }
        Ok(())
    }

    /// Groups the paths in order. Of two that read the same, the earlier stays.
    fn grouped(&self, paths: Vec<Path>, changes: &mut Vec<Change>) -> Vec<Group> {
        let mut groups: Vec<Group> = Vec::new();
        let mut group_of: FxHashMap<Option<SymbolId>, usize> = FxHashMap::default();
        let mut place_of: FxHashMap<Vec<SymbolId>, usize> = FxHashMap::default();
        for mut path in paths {
            while let Some(empty) = self.repeats_a_loop(&path.symbols) {
                path.source.expansions.push(empty);
                path.symbols.remove(0);
                note(changes, Change::Duplicate);
            }
            if let Some(&SymbolId::Terminal(first)) = path.symbols.first()
                && std::mem::take(&mut path.unless).contains(&first)
            {
                continue;
            }
            let number = *group_of
                .entry(path.symbols.first().copied())
                .or_insert(groups.len());
            groups.resize_with(groups.len().max(number + 1), Vec::new);
            let group = &mut groups[number];
            let place = *place_of.entry(path.symbols.clone()).or_insert(group.len());
            match group.get_mut(place) {
                Some(earlier) => {
                    earlier
                        .unless
                        .retain(|terminal| path.unless.contains(terminal));
                    note(changes, Change::Duplicate);
                }
                None => group.push(path),
            }
        }
        groups
    }

    /// With `L → α L | ε`, `L L` is just `L`. Gives the empty alternative for the first of the two.
    fn repeats_a_loop(&self, symbols: &[SymbolId]) -> Option<(NonterminalId, usize)> {
        let [first @ SymbolId::Nonterminal(head), second, ..] = symbols else {
            return None;
        };
        if first != second {
            return None;
        }
        Some((*head, self.base.way_out_of_loop(*head)?))
    }

    /// Whether the path could start with a terminal before which it is not taken.
    fn is_guarded(&self, path: &Path) -> bool {
        !path.unless.is_empty() && {
            let first = self.sets.first_of(&path.symbols).terminals;
            path.unless.iter().any(|&terminal| first.contains(terminal))
        }
    }

    /// Of the groups that clash, chooses those whose first symbol may derive the others'.
    fn choose_clashing(&self, groups: &[Group], chosen: &mut [bool], changes: &mut Vec<Change>) {
        let none = TerminalSet::new(self.base.terminal_count);
        let (mut once, mut twice) = (none.clone(), none.clone());
        let mut starts = Vec::new();
        for group in groups {
            let (mut first, mut nullable) = (none.clone(), false);
            for path in group {
                let Start {
                    terminals: own,
                    is_nullable: vanishes,
                } = self.sets.first_of(&path.symbols);
                first.union_with(&own);
                nullable |= vanishes;
            }
            twice.union_with(&once.intersection(&first));
            once.union_with(&first);
            starts.push((first, nullable));
        }
        let several_vanish = starts.iter().filter(|(_, nullable)| *nullable).count() > 1;
        let head = |index: usize| {
            groups[index][0]
                .symbols
                .first()
                .and_then(|symbol| symbol.nonterminal())
        };
        let clashes = |&index: &usize| {
            starts[index].0.intersects(&twice) || several_vanish && starts[index].1
        };
        let clashing: Vec<(usize, NonterminalId)> = (0..groups.len())
            .filter(clashes)
            .filter_map(|index| Some((index, head(index)?)))
            .collect();
        let highest = clashing
            .iter()
            .map(|(_, head)| self.heights[head.index()])
            .max();
        for (index, head) in clashing
            .into_iter()
            .filter(|(_, head)| Some(self.heights[head.index()]) == highest)
        {
            chosen[index] = true;
            let terminal = starts[index].0.intersection(&twice).iter().next();
            match changes
                .iter_mut()
                .find(|change| matches!(change, Change::Expose(..)))
            {
                Some(Change::Expose(heads, _)) => {
                    heads.extend((!heads.contains(&head) && heads.len() < 32).then_some(head))
                }
                _ => changes.push(Change::Expose(vec![head], terminal)),
            }
        }
    }
}

/// Keeps the first change of each kind.
fn note(changes: &mut Vec<Change>, change: Change) {
    if !changes
        .iter()
        .any(|known| std::mem::discriminant(known) == std::mem::discriminant(&change))
    {
        changes.push(change);
    }
}
