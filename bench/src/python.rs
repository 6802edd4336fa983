//! The generated Rust parser for Python, and texts for it.

use std::path::PathBuf;

use crate::Outcome;
use crate::documents::{self, Document};

pub mod parser {
    include!(concat!(env!("OUT_DIR"), "/python.rs"));
}

/// The `.py` files, or else the sample.
pub fn documents(files: &[PathBuf]) -> Outcome<Vec<Document>> {
    let given = documents::read(files, "py")?;
    let sample = Document {
        name: "sample.python".to_owned(),
        text: include_str!("../../examples/sample.python").repeat(100),
    };
    Ok(if given.is_empty() {
        vec![sample]
    } else {
        given
    })
}
