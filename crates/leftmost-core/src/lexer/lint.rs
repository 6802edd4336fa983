//! Finds the patterns that are not valid, that can never match, or that no rule uses.

use super::automaton::Automaton;
use super::patterns::{Finding, checked_candidates, terminal_name};
use crate::diagnostic::{Diagnostic, Error};
use crate::grammar::{Grammar, MAIN_MODE, Reference, Role};
use crate::limits;
use crate::wording::{leftmost as say, tokens};

/// The warnings, unless there is an error.
pub(crate) fn lint(grammar: &Grammar) -> Result<Vec<Diagnostic>, Error> {
    let found = findings(grammar)?
        .into_iter()
        .map(|(_, diagnostic)| diagnostic);
    Error::if_any(found.take(limits::DIAGNOSTICS).collect())
}

/// The invalid patterns if there are any, and otherwise all that is shadowed or unused.
pub(crate) fn findings(grammar: &Grammar) -> Result<Vec<Finding>, Error> {
    if grammar.tokens.is_empty() && grammar.indentation.is_none() {
        return Ok(Vec::new());
    }
    let (candidates, invalid) = checked_candidates(grammar)?;
    if !invalid.is_empty() {
        return Ok(invalid);
    }
    let automaton = Automaton::of(grammar, candidates)?;
    let used = used(grammar);
    let mut findings = shadowed(grammar, &automaton, &used);
    let others = unused_tokens(grammar, &used)
        .into_iter()
        .chain(unused_modes(grammar, &automaton.modes));
    findings.extend(others.map(|warning| (None, warning)));
    Ok(findings)
}

fn shadowed(grammar: &Grammar, automaton: &Automaton, used: &[bool]) -> Vec<Finding> {
    // Only the whole DFA shows that a pattern never wins.
    if automaton.is_too_large {
        return Vec::new();
    }
    let mut wins = vec![false; automaton.candidates.len()];
    automaton
        .determinised
        .winners
        .iter()
        .flatten()
        .for_each(|&winner| wins[winner] = true);
    let mut findings = Vec::new();
    for (index, candidate) in automaton.patterns().iter().enumerate() {
        let winner =
            automaton.determinised.beaten_by[index].map(|winner| &automaton.candidates[winner]);
        let is_meant_not_to =
            candidate.parsed.hir == regex_syntax::hir::Hir::fail() || candidate.is_supplied;
        let is_spare = winner.is_some_and(|winner| {
            winner.role == candidate.role && winner.context.commands == candidate.context.commands
        });
        if wins[index] || is_meant_not_to || is_spare {
            continue;
        }
        let name = terminal_name(grammar, candidate.role).unwrap_or_else(say::this_pattern);
        let message = say::never_matches(name.clone());
        let mut diagnostic = match candidate.role {
            Role::Terminal(terminal) if used[terminal.index()] => {
                Diagnostic::error("never-matches", message)
            }
            _ => Diagnostic::warning("never-matches", message),
        };
        if let Some(winner) = winner {
            let other = terminal_name(grammar, winner.role).unwrap_or_else(say::another_pattern);
            let cause = say::shadowed_by(
                other.clone(),
                grammar.source.line(winner.span.start as usize),
            );
            diagnostic = diagnostic.with_help(cause.then(tokens::settle_overlap(name, other)));
        }
        findings.push((
            candidate.token,
            diagnostic.at(&grammar.source, candidate.span),
        ));
    }
    findings
}

fn unused_tokens(grammar: &Grammar, used: &[bool]) -> Vec<Diagnostic> {
    let patterned = patterned(grammar);
    let unused = grammar.terminals.iter().zip(used.iter().zip(patterned));
    let warn =
        |(terminal, (&is_used, has_pattern)): (&crate::grammar::TerminalInfo, (&bool, bool))| {
            match &terminal.reference {
                Reference::Name(name) if has_pattern && !is_used => {
                    let warning = Diagnostic::warning("unused-token", say::unused_token(name));
                    Some(
                        warning
                            .with_help(say::unused_token_help())
                            .at(&grammar.source, terminal.span),
                    )
                }
                _ => None,
            }
        };
    unused.filter_map(warn).collect()
}

fn unused_modes(grammar: &Grammar, modes: &[String]) -> Vec<Diagnostic> {
    let commands = || {
        grammar
            .tokens
            .iter()
            .flat_map(|token| &token.context.commands)
    };
    let unused = modes.iter().filter(|&mode| {
        mode != MAIN_MODE && !commands().any(|command| command.mode() == Some(mode))
    });
    let warn = |mode: &String| {
        let first = grammar
            .tokens
            .iter()
            .find(|token| token.context.modes.contains(mode))?;
        let warning = Diagnostic::warning("unused-mode", tokens::unused_mode(mode));
        Some(
            warning
                .with_help(tokens::unused_mode_help(mode))
                .at(&grammar.source, first.span),
        )
    };
    unused.filter_map(warn).collect()
}

/// For each terminal, whether a rule uses it.
pub(super) fn used(grammar: &Grammar) -> Vec<bool> {
    let mut used = vec![false; grammar.terminals.len()];
    let symbols = grammar.bnf.rules().flat_map(|(_, rule)| &rule.rhs);
    symbols
        .filter_map(|symbol| symbol.terminal())
        .for_each(|terminal| used[terminal.index()] = true);
    used
}

/// For each terminal, whether it is known what text it is.
pub(super) fn patterned(grammar: &Grammar) -> Vec<bool> {
    let mut patterned = Vec::from_iter(
        grammar
            .terminals
            .iter()
            .map(|terminal| !matches!(terminal.reference, Reference::Name(_))),
    );
    for token in &grammar.tokens {
        if let Role::Terminal(terminal) = token.role {
            patterned[terminal.index()] = true;
        }
    }
    for terminal in grammar
        .indentation
        .iter()
        .flat_map(|indentation| indentation.terminals)
    {
        patterned[terminal.index()] = true;
    }
    patterned
}
