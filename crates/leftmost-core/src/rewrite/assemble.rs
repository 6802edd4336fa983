//! Turns a rewritten scheme back into a grammar, with readable names for what is new.
//!
//! What a rewrite left alone comes back as it was written, with its groups, fields and labels.

use rustc_hash::{FxHashMap, FxHashSet};

use super::scheme::{Purpose, Scheme};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::Error;
use crate::grammar::{
    Draft, DraftRule, Element, Grammar, NonterminalId, Notation, Reference, Role, RuleId, SymbolId,
    TerminalId,
};
use crate::sorting::OrderByKey;

/// A name for each nonterminal of `scheme`. Those that still have rules get the simplest ones.
pub(crate) fn names(grammar: &Grammar, scheme: &Scheme) -> Vec<String> {
    let mut names: Vec<String> = grammar
        .nonterminals
        .iter()
        .map(|nonterminal| nonterminal.name.clone())
        .collect();
    let mut taken: FxHashSet<String> = names
        .iter()
        .chain(grammar.terminals.iter().map(|terminal| &terminal.name))
        .cloned()
        .collect();
    let mut new: Vec<NonterminalId> = scheme.nonterminals().skip(names.len()).collect();
    new.order_by_key(|&id| (scheme[id].anchor != id, scheme[id].alternatives.is_empty()));
    names.resize(scheme.definitions.len(), String::new());
    let mut counts: FxHashMap<(String, &str), usize> = FxHashMap::default();
    for id in new {
        let parent = if scheme[id].anchor == id {
            scheme[id].origin
        } else {
            scheme[id].anchor
        };
        let mut stem = names[parent.index()].clone();
        let word = match (grammar.notation, scheme[id].purpose) {
            (notation, Purpose::Terminal(terminal)) => {
                let text = grammar[terminal].reference.text();
                let letter = if notation == Notation::Textbook {
                    'X'
                } else {
                    'x'
                };
                let is_word = !text.is_empty() && text.chars().all(|c| c.is_ascii_alphanumeric());
                stem = if is_word {
                    format!("{letter}_{text}")
                } else {
                    letter.into()
                };
                if is_word && taken.insert(stem.clone()) {
                    names[id.index()] = stem;
                    continue;
                }
                ""
            }
            (Notation::Textbook, Purpose::Operand | Purpose::Primary | Purpose::Pair) => "",
            (Notation::Textbook, _) => "'",
            (_, Purpose::Tail) => "_tail",
            (_, Purpose::NonEmpty) => "_nonempty",
            (_, Purpose::Operand) => "_operand",
            (_, Purpose::Primary) => "_primary",
            _ => "_rest",
        };
        let count = counts.entry((stem.clone(), word)).or_default();
        names[id.index()] = loop {
            *count += 1;
            let name = match (word, *count) {
                ("'", 1..=3) => format!("{stem}{}", word.repeat(*count)),
                ("", _) => format!("{}{count}", stem.trim_end_matches('\'')),
                ("'", _) => format!("{}_{count}", stem.trim_end_matches('\'')),
                (_, 1) => format!("{stem}{word}"),
                _ => format!("{stem}{word}{count}"),
            };
            if taken.insert(name.clone()) {
                break name;
            }
        };
    }
    names
}

/// The grammar of `scheme`, in which every nonterminal that is used must have an alternative.
/// `with_operators` keeps the precedence and greedy declarations.
pub(super) fn assemble(
    grammar: &Grammar,
    scheme: &Scheme,
    names: &[String],
    intact: &[bool],
    with_operators: bool,
) -> Result<Grammar, Error> {
    let is_folded = |id: NonterminalId| intact.get(id.index()) == Some(&true);
    let mut used = vec![false; grammar.terminals.len()];
    let mut reference = |symbol: &SymbolId, _| match *symbol {
        SymbolId::Nonterminal(id) => Reference::Name(names[id.index()].clone()),
        SymbolId::Terminal(id) => {
            used[id.index()] = true;
            grammar[id].reference.clone()
        }
    };
    let written: FxHashMap<(NonterminalId, &[SymbolId]), RuleId> = grammar
        .bnf
        .rules()
        .rev()
        .filter(|&(id, _)| grammar.is_written(id))
        .map(|(id, rule)| ((rule.lhs, &rule.rhs[..]), id))
        .collect();

    let mut order: Vec<NonterminalId> =
        scheme.nonterminals().filter(|&id| !is_folded(id)).collect();
    let is_new_start = |id: NonterminalId| id == scheme.start && id != grammar.bnf.start();
    order.order_by_key(|&id| {
        (
            !is_new_start(id),
            matches!(scheme[id].purpose, Purpose::Terminal(_)),
            grammar.written_head(scheme[id].origin),
            scheme[id].anchor,
        )
    });
    let mut draft = Draft {
        end_markers: grammar.end_markers.clone(),
        missing: grammar.missing.clone(),
        resolution: grammar.resolution,
        has_antlr_lexer: grammar.has_antlr_lexer,
        diagnostics: Vec::from_iter(lost_starts(grammar)),
        ..Draft::default()
    };
    for id in order {
        let span = grammar[scheme[id].origin].span;
        let mut reused = FxHashSet::default();
        for alternative in &scheme[id].alternatives {
            let symbols: Vec<SymbolId> = alternative.symbols().collect();
            let mut helpers = symbols.iter().filter_map(|symbol| symbol.nonterminal());
            let all_folded = helpers.all(|used| {
                is_folded(used)
                    || grammar
                        .nonterminals
                        .get(used.index())
                        .is_none_or(|used| used.helper.is_none())
            });
            let mut rule = DraftRule::new(&names[id.index()], span, Vec::new(), span);
            if let Some(same) = written
                .get(&(id, &symbols[..]))
                .filter(|&&same| all_folded && reused.insert(same))
            {
                let same = &grammar.written[same.index()];
                rule.rhs = same
                    .rhs
                    .iter()
                    .map(|element| element.map(&mut reference))
                    .collect();
                rule.label.clone_from(&same.label);
                rule.precedence = same
                    .precedence
                    .clone()
                    .filter(|_| with_operators)
                    .map(|(_, name)| (name, span));
                rule.span = same.span;
            } else {
                let mut size = 0;
                for symbol in symbols {
                    let folded = symbol
                        .nonterminal()
                        .filter(|&used| is_folded(used))
                        .and_then(|used| grammar[used].helper.as_ref());
                    let element = match folded {
                        Some(helper) => helper.element.map(&mut reference),
                        None => Element::symbol(reference(&symbol, span), span),
                    };
                    size += element.expanded(&rule.lhs);
                    draft.ensure_room(size)?;
                    rule.rhs.push(element);
                }
            }
            draft.add_rule(rule)?;
        }
    }
    declare(grammar, &used, with_operators, &mut draft);
    draft.finish(
        &grammar.source,
        grammar.notation,
        Some(&names[scheme.start.index()]),
    )
}

/// For each nonterminal of the grammar, whether it is a helper that can be written as its group again.
pub(super) fn intact_helpers(grammar: &Grammar, scheme: &Scheme) -> Vec<bool> {
    let bnf = &grammar.bnf;
    let unchanged = |id: NonterminalId| {
        let rules = bnf
            .alternatives(id)
            .iter()
            .map(|&rule| bnf[rule].rhs.clone());
        grammar[id].helper.is_some()
            && rules.eq(scheme[id]
                .alternatives
                .iter()
                .map(|alternative| alternative.symbols().collect::<Vec<_>>()))
    };
    let mut intact: Vec<bool> = bnf.nonterminals().map(unchanged).collect();
    // A group is intact only if those inside it are. There are as many rounds as levels of nesting.
    loop {
        let spoils = |used: NonterminalId| grammar[used].helper.is_some() && !intact[used.index()];
        let spoilt = bnf.rules().filter(|(_, rule)| {
            intact[rule.lhs.index()]
                && rule
                    .rhs
                    .iter()
                    .filter_map(|symbol| symbol.nonterminal())
                    .any(spoils)
        });
        let spoilt: Vec<NonterminalId> = spoilt.map(|(_, rule)| rule.lhs).collect();
        if spoilt.is_empty() {
            return intact;
        }
        spoilt.into_iter().for_each(|id| intact[id.index()] = false);
    }
}

/// Copies the tokens and declarations. Named tokens stay even if no rule is left to use them.
fn declare(grammar: &Grammar, used: &[bool], with_operators: bool, draft: &mut Draft) {
    // The lexer's state may depend on a literal that no rule uses.
    let has_state = grammar.indentation.is_some()
        || grammar.tokens.iter().any(|token| !token.context.is_plain());
    let kept = |index: usize| {
        used[index] || has_state || matches!(grammar.terminals[index].reference, Reference::Name(_))
    };
    for (_, terminal) in grammar
        .terminals
        .iter()
        .enumerate()
        .skip(1)
        .filter(|&(index, _)| kept(index))
    {
        draft
            .terminals
            .push((terminal.reference.clone(), terminal.span));
        if with_operators && terminal.greedy {
            draft
                .greedy
                .push((terminal.reference.clone(), terminal.span));
        }
    }
    let reference = &mut |&id: &TerminalId| grammar[id].reference.clone();
    let tokens = grammar
        .tokens
        .iter()
        .filter(|token| !matches!(token.role, Role::Terminal(id) if !kept(id.index())));
    draft
        .tokens
        .extend(tokens.map(|token| token.map(reference)));
    draft.indentation = grammar
        .indentation
        .as_ref()
        .map(|indentation| indentation.map(reference));
    for level in grammar.levels.iter().filter(|_| with_operators) {
        let members = level
            .members
            .iter()
            .map(|member| (member.clone(), Default::default()));
        draft.levels.push((level.associativity, members.collect()));
    }
}

/// The warning that a grammar made from this one has only its first start symbol.
pub(super) fn lost_starts(grammar: &Grammar) -> Option<Diagnostic> {
    let other = &grammar[*grammar.other_starts.first()?];
    let message = crate::wording::tokens::starts_are_lost(&grammar[grammar.bnf.start()].name);
    Some(Diagnostic::warning("lost-starts", message).at(&grammar.source, other.span))
}
