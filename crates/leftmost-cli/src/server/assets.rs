//! The page's files, all inside the binary.

use super::examples;

macro_rules! page {
    ($path:literal) => {
        include_str!(concat!("../../page/", $path))
    };
}

macro_rules! files {
    ($($path:literal),*) => {
        [$((concat!("/", $path), page!($path))),*]
    };
}

const FILES: &[(&str, &str)] = &files!(
    "index.html",
    "page.css",
    "editor.css",
    "results.css",
    "icon.svg",
    "scripts/analysis.js",
    "scripts/api.js",
    "scripts/bottom-up.js",
    "scripts/dom.js",
    "scripts/editor.js",
    "scripts/engine.js",
    "scripts/files.js",
    "scripts/link.js",
    "scripts/main.js",
    "scripts/panes.js",
    "scripts/parsing.js",
    "scripts/practice.js",
    "scripts/rewriting.js",
    "scripts/sections.js",
    "scripts/stepper.js",
    "scripts/strings.js",
    "scripts/tree.js",
    "scripts/why.js",
    "scripts/work.js"
);

/// The content type and the content at a path.
pub(super) fn find(path: &str) -> Option<(&'static str, String)> {
    let path = if path == "/" { "/index.html" } else { path };
    let content = match path {
        "/document.css" => leftmost::workbench::STYLE_SHEET.to_owned(),
        "/examples.json" => examples::to_json().to_string(),
        _ => FILES.iter().find(|(known, _)| *known == path)?.1.to_owned(),
    };
    let kind = match path.rsplit('.').next()? {
        "html" => "text/html; charset=utf-8",
        "css" => "text/css; charset=utf-8",
        "js" => "text/javascript; charset=utf-8",
        "svg" => "image/svg+xml",
        _ => super::JSON,
    };
    Some((kind, content))
}

#[cfg(test)]
mod tests {
    use leftmost::{Grammar, Parser, ParserOptions, ReadOptions, Source};

    use super::examples::{COURSES, REAL};

    #[test]
    fn every_example_reads_without_a_note_and_accepts_its_input() {
        for [title, _, grammar, input] in COURSES.iter().chain(&REAL) {
            let grammar =
                Grammar::read(&Source::new("grammar", *grammar), &ReadOptions::default()).unwrap();
            assert!(grammar.diagnostics().is_empty(), "{title}");
            let parser = Parser::new(&grammar, &ParserOptions::default()).unwrap();
            assert!(
                parser.accepts(&Source::new("input", *input)).unwrap(),
                "{title}"
            );
        }
    }

    #[test]
    fn the_real_examples_are_those_of_the_repository() {
        let package = std::path::Path::new(env!("CARGO_MANIFEST_DIR"));
        for copy in std::fs::read_dir(package.join("page/examples"))
            .unwrap()
            .map(Result::unwrap)
        {
            let original = package.join("../../examples").join(copy.file_name());
            assert_eq!(
                std::fs::read(copy.path()).unwrap(),
                std::fs::read(&original).unwrap(),
                "{}",
                original.display()
            );
        }
    }
}
