//! The workbench as one file, in Chromium.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use crate::Outcome;
use crate::search::random_grammar;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
const EDITS: u64 = 50;

pub fn run(_: &[PathBuf]) -> Outcome {
    if !Command::new(format!("{ROOT}/web/build"))
        .status()?
        .success()
    {
        return Err("web/build failed".into());
    }
    let script = format!("{ROOT}/crates/leftmost-cli/page/benchmark.js");
    let mut node = Command::new("node")
        .arg(script)
        .stdin(Stdio::piped())
        .spawn()?;
    let grammars = serde_json::Value::from_iter((0..EDITS).map(random_grammar));
    write!(node.stdin.take().ok_or("no input")?, "{grammars}")?;
    if !node.wait()?.success() {
        return Err("the script failed: it needs Chromium, and `npm ci` in its folder".into());
    }
    Ok(())
}
