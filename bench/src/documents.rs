//! JSON documents to parse: the files given, or generated ones of the usual kinds.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use crate::Outcome;

pub struct Document {
    pub name: String,
    pub text: String,
}

/// All the files under a folder, in order.
pub fn files_in(folder: &Path) -> Outcome<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in std::fs::read_dir(folder)? {
        let path = entry?.path();
        files.extend(if path.is_dir() {
            files_in(&path)?
        } else {
            vec![path]
        });
    }
    files.sort();
    Ok(files)
}

/// The files with this extension.
pub fn read(files: &[PathBuf], extension: &str) -> Outcome<Vec<Document>> {
    let read = |path: &PathBuf| {
        let name = path
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned();
        Ok(Document {
            name,
            text: std::fs::read_to_string(path)?,
        })
    };
    files
        .iter()
        .filter(|path| path.extension().is_some_and(|own| own == extension))
        .map(read)
        .collect()
}

/// The `.json` files, or else one document of numbers and one of indented records.
pub fn json(files: &[PathBuf]) -> Outcome<Vec<Document>> {
    let given = read(files, "json")?;
    Ok(if given.is_empty() {
        vec![numbers(), records()]
    } else {
        given
    })
}

fn list(
    name: &str,
    separator: &str,
    mut item: impl FnMut(&mut fastrand::Rng) -> String,
) -> Document {
    let mut random = fastrand::Rng::with_seed(1);
    let mut text = format!("[{}", item(&mut random));
    while text.len() < 2_000_000 {
        let _ = write!(text, "{separator}{}", item(&mut random));
    }
    Document {
        name: format!("generated {name}"),
        text: text + "]",
    }
}

fn numbers() -> Document {
    list("numbers", ",", |random| {
        format!("[{},{}]", random.f64() * -140.0, random.f64() * 80.0)
    })
}

fn records() -> Document {
    list("records", ",\n", |random| {
        let tags: Vec<u32> = (0..random.usize(..5)).map(|_| random.u32(..)).collect();
        let parent = random.bool().then(|| random.u32(..));
        format!(
            "{:#}",
            serde_json::json!({ "event": { "id": random.u32(..), "parent": parent, "topics": tags, "venue": { "code": "HALL", "open": random.bool() } } })
        )
    })
}

/// Short messages in several scripts, with a few escapes.
pub fn strings() -> Document {
    const WORDS: [&str; 14] = [
        "the",
        "grammar",
        "dérivation",
        "à gauche",
        "Größe",
        "анализ",
        "構文解析",
        "λόγος",
        "🌳",
        "parser",
        "of",
        "élève",
        "symbols",
        "and",
    ];
    list("strings", ",", |random| {
        let escape = ["", "", "\n", "\""][random.usize(..4)];
        let mut words = |most| {
            (0..random.usize(1..most))
                .map(|_| WORDS[random.usize(..WORDS.len())])
                .collect::<Vec<_>>()
                .join(" ")
        };
        serde_json::json!({ "author": words(3), "title": words(8), "text": words(30) + escape + &words(10) }).to_string()
    })
}
