//! An exercise on paper: a page to fill in by hand, and a page with its answers.

use super::exercise::Exercise;
use super::question::{Question, WordQuestion};
use crate::diagnostic::Error;
use crate::grammar::spell::end_last;
use crate::grammar::{RuleId, SymbolId, TerminalId};
use crate::notation::Query;
use crate::present::{Block, Document, ExplainOptions, Explanation, Part, Table};
use crate::search::typed_names;
use crate::text::Text;
use crate::wording::{check, marking as say, parse};

impl Exercise<'_> {
    /// The questions of [`Self::blank_sheet`] as a page to print, with room for the answers.
    pub fn blank_document(&self) -> Result<Document, Error> {
        self.printed("", false)
    }

    /// The same page with the right answers.
    pub fn solution_document(&self) -> Result<Document, Error> {
        self.printed("", true)
    }

    pub(super) fn printed(&self, student: &str, is_solved: bool) -> Result<Document, Error> {
        self.blanks()?;
        let mut document = Document::default();
        document.push(Block::Title(if is_solved {
            say::solution_title()
        } else {
            say::exercise_title()
        }));
        if !is_solved || !student.is_empty() {
            document.paragraph(say::name_label().then(student));
        }
        document.paragraph(say::grammar_heading(Text::code(
            self.names.nonterminal(self.bnf().start()),
        )));
        let rules = (0..self.grammar.written.len()).map(RuleId::new);
        document.push(Block::Aligned(
            rules
                .map(|rule| {
                    vec![
                        format!("({})", rule.number()).into(),
                        Text::formula(self.names.speller.rule(rule)),
                    ]
                })
                .collect(),
        ));
        if !self.diagnostics().is_empty() {
            document.paragraph(say::reduce_first());
        }
        self.print_tables(&mut document, is_solved);
        document.section(say::verdict_question());
        document.push(match (is_solved, self.first_conflict()) {
            (false, _) => Block::Room(1),
            (true, None) => Block::Verdict(true, check::is_ll1()),
            (true, Some(conflict)) => Block::Verdict(false, say::still_conflicts(conflict)),
        });
        for question in &self.word_questions {
            if let Question::Word(asked, word) = question {
                self.print_working(&mut document, *asked, word, is_solved)?;
            }
        }
        match (is_solved, self.repair()) {
            (true, _) if self.check.is_ll1() => {}
            (true, repair) => {
                document.section(say::rewritten());
                let line = |line: &str| vec![Text::formula(line.replacen("->", "→", 1))];
                document.push(repair.map_or(Block::Paragraph(say::none_found()), |rules| {
                    Block::Aligned(rules.lines().map(line).collect())
                }));
            }
            (false, _) => {
                document.section(say::rewritten());
                document.paragraph(say::rewrite_heading());
                document.push(Block::Room(5));
            }
        }
        Ok(document)
    }

    fn print_tables(&self, document: &mut Document, is_solved: bool) {
        let answer = |item: Query| {
            if is_solved {
                Text::formula(self.spell_expected(&Question::Query(item)))
            } else {
                Text::default()
            }
        };
        let mut add = |title: Text, header: Vec<Text>, rows: Vec<Vec<Text>>, is_matrix: bool| {
            let table = Table {
                header,
                rows,
                is_matrix,
            };
            document.section(title);
            document.push(if is_solved {
                Block::Table(table)
            } else {
                Block::Form(table)
            });
        };
        let name = |id| Text::formula(self.names.nonterminal(id));
        let sets = self.nonterminals().map(|id| {
            let alone = vec![SymbolId::Nonterminal(id)];
            vec![
                name(id),
                answer(Query::Nullable(alone.clone())),
                answer(Query::First(alone)),
                answer(Query::Follow(id)),
            ]
        });
        add(
            check::sets_title(),
            vec![
                Text::default(),
                check::nullable(),
                check::first(),
                check::follow(),
            ],
            sets.collect(),
            false,
        );
        let rules = self
            .bnf()
            .rules()
            .filter(|&(id, _)| self.grammar.is_written(id));
        let predicts = rules.map(|(id, _)| {
            vec![
                Text::from(format!("({}) ", id.number())).then(Text::formula(self.names.rule(id))),
                answer(Query::Predict(id)),
            ]
        });
        add(
            check::predict_title(),
            vec![check::rule_header(), check::predict()],
            predicts.collect(),
            false,
        );
        let columns = end_last(self.bnf().terminals());
        let cell = |row, column| {
            if self.cell(row, column).is_empty() {
                Text::default()
            } else {
                answer(Query::Cell(row, column))
            }
        };
        let row = |id| {
            [name(id)]
                .into_iter()
                .chain(columns.iter().map(|&column| cell(id, column)))
                .collect()
        };
        let header = columns
            .iter()
            .map(|&id| Text::formula(self.names.terminal(id)));
        add(
            check::table_title(),
            [Text::default()].into_iter().chain(header).collect(),
            self.nonterminals().map(row).collect(),
            true,
        );
    }

    fn print_working(
        &self,
        document: &mut Document,
        asked: WordQuestion,
        word: &[TerminalId],
        is_solved: bool,
    ) -> Result<(), Error> {
        let spelt = self.names.speller.sentence(word);
        let (title, part) = match asked {
            WordQuestion::Trace => (say::trace_of(spelt), Part::Trace),
            WordQuestion::Derivation => (say::derivation_of(spelt), Part::Derivation),
            WordQuestion::Tree => (say::tree_of(spelt), Part::Tree),
        };
        document.section(title);
        if is_solved {
            let text = Some(typed_names(self.grammar, word));
            let options = ExplainOptions {
                only: vec![part],
                text,
                tokens: true,
                budget: self.budget.clone(),
                ..ExplainOptions::from(&self.conventions)
            };
            // What follows its title and its method.
            document.blocks.extend(
                Explanation::new(self.grammar, &options)?
                    .document()?
                    .blocks
                    .into_iter()
                    .skip(2),
            );
            return Ok(());
        }
        // The room does not tell how many steps there are.
        let rows = vec![vec![Text::default(); 3]; 3 * word.len() + 3];
        document.push(match asked {
            WordQuestion::Trace => Block::Form(Table {
                header: vec![parse::stack(), parse::input(), parse::action()],
                rows,
                is_matrix: false,
            }),
            WordQuestion::Derivation => Block::Room(3),
            WordQuestion::Tree => Block::Room(8),
        });
        Ok(())
    }
}
