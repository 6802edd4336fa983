//! What the page asks of a text that may not be a grammar yet: its words, or the text in a file's bytes.

use serde_json::{Value, json};

use super::Request;
use super::units::Units;
use crate::notation::words_of;
use crate::{Error, Source};

pub(super) fn words(request: &Request) -> Result<Value, Error> {
    let (words, _) = words_of(&request.source(), &request.reading());
    Ok(json!({ "words": Units::new(&request.grammar).words(words) }))
}

pub(super) fn open(request: &Request) -> Result<Value, Error> {
    let bytes = request.bytes.chars().map(|byte| byte as u8).collect();
    let source = Source::decode(&request.name, bytes);
    Ok(json!({ "text": source.text(), "messages": request.messages(&source.encoding_note()) }))
}
