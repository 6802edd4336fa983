//! The one document model that the command line, the worked solutions and the page all render.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::diagram::Diagram;
use crate::text::{Language, Text};

/// A report, not yet tied to a language or a format.
///
/// ```
/// use leftmost::{Check, CheckOptions, Grammar, Language, RenderOptions};
///
/// let grammar: Grammar = "S -> a".parse()?;
/// let document = Check::new(&grammar, &CheckOptions::default())?.document()?;
/// let mut options = RenderOptions::default();
/// options.language = Language::French;
/// assert!(document.to_markdown(&options).contains("Premiers"));
/// # Ok::<(), leftmost::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Document {
    pub(crate) blocks: Vec<Block>,
}

#[derive(Clone, Debug)]
pub(crate) enum Block {
    /// The title of the whole document.
    Title(Text),
    /// Level 1 is a section, level 2 a subsection.
    Heading(u8, Text),
    Paragraph(Text),
    List(Vec<Text>),
    /// Lines of aligned columns, with no borders and no header: rules, equations, derivations.
    Aligned(Vec<Vec<Text>>),
    Table(Table),
    Tree(Drawing),
    /// Trees to compare, each with its caption. They stay on one page.
    Trees(Vec<(Text, Drawing)>),
    /// A section with its title, a sentence and a picture. It is left out where no picture can be drawn.
    Diagram(Text, Text, Diagram),
    /// A table to fill in by hand.
    Form(Table),
    /// Room to write this many lines by hand.
    Room(usize),
    /// What follows starts a page.
    NewPage,
    /// A one-line answer. Its words say yes or no: colour only repeats them.
    Verdict(bool, Text),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Table {
    pub(crate) header: Vec<Text>,
    pub(crate) rows: Vec<Vec<Text>>,
    /// The first column names the rows and the header names the cells, as in a parsing table.
    /// Such a table can be split by columns, or listed row by row without its empty cells.
    pub(crate) is_matrix: bool,
}

/// A tree to draw: its nodes in pre-order, so that no renderer has to recurse.
#[derive(Clone, Debug, Default)]
pub(crate) struct Drawing {
    pub(crate) nodes: Vec<DrawnNode>,
}

#[derive(Clone, Debug)]
pub(crate) struct DrawnNode {
    /// 0 for the root.
    pub(crate) depth: usize,
    pub(crate) label: String,
    /// Shown beside the label in a lighter style: the text of a token, where it differs from its name.
    pub(crate) detail: Option<String>,
    pub(crate) kind: DrawnKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DrawnKind {
    Nonterminal,
    Terminal,
    /// The ε under a node with no children.
    Empty,
    Error,
}

impl Document {
    pub(crate) fn push(&mut self, block: Block) {
        self.blocks.push(block);
    }

    pub(crate) fn section(&mut self, title: Text) {
        self.push(Block::Heading(1, title));
    }

    /// Adds the section that `write` makes, without its heading.
    pub(crate) fn embed(&mut self, write: impl FnOnce(&mut Self)) {
        let mut section = Self::default();
        write(&mut section);
        let body = section.blocks.into_iter();
        self.blocks
            .extend(body.skip_while(|block| matches!(block, Block::Heading(1, _))));
    }

    /// Adds another document, whose sections become subsections.
    pub(crate) fn nest(&mut self, inner: Self) {
        self.blocks
            .extend(inner.blocks.into_iter().map(|block| match block {
                Block::Heading(_, title) => Block::Heading(2, title),
                other => other,
            }));
    }

    /// The blocks for a format that has only text, where trees come one after the other.
    pub(crate) fn without_pictures(&self) -> impl Iterator<Item = Cow<'_, Block>> {
        self.blocks.iter().flat_map(|block| match block {
            Block::Diagram(..) | Block::Room(_) | Block::NewPage => Vec::new(),
            Block::Trees(trees) => {
                let pairs = trees
                    .iter()
                    .cloned()
                    .map(|(caption, drawing)| [Block::Heading(2, caption), Block::Tree(drawing)]);
                pairs.flatten().map(Cow::Owned).collect()
            }
            _ => vec![Cow::Borrowed(block)],
        })
    }

    pub(crate) fn paragraph(&mut self, text: Text) {
        self.push(Block::Paragraph(text));
    }
}

impl Table {
    /// One row of a matrix as aligned lines: each different cell, with the columns that hold it.
    pub(crate) fn listed_row(
        mut name: Text,
        cells: impl Iterator<Item = (Text, Text)>,
    ) -> Vec<Vec<Text>> {
        let mut places = FxHashMap::default();
        let mut groups: Vec<(Text, Vec<Text>)> = Vec::new();
        for (column, cell) in cells {
            let place = *places
                .entry(cell.in_language(Language::English))
                .or_insert(groups.len());
            if place == groups.len() {
                groups.push((cell, Vec::new()));
            }
            groups[place].1.push(column);
        }
        let line = |(cell, columns)| {
            vec![
                std::mem::take(&mut name),
                cell,
                "←".into(),
                Text::join(columns, " "),
            ]
        };
        groups.into_iter().map(line).collect()
    }
}

impl Drawing {
    /// The index of each node's parent.
    pub(crate) fn parents(&self) -> Vec<Option<usize>> {
        let mut path = Vec::new();
        let parent = |(index, node): (usize, &DrawnNode)| {
            path.truncate(node.depth);
            let parent = path.last().copied();
            path.push(index);
            parent
        };
        self.nodes.iter().enumerate().map(parent).collect()
    }
}
