//! Turns an automaton into the tables that a scanner runs.

use std::sync::OnceLock;

use super::automaton::{Automaton, too_large};
use super::dfa::Dfa;
use super::left_out::left_out;
use super::patterns::Candidate;
use crate::diagnostic::Error;
use crate::grammar::{Grammar, ModeChange, Role, TerminalId};
use crate::runtime::scanner::{Delimited, FINAL, Lexicon};
use crate::runtime::state_rules::{Fate, Layout, Match, ModeCommand, StateRules};

/// The tables of a lexer with no state. No pattern may need one.
pub(super) fn plain(grammar: &Grammar, automaton: Automaton) -> Lexicon {
    let (kinds, delimited) = kinds(grammar, automaton.patterns());
    let (mut dfa, winners) = (automaton.determinised.dfa, automaton.determinised.winners);
    // Comments carry the bit of `FINAL` for now, so that their states stay apart from other skipped text.
    for accept in dfa.accepts.iter_mut().filter(|accept| **accept != 0) {
        let winner = winners[usize::from(*accept) - 1][0];
        let is_comment = automaton.candidates[winner].role == Role::Comment;
        *accept = kinds[winner] | if is_comment { FINAL } else { 0 };
    }
    let mut dfa = dfa.simplified(false);
    let comment_states = (0..)
        .zip(&dfa.accepts)
        .filter(|(_, accept)| *accept & FINAL != 0)
        .map(|(state, _)| state)
        .collect();
    dfa.accepts.iter_mut().for_each(|accept| *accept &= !FINAL);
    Lexicon {
        comment_states,
        ..lexicon(grammar, &dfa, delimited)
    }
}

pub(super) fn stateful(grammar: &Grammar, automaton: Automaton) -> Result<Lexicon, Error> {
    let Automaton {
        candidates,
        pattern_count,
        followers,
        modes,
        last_classes,
        last_class_count,
        determinised,
        situations,
        is_too_large,
    } = automaton;
    let patterns = &candidates[..pattern_count];
    let (kinds, delimited) = kinds(grammar, patterns);
    let mode = |name: &str| modes.iter().position(|mode| mode == name).unwrap_or(0) as u16;

    // Each pattern has the match of its own index. A list of several winners gets more, in a chain.
    let mut commands = Vec::new();
    let mut matches = Vec::new();
    for (rank, (pattern, kind)) in (0..).zip(patterns.iter().zip(kinds)) {
        let first = commands.len() as u32;
        commands.extend(
            pattern
                .context
                .commands
                .iter()
                .map(|command| match command {
                    ModeChange::Push(name) => ModeCommand::Push(mode(name)),
                    ModeChange::Pop => ModeCommand::Pop,
                    ModeChange::Switch(name) => ModeCommand::Switch(mode(name)),
                }),
        );
        matches.push(Match {
            kind,
            fate: fate(pattern.role),
            rank,
            follower: 0,
            is_follower_forbidden: pattern
                .context
                .before
                .as_ref()
                .is_some_and(|before| before.is_negated),
            otherwise: 0,
            commands: (first, commands.len() as u32),
        });
    }
    let mut accepts = vec![0];
    for winners in &determinised.winners {
        // A test of what follows only has to accept something.
        let mut accept = winners[winners.len() - 1].min(pattern_count - 1) + 1;
        for &winner in winners.iter().rev().skip(1) {
            matches.push(Match {
                otherwise: accept as u16,
                ..matches[winner]
            });
            accept = matches.len();
        }
        accepts.push(accept as u16);
    }
    if matches.len() >= usize::from(FINAL) {
        return Err(too_large(grammar, &candidates));
    }
    let mut dfa = determinised.dfa;
    dfa.accepts
        .iter_mut()
        .for_each(|accept| *accept = accepts[usize::from(*accept)]);
    // The start of a test must not be the dead state, which stands for no test.
    let mut dfa = dfa.simplified(true);
    if followers
        .iter()
        .flatten()
        .any(|&start| dfa.starts[start] == 0)
    {
        dfa.rows.push([0; 256]);
        dfa.accepts.push(0);
    }
    let state = |start: usize| {
        if dfa.starts[start] == 0 {
            dfa.rows.len() as u16 - 1
        } else {
            dfa.starts[start]
        }
    };
    for matched in &mut matches {
        matched.follower = followers[usize::from(matched.rank)].map_or(0, state);
    }

    let left_out = left_out(patterns, &situations, is_too_large)
        .ok_or_else(|| too_large(grammar, &candidates))?;
    let kind = |terminal: TerminalId| terminal.index() as u16;
    let layout = grammar.indentation.as_ref().map(|indentation| {
        let [newline, indent, dedent] = indentation.terminals.map(kind);
        let brackets = indentation
            .brackets
            .iter()
            .map(|pair| pair.map(kind).into())
            .collect();
        Layout {
            newline,
            indent,
            dedent,
            brackets,
        }
    });
    let rules = StateRules {
        starts: dfa.starts[1..=modes.len() * last_class_count]
            .to_vec()
            .into(),
        last_classes: last_classes.into(),
        last_class_count,
        matches: matches.into(),
        commands: commands.into(),
        is_antlr: grammar.has_antlr_lexer,
        layout,
        left_out,
    };
    Ok(Lexicon {
        state_rules: Some(rules),
        ..lexicon(grammar, &dfa, delimited)
    })
}

fn fate(role: Role<TerminalId>) -> Fate {
    match role {
        Role::Terminal(_) | Role::Reject => Fate::Token,
        Role::Skip => Fate::Skip,
        Role::Comment => Fate::Comment,
        Role::More { is_hidden: false } => Fate::More,
        Role::More { is_hidden: true } => Fate::HiddenMore,
    }
}

/// The kind of each pattern, and the endings of the delimited ones. The kinds are numbered in this order: the
/// terminals, invalid text, skipped text, and one for the opener of each delimited pattern.
fn kinds(grammar: &Grammar, patterns: &[Candidate]) -> (Vec<u16>, Vec<Delimited>) {
    let invalid = grammar.terminals.len() as u16;
    let mut delimited = Vec::new();
    let kind = |pattern: &Candidate| {
        let kind = match pattern.role {
            Role::Terminal(terminal) => terminal.index() as u16,
            Role::Reject => invalid,
            Role::Skip | Role::Comment | Role::More { .. } => invalid + 1,
        };
        let Some(ending) = &pattern.delimited else {
            return kind;
        };
        delimited.push(Delimited {
            kind,
            ..ending.clone()
        });
        invalid + 1 + delimited.len() as u16
    };
    (patterns.iter().map(kind).collect(), delimited)
}

fn lexicon(grammar: &Grammar, dfa: &Dfa, delimited: Vec<Delimited>) -> Lexicon {
    let (classes, bytes) = dfa.byte_classes();
    let flagged = |(row, &kind): (&[u16; 256], &u16)| {
        if kind != 0 && *row == [0; 256] {
            kind | FINAL
        } else {
            kind
        }
    };
    Lexicon {
        classes: std::array::from_fn(|byte| classes[byte]),
        class_count: bytes.len(),
        transitions: dfa
            .rows
            .iter()
            .flat_map(|row| bytes.iter().map(|&byte| row[byte]))
            .collect(),
        accepts: dfa.rows.iter().zip(&dfa.accepts).map(flagged).collect(),
        start: dfa.starts[1],
        first_start: dfa.starts[0],
        invalid: grammar.terminals.len() as u16,
        delimited: delimited.into(),
        comment_states: Vec::new().into(),
        state_rules: None,
        chain: OnceLock::new(),
        end_markers: grammar.end_markers.clone().into(),
    }
}
