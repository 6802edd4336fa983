//! Imports point one way: each module of the library uses only those that `lib.rs` lists above it.

use std::path::{Path, PathBuf};

const SOURCES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src");

fn files(path: &Path) -> Vec<PathBuf> {
    match path.read_dir() {
        Ok(entries) => entries
            .flat_map(|entry| files(&entry.unwrap().path()))
            .collect(),
        Err(_) => vec![path.with_extension("rs")],
    }
}

/// Every word in the path, or the tree of paths, that starts `text`.
fn names(text: &str) -> impl Iterator<Item = &str> {
    let end = match text.starts_with('{') {
        true => text.find('}'),
        false => text.find(|c: char| !c.is_alphanumeric() && c != '_'),
    };
    text[..end.unwrap()].split(['{', ',', ' ', '\n'])
}

#[test]
fn each_module_uses_only_those_above_it() {
    let root = std::fs::read_to_string(Path::new(SOURCES).join("lib.rs")).unwrap();
    let declarations = root.lines().map(|line| line.trim_start_matches("pub "));
    let modules = Vec::from_iter(
        declarations.filter_map(|line| line.strip_prefix("mod ")?.strip_suffix(';')),
    );
    // A name is a module, or is exported from one.
    let layer = |name: &str| {
        let exports = root
            .split("pub use ")
            .skip(1)
            .filter_map(|export| export.split_once("::"));
        let mut holders = exports.filter(|(_, rest)| names(rest).any(|exported| exported == name));
        let module = holders.next().map_or(name, |(module, _)| module);
        modules.iter().position(|known| *known == module)
    };
    let mut imports = 0;
    for (own, module) in modules.iter().enumerate() {
        let sources = files(&Path::new(SOURCES).join(module));
        for file in sources
            .iter()
            .filter(|file| file.exists() && !file.ends_with("tests.rs"))
        {
            let text = std::fs::read_to_string(file).unwrap();
            let code = text
                .split("#[cfg(test)]\nmod tests {")
                .next()
                .unwrap()
                .lines();
            let code =
                Vec::from_iter(code.filter(|line| !line.trim_start().starts_with("//"))).join("\n");
            for name in code
                .split("crate::")
                .skip(1)
                .flat_map(names)
                .filter(|name| !name.is_empty())
            {
                assert!(
                    layer(name).is_some_and(|used| used <= own),
                    "{} uses {name}",
                    file.display()
                );
                imports += 1;
            }
        }
    }
    assert!(imports > 500, "{imports}");
}
