//! A file's text, decoded, and the way back from an offset to a line and a column.

use std::fmt;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use encoding_rs::UTF_8;

/// The text of a grammar, an input or an answer sheet. Cloning it is cheap.
#[derive(Clone)]
pub struct Source(Arc<Contents>);

struct Contents {
    name: String,
    text: String,
    decoding: Decoding,
    line_starts: OnceLock<Vec<usize>>,
}

/// How a file's bytes became text.
#[derive(Clone, Debug)]
pub(crate) struct Decoding {
    pub(crate) encoding: Encoding,
    /// Whether the caller named the encoding.
    pub(crate) is_chosen: bool,
    /// Bytes of byte-order mark that came before the text.
    pub(crate) bom: usize,
    /// The bytes after the mark, kept only if their offsets cannot be told from the text.
    pub(crate) bytes: Option<Vec<u8>>,
}

/// A way of storing text as bytes, for [`Source::decode_as`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(pub(crate) &'static encoding_rs::Encoding);

impl Encoding {
    /// The encoding with one of the labels that browsers know, such as `utf-8`, `windows-1253`,
    /// `cp1251`, `koi8-r`, `gbk` or `shift_jis`, in any case.
    pub fn from_label(label: &str) -> Option<Self> {
        let label = label.to_ascii_lowercase();
        let label = match &*label {
            "cp932" => "shift_jis",
            "cp936" => "gbk",
            "cp949" => "euc-kr",
            "cp950" => "big5",
            "latin-1" => "latin1",
            "macroman" | "mac-roman" => "macintosh",
            "utf16" => "utf-16",
            other => other,
        };
        encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()).map(Self)
    }

    /// Its usual name, such as `UTF-8`, `windows-1253` or `GBK`.
    pub fn name(self) -> &'static str {
        self.0.name()
    }

    /// Whether it is UTF-8 or UTF-16.
    pub fn is_unicode(self) -> bool {
        self.0.output_encoding() == UTF_8
    }
}

/// A range of bytes in the decoded text of a [`Source`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Span {
    pub(crate) start: u32,
    pub(crate) end: u32,
}

impl Span {
    pub(crate) fn new(start: usize, end: usize) -> Self {
        let clamp = |offset| u32::try_from(offset).unwrap_or(u32::MAX);
        Self {
            start: clamp(start),
            end: clamp(end),
        }
    }

    /// From the start of this span to the end of `last`.
    pub(crate) fn to(self, last: Self) -> Self {
        Self {
            start: self.start,
            end: last.end.max(self.end),
        }
    }

    pub(crate) fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

impl Source {
    /// Text that is already decoded. `name` is shown in messages, and its extension hints at the notation.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        let decoding = Decoding {
            encoding: Encoding(UTF_8),
            is_chosen: false,
            bom: 0,
            bytes: None,
        };
        Self::decoded(name.into(), text.into(), decoding)
    }

    pub(crate) fn decoded(name: String, text: String, decoding: Decoding) -> Self {
        Self(Arc::new(Contents {
            name,
            text,
            decoding,
            line_starts: OnceLock::new(),
        }))
    }

    /// The name that the source was given.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The decoded text, without a byte-order mark and with its line ends as they were.
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// The encoding that it was decoded from. For text given to [`Source::new`], that is UTF-8.
    pub fn encoding(&self) -> Encoding {
        self.0.decoding.encoding
    }

    /// Its name without the folders.
    pub(crate) fn file_name(&self) -> &str {
        self.name().rsplit(['/', '\\']).next().unwrap_or_default()
    }

    /// What follows the last dot of its file's name, in small letters.
    pub(crate) fn extension(&self) -> Option<String> {
        let (_, extension) = self.file_name().rsplit_once('.')?;
        Some(extension.to_ascii_lowercase())
    }

    pub(crate) fn decoding(&self) -> &Decoding {
        &self.0.decoding
    }

    /// The offset in the file's own bytes of an offset in the decoded text.
    pub(crate) fn file_offset(&self, offset: usize) -> usize {
        let before = &self.text()[..self.boundary(offset)];
        let (Encoding(encoding), decoding) = (self.encoding(), self.decoding());
        decoding.bom
            + match &decoding.bytes {
                Some(bytes) => bytes_that_give(before.len(), bytes, encoding),
                None if encoding == UTF_8 => before.len(),
                None if encoding.is_single_byte() => before.chars().count(),
                None => 2 * before.encode_utf16().count(),
            }
    }

    /// The line that holds `offset`, counted from 1. A line ends with LF, CR LF or CR.
    pub(crate) fn line(&self, offset: usize) -> usize {
        self.line_starts().partition_point(|&start| start <= offset)
    }

    /// The bytes of a line, without its line end.
    pub(crate) fn line_range(&self, line: usize) -> Range<usize> {
        let starts = self.line_starts();
        let start = starts[line - 1];
        let end = starts.get(line).copied().unwrap_or(self.text().len());
        start..start + self.text()[start..end].trim_end_matches(['\r', '\n']).len()
    }

    /// The nearest character boundary at or before `offset`.
    pub(crate) fn boundary(&self, offset: usize) -> usize {
        let text = self.text();
        (0..=offset.min(text.len()))
            .rfind(|&at| text.is_char_boundary(at))
            .unwrap_or(0)
    }

    fn line_starts(&self) -> &[usize] {
        self.0.line_starts.get_or_init(|| {
            let bytes = self.text().as_bytes();
            let is_break = |byte: u8| byte == b'\n' || byte == b'\r';
            let mut starts = vec![0];
            for (index, block) in bytes.chunks(16).enumerate() {
                // Most blocks have none, and the compiler tests one at once if this does not stop early.
                if !block
                    .iter()
                    .fold(false, |found, &byte| found | is_break(byte))
                {
                    continue;
                }
                for (at, &byte) in (16 * index..).zip(block) {
                    if is_break(byte) && !bytes[at..].starts_with(b"\r\n") {
                        starts.push(at + 1);
                    }
                }
            }
            starts
        })
    }
}

/// How many of `bytes` decode to the first `length` bytes of the text.
fn bytes_that_give(length: usize, bytes: &[u8], encoding: &'static encoding_rs::Encoding) -> usize {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let (mut read, mut written, mut room) = (0, 0, [0; 4096]);
    while written < length && read < bytes.len() {
        // A byte gives three bytes of text at most. Long steps thus stop short of `length`, and the last ones, of
        // one byte each, cannot pass it.
        let step = ((length - written) / 8).clamp(1, 1024);
        let piece = &bytes[read..bytes.len().min(read + step)];
        let (_, taken, given, _) = decoder.decode_to_utf8(piece, &mut room, false);
        (read, written) = (read + taken, written + given);
    }
    // A sequence is known to be broken only at the byte after it.
    read - usize::from(written > length)
}

impl fmt::Debug for Source {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("Source").field(&self.name()).finish()
    }
}
