//! The right answer to a question about a word, as a sheet would give it.

use crate::grammar::spell::EMPTY;
use crate::grammar::{SymbolId, TerminalId};
use crate::marking::exercise::Exercise;
use crate::marking::question::WordQuestion;
use crate::text::{Language, Text};
use crate::wording::parse;

impl Exercise<'_> {
    /// Its lines.
    pub(in crate::marking) fn solve_working(
        &self,
        asked: WordQuestion,
        word: &[TerminalId],
        language: Language,
    ) -> Vec<String> {
        if asked == WordQuestion::Trace {
            return self.trace_lines(word, language);
        }
        let (bnf, start) = (self.bnf(), SymbolId::Nonterminal(self.bnf().start()));
        let mut rules = self.derivation_of(word).unwrap_or_default().into_iter();
        let (mut forms, mut outline) = (vec![self.names.symbol(start)], Vec::new());
        let (mut read, mut pending) = (Vec::new(), vec![(start, 0)]);
        while let Some((symbol, depth)) = pending.pop() {
            outline.push(format!(
                "{}{}",
                "  ".repeat(depth),
                self.names.symbol(symbol)
            ));
            let Some(rule) = symbol.nonterminal().and_then(|_| rules.next()) else {
                read.push(symbol);
                continue;
            };
            let rhs = &bnf[rule].rhs;
            outline.extend(
                rhs.is_empty()
                    .then(|| format!("{}{EMPTY}", "  ".repeat(depth + 1))),
            );
            pending.extend(rhs.iter().rev().map(|&child| (child, depth + 1)));
            let form = Vec::from_iter(
                read.iter()
                    .copied()
                    .chain(pending.iter().rev().map(|&(symbol, _)| symbol)),
            );
            forms.push(format!("⇒ {}", self.names.speller.sequence(&form)));
        }
        if asked == WordQuestion::Tree {
            outline
        } else {
            forms
        }
    }

    fn trace_lines(&self, word: &[TerminalId], language: Language) -> Vec<String> {
        let steps = self.steps(word, &|row, column| self.cell(row, column));
        let rows = [[parse::stack(), parse::input(), parse::action()]]
            .into_iter()
            .chain(steps.iter().map(|step| self.spelt_step(step, word)));
        let rows = Vec::from_iter(
            rows.map(|row| row.map(|cell: Text| cell.in_language(language).replace('|', "\\|"))),
        );
        let [stack, input] = [0, 1].map(|column| {
            rows.iter()
                .map(|row| row[column].chars().count())
                .max()
                .unwrap_or(0)
        });
        rows.iter()
            .map(|row| format!("| {:stack$} | {:input$} | {} |", row[0], row[1], row[2]))
            .collect()
    }
}
