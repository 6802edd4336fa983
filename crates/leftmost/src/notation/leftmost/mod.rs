//! The reader of the `.lm` notation. After an error it goes on at the next definition.

mod words;

use rustc_hash::FxHashSet;

use super::foreign::{expected, failed};
use crate::diagnostic::Diagnostic;
use crate::grammar::{
    Associativity, Closer, Draft, DraftRule, Element, Literal, Pattern, Reference, Repetition,
    Role, Shape, Token, nearest,
};
use crate::limits;
use crate::source::{Source, Span};
use crate::wording::{self, Text, leftmost as say};
use words::Word;

pub(super) fn read(source: &Source) -> Draft {
    let words = match words::split(source) {
        Ok(words) => words,
        Err(error) => return failed(error),
    };
    let mut reader = Reader {
        source,
        words: &words,
        next: 0,
        draft: Draft::default(),
        defined: FxHashSet::default(),
        declared: FxHashSet::default(),
    };
    while *reader.peek(0) != Word::End && reader.draft.diagnostics.len() < limits::DIAGNOSTICS {
        let start = reader.next;
        if let Err(error) = reader.item() {
            let is_final = error.code() == "limit";
            reader.draft.diagnostics.push(error);
            if is_final {
                break;
            }
            reader.next = reader.next.max(start + 1);
            while !reader.at_item() && reader.words[reader.next - 1].0 != Word::Sign(';') {
                reader.next += 1;
            }
        }
    }
    reader.draft
}

/// Whether one literal under this name defines a token. One capital alone is a textbook's nonterminal.
pub(super) fn is_in_capitals(name: &str) -> bool {
    name.chars().nth(1).is_some() && !name.contains(char::is_lowercase)
}

const DIRECTIVES: [&str; 8] = [
    "skip", "left", "right", "nonassoc", "start", "greedy", "token", "reject",
];

type Read<T> = Result<T, Diagnostic>;

struct Reader<'a> {
    source: &'a Source,
    words: &'a [(Word, Span)],
    next: usize,
    draft: Draft,
    /// Each defined name, and whether it is a token.
    defined: FxHashSet<(&'a str, bool)>,
    /// The names that `%token` has listed so far.
    declared: FxHashSet<&'a str>,
}

impl<'a> Reader<'a> {
    fn peek(&self, ahead: usize) -> &'a Word {
        self.words
            .get(self.next + ahead)
            .map_or(&Word::End, |(word, _)| word)
    }

    fn span(&self) -> Span {
        self.words[self.next].1
    }

    fn last_span(&self) -> Span {
        self.words[self.next - 1].1
    }

    fn eat(&mut self, sign: char) -> bool {
        let found = *self.peek(0) == Word::Sign(sign);
        self.next += usize::from(found);
        found
    }

    /// Whether a definition or a declaration starts here, or the file ends.
    fn at_item(&self) -> bool {
        match self.peek(0) {
            Word::Name(_) => *self.peek(1) == Word::Sign('='),
            Word::Directive(name) => name != "prec" && name != "empty",
            word => *word == Word::End,
        }
    }

    fn expected(&self, what: Text) -> Diagnostic {
        expected(self.source, what, self.span())
    }

    fn semicolon(&mut self) -> Read<()> {
        if self.eat(';') {
            return Ok(());
        }
        if !self.at_item() {
            return Err(self.expected(Text::code(";")));
        }
        let end = self.last_span().end as usize;
        let error = Diagnostic::error("syntax", say::missing_semicolon())
            .at(self.source, Span::new(end, end));
        Err(match self.peek(0) {
            Word::End => error,
            _ => error.with_help(say::missing_semicolon_help(
                &self.source.text()[self.span().range()],
            )),
        })
    }

    fn item(&mut self) -> Read<()> {
        let span = self.span();
        match self.peek(0) {
            Word::Directive(name) => {
                self.next += 1;
                self.directive(name, span)?;
            }
            Word::Name(name) => {
                self.next += 1;
                if !self.eat('=') {
                    return Err(self.expected(Text::code("=")).with_help(say::use_equals()));
                }
                self.definition(name, span)?;
            }
            _ => return Err(self.expected(say::a_definition())),
        }
        self.semicolon()
    }

    fn directive(&mut self, name: &str, span: Span) -> Read<()> {
        match name {
            "skip" => self.patterns(&Role::Skip)?,
            "reject" => self.patterns(&Role::Reject)?,
            "left" => self.level(Associativity::Left)?,
            "right" => self.level(Associativity::Right)?,
            "nonassoc" => self.level(Associativity::None)?,
            "greedy" => self
                .references()
                .map(|terminals| self.draft.greedy.extend(terminals))?,
            "token" => {
                let first = self.next;
                let terminals = self.references()?;
                self.draft.terminals.extend(terminals);
                for (word, _) in &self.words[first..self.next] {
                    if let Word::Name(name) = word {
                        self.declared.insert(name);
                    }
                }
            }
            "start" => {
                let Word::Name(start) = self.peek(0) else {
                    return Err(self.expected(say::a_name()));
                };
                if self
                    .draft
                    .start
                    .replace((start.clone(), self.span()))
                    .is_some()
                {
                    return Err(
                        Diagnostic::error("defined-twice", say::defined_twice("%start"))
                            .at(self.source, span),
                    );
                }
                self.next += 1;
            }
            _ => {
                let help = match nearest(name, DIRECTIVES) {
                    Some(near) => wording::grammar::did_you_mean(format!("%{near}")),
                    None => say::directives(Text::list(
                        DIRECTIVES.map(|name| Text::code(format!("%{name}"))),
                        wording::and(),
                    )),
                };
                return Err(Diagnostic::error("syntax", say::unknown_directive(name))
                    .with_help(help)
                    .at(self.source, span));
            }
        }
        Ok(())
    }

    fn level(&mut self, associativity: Associativity) -> Read<()> {
        self.references()
            .map(|members| self.draft.levels.push((associativity, members)))
    }

    fn references(&mut self) -> Read<Vec<(Reference, Span)>> {
        let mut references = vec![self.reference(say::a_terminal)?];
        while !self.at_item() && *self.peek(0) != Word::Sign(';') {
            references.push(self.reference(say::a_terminal)?);
        }
        Ok(references)
    }

    fn reference(&mut self, what: fn() -> Text) -> Read<(Reference, Span)> {
        let reference = match self.peek(0) {
            Word::Name(name) => Reference::Name(name.clone()),
            Word::Literal {
                echo: Some((_, span)),
                ..
            } => return Err(words::bad_escape(self.source, *span)),
            Word::Literal {
                text, ignore_case, ..
            } => Reference::Literal(Literal {
                text: text.clone(),
                ignore_case: *ignore_case,
            }),
            _ => return Err(self.expected(what())),
        };
        self.next += 1;
        Ok((reference, self.last_span()))
    }

    fn definition(&mut self, name: &'a str, span: Span) -> Read<()> {
        let is_token = self.defines_token(name);
        if !self.defined.insert((name, is_token)) && is_token {
            let error = Diagnostic::error("defined-twice", say::defined_twice(name));
            return Err(error
                .with_help(say::defined_twice_help())
                .at(self.source, span));
        }
        if is_token {
            return self.patterns(&Role::Terminal(Reference::Name(name.to_owned())));
        }
        let mut labels = FxHashSet::default();
        loop {
            let rule = self.alternative(name, span)?;
            if let Some(label) = rule
                .label
                .as_ref()
                .filter(|&label| !labels.insert(label.clone()))
            {
                return Err(
                    Diagnostic::error("label-twice", say::label_twice(label, name))
                        .at(self.source, self.last_span()),
                );
            }
            self.draft.add_rule(rule)?;
            if !self.eat('|') {
                return Ok(());
            }
        }
    }

    /// Whether the body ahead is only patterns, and is more than literals, or of a declared token, or
    /// the one literal of a name in capitals.
    fn defines_token(&self, name: &str) -> bool {
        let mut ahead = 0;
        let mut beyond_literals = false;
        loop {
            ahead += usize::from(self.nested_at(ahead));
            match self.peek(ahead) {
                Word::Regex(_) => beyond_literals = true,
                Word::Literal { .. } => {}
                _ => return false,
            }
            ahead += 1;
            if *self.peek(ahead) == Word::Ellipsis {
                beyond_literals = true;
                ahead += 2;
            }
            match self.peek(ahead) {
                Word::Sign('|') => ahead += 1,
                Word::Name(_) if *self.peek(ahead + 1) != Word::Sign('=') => return false,
                Word::Sign(';') | Word::Name(_) | Word::Directive(_) | Word::End => break,
                _ => return false,
            }
        }
        beyond_literals
            || self.declared.contains(name)
            || is_in_capitals(name) && ahead == 1 && *self.peek(1) == Word::Sign(';')
    }

    fn nested_at(&self, ahead: usize) -> bool {
        matches!(self.peek(ahead), Word::Name(name) if name == "nested")
            && *self.peek(ahead + 2) == Word::Ellipsis
    }

    fn patterns(&mut self, role: &Role<Reference>) -> Read<()> {
        loop {
            let start = self.span();
            let pattern = self.pattern()?;
            self.draft.tokens.push(Token {
                role: role.clone(),
                pattern,
                span: start.to(self.last_span()),
            });
            if !self.eat('|') {
                return Ok(());
            }
        }
    }

    fn pattern(&mut self) -> Read<Pattern> {
        let nested = self.nested_at(0);
        self.next += usize::from(nested);
        let open = match self.peek(0) {
            Word::Regex(regex) => Pattern::Regex(regex.clone()),
            Word::Literal {
                echo: Some((_, span)),
                ..
            } => return Err(words::bad_escape(self.source, *span)),
            Word::Literal {
                text, ignore_case, ..
            } => Pattern::Literal(Literal {
                text: text.clone(),
                ignore_case: *ignore_case,
            }),
            _ => return Err(self.expected(say::a_pattern())),
        };
        self.next += 1;
        if *self.peek(0) != Word::Ellipsis {
            return Ok(open);
        }
        self.next += 1;
        let Word::Literal {
            text,
            echo,
            ignore_case: false,
        } = self.peek(0)
        else {
            return Err(self.expected(say::a_closer()));
        };
        self.next += 1;
        let close = Closer {
            text: text.clone(),
            echo_at: echo.map(|(offset, _)| offset),
        };
        Ok(Pattern::Delimited {
            open: Box::new(open),
            close,
            nested,
        })
    }

    fn alternative(&mut self, name: &str, name_span: Span) -> Read<DraftRule> {
        let (first, start) = (self.next, self.span());
        let rhs = self.sequence(0)?.0;
        let mut rule = DraftRule::new(name, name_span, rhs, self.last_span());
        loop {
            match self.peek(0) {
                Word::Directive(name) if name == "prec" && rule.precedence.is_none() => {
                    self.next += 1;
                    rule.precedence = Some(self.reference(say::a_terminal)?);
                }
                Word::Label(label) if rule.label.is_none() => {
                    self.next += 1;
                    rule.label = Some(label.clone());
                }
                _ => break,
            }
        }
        if self.next > first {
            rule.span = start.to(self.last_span());
        }
        Ok(rule)
    }

    /// The elements up to the end of an alternative, and how deep their shapes go.
    fn sequence(&mut self, depth: usize) -> Read<(Vec<Element<Reference>>, usize)> {
        let mut elements = Vec::new();
        let mut height = 0;
        while !self.at_item() {
            match self.peek(0) {
                Word::Directive(name) if name == "empty" => self.next += 1,
                Word::Sign('|' | ';' | ')') | Word::Directive(_) | Word::Label(_) => break,
                _ => {
                    let (element, own_height) = self.element(depth)?;
                    height = height.max(own_height);
                    elements.push(element);
                }
            }
        }
        Ok((elements, height))
    }

    fn element(&mut self, depth: usize) -> Read<(Element<Reference>, usize)> {
        let field = match (self.peek(0), self.peek(1)) {
            (Word::Name(name), Word::Sign(':')) => Some(name.clone()),
            _ => None,
        };
        self.next += if field.is_some() { 2 } else { 0 };
        let start = self.span();
        let (shape, mut height) = match self.peek(0) {
            Word::Regex(_) | Word::Ellipsis => {
                let error = Diagnostic::error("pattern-in-rule", say::pattern_in_rule());
                return Err(error
                    .with_help(say::pattern_in_rule_help())
                    .at(self.source, start));
            }
            _ if self.eat('(') => self.group(depth + 1)?,
            _ if self.eat('$') => (Shape::Symbol(Reference::End), 0),
            _ => (Shape::Symbol(self.reference(say::an_item)?.0), 0),
        };
        let mut element = Element::new(shape, start.to(self.last_span()));
        let repetitions = [
            Repetition::Optional,
            Repetition::ZeroOrMore,
            Repetition::OneOrMore,
        ];
        while let Some(repetition) = repetitions
            .into_iter()
            .find(|repetition| self.eat(repetition.sign()))
        {
            // A repeated group is one level, as it is one helper.
            height += usize::from(!matches!(element.shape, Shape::Group(_)));
            self.within_nesting(depth + height)?;
            element = Element::new(
                Shape::Repeat(Box::new(element), repetition),
                start.to(self.last_span()),
            );
        }
        element.field = field;
        Ok((element, height))
    }

    fn group(&mut self, depth: usize) -> Read<(Shape<Reference>, usize)> {
        self.within_nesting(depth)?;
        let opener = self.last_span();
        let mut alternatives = Vec::new();
        let mut height = 0;
        loop {
            let (elements, own_height) = self.sequence(depth)?;
            height = height.max(own_height + 1);
            alternatives.push(elements);
            if self.eat(')') {
                return Ok((Shape::Group(alternatives), height));
            }
            if !self.eat('|') {
                return Err(if self.at_item() || *self.peek(0) == Word::Sign(';') {
                    Diagnostic::error("unclosed", say::unclosed("("))
                        .with_help(say::close_with(")"))
                        .at(self.source, opener)
                } else {
                    self.expected(Text::code(")"))
                        .with_help(say::only_at_the_end())
                });
            }
        }
    }

    fn within_nesting(&self, depth: usize) -> Read<()> {
        if depth <= limits::NESTING {
            return Ok(());
        }
        Err(
            Diagnostic::error("limit", wording::grammar::too_deep(limits::NESTING))
                .at(self.source, self.last_span()),
        )
    }
}
