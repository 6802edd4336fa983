//! Railroad diagrams of the rules as they are written.

mod track;

use super::diagram::{Diagram, Shape as Drawn, label_width};
use super::document::{Block, Document};
use crate::diagnostic::{Diagnostic, Error};
use crate::grammar::spell::Speller;
use crate::grammar::{Element, Grammar, NonterminalId, Repetition, Shape, SymbolId};
use crate::limits;
use crate::rewrite::named;
use crate::text::Text;
use crate::wording::{clipped_to, workbench as say};
use track::{Track, line};

/// In pixels: the widest that a sequence may be, and the room around a diagram.
const ROOM: usize = 720;
const MARGIN: usize = 14;
/// The characters of a symbol's name that are shown.
const LONGEST_NAME: usize = 60;

/// A railroad diagram for each of some nonterminals.
///
/// ```
/// use leftmost::{Grammar, Railroads};
///
/// let grammar: Grammar = r#"list = "[" (item ("," item)*)? "]" ; item = "x" ;"#.parse()?;
/// assert!(Railroads::new(&grammar, &["list"])?.to_svg().contains(">item</text>"));
/// # Ok::<(), leftmost::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Railroads<'g> {
    grammar: &'g Grammar,
    chosen: Vec<NonterminalId>,
}

impl<'g> Railroads<'g> {
    /// For the nonterminals of these names, or with none for all. It fails for an unknown name, or over a limit.
    pub fn new(grammar: &'g Grammar, names: &[&str]) -> Result<Self, Error> {
        let mut chosen = names
            .iter()
            .map(|name| named(grammar, name))
            .collect::<Result<Vec<_>, _>>()?;
        if names.is_empty() {
            chosen.extend(
                grammar
                    .bnf
                    .nonterminals()
                    .filter(|&id| grammar[id].helper.is_none()),
            );
        }
        Self::of(grammar, chosen)
    }

    pub(crate) fn of(grammar: &'g Grammar, chosen: Vec<NonterminalId>) -> Result<Self, Error> {
        let mut symbols = 0;
        for rule in chosen.iter().flat_map(|&id| grammar.bnf.alternatives(id)) {
            symbols += 1;
            for element in &grammar.written[rule.index()].rhs {
                element.map(&mut |_, _| symbols += 1);
            }
            if symbols > limits::RAILROAD_SYMBOLS {
                return Err(Diagnostic::error(
                    "limit",
                    say::diagrams_too_large(limits::RAILROAD_SYMBOLS),
                )
                .into());
            }
        }
        Ok(Self { grammar, chosen })
    }

    /// Each diagram under its name. Only HTML and LaTeX can draw them.
    pub fn document(&self) -> Document {
        let speller = Speller::plain(self.grammar);
        let section = |&id: &NonterminalId| {
            let mut diagram = Diagram::default();
            draw(&self.track(id), &mut diagram);
            Block::Diagram(
                Text::formula(speller.nonterminal(id)),
                Text::default(),
                diagram,
            )
        };
        let title = Block::Title(say::diagrams_title());
        Document {
            blocks: [title]
                .into_iter()
                .chain(self.chosen.iter().map(section))
                .collect(),
        }
    }

    /// One picture that has them all, each under its name.
    pub fn to_svg(&self) -> String {
        let mut diagram = Diagram::default();
        for &id in &self.chosen {
            let text = clipped_to(&Speller::plain(self.grammar).nonterminal(id), LONGEST_NAME);
            diagram.width = diagram.width.max(label_width(&text) + 2 * MARGIN);
            diagram.height += 2 * MARGIN;
            diagram.shapes.push(Drawn::Label {
                start: (MARGIN, diagram.height - MARGIN / 2),
                text,
                is_strong: true,
            });
            draw(&self.track(id), &mut diagram);
        }
        diagram.to_svg()
    }

    fn track(&self, id: NonterminalId) -> Track {
        let rules = self.grammar.bnf.alternatives(id).iter();
        self.choice(rules.map(|rule| &self.grammar.written[rule.index()].rhs))
    }

    fn choice<'e>(&self, alternatives: impl Iterator<Item = &'e Vec<Element<SymbolId>>>) -> Track {
        let branches = Vec::from_iter(alternatives.map(|elements| self.sequence(elements)));
        if branches.is_empty() {
            Track::straight()
        } else {
            Track::choice(branches)
        }
    }

    fn sequence(&self, mut elements: &[Element<SymbolId>]) -> Track {
        let mut items = Vec::new();
        while let [first, rest @ ..] = elements {
            match rest.first().and_then(|next| separator_of(first, next)) {
                Some(separator) => {
                    items.push(Track::repeated(
                        self.element(first),
                        self.element(separator),
                    ));
                    elements = &rest[1..];
                }
                None => {
                    items.push(self.element(first));
                    elements = rest;
                }
            }
        }
        Track::sequence(items, ROOM)
    }

    fn element(&self, element: &Element<SymbolId>) -> Track {
        let repeated = |item| Track::repeated(self.element(item), Track::straight());
        match &element.shape {
            Shape::Symbol(symbol) => {
                let label = clipped_to(&Speller::plain(self.grammar).symbol(*symbol), LONGEST_NAME);
                Track::station(label, symbol.terminal().is_some())
            }
            Shape::Group(alternatives) => self.choice(alternatives.iter()),
            Shape::Repeat(item, Repetition::Optional) => {
                Track::choice(vec![Track::straight(), self.element(item)])
            }
            Shape::Repeat(item, Repetition::ZeroOrMore) => {
                Track::choice(vec![Track::straight(), repeated(item)])
            }
            Shape::Repeat(item, Repetition::OneOrMore) => repeated(item),
        }
    }
}

/// The `s` of `x (s x)*`, which is drawn as one loop. It is one symbol, as the way back is read from right to left.
fn separator_of<'e>(
    item: &Element<SymbolId>,
    next: &'e Element<SymbolId>,
) -> Option<&'e Element<SymbolId>> {
    let Shape::Repeat(repeated, Repetition::ZeroOrMore) = &next.shape else {
        return None;
    };
    let Shape::Group(alternatives) = &repeated.shape else {
        return None;
    };
    let [only] = &alternatives[..] else {
        return None;
    };
    let [separator, again] = &only[..] else {
        return None;
    };
    let is_symbol = |element: &Element<SymbolId>| matches!(element.shape, Shape::Symbol(_));
    (is_symbol(separator) && is_symbol(item) && again.shape == item.shape).then_some(separator)
}

/// Adds a track under what the diagram holds, with a bar at its start and an arrow at its end.
fn draw(track: &Track, diagram: &mut Diagram) {
    let y = diagram.height + MARGIN + track.above;
    let (left, right) = (2 * MARGIN, 2 * MARGIN + track.width);
    line(diagram, &[(MARGIN, y - 7), (MARGIN, y + 7)]);
    line(diagram, &[(MARGIN, y), (left, y)]);
    track.draw((left, y), diagram);
    diagram.shapes.push(Drawn::Line {
        points: vec![(right, y), (right + 2 * MARGIN, y)],
        has_arrow: true,
    });
    diagram.width = diagram.width.max(right + 3 * MARGIN);
    diagram.height = y + track.below + MARGIN;
}
