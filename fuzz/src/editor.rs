//! The checks of what an editor asks about a grammar.

use std::ops::Range;

use leftmost::{Grammar, Language, Notation, ReadOptions, Source};
use leftmost_core::editor::{GrammarFile, format};

/// Every answer is about bytes of the text, in any notation, and formatting is idempotent and keeps the grammar.
pub fn editor(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    let name = ["a.lm", "a.lm", "a.g4", "a.y", "a.txt"][bytes.len() % 5];
    let file = GrammarFile::new(
        Source::new(name, &*text),
        &ReadOptions::default(),
        Language::French,
    );
    let mut ranges: Vec<Range<usize>> = file.words().map(|(range, _)| range).collect();
    assert!(ranges.windows(2).all(|pair| pair[0].end <= pair[1].start));
    if let Some(offset) = ranges.get(ranges.len() / 2).map(|range| range.start) {
        ranges.push(file.completions(offset, &[&file]).0);
        ranges.extend(file.hover(&file, offset).map(|(range, _)| range));
        ranges.extend(
            file.actions(offset, &[&file])
                .into_iter()
                .flat_map(|action| action.edits)
                .map(|edit| edit.range),
        );
    }
    ranges.extend(file.remarks().into_iter().map(|remark| remark.range));
    ranges.extend(file.outline().into_iter().map(|heading| heading.range));
    assert!(ranges.into_iter().all(|range| text.get(range).is_some()));

    let Ok(once) = format(&Source::new("a.lm", &*text)) else {
        return;
    };
    assert_eq!(format(&Source::new("a.lm", &once)).unwrap(), once);
    let mut options = ReadOptions::default();
    options.notation = Some(Notation::Leftmost);
    let rules = |text: &str| {
        Grammar::read(&Source::new("a.lm", text), &options)
            .and_then(|grammar| grammar.to_text())
            .ok()
    };
    if let Some(before) = rules(&text) {
        assert_eq!(rules(&once), Some(before));
    }
}
