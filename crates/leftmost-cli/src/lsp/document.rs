//! One version of a text, and the way between its bytes and the protocol's positions.

use std::ops::Range;
use std::path::{Path, PathBuf};

use leftmost::Source;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde_json::{Value, json};

const ESCAPED_IN_PATHS: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'/')
    .remove(b'.')
    .remove(b'-')
    .remove(b'_')
    .remove(b'~');

/// What a position's `character` counts.
#[derive(Clone, Copy, Debug, Default)]
pub(super) enum Unit {
    Utf8,
    #[default]
    Utf16,
    Utf32,
}

impl Unit {
    pub(super) fn named(name: &str) -> Option<Self> {
        [Self::Utf8, Self::Utf16, Self::Utf32]
            .into_iter()
            .find(|unit| unit.name() == name)
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Utf8 => "utf-8",
            Self::Utf16 => "utf-16",
            Self::Utf32 => "utf-32",
        }
    }

    fn of(self, character: char) -> usize {
        match self {
            Self::Utf8 => character.len_utf8(),
            Self::Utf16 => character.len_utf16(),
            Self::Utf32 => 1,
        }
    }

    pub(super) fn count(self, text: &str) -> usize {
        if text.is_ascii() {
            text.len()
        } else {
            text.chars().map(|character| self.of(character)).sum()
        }
    }
}

#[derive(Debug)]
pub(super) struct Document {
    pub(super) uri: String,
    /// Its file, or its address if it has none. The source has this name.
    pub(super) path: PathBuf,
    /// `null` for a file that is not open.
    pub(super) version: Value,
    pub(super) source: Source,
    pub(super) unit: Unit,
    line_starts: Vec<usize>,
}

impl Document {
    pub(super) fn new(uri: &str, version: Value, text: String, unit: Unit) -> Self {
        let (path, bytes) = (path_of(uri), text.as_bytes());
        let ends_line = |&at: &usize| {
            bytes[at] == b'\n' || bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n')
        };
        let line_starts = [0]
            .into_iter()
            .chain((0..bytes.len()).filter(ends_line).map(|at| at + 1))
            .collect();
        Self {
            uri: uri.to_owned(),
            source: Source::new(path.display().to_string(), text),
            path,
            version,
            unit,
            line_starts,
        }
    }

    /// The next version, after one of a notification's `contentChanges`.
    pub(super) fn changed(&self, change: &Value, version: &Value) -> Option<Self> {
        let mut text = self.source.text().to_owned();
        let range = if change["range"].is_null() {
            0..text.len()
        } else {
            self.bytes(&change["range"])?
        };
        text.replace_range(range, change["text"].as_str()?);
        Some(Self::new(&self.uri, version.clone(), text, self.unit))
    }

    /// The line that holds an offset, from 0.
    pub(super) fn line_of(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset) - 1
    }

    /// The bytes of a line, without its line end.
    pub(super) fn line(&self, line: usize) -> Range<usize> {
        let text = self.source.text();
        let [start, end] = [line, line.saturating_add(1)]
            .map(|line| self.line_starts.get(line).copied().unwrap_or(text.len()));
        start..start + text[start..end].trim_end_matches(['\r', '\n']).len()
    }

    /// A position past the end of its line is at that end, and one inside a character is after it.
    pub(super) fn offset(&self, position: &Value) -> Option<usize> {
        let [line, character] =
            ["line", "character"].map(|key| usize::try_from(position[key].as_u64()?).ok());
        let (line, mut left) = (self.line(line?), character?);
        for (at, character) in self.source.text()[line.clone()].char_indices() {
            if left == 0 {
                return Some(line.start + at);
            }
            left = left.saturating_sub(self.unit.of(character));
        }
        Some(line.end)
    }

    pub(super) fn bytes(&self, range: &Value) -> Option<Range<usize>> {
        let (start, end) = (self.offset(&range["start"])?, self.offset(&range["end"])?);
        Some(start.min(end)..start.max(end))
    }

    pub(super) fn range(&self, bytes: &Range<usize>) -> Value {
        let position = |offset: usize| {
            let line = self.line_of(offset);
            let before = self
                .source
                .text()
                .get(self.line_starts[line]..offset)
                .unwrap_or_default();
            json!({ "line": line, "character": self.unit.count(before) })
        };
        json!({ "start": position(bytes.start), "end": position(bytes.end) })
    }
}

pub(super) fn path_of(uri: &str) -> PathBuf {
    let Some(path) = uri.strip_prefix("file://") else {
        return uri.into();
    };
    let path =
        percent_decode_str(path.strip_prefix("localhost").unwrap_or(path)).decode_utf8_lossy();
    // `file:///C:/a` is `C:/a`.
    let has_drive = cfg!(windows) && path.get(2..3) == Some(":");
    path[usize::from(has_drive)..].into()
}

pub(super) fn uri_of(path: &Path) -> String {
    let path = path
        .to_string_lossy()
        .replace(std::path::MAIN_SEPARATOR, "/");
    format!(
        "file:///{}",
        utf8_percent_encode(path.trim_start_matches('/'), ESCAPED_IN_PATHS)
    )
}
