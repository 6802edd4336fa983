//! The table of a draft's symbols, which numbers them as it meets them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::nearest;
use crate::diagnostic::Diagnostic;
use crate::grammar::{
    Draft, Indentation, Literal, NonterminalId, NonterminalInfo, Pattern, Reference, ReferenceId,
    Role, SymbolId, TerminalId, TerminalInfo, TokenRule,
};
use crate::limits;
use crate::source::{Source, Span};
use crate::wording::grammar as say;

pub(super) struct SymbolTable<'a> {
    source: &'a Source,
    references: &'a [Reference],
    /// The symbol of each reference, once it has been looked up.
    resolved: Vec<Option<SymbolId>>,
    symbols: FxHashMap<Key<'a>, SymbolId>,
    /// The level of each name that is given one, be it a terminal or not.
    levels: FxHashMap<&'a Reference, usize>,
    pub(super) terminals: Vec<TerminalInfo>,
    pub(super) nonterminals: Vec<NonterminalInfo>,
    pub(super) diagnostics: Vec<Diagnostic>,
    errors: usize,
    unsure: &'a FxHashSet<String>,
    /// They go on as terminals, so each is reported once.
    undefined: FxHashSet<&'a str>,
}

impl<'a> SymbolTable<'a> {
    pub(super) fn new(source: &'a Source, draft: &'a Draft) -> Self {
        let references = &draft.references;
        let mut names = Self {
            source,
            references,
            resolved: vec![None; references.len()],
            symbols: FxHashMap::with_capacity_and_hasher(
                references.len().min(1 << 17),
                Default::default(),
            ),
            levels: FxHashMap::default(),
            terminals: Vec::new(),
            nonterminals: Vec::new(),
            diagnostics: Vec::new(),
            errors: 0,
            unsure: &draft.unsure_names,
            undefined: FxHashSet::default(),
        };
        names.terminal(&Reference::End, Span::default());
        names
    }

    pub(super) fn report(&mut self, error: Diagnostic, span: Span) {
        self.errors += 1;
        if self.errors <= limits::DIAGNOSTICS {
            self.diagnostics.push(error.at(self.source, span));
        }
    }

    pub(super) fn report_long_names(&mut self) {
        let terminals = self.terminals.iter().map(|it| (it.name.len(), it.span));
        let nonterminals = self.nonterminals.iter().map(|it| (it.name.len(), it.span));
        let long = terminals
            .chain(nonterminals)
            .filter(|&(length, _)| length > limits::NAME_BYTES);
        for (_, span) in Vec::from_iter(long) {
            self.report(super::name_too_long(), span);
        }
    }

    pub(super) fn head(&mut self, id: ReferenceId, span: Span) -> NonterminalId {
        if let Some(SymbolId::Nonterminal(known)) = self.resolved[id.index()] {
            return known;
        }
        let name = self.references[id.index()].text();
        let next = NonterminalId::new(self.nonterminals.len());
        let known = *self
            .symbols
            .entry(Key::Name(name))
            .or_insert(SymbolId::Nonterminal(next));
        if known == SymbolId::Nonterminal(next) {
            self.nonterminals.push(NonterminalInfo {
                name: name.to_owned(),
                helper: None,
                span,
            });
        }
        self.resolved[id.index()] = Some(known);
        known.nonterminal().unwrap_or(next)
    }

    /// The terminal for `reference`, which is made if it is new.
    fn terminal(&mut self, reference: &'a Reference, span: Span) -> TerminalId {
        match self.symbols.get(&reference.into()) {
            Some(SymbolId::Terminal(terminal)) => *terminal,
            Some(SymbolId::Nonterminal(_)) => {
                self.report(
                    Diagnostic::error("token-and-rule", say::token_and_rule(reference.text())),
                    span,
                );
                TerminalId::END
            }
            None => {
                let id = TerminalId::new(self.terminals.len());
                self.symbols
                    .insert(reference.into(), SymbolId::Terminal(id));
                let name = reference.text().to_owned();
                self.terminals.push(TerminalInfo {
                    name,
                    reference: reference.clone(),
                    level: None,
                    greedy: false,
                    span,
                });
                id
            }
        }
    }

    pub(super) fn resolve(&mut self, id: ReferenceId, span: Span) -> SymbolId {
        if let Some(symbol) = self.resolved[id.index()] {
            return symbol;
        }
        let symbol = self.symbol(&self.references[id.index()], span);
        self.resolved[id.index()] = Some(symbol);
        symbol
    }

    fn symbol(&mut self, reference: &'a Reference, span: Span) -> SymbolId {
        if let Some(&symbol) = self.symbols.get(&reference.into()) {
            return symbol;
        }
        if let Reference::Name(name) = reference
            && self.errors < limits::DIAGNOSTICS
            && !self.unsure.contains(name)
        {
            let tokens = self
                .terminals
                .iter()
                .filter(|terminal| matches!(terminal.reference, Reference::Name(_)))
                .filter(|token| {
                    !self.undefined.contains(&*token.name) && !self.unsure.contains(&token.name)
                });
            let known = self
                .nonterminals
                .iter()
                .map(|rule| &*rule.name)
                .chain(tokens.map(|token| &*token.name));
            let help =
                nearest(name, known).map_or_else(|| say::define_name(name), say::did_you_mean);
            self.report(
                Diagnostic::error("undefined-name", say::undefined_name(name)).with_help(help),
                span,
            );
            self.undefined.insert(name);
        }
        SymbolId::Terminal(self.terminal(reference, span))
    }

    pub(super) fn declare_tokens(&mut self, draft: &'a Draft) {
        for (reference, span) in &draft.terminals {
            self.terminal(reference, *span);
        }
        for token in &draft.tokens {
            let Role::Terminal(reference) = &token.role else {
                continue;
            };
            let id = self.terminal(reference, token.span);
            // After `PLUS = "+"`, a `"+"` in a rule is that token.
            if let (Reference::Name(_), Pattern::Literal(literal)) = (reference, &token.pattern) {
                self.symbols
                    .entry(Key::Literal(literal))
                    .or_insert(SymbolId::Terminal(id));
            }
        }
        if let Some(indentation) = &draft.indentation {
            for reference in &indentation.terminals {
                self.terminal(reference, indentation.span);
            }
        }
    }

    /// The patterns and the indentation, once every terminal is known.
    pub(super) fn resolve_tokens(
        &mut self,
        draft: &'a Draft,
    ) -> (Vec<TokenRule<TerminalId>>, Option<Indentation<TerminalId>>) {
        let mut terminal = |reference: &'a Reference, span| {
            self.symbol(reference, span).terminal().unwrap_or_else(|| {
                self.not_a_terminal(reference, span);
                TerminalId::END
            })
        };
        let tokens = draft
            .tokens
            .iter()
            .map(|token| token.map(&mut |reference| terminal(reference, token.span)));
        (
            tokens.collect(),
            draft
                .indentation
                .as_ref()
                .map(|it| it.map(&mut |reference| terminal(reference, it.span))),
        )
    }

    /// Applies `%left`, `%right`, `%nonassoc` and `%greedy`.
    pub(super) fn declare_operators(&mut self, draft: &'a Draft) {
        for (level, (_, members)) in draft.levels.iter().enumerate() {
            for (member, span) in members {
                let mut twice = self.levels.insert(member, level).is_some();
                match self.symbols.get(&member.into()) {
                    Some(SymbolId::Terminal(id)) => {
                        twice |= self.terminals[id.index()].level.replace(level).is_some()
                    }
                    Some(SymbolId::Nonterminal(_)) => self.not_a_terminal(member, *span),
                    None => {} // A name that only `%prec` uses.
                }
                if twice {
                    self.report(
                        Diagnostic::error("precedence-twice", say::precedence_twice(member.text())),
                        *span,
                    );
                }
            }
        }
        for (reference, span) in &draft.greedy {
            match self.symbols.get(&reference.into()) {
                Some(SymbolId::Terminal(id)) => self.terminals[id.index()].greedy = true,
                _ => self.not_a_terminal(reference, *span),
            }
        }
    }

    /// The level that follows `%prec`, with the name that was used for it.
    pub(super) fn precedence(&mut self, name: Reference, span: Span) -> Option<(usize, Reference)> {
        let terminal = self
            .symbols
            .get(&(&name).into())
            .and_then(|symbol| symbol.terminal());
        let level =
            (self.levels.get(&name).copied()).or_else(|| self.terminals[terminal?.index()].level);
        if level.is_none() {
            let error = Diagnostic::error("no-precedence", say::no_precedence(name.text()));
            self.report(error.with_help(say::no_precedence_help()), span);
        }
        Some((level?, name))
    }

    fn not_a_terminal(&mut self, reference: &Reference, span: Span) {
        self.report(
            Diagnostic::error("not-a-terminal", say::not_a_terminal(reference.text())),
            span,
        );
    }

    pub(super) fn start(
        &mut self,
        chosen: Option<&str>,
        declared: Option<&(String, Span)>,
    ) -> NonterminalId {
        let first = NonterminalId::new(0);
        let Some(name) = chosen.or(declared.map(|(name, _)| name.as_str())) else {
            return first;
        };
        if let Some(SymbolId::Nonterminal(start)) = self.symbols.get(&Key::Name(name)) {
            return *start;
        }
        let mut error = Diagnostic::error("unknown-start", say::unknown_start(name));
        if let Some(near) = nearest(
            name,
            self.nonterminals
                .iter()
                .map(|nonterminal| &*nonterminal.name),
        ) {
            error = error.with_help(say::did_you_mean(near));
        }
        match declared {
            Some((_, span)) if chosen.is_none() => self.report(error, *span),
            _ => self.diagnostics.push(error),
        }
        first
    }
}

/// A borrowed [`Reference`].
#[derive(PartialEq, Eq, Hash)]
enum Key<'a> {
    Name(&'a str),
    Literal(&'a Literal),
    End,
}

impl<'a> From<&'a Reference> for Key<'a> {
    fn from(reference: &'a Reference) -> Self {
        match reference {
            Reference::Name(name) => Self::Name(name),
            Reference::Literal(literal) => Self::Literal(literal),
            Reference::End => Self::End,
        }
    }
}
