//! A grammar's patterns as one DFA, with a start state for each situation of the lexer.

use rustc_hash::FxHashMap;

use super::determinise::{Determinised, determinise};
use super::patterns::{Candidate, candidates, follower};
use crate::diagnostic::{Diagnostic, Error};
use crate::grammar::{Grammar, MAIN_MODE, nearest};
use crate::limits;
use crate::wording::{self, leftmost as say, tokens};

pub(super) struct Automaton {
    /// The patterns, the best first, and then one for each test of what follows a pattern.
    pub(super) candidates: Vec<Candidate>,
    pub(super) pattern_count: usize,
    /// For each pattern, the index of the start state of its test.
    pub(super) followers: Vec<Option<usize>>,
    pub(super) modes: Vec<String>,
    /// For each kind of token, a class. No `%after` tells apart the members of one.
    pub(super) last_classes: Vec<u16>,
    pub(super) last_class_count: usize,
    /// Its start states are the first one, one for each mode and class, and those of the tests.
    pub(super) determinised: Determinised,
    /// For each mode and class, the patterns that may match.
    pub(super) situations: Vec<Vec<usize>>,
    /// The DFA of the patterns is too large, so `determinised` has only the tests.
    pub(super) is_too_large: bool,
}

/// The names of the modes, the main one first.
pub(crate) fn modes(grammar: &Grammar) -> Vec<String> {
    let mut modes = vec![MAIN_MODE.to_owned()];
    let mut known = rustc_hash::FxHashSet::from_iter([MAIN_MODE]);
    let named = grammar
        .tokens
        .iter()
        .flat_map(|token| token.context.modes());
    modes.extend(named.filter(|mode| known.insert(mode)).map(str::to_owned));
    modes
}

impl Automaton {
    pub(super) fn new(grammar: &Grammar) -> Result<Self, Error> {
        Self::of(grammar, candidates(grammar)?)
    }

    pub(super) fn of(grammar: &Grammar, candidates: Vec<Candidate>) -> Result<Self, Error> {
        Self::with(grammar, candidates, determinise)
    }

    /// `whole` makes the DFA of all the patterns, unless it is too large.
    pub(super) fn with(
        grammar: &Grammar,
        mut candidates: Vec<Candidate>,
        whole: fn(&[Candidate], &[Vec<usize>]) -> Option<Determinised>,
    ) -> Result<Self, Error> {
        let modes = modes(grammar);
        let (last_classes, members) = last_classes(grammar, &candidates);
        if modes.len() * members.len() > limits::LEXER_STARTS {
            return Err(
                Diagnostic::error("limit", tokens::too_many_modes(limits::LEXER_STARTS)).into(),
            );
        }
        ensure_known_modes(grammar, &modes, &candidates)?;
        let mut starts: Vec<Vec<usize>> = Vec::new();
        for mode in &modes {
            let own = Vec::from_iter(
                (0..candidates.len())
                    .filter(|&index| candidates[index].context.modes().any(|it| it == mode)),
            );
            for &last in &members {
                starts.push(
                    own.iter()
                        .copied()
                        .filter(|&index| can_follow(&candidates[index], last))
                        .collect(),
                );
            }
        }
        let pattern_count = candidates.len();
        let situations = starts.clone();
        let mut followers = Vec::new();
        for index in 0..pattern_count {
            let test = follower(&candidates[index])
                .map_err(|error| error.at(&grammar.source, candidates[index].span))?;
            followers.push(test.map(|test| {
                starts.push(vec![candidates.len()]);
                candidates.push(test);
                starts.len()
            }));
        }
        let whole = whole(&candidates, &starts);
        let is_too_large = whole.is_none();
        let only_tests = || {
            starts[..situations.len()].fill(Vec::new());
            determinise(&candidates, &starts)
        };
        let determinised = whole
            .or_else(only_tests)
            .ok_or_else(|| too_large(grammar, &candidates))?;
        Ok(Self {
            candidates,
            pattern_count,
            followers,
            modes,
            last_classes,
            last_class_count: members.len(),
            determinised,
            situations,
            is_too_large,
        })
    }

    pub(super) fn patterns(&self) -> &[Candidate] {
        &self.candidates[..self.pattern_count]
    }
}

/// Whether its `%after` allows a token of this kind before it.
fn can_follow(candidate: &Candidate, last: usize) -> bool {
    let after = candidate.context.after.as_ref();
    after.is_none_or(|after| {
        after.any_of.iter().any(|terminal| terminal.index() == last) != after.is_negated
    })
}

/// The class of each kind of token, invalid text included, and one member of each class.
fn last_classes(grammar: &Grammar, candidates: &[Candidate]) -> (Vec<u16>, Vec<usize>) {
    let mut lists = vec![Vec::new(); grammar.terminals.len() + 1];
    for (index, candidate) in candidates.iter().enumerate() {
        for terminal in candidate
            .context
            .after
            .iter()
            .flat_map(|after| &after.any_of)
        {
            lists[terminal.index()].push(index);
        }
    }
    let (mut known, mut members) = (FxHashMap::default(), Vec::new());
    let class = |(kind, lists): (usize, Vec<usize>)| {
        *known.entry(lists).or_insert_with(|| {
            members.push(kind);
            members.len() as u16 - 1
        })
    };
    (lists.into_iter().enumerate().map(class).collect(), members)
}

fn ensure_known_modes(
    grammar: &Grammar,
    modes: &[String],
    candidates: &[Candidate],
) -> Result<(), Error> {
    for candidate in candidates {
        let mut entered = candidate
            .context
            .commands
            .iter()
            .filter_map(|command| command.mode());
        if let Some(unknown) = entered.find(|name| !modes.iter().any(|mode| mode == name)) {
            let help = nearest(unknown, modes.iter().map(String::as_str)).map_or_else(
                || tokens::define_mode(unknown),
                wording::grammar::did_you_mean,
            );
            let error = Diagnostic::error("unknown-mode", tokens::unknown_mode(unknown));
            return Err(error
                .with_help(help)
                .at(&grammar.source, candidate.span)
                .into());
        }
    }
    Ok(())
}

pub(super) fn too_large(grammar: &Grammar, candidates: &[Candidate]) -> Error {
    let error = Diagnostic::error("limit", say::lexer_too_large(limits::LEXER_STATES));
    blame_size(error, grammar, candidates)
}

/// Puts an error about the size of the DFA on the pattern that is likeliest to cause it.
pub(super) fn blame_size(error: Diagnostic, grammar: &Grammar, candidates: &[Candidate]) -> Error {
    // That is the regex that counts furthest.
    let regexes = candidates.iter().filter(|candidate| !candidate.is_literal);
    match regexes.max_by_key(|candidate| candidate.parsed.hir.properties().minimum_len()) {
        Some(culprit) => error
            .with_help(say::lexer_too_large_help())
            .at(&grammar.source, culprit.span)
            .into(),
        None => error.into(),
    }
}
