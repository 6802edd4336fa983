//! Runs the binary, and finds the cases.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use serde_json::Value;

const CASES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../leftmost/tests/cases");
pub(crate) const JSON: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples/json.lm");

/// The exit status, standard output and standard error.
pub(crate) fn run(arguments: &[&str], input: impl AsRef<[u8]>) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_leftmost"));
    command
        .args(arguments)
        .env("LC_ALL", "C")
        .env_remove("COLUMNS");
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(input.as_ref())
        .unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (
        output.status.code().unwrap(),
        text(output.stdout),
        text(output.stderr),
    )
}

/// The exit status and the result, with `--format json`.
pub(crate) fn run_json(arguments: &[&str], input: impl AsRef<[u8]>) -> (i32, Value) {
    let (status, output, errors) = run(&[arguments, &["--format", "json"]].concat(), input);
    let json = serde_json::from_str(&output).unwrap_or_else(|_| panic!("{arguments:?}: {errors}"));
    (status, json)
}

/// The path of a grammar from a course.
pub(crate) fn course(name: &str) -> String {
    format!("{CASES}/course/{name}.txt")
}

/// The path of each case's grammar, with its answers.
pub(crate) fn cases() -> Vec<(String, Value)> {
    let folders = std::fs::read_dir(CASES).unwrap();
    let files = folders.flat_map(|folder| folder.unwrap().path().read_dir().into_iter().flatten());
    let case = |path: PathBuf| {
        let answers = serde_json::from_slice(&std::fs::read(&path).unwrap()).unwrap();
        (path.with_extension("txt").display().to_string(), answers)
    };
    let cases: Vec<_> = files
        .map(|file| file.unwrap().path())
        .filter(|path| path.extension().is_some_and(|end| end == "json"))
        .map(case)
        .collect();
    assert!(cases.len() > 40);
    cases
}

/// The strings of an array.
pub(crate) fn strings(array: &Value) -> Vec<&str> {
    array
        .as_array()
        .unwrap()
        .iter()
        .map(|item| item.as_str().unwrap())
        .collect()
}

/// Writes each file into a new folder, and gives their paths.
pub(crate) fn files<const N: usize>(files: [(&str, &[u8]); N]) -> (tempfile::TempDir, [String; N]) {
    let folder = tempfile::tempdir().unwrap();
    let paths = files.map(|(name, bytes)| {
        let path = folder.path().join(name);
        std::fs::write(&path, bytes).unwrap();
        path.display().to_string()
    });
    (folder, paths)
}
