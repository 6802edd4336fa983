//! The result of a parse, as a document and as JSON.

use std::fmt::{self, Write};

use serde_json::json;

use super::document::{Block, Document};
use super::trace::ShownTrace;
use crate::advice;
use crate::conventions::Conventions;
use crate::diagnostic::Error;
use crate::grammar::spell::Speller;
use crate::parse::{Parse, Trace};
use crate::runtime::tape::flush_if_full;
use crate::text::Text;
use crate::wording::parse as say;

/// A tree with more entries than this is shown only on request.
const SMALL_TREE: usize = 500;

/// What to show of a [`Parse`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ParseView {
    /// The steps of the pushdown automaton on the grammar's own table, up to its first conflict.
    pub trace: bool,
    /// Every sentential form of the leftmost derivation, and not just the rules' numbers.
    pub derivation: bool,
    /// The tree, even if it is large.
    pub tree: bool,
    /// The name of the source, for when there are several.
    pub file: bool,
    /// The end marker in the document. `$` by default.
    pub end_marker: String,
    /// Whether the trace has the top of the stack on the right.
    pub top_on_right: bool,
    /// Whether each token in the JSON has its line, its column and its bytes.
    pub places: bool,
}

/// The JSON of a parse. A tree can be too deep for `serde_json`, which recurses.
struct Json<'a> {
    /// The object so far, without its closing brace.
    head: String,
    parse: &'a Parse<'a>,
    with_places: bool,
}

impl fmt::Display for Json<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            head,
            parse,
            with_places,
        } = self;
        let nodes = parse.is_accepted().then(|| parse.tree().nodes());
        let mut piece = format!("{head},\"derivation\":[");
        for (index, rule) in nodes
            .into_iter()
            .flatten()
            .filter_map(|node| node.rule())
            .enumerate()
        {
            flush_if_full(&mut piece, out)?;
            write!(piece, "{}{rule}", if index == 0 { "" } else { "," })?;
        }
        write!(out, "{piece}],\"tree\":")?;
        parse.tree().write_json(out, *with_places)?;
        if parse.trees().len() > 1 {
            for (index, tree) in parse.trees().iter().enumerate() {
                out.write_str(if index == 0 { ",\"trees\":[" } else { "," })?;
                tree.write_json(out, *with_places)?;
            }
            out.write_str("]")?;
        }
        out.write_str("}")
    }
}

impl Default for ParseView {
    fn default() -> Self {
        Self::from(&Conventions::default())
    }
}

impl From<&Conventions> for ParseView {
    fn from(conventions: &Conventions) -> Self {
        Self {
            trace: false,
            derivation: false,
            tree: false,
            file: false,
            end_marker: conventions.end_marker.clone(),
            top_on_right: conventions.top_on_right,
            places: false,
        }
    }
}

impl<'p> Parse<'p> {
    /// The trace, the derivation, the tree and the verdict.
    pub fn document(&self, view: &ParseView) -> Result<Document, Error> {
        let mut document = Document::default();
        let speller = Speller::new(self.parser.grammar, &view.end_marker);
        if view.trace {
            document.section(say::trace());
            self.shown(&self.trace()?, view).write(&mut document);
        }
        let is_small = self.tree().tape.entries.len() <= SMALL_TREE && !view.file;
        for (number, tree) in (1_usize..).zip(self.trees()) {
            if self.is_accepted() && (is_small || view.derivation) {
                document.section(say::derivation());
                tree.write_derivation(&mut document, speller, view.derivation)?;
            }
            if view.tree || is_small && self.is_accepted() {
                document.section(if self.trees().len() > 1 {
                    say::tree_number(number)
                } else {
                    say::tree()
                });
                document.push(Block::Tree(tree.drawing(speller)?));
            }
        }
        if self.is_accepted() && !is_small && !view.tree && !view.file {
            let tape = &self.tree().tape;
            document.paragraph(advice::tree_not_shown(
                (0..tape.entries.len())
                    .filter(|&index| tape.is_token(index))
                    .count(),
            ));
        }
        let verdict = if self.is_accepted() {
            say::accepted()
        } else {
            say::rejected()
        };
        let name = if view.file {
            Text::from(self.source().name()).then(": ")
        } else {
            Text::default()
        };
        document.push(Block::Verdict(self.is_accepted(), name.then(verdict)));
        Ok(document)
    }

    /// One JSON object, on one line.
    pub fn to_json(&self, view: &ParseView) -> Result<String, Error> {
        Ok(self.display_json(view)?.to_string())
    }

    /// The same as [`Self::to_json`], made while it is written, so that it never has to fit in memory.
    pub fn display_json(&self, view: &ParseView) -> Result<impl fmt::Display + use<'_, 'p>, Error> {
        let mut head = if view.file {
            json!({ "file": self.source().name() })
        } else {
            json!({})
        };
        head["accepted"] = self.is_accepted().into();
        head["engine"] = self.parser.engine().name().into();
        head["ambiguous"] = self.is_ambiguous().into();
        head["ambiguity_decided"] = self.is_ambiguity_decided().into();
        head["errors"] = self
            .faults
            .iter()
            .map(|fault| self.error_json(fault))
            .collect();
        if view.trace {
            let english = ParseView::default();
            head["trace"] = self.shown(&self.trace()?, &english).to_json();
        }
        let mut head = head.to_string();
        head.pop();
        Ok(Json {
            head,
            parse: self,
            with_places: view.places,
        })
    }

    fn shown<'a>(&'a self, trace: &'a Trace, view: &'a ParseView) -> ShownTrace<'a> {
        let grammar = self.parser.grammar;
        ShownTrace {
            trace,
            speller: Speller::new(grammar, &view.end_marker),
            top_on_right: view.top_on_right,
        }
    }
}
