//! A text in a grammar's language, as an editor shows it. All comes from its tokens and its tree.

use std::collections::BTreeMap;
use std::ops::Range;

use super::remark::Remark;
use super::values::{Heading, HeadingKind};
use crate::diagnostic::Error;
use crate::notation::{Word, WordKind};
use crate::parse::{Node, Parse, Parser, Pieces};
use crate::source::Source;
use crate::text::Language;

/// The words in a rule's name or a label that make its nodes headings. The first list that has one decides.
const HEADING_WORDS: [(HeadingKind, &str); 4] = [
    (
        HeadingKind::Function,
        "function func fun fn def funcdef procedure proc method macro fonction",
    ),
    (
        HeadingKind::Type,
        "class classdef struct enum interface trait type typedef module namespace section table tables classe",
    ),
    (HeadingKind::Field, "member pair property keyval"),
    (
        HeadingKind::Value,
        "constant const let declaration decl definition binding",
    ),
];
/// These make it a use, and no definition.
const USE_WORDS: &str = "call ref reference expr expression constructor inline access list";
/// Headings inside more than this many others are left out.
const DEEPEST: usize = 24;
/// The bytes of a heading's name, where it is the start of a line.
const LONGEST_NAME: usize = 60;

/// A parsed text, which may have errors.
#[derive(Debug)]
pub struct TextFile<'p> {
    parser: &'p Parser<'p>,
    parse: Result<Parse<'p>, Error>,
    source: Source,
}

impl<'p> TextFile<'p> {
    /// Parses the text.
    pub fn new(parser: &'p Parser<'p>, source: Source) -> Self {
        Self {
            parser,
            parse: parser.parse(&source),
            source,
        }
    }

    /// Every syntax error.
    pub fn remarks(&self, language: Language) -> Vec<Remark> {
        let diagnostics = self.parse.as_ref().map_or_else(
            |error| error.diagnostics().to_vec(),
            Parse::error_diagnostics,
        );
        diagnostics
            .iter()
            .map(|diagnostic| Remark::new(diagnostic, &self.source, language))
            .collect()
    }

    /// The bytes of each token and comment, with its kind.
    pub fn words(&self) -> Vec<(Range<usize>, WordKind)> {
        let pieces = Pieces::new(self.parser.grammar, &self.source);
        pieces
            .iter()
            .flat_map(Pieces::words)
            .map(|Word { span, kind, .. }| (span.range(), kind))
            .collect()
    }

    /// The nodes whose rule or label is named like a definition. If there are none, the items at the top.
    pub fn outline(&self) -> Vec<Heading> {
        let words = self.words();
        let (mut headings, mut open) = (Vec::<Heading>::new(), Vec::<usize>::new());
        let mut kinds = BTreeMap::new();
        for node in self.nodes().filter(|node| !node.is_token()) {
            let detail = node.label().unwrap_or(node.symbol());
            let Some(kind) = *kinds.entry(detail).or_insert_with(|| heading_kind(detail)) else {
                continue;
            };
            let range = self.trimmed(node);
            // `#Class` and the `class_def` under it are one heading.
            let Some(name) = self
                .name_of(node, &words)
                .filter(|name| headings.last().is_none_or(|last| last.name != *name))
            else {
                continue;
            };
            open.retain(|&end| range.start < end);
            if open.len() <= DEEPEST {
                open.push(range.end);
                headings.push(Heading {
                    depth: open.len() - 1,
                    name,
                    range,
                    kind,
                    detail: detail.to_owned(),
                });
            }
        }
        if headings.is_empty() {
            self.top_items()
        } else {
            headings
        }
    }

    /// The bytes that can be folded, and whether they are comments. Each has several lines, and none starts on another's line.
    pub fn folds(&self) -> Vec<(Range<usize>, bool)> {
        let mut folds = BTreeMap::new();
        let line = |offset| self.source.line(offset);
        // A node with no token of its own is only a list, which would fold its first item's neighbours too.
        for node in self.nodes().filter(|node| {
            node.is_token()
                || node
                    .children()
                    .any(|child| child.is_token() && !child.text().trim().is_empty())
        }) {
            let range = self.trimmed(node);
            if line(range.start) < line(range.end) {
                folds.entry(line(range.start)).or_insert((range, false));
            }
        }
        let words = self.words();
        let is_one_block = |above: &(Range<usize>, WordKind), below: &(Range<usize>, WordKind)| {
            above.1 == below.1 && line(below.0.start) <= line(above.0.end) + 1
        };
        for block in words
            .chunk_by(is_one_block)
            .filter(|block| block[0].1 == WordKind::Comment)
        {
            let (start, end) = (block[0].0.start, block[block.len() - 1].0.end);
            let end = self.source.text()[..end].trim_end().len();
            if line(start) < line(end) {
                folds.entry(line(start)).or_insert((start..end, true));
            }
        }
        folds.into_values().collect()
    }

    /// The bytes of each node around the offset, from the outermost. Each is smaller than the last.
    pub fn selections(&self, offset: usize) -> Vec<Range<usize>> {
        let holds = |child: &Node| child.span().contains(&offset);
        let path = std::iter::successors(self.nodes().next(), |node| node.children().find(holds));
        let mut ranges = Vec::from_iter(
            path.map(|node| node.span())
                .filter(|range| range.contains(&offset)),
        );
        ranges.dedup();
        ranges
    }

    fn nodes(&self) -> impl Iterator<Item = Node<'_>> {
        self.parse.iter().flat_map(|parse| parse.tree().nodes())
    }

    /// Without the line ends and dedents that close it.
    fn trimmed(&self, node: Node) -> Range<usize> {
        let start = node.span().end - node.text().trim_start().len();
        start..start + node.text().trim().len()
    }

    /// The first name or string among the node's children, with those that `.` or `:` join to it.
    fn name_of(&self, node: Node, words: &[(Range<usize>, WordKind)]) -> Option<Range<usize>> {
        let at = |offset: usize| {
            words
                .binary_search_by_key(&offset, |(range, _)| range.start)
                .ok()
        };
        let is_name = |index: usize| matches!(words[index].1, WordKind::Token | WordKind::String);
        let is_joint = |index: usize| {
            matches!(
                &self.source.text()[words[index].0.clone()],
                "." | ":" | "::"
            ) && words[index].0.end == words[index + 1].0.start
        };
        let starts = node
            .children()
            .filter(|child| !child.text().is_empty())
            .filter_map(|child| at(child.span().start));
        // What comes after an opening bracket is inside the thing, and is not its name.
        let mut starts = starts.take_while(|&index| {
            !matches!(&self.source.text()[words[index].0.clone()], "(" | "{" | "=")
        });
        let first = starts.find(|&index| is_name(index))?;
        let mut last = first;
        while last + 2 < words.len()
            && words[last].1 == WordKind::Token
            && is_joint(last + 1)
            && words[last + 2].1 == WordKind::Token
        {
            last += 2;
        }
        Some(words[first].0.start..words[last].0.end.min(node.span().end))
    }

    /// The children of the first node that has several, each named by the start of its first line.
    fn top_items(&self) -> Vec<Heading> {
        let is_item = |child: &Node| !child.is_token() && !child.text().trim().is_empty();
        let parent = self
            .nodes()
            .find(|node| node.children().filter(is_item).nth(1).is_some());
        let heading = |node: Node| {
            let range = self.trimmed(node);
            let line = self.source.text()[range.clone()]
                .lines()
                .next()
                .unwrap_or_default();
            let end = self
                .source
                .boundary(range.start + line.len().min(LONGEST_NAME));
            Heading {
                depth: 0,
                name: range.start..end,
                range,
                kind: HeadingKind::Value,
                detail: node.label().unwrap_or(node.symbol()).to_owned(),
            }
        };
        parent
            .into_iter()
            .flat_map(|parent| parent.children().filter(is_item).map(heading))
            .collect()
    }
}

/// A name's words are parted by `_` or by capitals, as in `local_function` and `LocalFunction`.
fn heading_kind(name: &str) -> Option<HeadingKind> {
    let letters = Vec::from_iter(name.chars());
    let words = letters.chunk_by(|left, right| {
        left.is_alphabetic()
            && right.is_alphabetic()
            && !(left.is_lowercase() && right.is_uppercase())
    });
    let words = Vec::from_iter(words.map(|word| String::from_iter(word).to_lowercase()));
    let has_any = |list: &str| {
        list.split(' ')
            .any(|known| words.iter().any(|word| word == known))
    };
    let mut lists = HEADING_WORDS.iter().filter(|_| !has_any(USE_WORDS));
    lists.find(|(_, list)| has_any(list)).map(|&(kind, _)| kind)
}
