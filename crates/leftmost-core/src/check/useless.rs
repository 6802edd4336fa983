//! Warnings about the symbols that no sentence uses.

use crate::analysis::Reduction;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, NonterminalId};
use crate::limits;
use crate::text::Text;
use crate::wording::check as say;

pub(crate) fn useless_symbols(grammar: &Grammar, reduction: &Reduction) -> Vec<Diagnostic> {
    let start = grammar.bnf.start();
    let name = |id: NonterminalId| Text::from(&grammar[id].name);
    let others = Vec::from_iter(
        grammar
            .other_starts
            .iter()
            .map(|&other| Reduction::new(&grammar.bnf.starting_at(other)).bnf),
    );
    // With no sentence nothing is reachable, which is not worth saying of each symbol.
    let unreachable = reduction.unreachable.iter().filter(|&&id| {
        reduction.has_sentence() && others.iter().all(|bnf| bnf.alternatives(id).is_empty())
    });
    let useless: Vec<_> = (reduction.unproductive.iter().map(|&id| (id, false)))
        .chain(unreachable.map(|&id| (id, true)))
        .filter(|&(id, _)| grammar[id].helper.is_none())
        .collect();
    let warn = |&(id, is_productive): &(NonterminalId, bool)| {
        let warning = if is_productive {
            Diagnostic::warning("unreachable", say::unreachable(name(id), name(start)))
        } else {
            Diagnostic::warning("unproductive", say::unproductive(name(id)))
                .with_help(say::unproductive_help())
        };
        warning.at(&grammar.source, grammar[id].span)
    };
    let mut warnings: Vec<_> = useless.iter().take(limits::DIAGNOSTICS).map(warn).collect();
    if useless.len() > warnings.len() {
        warnings.push(Diagnostic::warning(
            "useless",
            say::more_useless(useless.len() - warnings.len()),
        ));
    }
    warnings
}
