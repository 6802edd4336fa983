//! Ranks the operators of a grammar in which the order of alternatives counts.
//!
//! If every operator of a nonterminal has a level, the levels rank them. Otherwise an earlier one binds more tightly, as in
//! ANTLR, and a warning names an operator with no level if that goes against the levels of the others.
//!
//! A level may be hidden in a group or in another rule. Such an alternative is first *spelled out*, which builds the same
//! nodes: `e ("+" | "*") e` becomes `e "+" e | e "*" e`. An operator with a `%prec` is always taken as it is written, and
//! all those of an ANTLR grammar are such.

use super::in_order::{Climbing, Ranked};
use super::strength::{Strength, goes_on};
use super::warning::sign;
use super::{MOST_VARIANTS, sides};
use crate::analysis::{components, is_cycle};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Associativity, Grammar, NonterminalId, Resolution, RuleId, Shape, SymbolId};
use crate::limits;
use crate::rewrite::scheme::{Alternative, Instruction, Scheme};
use crate::wording::prediction as say;

/// How many groups and rules deep an operator is looked for.
const DEPTH: usize = 8;
/// The symbols that may be looked at or copied for that, in one grammar.
const STEPS: usize = 2_000_000;

/// The operators of each nonterminal that starts some of its rules. `scheme` must not be reduced.
pub(crate) fn climbings_by_order(grammar: &Grammar, scheme: &Scheme) -> Vec<Climbing> {
    rankings(grammar, scheme)
        .filter_map(|ranking| ranking.climbing)
        .collect()
}

/// A warning for each nonterminal whose operators are ranked by their order, against their levels.
pub(crate) fn lost_levels(grammar: &Grammar) -> Vec<Diagnostic> {
    if grammar.resolution != Resolution::Order || grammar.levels.is_empty() {
        return Vec::new();
    }
    rankings(grammar, &Scheme::plain(grammar))
        .filter_map(|ranking| ranking.warning)
        .take(limits::DIAGNOSTICS)
        .collect()
}

struct Ranking {
    climbing: Option<Climbing>,
    warning: Option<Diagnostic>,
}

/// An alternative, as it is written or spelled out.
#[derive(Clone)]
struct Member {
    alternative: Alternative,
    /// The index of the written alternative that it comes from.
    place: usize,
    /// Whether it has a left operand, and a right one.
    sides: [bool; 2],
    level: Option<usize>,
}

impl Member {
    fn is_operator(&self) -> bool {
        self.sides != [false; 2]
    }

    fn lacks_level(&self) -> bool {
        self.is_operator() && self.level.is_none()
    }
}

fn rankings<'a>(grammar: &'a Grammar, scheme: &'a Scheme) -> impl Iterator<Item = Ranking> {
    let firsts = |id: NonterminalId| {
        let alternatives = scheme[id].alternatives.iter();
        Vec::from_iter(alternatives.filter_map(|it| Some(it.first_nonterminal()?.index())))
    };
    let successors = Vec::from_iter(scheme.nonterminals().map(firsts));
    let mut groups = components(&successors);
    groups.retain(|group| is_cycle(group, &successors));
    let mut recursive = groups.concat();
    recursive.sort_unstable();
    let mut ranker = Ranker {
        grammar,
        scheme,
        own: scheme.start,
        steps: STEPS,
    };
    let written = recursive
        .into_iter()
        .map(NonterminalId::new)
        .filter(|&id| grammar[id].helper.is_none());
    written.map(move |id| {
        ranker.own = id;
        ranker.rank()
    })
}

struct Ranker<'a> {
    grammar: &'a Grammar,
    scheme: &'a Scheme,
    /// The nonterminal that is being ranked.
    own: NonterminalId,
    steps: usize,
}

impl Ranker<'_> {
    fn rank(&mut self) -> Ranking {
        let places = 0..self.scheme[self.own].alternatives.len();
        let written = Vec::from_iter(places.map(|place| self.written(place)));
        let mut spelled = Vec::new();
        for member in &written {
            spelled.extend(self.spelled(member));
        }
        let has_both_sides = (0..2).all(|side| spelled.iter().any(|member| member.sides[side]));
        if has_both_sides && !spelled.iter().any(Member::lacks_level) {
            return Ranking {
                climbing: self.climbing(self.ranked(&spelled)),
                warning: None,
            };
        }
        let ranked = self.ranked(&written);
        let mut lacking = spelled
            .iter()
            .filter(|it| has_both_sides && it.lacks_level());
        let at_fault = if self.goes_against_levels(&spelled, &ranked) {
            lacking.next()
        } else {
            lacking.find(|member| self.starts_with_hidden_level(member))
        };
        Ranking {
            warning: at_fault.map(|member| self.warning(member)),
            climbing: self.climbing(ranked),
        }
    }

    fn rule(&self, place: usize) -> RuleId {
        self.grammar.bnf.alternatives(self.own)[place]
    }

    /// The level of a rule's `%prec`.
    fn named(&self, rule: RuleId) -> Option<usize> {
        let written = self.grammar.written.get(rule.index())?;
        written.precedence.as_ref().map(|(level, _)| *level)
    }

    /// The level of the last terminal that has one.
    fn level_of_tokens(&self, alternative: &Alternative) -> Option<usize> {
        let mut symbols = alternative.symbols().rev();
        symbols.find_map(|symbol| self.grammar[symbol.terminal()?].level)
    }

    fn written(&self, place: usize) -> Member {
        let (rule, alternative) = (self.rule(place), &self.scheme[self.own].alternatives[place]);
        let rhs = &self.grammar.written[rule.index()].rhs;
        let own = Shape::Symbol(SymbolId::Nonterminal(self.own));
        Member {
            alternative: alternative.clone(),
            place,
            sides: [rhs.first(), rhs.last()]
                .map(|end| rhs.len() > 1 && end.is_some_and(|end| end.shape == own)),
            level: self.named(rule).or(self.level_of_tokens(alternative)),
        }
    }

    /// The alternatives that a written one stands for, if they show an operator with a level. Otherwise, itself.
    fn spelled(&mut self, written: &Member) -> Vec<Member> {
        let named = self.named(self.rule(written.place));
        let mut members = Vec::new();
        if named.is_none() || !written.is_operator() {
            self.spell(written, written.alternative.clone(), named, 0, &mut members);
        }
        let shows_a_level = members
            .iter()
            .any(|it| it.is_operator() && it.level.is_some());
        if shows_a_level {
            members
        } else {
            vec![written.clone()]
        }
    }

    fn spell(
        &mut self,
        written: &Member,
        alternative: Alternative,
        named: Option<usize>,
        depth: usize,
        members: &mut Vec<Member>,
    ) {
        let level = named.or(self.level_of_tokens(&alternative));
        let is_long = alternative.symbols().nth(1).is_some();
        let sides = sides(&alternative, SymbolId::Nonterminal(self.own)).map(|has| has && is_long);
        let has_room =
            depth < DEPTH && members.len() < MOST_VARIANTS && self.spend(alternative.items.len());
        let hiding = has_room.then(|| self.hiding(&alternative, sides, level.is_some()));
        let Some((index, inner)) = hiding.flatten() else {
            // A hidden prefix operator with no level is an operand, which takes all that it can.
            let is_operand = level.is_none() && !sides[0] && !written.sides[1];
            return members.push(Member {
                alternative,
                place: written.place,
                sides: sides.map(|has| has && !is_operand),
                level,
            });
        };
        let (grammar, scheme) = (self.grammar, self.scheme);
        let rules = grammar.bnf.alternatives(inner).iter();
        let mut choices = Vec::from_iter(rules.zip(&scheme[inner].alternatives));
        if (grammar[inner].helper.as_ref()).is_some_and(|helper| helper.element.is_lazy) {
            // Its empty alternative is written last, and tried first.
            choices.rotate_right(1);
        }
        for (&rule, choice) in choices {
            let items = &alternative.items;
            let items = [&items[..index], &choice.items, &items[index + 1..]].concat();
            let named = self.named(rule).or(named);
            self.spell(written, items.into(), named, depth + 1, members);
        }
    }

    /// A nonterminal of the alternative that hides an outer operand, or the level of its sign, with its index in the items.
    fn hiding(
        &mut self,
        alternative: &Alternative,
        sides: [bool; 2],
        has_level: bool,
    ) -> Option<(usize, NonterminalId)> {
        let count = alternative.symbols().count();
        let items = alternative.items.iter().enumerate();
        let symbols = items.filter_map(|(index, item)| Some((index, Instruction::symbol(*item)?)));
        for (position, (index, symbol)) in symbols.enumerate() {
            let Some(inner) = symbol.nonterminal() else {
                continue;
            };
            // Another rule is part of the operator only in `e = sum` and in `e = e rest`.
            let is_part =
                self.grammar[inner].helper.is_some() || !has_level && (count == 1 || sides[0]);
            let ends = [position == 0, position + 1 == count];
            let hides = (0..2)
                .any(|side| is_part && ends[side] && self.hides_operand(inner, side, 0))
                || sides != [false; 2] && !has_level && self.hides_level(inner, 0);
            if hides && self.can_spell(inner) && self.spend(self.size(inner) * count) {
                return Some((index, inner));
            }
        }
        None
    }

    /// Not a loop, nor a nonterminal with operators of its own.
    fn can_spell(&mut self, id: NonterminalId) -> bool {
        let mut alternatives = self.scheme[id].alternatives.iter();
        id != self.own
            && self.spend(self.size(id))
            && alternatives.all(|it| sides(it, SymbolId::Nonterminal(id)) == [false; 2])
    }

    /// Whether spelling `id` out can bring the ranked nonterminal to that side.
    fn hides_operand(&mut self, id: NonterminalId, side: usize, depth: usize) -> bool {
        let alternatives = &self.scheme[id].alternatives;
        let end =
            |it: &Alternative| [it.symbols().next(), it.symbols().last()][side]?.nonterminal();
        depth < DEPTH
            && self.can_spell(id)
            && (alternatives.iter().filter_map(end))
                .any(|end| end == self.own || self.hides_operand(end, side, depth + 1))
    }

    /// Whether a group, or a rule that stands only for signs, holds a terminal with a level.
    fn hides_level(&mut self, id: NonterminalId, depth: usize) -> bool {
        let grammar = self.grammar;
        let alternatives = &self.scheme[id].alternatives;
        let is_sign = |it: &Alternative| {
            it.symbols().nth(1).is_none() || it.symbols().all(|symbol| symbol.terminal().is_some())
        };
        let mut symbols = alternatives.iter().flat_map(Alternative::symbols);
        depth < DEPTH
            && id != self.own
            && self.spend(self.size(id))
            && (grammar[id].helper.is_some() || alternatives.iter().all(is_sign))
            && symbols.any(|symbol| match symbol {
                SymbolId::Terminal(terminal) => grammar[terminal].level.is_some(),
                SymbolId::Nonterminal(inner) => inner != id && self.hides_level(inner, depth + 1),
            })
    }

    /// As in `e ("+" | "*")* e`, which cannot be spelled out.
    fn starts_with_hidden_level(&mut self, member: &Member) -> bool {
        let first = member
            .alternative
            .symbols()
            .nth(usize::from(member.sides[0]));
        first
            .and_then(SymbolId::nonterminal)
            .is_some_and(|id| self.hides_level(id, 0))
    }

    fn size(&self, id: NonterminalId) -> usize {
        let rules = self.grammar.bnf.alternatives(id).iter();
        let counted = rules.take(self.steps);
        counted.map(|&it| 1 + self.grammar.bnf[it].rhs.len()).sum()
    }

    fn spend(&mut self, steps: usize) -> bool {
        self.steps = self.steps.saturating_sub(steps);
        self.steps > 0
    }

    fn ranked(&self, members: &[Member]) -> Vec<Ranked> {
        let is_by_levels = !members.iter().any(Member::lacks_level);
        let rank = |member: &Member| {
            let declared = member.level.map(|it| Strength::of_level(self.grammar, it));
            let by_place = Strength {
                level: -(member.place as i32),
                associativity: declared.map_or(Associativity::Left, |it| it.associativity),
            };
            let strength = declared.filter(|_| is_by_levels).unwrap_or(by_place);
            let [left, right] = member.sides.map(|has| has.then_some(strength));
            Ranked {
                alternative: member.alternative.clone(),
                left,
                right,
            }
        };
        members.iter().map(rank).collect()
    }

    /// `None` if no alternative has a left operand.
    fn climbing(&self, ranked: Vec<Ranked>) -> Option<Climbing> {
        ranked.iter().find(|it| it.left.is_some())?;
        // ANTLR tries the binary operators before the postfix ones.
        let (postfix, mut alternatives): (Vec<_>, Vec<_>) = ranked
            .into_iter()
            .partition(|it| it.left.is_some() && it.right.is_none());
        alternatives.extend(postfix);
        Some(Climbing {
            nonterminal: self.own,
            alternatives,
        })
    }

    /// Whether two operators with levels group otherwise than these say. `ranked` has the written alternatives.
    fn goes_against_levels(&mut self, spelled: &[Member], ranked: &[Ranked]) -> bool {
        let grammar = self.grammar;
        let with_side =
            |side: usize| {
                let members = spelled.iter().filter(|it| it.sides[side]);
                Vec::from_iter(members.filter_map(|it| {
                    Some((Strength::of_level(grammar, it.level?), &ranked[it.place]))
                }))
            };
        let (nexts, rules) = (with_side(0), with_side(1));
        let mut rules = rules.iter().take_while(|_| self.spend(nexts.len()));
        rules.any(|(rule, rule_ranked)| {
            nexts.iter().any(|(next, next_ranked)| {
                let applied = rule_ranked.right.zip(next_ranked.left);
                applied.and_then(|(rule, next)| goes_on(rule, next)) != goes_on(*rule, *next)
            })
        })
    }

    fn warning(&self, member: &Member) -> Diagnostic {
        let grammar = self.grammar;
        let symbols = Vec::from_iter(member.alternative.symbols());
        let [from, cut] = member.sides.map(usize::from);
        let sign = sign(grammar, &symbols[from..symbols.len() - cut]);
        Diagnostic::warning(
            "lost-precedence",
            say::levels_are_lost(sign, &grammar[self.own].name),
        )
        .with_help(say::levels_are_lost_help())
        .at(&grammar.source, grammar.span(self.rule(member.place)))
    }
}
