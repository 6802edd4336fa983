//! The commands and the code that the README and the tutorials show really work.
#![cfg(unix)]

use std::fs;
use std::path::Path;
use std::process::Command;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

/// The blocks of code in one language, in order.
fn blocks(page: &str, language: &str) -> Vec<String> {
    let text = fs::read_to_string(Path::new(ROOT).join(page)).unwrap();
    let fenced = text.split("```").skip(1).step_by(2);
    fenced
        .filter_map(|block| Some(block.strip_prefix(language)?.strip_prefix('\n')?.to_owned()))
        .collect()
}

/// Runs a script in `folder`, which gets the examples, with the binary on the path.
fn run_script(script: &str, folder: &Path) {
    std::os::unix::fs::symlink(Path::new(ROOT).join("examples"), folder.join("examples")).unwrap();
    let binaries = Path::new(env!("CARGO_BIN_EXE_leftmost")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
    let output = Command::new("sh")
        .args(["-exc", script])
        .env("PATH", path)
        .current_dir(folder)
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
}

#[test]
fn every_command_shown_exits_as_its_page_says() {
    for page in [
        "README.md",
        "docs/tutorials/students.md",
        "docs/tutorials/teachers.md",
        "docs/tutorials/implementers.md",
    ] {
        let script = blocks(page, "sh")
            .concat()
            .replace("cargo run --release --", "leftmost");
        let runnable = script
            .lines()
            .filter(|line| !line.starts_with("cargo ") && *line != "leftmost serve");
        let checked = runnable.map(|line| match line.split_once("# exits 1") {
            Some((command, _)) => format!("status=0; {command} || status=$?; test $status = 1\n"),
            None => format!("{line}\n"),
        });
        let script: String = checked.collect();
        assert!(script.matches("leftmost ").count() >= 5, "{page}");
        run_script(&script, tempfile::tempdir().unwrap().path());
    }
}

#[test]
fn the_typed_parser_of_the_readme_compiles_and_runs() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(
        folder.path().join("sum.lm"),
        &blocks("README.md", "text")[0],
    )
    .unwrap();
    fs::write(
        folder.path().join("main.rs"),
        &blocks("README.md", "rust")[1],
    )
    .unwrap();
    run_script(
        "leftmost generate sum.lm -o sum.rs; OUT_DIR=$PWD rustc --edition 2024 -D warnings main.rs; ./main",
        folder.path(),
    );
}

#[test]
fn the_teachers_tutorial_ends_with_thirty_marks_out_of_twenty() {
    let folder = tempfile::tempdir().unwrap();
    run_script(
        &blocks("docs/tutorials/teachers.md", "sh")
            .concat()
            .replace("# exits 1", "|| true #"),
        folder.path(),
    );
    let marks = fs::read_to_string(folder.path().join("marks.csv")).unwrap();
    let points = Vec::from_iter(
        marks
            .lines()
            .skip(1)
            .map(|row| Vec::from_iter(row.rsplit("\",").next().unwrap().split(',').take(2))),
    );
    assert_eq!(
        (
            points.len(),
            fs::read_dir(folder.path().join("feedback"))
                .unwrap()
                .count()
        ),
        (30, 30)
    );
    assert!(
        points.iter().all(|row| row[1] == "20")
            && points.iter().any(|row| row[0] == "20")
            && points.iter().any(|row| row[0] != "20"),
        "{marks}"
    );
}
