//! Reads a list of students: one a line, alone or as a row of a spreadsheet.

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use crate::diagnostic::{Diagnostic, Error};
use crate::limits;
use crate::marking::rows::{LINE_ENDS, Separator};
use crate::marking::words::folded;
use crate::source::{Source, Span};
use crate::wording::{clipped, marking as say};

const LONGEST_NAME: usize = 150;
/// An export may have a title of this many lines above its header.
const TITLE_LINES: usize = 5;

/// The names, in order. A header is left out with what is above it, and so are the columns that it shows to be no part of a name.
pub(super) fn names(source: &Source) -> Result<Vec<String>, Error> {
    let (text, mut next) = (source.text(), 0);
    let (mut names, mut lines) = (Vec::new(), FxHashMap::default());
    let mut name_columns: Option<Vec<bool>> = None;
    for whole in text.split_inclusive(LINE_ENDS) {
        let (line, span) = (
            whole.trim_end(),
            Span::new(next, next + whole.trim_end().len()),
        );
        let refused =
            |message| Error::from(Diagnostic::error("students", message).at(source, span));
        next += whole.len();
        if line.len() > limits::SHEET_LINE_BYTES {
            return Err(refused(say::name_too_long(LONGEST_NAME)));
        }
        let rows = [Separator::Tab, Separator::Semicolon, Separator::Comma]
            .map(|separator| separator.cells(line, 0).0);
        let cells = rows
            .iter()
            .find(|cells| cells.len() > 1)
            .unwrap_or(&rows[0]);
        let is_name_column =
            Vec::from_iter(cells.iter().map(|cell| is_heading_of_names(&cell.text)));
        if names.len() <= TITLE_LINES && name_columns.is_none() && is_name_column.contains(&true) {
            (name_columns, names, lines) = (Some(is_name_column), Vec::new(), FxHashMap::default());
            continue;
        }
        let is_kept = |column: usize| {
            name_columns
                .as_ref()
                .is_none_or(|kept| kept.get(column) == Some(&true))
        };
        let is_gap = |letter: char| letter.is_whitespace() || letter.is_control();
        let parts = cells.iter().enumerate().filter(|&(column, cell)| {
            is_kept(column) && (cells.len() == 1 || !cell.text.contains('@'))
        });
        let name = Vec::from_iter(
            parts.flat_map(|(_, cell)| cell.text.split(is_gap).filter(|word| !word.is_empty())),
        )
        .join(" ");
        if name.is_empty()
            || name.starts_with('#')
            || line.starts_with("```")
            || line.starts_with("sep=")
        {
            continue;
        } else if name.len() > LONGEST_NAME {
            return Err(refused(say::name_too_long(LONGEST_NAME)));
        } else if let Some(earlier) =
            lines.insert(name_key(&name), source.line(span.start as usize))
        {
            return Err(refused(say::same_name(clipped(&name), earlier)));
        } else if names.len() == limits::STUDENTS {
            return Err(refused(say::too_many_students(limits::STUDENTS)));
        }
        names.push(name);
    }
    if names.is_empty() {
        return Err(Diagnostic::error("students", say::no_student(source.name())).into());
    }
    Ok(names)
}

fn is_heading_of_names(cell: &str) -> bool {
    let headings = "name names student students firstname lastname surname fullname givenname familyname \
        nom noms prenom prenoms nomprenom nometprenom nomdefamille nomcomplet etudiant etudiants eleve eleves";
    !cell.contains(char::is_numeric)
        && headings
            .split_whitespace()
            .any(|heading| heading == folded(cell))
}

/// The words of a name in small letters, without accents.
pub(super) fn plain_words(name: &str) -> Vec<String> {
    let plain = String::from_iter(
        name.nfkd()
            .filter(|&c| !unicode_normalization::char::is_combining_mark(c)),
    )
    .to_lowercase();
    plain
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_owned)
        .collect()
}

/// What two ways of writing one name have in common.
pub(super) fn name_key(name: &str) -> Vec<String> {
    let mut words = plain_words(name);
    words.sort_unstable();
    words
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_an_export_adds_around_the_list_is_no_student() {
        for list in [
            "Student 1\nStudent 2\0",
            "sep=;\nStudent 1;\nStudent 2;",
            "```csv\nStudent 1\nStudent 2\n```",
            "Compilers, group B\nExported in May\n\nNumber,Name\n41,Student 1\n42,Student 2",
        ] {
            assert_eq!(
                names(&Source::new("list", list)).unwrap(),
                ["Student 1", "Student 2"],
                "{list}"
            );
        }
    }
}
