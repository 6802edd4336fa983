//! The marks of one sheet: as feedback for its student, and as JSON.

use serde_json::{Value, json};

use super::marks::{Marked, Marks, MistakeKind, Unmarked};
use super::question::Section;
use super::scheme::{Score, hundredths};
use crate::diagnostic::{Diagnostic, Error};
use crate::present::{Block, Document, Table};
use crate::text::{Language, Style, Text};
use crate::wording::{listed, marking as say};

/// Lines that could not be read which the feedback names.
const SHOWN_LINES: usize = 20;

impl Marks {
    /// The feedback for the student: each mistake with its reason, then the score.
    pub fn document(&self) -> Result<Document, Error> {
        let mut document = Document::default();
        let title = match (&self.student, self.file.is_empty()) {
            (Some(student), false) => format!("{} ({student})", self.file),
            (student, _) => student.clone().unwrap_or(self.file.clone()),
        };
        document.section(title.into());
        if self.failure.is_some() {
            document.push(Block::Verdict(false, Text::join(self.remarks(), " ")));
            return Ok(document);
        }
        for items in self
            .items
            .chunk_by(|one, other| one.section == other.section)
        {
            write_section(&mut document, items);
        }
        self.remarks()
            .into_iter()
            .for_each(|remark| document.paragraph(remark));
        let fault = |line: &Diagnostic| {
            Some(say::at_line(
                line.location()?.line(),
                line.message().clone(),
            ))
        };
        let faults = Vec::from_iter(self.unread.iter().take(SHOWN_LINES).filter_map(fault));
        document
            .blocks
            .extend((!faults.is_empty()).then_some(Block::List(faults)));
        let mut verdict = say::score(self.right(), self.total());
        if let Some(scores) = &self.scores {
            let row = |score: &Score| {
                vec![
                    score.section.title(),
                    decimal(score.points),
                    decimal(score.out_of),
                ]
            };
            let header = vec![Text::default(), say::points(), say::out_of()];
            document.push(Block::Table(Table {
                header,
                rows: scores.iter().map(row).collect(),
                is_matrix: false,
            }));
        }
        if self.scores.is_some() || self.points != self.right() as f64 {
            verdict = verdict
                .then(" ")
                .then(say::mark(decimal(self.points), decimal(self.out_of)));
        }
        document.push(Block::Verdict(self.is_perfect(), verdict));
        Ok(document)
    }

    pub(super) fn remarks(&self) -> Vec<Text> {
        match self.failure {
            Some(Unmarked::Unopened(_)) => return vec![say::not_opened()],
            Some(Unmarked::NotHandedIn) => return vec![say::not_handed_in()],
            None => {}
        }
        let mut lines = Vec::from_iter(
            self.unread
                .iter()
                .filter_map(|line| Some(line.location()?.line())),
        );
        lines.dedup();
        let remarks = [
            (!lines.is_empty()).then(|| say::unread_lines(listed(lines.into_iter(), SHOWN_LINES))),
            (self.blank > 0).then(|| say::left_blank(self.blank)),
            self.items.is_empty().then(say::no_answer),
        ];
        self.caveats
            .iter()
            .cloned()
            .chain(remarks.into_iter().flatten())
            .collect()
    }

    pub(super) fn json(&self) -> Value {
        let english = |text: &Text| text.in_language(Language::English);
        let mistake = |item: &Marked| {
            let mistake = item.mistake.as_ref()?;
            Some(json!({
                "item": item.name,
                "missing": mistake.missing,
                "extra": mistake.extra,
                "line": item.line,
                "message": english(&Text::join(mistake.paragraphs.iter().cloned(), " ")),
                "kind": mistake.kind.described().0,
                "carried": mistake.is_carried,
                "step": mistake.step,
            }))
        };
        let unread = |line: &Diagnostic| {
            let place = line.location()?;
            let text: String = place.source().text()[place.line_range()]
                .trim()
                .chars()
                .take(200)
                .collect();
            Some(
                json!({"line": place.line(), "column": place.column(), "text": text, "message": english(line.message())}),
            )
        };
        let score = |score: &Score| {
            (
                score.section.name().to_owned(),
                json!({ "points": number(score.points), "out_of": number(score.out_of) }),
            )
        };
        let failure = self.failure.as_ref().map(|failure| match failure {
            Unmarked::Unopened(cause) => cause.clone(),
            Unmarked::NotHandedIn => english(&say::not_handed_in()),
        });
        json!({
            "file": self.file,
            "name": self.student,
            "right": self.right(),
            "total": self.total(),
            "points": number(self.points),
            "out_of": number(self.out_of),
            "sections": self.scores.as_ref().map(|scores| serde_json::Map::from_iter(scores.iter().map(score))),
            "mistakes": Vec::from_iter(self.items.iter().filter_map(mistake)),
            "unanswered": self.blank,
            "unread": Vec::from_iter(self.unread.iter().filter_map(unread)),
            "note": (!self.caveats.is_empty()).then(|| english(&Text::join(self.caveats.iter().cloned(), " "))),
            "failure": failure,
        })
    }
}

/// The mistakes in questions of one section. A table that is left out is said so once.
fn write_section(document: &mut Document, items: &[Marked]) {
    let is_left_out = |item: &Marked| {
        item.mistake
            .as_ref()
            .is_some_and(|mistake| mistake.kind == MistakeKind::LeftOut)
    };
    if items[0].section == Section::Table && items.len() > 1 && items.iter().all(is_left_out) {
        return document.paragraph(
            Section::Table
                .title()
                .styled(Style::STRONG)
                .then(". ")
                .then(say::left_out()),
        );
    }
    for item in items {
        let Some(mistake) = &item.mistake else {
            continue;
        };
        let (title, summary) = (
            Text::formula(item.title.clone()).styled(Style::STRONG),
            mistake.paragraphs[0].clone(),
        );
        document.paragraph(match item.line {
            Some(line) => say::on_line(title, line, summary),
            None => title.then(". ").then(summary),
        });
        if mistake.paragraphs.len() > 1 {
            document.push(Block::List(mistake.paragraphs[1..].to_vec()));
        }
    }
}

/// Points with at most two decimals, after a comma in French.
pub(super) fn decimal(points: f64) -> Text {
    let digits = hundredths(points).to_string();
    match digits.split_once('.') {
        Some((whole, part)) => say::decimal(whole, part),
        None => digits.into(),
    }
}

/// A whole number has no decimals in JSON.
fn number(points: f64) -> Value {
    let points = hundredths(points);
    if points.fract() == 0.0 {
        (points as u64).into()
    } else {
        points.into()
    }
}
