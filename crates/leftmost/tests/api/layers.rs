//! Imports point one way, between the modules of the library and among the files of each.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use regex::Regex;

const SOURCES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../leftmost-core/src");

fn read(path: impl AsRef<Path>) -> String {
    std::fs::read_to_string(Path::new(SOURCES).join(path)).unwrap()
}

fn matches(pattern: &str, text: &str) -> Vec<String> {
    let regex = Regex::new(pattern).unwrap();
    regex
        .captures_iter(text)
        .map(|found| found[1].to_owned())
        .collect()
}

/// In the order in which `lib.rs` declares them.
fn modules() -> Vec<String> {
    matches(r"(?m)^(?:pub )?mod (\w+);", &read("lib.rs"))
}

/// The files of a module, each with its code: no comments, and no tests.
fn files(path: &Path) -> Vec<(PathBuf, String)> {
    if let Ok(entries) = path.read_dir() {
        return entries
            .flat_map(|entry| files(&entry.unwrap().path()))
            .collect();
    }
    let path = path.with_extension("rs");
    if !path.exists() || path.ends_with("tests.rs") {
        return Vec::new();
    }
    let text = read(&path);
    let lines = text
        .split("#[cfg(test)]\nmod tests {")
        .next()
        .unwrap()
        .lines();
    let code = Vec::from_iter(lines.filter(|line| !line.trim_start().starts_with("//")));
    vec![(path, code.join("\n"))]
}

fn files_of(module: &str) -> Vec<(PathBuf, String)> {
    files(&Path::new(SOURCES).join(module))
}

/// The names that come right after `prefix::`, alone or in braces.
fn after(prefix: &str, code: &str) -> Vec<String> {
    let paths = matches(&format!(r"\b{prefix}::(\w+|\{{[^}}]*)"), code);
    paths
        .iter()
        .flat_map(|path| matches(r"(?:^|[{,])\s*(\w+)", path))
        .collect()
}

#[test]
fn each_module_uses_only_those_above_it() {
    let (modules, root) = (modules(), read("lib.rs"));
    // A name is a module, or is exported from one.
    let layer = |name: &String| {
        modules
            .iter()
            .position(|it| it == name || after(it, &root).contains(name))
    };
    let mut imports = 0;
    for (own, module) in modules.iter().enumerate() {
        for (path, code) in files_of(module) {
            for name in after("crate", &code) {
                assert!(
                    layer(&name).is_some_and(|used| used <= own),
                    "{path:?} uses {name}"
                );
                imports += 1;
            }
        }
    }
    assert!(imports > 500, "{imports}");
}

#[test]
fn the_architecture_page_lists_the_modules_in_their_order() {
    let page = read("../../../docs/architecture.md");
    let cells = matches(r"(?m)^\|[^|]*\| (`\w+`(?:, `\w+`)*) \|", &page);
    assert_eq!(matches(r"`(\w+)`", &cells.concat()), modules());
}

/// A file and the folder of its name are one module, as are a folder and its `mod.rs`.
#[test]
fn no_two_files_of_a_folder_need_each_other() {
    let mut needs: BTreeMap<PathBuf, BTreeSet<PathBuf>> = BTreeMap::new();
    for (path, code) in modules().iter().flat_map(|module| files_of(module)) {
        let folder = path.parent().unwrap();
        let Ok(parent) = std::fs::read_to_string(folder.join("mod.rs")) else {
            continue;
        };
        if path.ends_with("mod.rs") {
            continue;
        }
        let siblings = matches(r"mod (\w+);", &parent);
        let exports = Vec::from_iter(siblings.iter().map(|sibling| after(sibling, &parent)));
        for name in after("super", &code) {
            let holder = siblings
                .iter()
                .zip(&exports)
                .find(|(sibling, exports)| **sibling == name || exports.contains(&name));
            let needed = holder.map(|(sibling, _)| folder.join(sibling).with_extension("rs"));
            needs
                .entry(path.clone())
                .or_default()
                .extend(needed.filter(|it| *it != path));
        }
    }
    assert!(needs.len() > 100, "{}", needs.len());
    // Files that need nothing that is left, or that nothing left needs, are on no circle.
    loop {
        let before = needs.clone();
        needs.retain(|path, needed| {
            needed.iter().any(|it| before.contains_key(it))
                && before.values().any(|it| it.contains(path))
        });
        if needs.len() == before.len() {
            break;
        }
    }
    assert!(needs.is_empty(), "{:?}", needs.keys());
}

#[test]
fn presenting_spends_no_budget_and_runs_no_engine() {
    for (path, code) in [files_of("present"), files_of("workbench")].concat() {
        let found = matches(
            r"(\.meter\(\)|Sets::new|Reduction::new|\bGeneral\b|crate::plan)",
            &code,
        );
        assert_eq!(found, [""; 0], "{path:?}");
    }
}

#[test]
fn only_the_advice_names_commands_and_flags() {
    for (path, code) in [files_of("text"), files_of("wording")].concat() {
        assert_eq!(
            matches(r"`(--\w+|leftmost \w+)", &code),
            [""; 0],
            "{path:?}"
        );
    }
}

/// The page and the editor leave out what is between these brackets.
#[test]
fn the_advice_has_every_command_and_flag_between_its_brackets() {
    let advice = &files_of("advice")[0].1;
    let outside = Regex::new("⟦[^⟦⟧\n]*⟧").unwrap().replace_all(advice, "");
    assert!(advice.matches('⟦').count() > 80);
    assert_eq!(matches(r"(--\w+|leftmost \w+|[⟦⟧])", &outside), [""; 0]);
}
