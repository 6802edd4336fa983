//! The reader of EBNF (ISO 14977, W3C, Wirth's and the textbooks') and of pgen's notation.
//!
//! They share one syntax of expressions. `words` splits the text, `dialect` says what the signs mean,
//! this module reads the rules, and `symbols` and `alphabet` make terminals of what they hold.

mod alphabet;
mod dialect;
mod symbols;
mod words;

pub(super) use dialect::evidence;

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
use rustc_hash::FxHashSet;

use super::foreign::{expected, failed};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Draft, Element, Notation, Repetition, Shape};
use crate::limits;
use crate::source::{Source, Span};
use crate::wording::{self, Text, foreign as say};
use dialect::Dialect;
use words::Word;

/// `notation` is pgen or EBNF.
pub(super) fn read(source: &Source, notation: Notation) -> Draft {
    let is_pgen = notation == Notation::Pgen;
    let draft = words::split(source, is_pgen, usize::MAX).and_then(|mut words| {
        let dialect = Dialect::of(&words);
        if dialect.is_terminated && !dialect.is_bare && words.defining_sign == "=" {
            words.list = join_names(words.list);
        }
        let mut reader = Reader {
            source,
            words: &words.list,
            next: 0,
            dialect,
            copies: 0,
            notes: Vec::new(),
        };
        let rules = reader.rules()?;
        let mut draft = symbols::draft(source, &rules, dialect, is_pgen)?;
        draft.diagnostics.append(&mut reader.notes);
        Ok(draft)
    });
    draft.unwrap_or_else(failed)
}

#[derive(Clone, Debug)]
enum Atom {
    Name(String),
    /// A name that cannot be a word of the language: `<name>` or `? text ?`.
    Described(String),
    Text(String),
    Class(ClassUnicode),
    /// What the first matches and the second does not.
    Except(Box<[Item; 2]>),
}

type Item = Element<Atom>;
type Read<T> = Result<T, Diagnostic>;

struct Rule<'a> {
    name: &'a str,
    span: Span,
    alternatives: Vec<Vec<Item>>,
}

fn closer(opener: char) -> char {
    match opener {
        '(' => ')',
        '[' => ']',
        _ => '}',
    }
}

fn heads(words: &[(Word, Span)]) -> impl Iterator<Item = &str> {
    words.windows(2).filter_map(|pair| match pair {
        [
            (Word::Name(name) | Word::Angled(name), _),
            (Word::Define, _),
        ] => Some(&**name),
        _ => None,
    })
}

/// In ISO's notation a name may be several words, since commas part the items.
fn join_names(words: Vec<(Word, Span)>) -> Vec<(Word, Span)> {
    let has_commas = words.iter().any(|(word, _)| *word == Word::Sign(','));
    let runs =
        || words.chunk_by(|one, next| matches!((&one.0, &next.0), (Word::Name(_), Word::Name(_))));
    let joined = |run: &[(Word, Span)]| {
        let names = run.iter().filter_map(|(word, _)| {
            if let Word::Name(name) = word {
                Some(&**name)
            } else {
                None
            }
        });
        names.collect::<Vec<_>>().join(" ")
    };
    let before_define = runs()
        .zip(runs().skip(1))
        .filter(|(_, next)| next[0].0 == Word::Define);
    let heads: FxHashSet<String> = before_define.map(|(run, _)| joined(run)).collect();
    let mut result = Vec::with_capacity(words.len());
    for run in runs() {
        let name = joined(run);
        if run.len() > 1
            && (heads.contains(&name)
                || has_commas && !name.split(' ').any(|part| heads.contains(part)))
        {
            result.push((Word::Name(name), run[0].1.to(run[run.len() - 1].1)));
        } else {
            result.extend_from_slice(run);
        }
    }
    result
}

struct Reader<'a> {
    source: &'a Source,
    words: &'a [(Word, Span)],
    next: usize,
    dialect: Dialect,
    /// The words that counted repetitions have copied.
    copies: usize,
    notes: Vec<Diagnostic>,
}

impl<'a> Reader<'a> {
    fn peek(&self, ahead: usize) -> &'a Word {
        self.words
            .get(self.next + ahead)
            .map_or(&Word::End, |(word, _)| word)
    }

    fn since(&self, first: usize) -> Span {
        self.words[first].1.to(self.words[self.next - 1].1)
    }

    fn eat(&mut self, sign: char) -> bool {
        let found = *self.peek(0) == Word::Sign(sign);
        self.next += usize::from(found);
        found
    }

    /// Eats a sign that is an operator only where terminals are in quotes.
    fn eat_operator(&mut self, sign: char) -> bool {
        !self.dialect.is_bare && self.eat(sign)
    }

    fn expected(&self, what: Text) -> Diagnostic {
        expected(self.source, what, self.words[self.next].1)
    }

    fn starts_rule(&self, ahead: usize) -> bool {
        *self.peek(ahead) == Word::End
            || *self.peek(ahead + 1) == Word::Define && self.is_head(self.next + ahead)
    }

    /// With bare terminals, a defining sign in the middle of a line is a terminal.
    fn is_head(&self, at: usize) -> bool {
        let Some((before, span)) = at.checked_sub(1).map(|before| &self.words[before]) else {
            return true;
        };
        let gap = &self.source.text()[span.end as usize..self.words[at].1.start as usize];
        !self.dialect.is_bare
            || gap.contains(['\n', '\r'])
            || self.dialect.is_terminated && matches!(before, Word::Sign(';' | '.'))
    }

    fn at_terminator(&self) -> bool {
        matches!(self.peek(0), Word::Sign(';' | '.'))
            && (!self.dialect.is_bare || self.dialect.is_terminated && self.starts_rule(1))
    }

    fn rules(&mut self) -> Read<Vec<Rule<'a>>> {
        let mut rules = Vec::new();
        while *self.peek(0) != Word::End {
            let (Word::Name(name) | Word::Angled(name), Word::Define) =
                (self.peek(0), self.peek(1))
            else {
                return Err(self.expected(say::a_rule()));
            };
            let span = self.words[self.next].1;
            self.next += 2;
            rules.push(Rule {
                name,
                span,
                alternatives: self.alternatives(0)?,
            });
            self.next += usize::from(self.at_terminator());
        }
        Ok(rules)
    }

    fn alternatives(&mut self, depth: usize) -> Read<Vec<Vec<Item>>> {
        let mut alternatives = Vec::new();
        loop {
            let mut items = Vec::new();
            while !self.starts_rule(0) && !self.at_terminator() {
                match self.peek(0) {
                    Word::Sign('|' | ')' | ']' | '}') => break,
                    Word::Sign('/' | '!') if !self.dialect.is_bare => break,
                    Word::Text(text) if text.is_empty() => self.next += 1,
                    _ if self.eat_operator(',') => {}
                    _ => items.push(self.term(depth)?),
                }
            }
            alternatives.push(items);
            if !(self.eat('|') || self.eat_operator('/') || self.eat_operator('!')) {
                return Ok(alternatives);
            }
            // `"a" | … | "z"` is a range.
            if let (Word::Sign('…'), Word::Sign('|'), Word::Text(last)) =
                (self.peek(0), self.peek(1), self.peek(2))
                && let Word::Text(first) = &self.words[self.next - 2].0
                && let Some(class) = range(first, last)
                && alternatives.pop_if(|items| items.len() == 1).is_some()
            {
                self.next += 3;
                alternatives.push(vec![Item::symbol(class, self.since(self.next - 5))]);
                if !self.eat('|') {
                    return Ok(alternatives);
                }
            }
        }
    }

    fn term(&mut self, depth: usize) -> Read<Item> {
        let first = self.next;
        let item = self.factor(depth)?;
        if !self.eat_operator('-') {
            return Ok(item);
        }
        let is_alone = self.starts_rule(0)
            || matches!(
                self.peek(0),
                Word::Sign(',' | ';' | '.' | '|' | ')' | ']' | '}')
            );
        let shape = match item.shape {
            // `{ x }-` is a repetition less the empty string.
            Shape::Repeat(inner, Repetition::ZeroOrMore) if is_alone => {
                Shape::Repeat(inner, Repetition::OneOrMore)
            }
            _ => Shape::Symbol(Atom::Except(Box::new([item, self.term(depth + 1)?]))),
        };
        Ok(Item::new(shape, self.since(first)))
    }

    fn factor(&mut self, depth: usize) -> Read<Item> {
        let first = self.next;
        if depth >= limits::NESTING / 2 {
            let error = Diagnostic::error("limit", wording::grammar::too_deep(limits::NESTING / 2));
            return Err(error.at(self.source, self.words[first].1));
        }
        if let (Word::Name(count), Word::Sign('*'), false) =
            (self.peek(0), self.peek(1), self.dialect.is_bare)
            && let Ok(count) = count.parse::<usize>()
        {
            self.next += 2;
            let before = self.copies;
            let item = self.factor(depth + 1)?;
            let size = self.since(first).range().len() + self.copies - before;
            self.copies = self.copies.saturating_add(count.saturating_mul(size));
            if self.copies > limits::COPIED_BYTES {
                return Err(
                    Diagnostic::error("limit", say::too_many_copies(limits::COPIED_BYTES))
                        .at(self.source, self.since(first)),
                );
            }
            return Ok(Item::new(
                Shape::Group(vec![vec![item; count]]),
                self.since(first),
            ));
        }
        let shape = self.primary(depth)?;
        let mut item = Item::new(shape, self.since(first));
        let is_bare_sign =
            matches!(self.words[self.next - 1].0, Word::Sign(sign) if !")]}".contains(sign));
        let is_attached = self.words[self.next].1.start == item.span.end && !is_bare_sign;
        let repetitions = [
            Repetition::Optional,
            Repetition::ZeroOrMore,
            Repetition::OneOrMore,
        ];
        if (is_attached || !self.dialect.is_bare)
            && let Some(repetition) = repetitions.into_iter().find(|one| self.eat(one.sign()))
        {
            let inner = match item.shape {
                // `{ x }+` and `{ x }*` say how often the braces repeat.
                Shape::Repeat(inner, Repetition::ZeroOrMore)
                    if repetition != Repetition::Optional =>
                {
                    inner
                }
                _ => Box::new(item),
            };
            item = Item::new(Shape::Repeat(inner, repetition), self.since(first));
        }
        Ok(item)
    }

    fn primary(&mut self, depth: usize) -> Read<Shape<Atom>> {
        let first = self.next;
        let atom = match self.peek(0) {
            Word::Sign(opener @ ('(' | '[' | '{')) => return self.brackets(*opener, depth),
            Word::Name(name) => Atom::Name(name.clone()),
            Word::Angled(name) | Word::Special(name) => Atom::Described(name.clone()),
            Word::Class(class) => Atom::Class(class.clone()),
            Word::Text(text) => match (self.peek(1), self.peek(2)) {
                (Word::Sign('…'), Word::Text(last)) => {
                    range(text, last).inspect(|_| self.next += 2)
                }
                _ => None,
            }
            .unwrap_or_else(|| Atom::Text(text.clone())),
            Word::Sign(_) | Word::Define if self.dialect.is_bare => {
                // `:=` and `<=` are one terminal each.
                let is_joined = |reader: &Self| {
                    reader.words[reader.next].1.end == reader.words[reader.next + 1].1.start
                };
                while matches!(self.peek(1), Word::Sign('=' | '<' | '>' | '&')) && is_joined(self) {
                    self.next += 1;
                }
                let span = self.words[first].1.to(self.words[self.next].1);
                Atom::Text(self.source.text()[span.range()].to_owned())
            }
            _ => return Err(self.expected(wording::leftmost::an_item())),
        };
        self.next += 1;
        Ok(Shape::Symbol(atom))
    }

    fn brackets(&mut self, opener: char, depth: usize) -> Read<Shape<Atom>> {
        let first = self.next;
        self.next += 1;
        let mut alternatives = self.alternatives(depth + 1)?;
        if !self.eat(closer(opener)) {
            let error =
                Diagnostic::error("unclosed", wording::leftmost::unclosed(opener.to_string()));
            return Err(error
                .with_help(wording::leftmost::close_with(closer(opener).to_string()))
                .at(self.source, self.words[first].1));
        }
        let span = self.since(first);
        if opener == '(' {
            let is_repeated = matches!(self.words[self.next], (Word::Sign('*' | '+' | '?'), next) if next.start == span.end);
            if let [items] = &mut alternatives[..]
                && self.dialect.is_bare
                && !self.dialect.has_quotes
                && !is_repeated
            {
                items.insert(0, Item::symbol(Atom::Text("(".into()), self.words[first].1));
                items.push(Item::symbol(
                    Atom::Text(")".into()),
                    self.words[self.next - 1].1,
                ));
                if self.notes.is_empty() {
                    self.notes.push(
                        Diagnostic::note("bare-brackets", say::brackets_are_terminals())
                            .at(self.source, span),
                    );
                }
            }
            return Ok(Shape::Group(alternatives));
        }
        let inner = match &mut alternatives[..] {
            [items] if items.len() == 1 => items.remove(0),
            _ => Item::new(Shape::Group(alternatives), span),
        };
        Ok(Shape::Repeat(
            Box::new(inner),
            if opener == '[' {
                Repetition::Optional
            } else {
                Repetition::ZeroOrMore
            },
        ))
    }
}

fn range(first: &str, last: &str) -> Option<Atom> {
    let range = ClassUnicodeRange::new(first.parse().ok()?, last.parse().ok()?);
    Some(Atom::Class(ClassUnicode::new([range])))
}
