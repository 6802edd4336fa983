//! Goes on after a broken definition, and keeps its one fault from being reported as several.

use super::reader::{Reader, is_in_capitals};
use super::words::{LmWord, is_name_part};
use crate::diagnostic::Diagnostic;
use crate::grammar::{DraftRule, Element, Reference};

impl Reader<'_> {
    /// Skips the rest of the item that starts at the word `start`, and reports `error` unless a broken word caused it.
    pub(super) fn recover(&mut self, start: usize, error: Diagnostic) {
        let is_whole = self.words.position() > start
            && self.at_item()
            && self.words.last().0 != LmWord::Broken;
        let is_reported = *self.words.peek(0) == LmWord::Broken;
        self.words.skip(usize::from(self.words.position() == start));
        while !self.at_item() && self.words.last().0 != LmWord::Sign(';') {
            self.words.skip(1);
        }
        let item = Vec::from_iter((start..self.words.position()).map(|at| self.words.get(at)));
        let (text, draft) = (self.words.source.text(), &mut self.reading.draft);
        draft.diagnostics.extend((!is_reported).then_some(error));
        self.reading.has_lost_text |= item
            .iter()
            .any(|(word, span)| *word == LmWord::Broken && text[span.range()].contains('\n'));

        // A quote that is not closed can take the next definition into a literal.
        for before_sign in text[self.words.since(start).range()]
            .split('=')
            .rev()
            .skip(1)
        {
            let name = before_sign
                .trim_end()
                .rsplit(|letter| !is_name_part(letter))
                .next();
            draft.unsure_names.extend(name.map(str::to_owned));
        }
        let names = item.iter().filter_map(|(word, _)| match word {
            LmWord::Name(name) => Some(name.clone()),
            _ => None,
        });
        let is_pattern = |word: &LmWord| matches!(word, LmWord::Regex(_) | LmWord::Ellipsis);
        match item[..] {
            [(LmWord::Name(name), span), (LmWord::Sign('='), _), ..]
                if !is_whole
                    && !is_in_capitals(name)
                    && self.block.is_none()
                    && !item.iter().any(|(word, _)| is_pattern(word)) =>
            {
                // A terminal of its own stands for the alternatives that could not be read.
                let stand_in = format!("{name}…");
                let rhs = vec![Element::symbol(Reference::Name(stand_in.clone()), *span)];
                draft.unsure_names.insert(stand_in);
                let added = draft.add_rule(DraftRule::new(name, *span, rhs, *span));
                draft.diagnostics.extend(added.err());
            }
            [(LmWord::Name(_), _), ..] => draft.unsure_names.extend(names.take(1)),
            _ => draft.unsure_names.extend(names),
        }
    }
}
