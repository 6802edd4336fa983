//! Finds the nonterminals that operators make ambiguous, and how tightly each operator binds.
//!
//! A nonterminal is such a family when one alternative starts with it and one ends with it. As in
//! yacc, the choice between ending an operator's rule and taking the next operator compares the
//! precedence of the rule with that of the next token.

mod guess;
mod in_order;
mod ranking;
mod rewrites;
mod strength;
mod tighten;
mod warning;

use rustc_hash::FxHashMap;

use super::scheme::{Alternative, Scheme};
use crate::analysis::{Sets, TerminalSet};
use crate::grammar::{Associativity, Grammar, NonterminalId, Resolution, RuleId, Shape, SymbolId};

use in_order::{Climbing, Ranked};
pub(crate) use ranking::{climbings_by_order, lost_levels};
use strength::Declared;
pub(crate) use strength::{Strength, goes_on};
pub(crate) use tighten::tighten;

/// Unit alternatives are looked through this many times, and symbols such as `binop` may stand for
/// this many operators.
const UNIT_DEPTH: usize = 3;
const MOST_VARIANTS: usize = 256;

#[derive(Clone, Debug)]
pub(crate) struct Family {
    pub(crate) nonterminal: NonterminalId,
    pub(crate) operators: Vec<Operator>,
    /// The alternatives that neither start nor end with the nonterminal.
    operands: Vec<Alternative>,
    /// The grammar says how they group, so every engine must obey. Otherwise it is a guess, and every
    /// tree counts.
    pub(crate) is_binding: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Operator {
    alternative: Alternative,
    /// The symbols other than its outer operands. Empty for juxtaposition.
    pub(crate) sign: Vec<SymbolId>,
    /// How it takes a left operand, if it has one.
    pub(crate) left: Option<Strength>,
    /// How it keeps a right operand, if it has one.
    pub(crate) right: Option<Strength>,
    /// The terminals that can come first after its left operand.
    pub(crate) first: TerminalSet,
    /// The rule that it is written in.
    pub(crate) rule: RuleId,
    /// No declaration gave its strength.
    pub(crate) is_guessed: bool,
}

/// The families of `scheme`, which is `grammar` reduced and not yet rewritten.
pub(crate) fn families(grammar: &Grammar, scheme: &Scheme) -> Vec<Family> {
    // Rules that are written twice are one alternative for yacc: the first.
    let rules = grammar
        .bnf
        .rules()
        .rev()
        .map(|(id, rule)| ((rule.lhs, &rule.rhs[..]), id));
    let finder = Finder {
        grammar,
        scheme,
        rules: rules.collect(),
        sets: std::cell::OnceCell::new(),
    };
    scheme
        .nonterminals()
        .filter_map(|nonterminal| finder.family(nonterminal))
        .collect()
}

/// The families of a grammar as it is written.
pub(super) fn families_of(grammar: &Grammar) -> Vec<Family> {
    let mut scheme = Scheme::plain(grammar);
    scheme.reduce();
    families(grammar, &scheme)
}

struct Finder<'a> {
    grammar: &'a Grammar,
    scheme: &'a Scheme,
    /// Each rule of the grammar, by its two sides.
    rules: FxHashMap<(NonterminalId, &'a [SymbolId]), RuleId>,
    sets: std::cell::OnceCell<Sets>,
}

/// An alternative of a family, and the rule that it comes from.
struct Member {
    alternative: Alternative,
    rule: RuleId,
    /// The level of the `%prec` of that rule, or of a unit rule above it.
    level: Option<usize>,
}

impl Finder<'_> {
    fn family(&self, nonterminal: NonterminalId) -> Option<Family> {
        let own = SymbolId::Nonterminal(nonterminal);
        let mut visits = MOST_VARIANTS;
        let mut alternatives = self.through_units(nonterminal, own, UNIT_DEPTH, &mut visits);
        alternatives.retain(|member| !member.alternative.symbols().eq([own]));
        let (mut starts_one, mut ends_one) = (false, false);
        for member in &alternatives {
            let [starts, ends] = sides(&member.alternative, own);
            starts_one |= starts;
            ends_one |= ends;
        }
        if !(starts_one && ends_one) {
            return None;
        }
        let mut family = Family {
            nonterminal,
            operators: Vec::new(),
            operands: Vec::new(),
            is_binding: true,
        };
        for Member {
            alternative,
            rule,
            level,
        } in alternatives
        {
            if sides(&alternative, own) == [false, false] {
                family.operands.push(alternative);
            } else {
                let variants = self.by_sign(alternative, own);
                family.operators.extend(variants.into_iter().map(|variant| {
                    self.operator(
                        Member {
                            alternative: variant,
                            rule,
                            level,
                        },
                        own,
                    )
                }));
            }
        }
        if self.grammar.resolution != Resolution::Yacc {
            family.is_binding = family.operators.iter().any(|operator| !operator.is_guessed);
            if family.is_binding {
                family.apply_prec_to_long_signs(self.grammar);
            } else {
                guess::guess(self.grammar, &mut family.operators);
            }
        }
        Some(family)
    }

    /// The alternatives of `nonterminal`. One such as `expr = binary` gives way to those of `binary`
    /// if they hold operators.
    fn through_units(
        &self,
        nonterminal: NonterminalId,
        own: SymbolId,
        depth: usize,
        visits: &mut usize,
    ) -> Vec<Member> {
        let mut found = Vec::new();
        for alternative in &self.scheme[nonterminal].alternatives {
            let rule = self.rule_of(nonterminal, alternative);
            let named = self
                .grammar
                .written
                .get(rule.index())
                .and_then(|written| written.precedence.as_ref());
            let level = named.map(|(level, _)| *level);
            let inner = match alternative.split_first() {
                Some((before, unit @ SymbolId::Nonterminal(inner), after))
                    if depth > 0
                        && *visits > 0
                        && unit != own
                        && alternative.symbols().nth(1).is_none()
                        && self.is_used_once(inner, nonterminal) =>
                {
                    *visits -= 1;
                    let wrap = |inner: Member| Member {
                        alternative: [before, &inner.alternative.items, after].concat().into(),
                        rule: inner.rule,
                        level: inner.level.or(level),
                    };
                    self.through_units(inner, own, depth - 1, visits)
                        .into_iter()
                        .map(wrap)
                        .collect()
                }
                _ => Vec::new(),
            };
            if inner
                .iter()
                .any(|inner| sides(&inner.alternative, own) != [false, false])
            {
                found.extend(inner);
            } else {
                found.push(Member {
                    alternative: alternative.clone(),
                    rule,
                    level,
                });
            }
        }
        found
    }

    /// A final end marker may have been dropped from the alternative.
    fn rule_of(&self, nonterminal: NonterminalId, alternative: &Alternative) -> RuleId {
        let symbols = Vec::from_iter(alternative.symbols());
        let found = self.rules.get(&(nonterminal, &symbols[..])).copied();
        let mut rules = self.grammar.bnf.alternatives(nonterminal).iter().copied();
        found
            .or_else(|| rules.find(|&rule| self.grammar.bnf[rule].rhs.starts_with(&symbols)))
            .expect("the scheme is not yet rewritten")
    }

    fn operator(
        &self,
        Member {
            alternative,
            rule,
            level,
        }: Member,
        own: SymbolId,
    ) -> Operator {
        let [has_left, has_right] = sides(&alternative, own);
        let symbols: Vec<SymbolId> = alternative.symbols().skip(usize::from(has_left)).collect();
        let sign = symbols[..symbols.len() - usize::from(has_right)].to_vec();
        let first = self
            .sets
            .get_or_init(|| Sets::new(&self.scheme.bnf()))
            .first_of(&symbols)
            .terminals;
        let grammar = self.grammar;
        let declared = Declared {
            grammar,
            rule,
            named: level,
            sign: &sign,
            first: &first,
        };
        let (left, right) = (declared.left(), declared.right());
        Operator {
            left: has_left.then(|| Strength::of_token(grammar, left)),
            right: has_right.then(|| Strength::of_rule(grammar, right)),
            is_guessed: has_left && left.is_none() || has_right && right.is_none(),
            alternative,
            sign,
            first,
            rule,
        }
    }

    /// Whether `inner` is small, and stands nowhere else in the rules of `outer` nor in its own.
    fn is_used_once(&self, inner: NonterminalId, outer: NonterminalId) -> bool {
        let alternatives = [inner, outer]
            .into_iter()
            .flat_map(|id| &self.scheme[id].alternatives);
        let mut uses = alternatives
            .flat_map(Alternative::symbols)
            .filter(|&symbol| symbol == SymbolId::Nonterminal(inner));
        self.scheme[inner].alternatives.len() <= MOST_VARIANTS && uses.nth(1).is_none()
    }

    /// One alternative for each operator that a symbol such as `binop` or `("+" | "*")` stands for.
    fn by_sign(&self, alternative: Alternative, own: SymbolId) -> Vec<Alternative> {
        let mut places = alternative
            .items
            .iter()
            .enumerate()
            .filter_map(|(index, item)| Some((index, item.symbol()?)));
        if let Some((index, SymbolId::Nonterminal(sign))) =
            places.nth(usize::from(sides(&alternative, own)[0]))
        {
            let signs = &self.scheme[sign].alternatives;
            let is_plain = |sign: &Alternative| {
                sign.symbols().next().is_some()
                    && sign.symbols().all(|symbol| symbol.terminal().is_some())
            };
            if signs.len() <= MOST_VARIANTS && signs.iter().all(is_plain) {
                let items = &alternative.items;
                return signs
                    .iter()
                    .map(|sign| {
                        [&items[..index], &sign.items, &items[index + 1..]]
                            .concat()
                            .into()
                    })
                    .collect();
            }
        }
        vec![alternative]
    }
}

/// Whether the alternative starts with `own`, and whether it ends with it.
fn sides(alternative: &Alternative, own: SymbolId) -> [bool; 2] {
    [
        alternative.symbols().next() == Some(own),
        alternative.symbols().next_back() == Some(own),
    ]
}

impl Family {
    /// Its operators for a parser that tries alternatives in order. Those that nothing declares all lean left.
    /// `None` if some may not meet.
    pub(crate) fn climbing(&self) -> Option<Climbing> {
        let strength = |own: Option<Strength>| {
            own.map(|own| {
                if self.is_binding {
                    own
                } else {
                    Strength {
                        level: 0,
                        associativity: Associativity::Left,
                    }
                }
            })
        };
        let mut alternatives = Vec::from_iter(self.operands.iter().map(|operand| Ranked {
            alternative: operand.clone(),
            left: None,
            right: None,
        }));
        for operator in &self.operators {
            let (left, right) = (strength(operator.left), strength(operator.right));
            if left
                .iter()
                .chain(&right)
                .any(|it| it.associativity == Associativity::None)
            {
                return None;
            }
            // In `if E then E` beside `if E then E else E`, the last operand of the first is like the middle one of the second.
            let own = Vec::from_iter(operator.alternative.symbols());
            let mut others = self
                .operators
                .iter()
                .map(|other| &other.alternative)
                .chain(&self.operands);
            let dangles = !self.is_binding
                && others.any(|other| {
                    other.symbols().count() > own.len()
                        && other.symbols().take(own.len()).eq(own.iter().copied())
                });
            alternatives.push(Ranked {
                alternative: operator.alternative.clone(),
                left,
                right: right.filter(|_| !dangles),
            });
        }
        Some(Climbing {
            nonterminal: self.nonterminal,
            alternatives,
        })
    }

    /// Whether precedence climbing by one token builds ANTLR's tree: each operator has its own written rule's
    /// `%prec` on both sides, and starts unlike the others.
    pub(crate) fn follows_order(&self, grammar: &Grammar) -> bool {
        let own = Shape::Symbol(SymbolId::Nonterminal(self.nonterminal));
        let mut starts = TerminalSet::new(grammar.terminals.len());
        self.operators.iter().all(|operator| {
            let Some(written) = grammar
                .written
                .get(operator.rule.index())
                .filter(|_| grammar.bnf[operator.rule].lhs == self.nonterminal)
            else {
                return false;
            };
            let strength = written
                .precedence
                .as_ref()
                .map(|(level, _)| Strength::of_level(grammar, *level));
            let wanted = [written.rhs.first(), written.rhs.last()]
                .map(|end| strength.filter(|_| end.is_some_and(|end| end.shape == own)));
            let is_apart = operator.left.is_none()
                || operator
                    .first
                    .iter()
                    .all(|terminal| starts.insert(terminal));
            [operator.left, operator.right] == wanted && is_apart
        })
    }

    /// An operator of several tokens, such as `not in`, takes its left operand by its `%prec` too, unless
    /// one that starts alike would then differ from it: a parser tells them apart only later.
    fn apply_prec_to_long_signs(&mut self, grammar: &Grammar) {
        let wanted = |operator: &Operator| operator.long_sign_strength(grammar).or(operator.left);
        let mut starts: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for operator in self
            .operators
            .iter()
            .filter(|operator| operator.left.is_some())
        {
            operator
                .first
                .iter()
                .for_each(|token| starts.entry(token).or_default().push(wanted(operator)));
        }
        starts.retain(|_, strengths| strengths.iter().any(|strength| *strength != strengths[0]));
        for operator in &mut self.operators {
            if !operator
                .first
                .iter()
                .any(|token| starts.contains_key(&token))
            {
                operator.left = wanted(operator);
            }
        }
    }
}

impl Operator {
    /// The strength of its `%prec`, if it has a left operand and its sign is several terminals.
    fn long_sign_strength(&self, grammar: &Grammar) -> Option<Strength> {
        let (level, _) = grammar
            .written
            .get(self.rule.index())?
            .precedence
            .as_ref()?;
        let is_long =
            self.sign.len() > 1 && self.sign.iter().all(|symbol| symbol.terminal().is_some());
        (is_long && self.left.is_some()).then(|| Strength::of_level(grammar, *level))
    }

    /// Whether it can be there without any text of its own.
    pub(crate) fn can_vanish(&self, sets: &Sets) -> bool {
        self.left.zip(self.right).is_none() && sets.first_of(&self.sign).is_nullable
    }

    /// Its alternative with other nonterminals as its outer operands.
    fn with_operands(
        &self,
        left: Option<NonterminalId>,
        right: Option<NonterminalId>,
    ) -> Alternative {
        self.alternative.with_ends(
            left.filter(|_| self.left.is_some()),
            right.filter(|_| self.right.is_some()),
        )
    }
}
