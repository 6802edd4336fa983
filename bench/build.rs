//! Generates the parsers that are measured: Leftmost's, and those of the peers that need a build step.

use std::path::PathBuf;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    leftmost::build::generate("../examples/json.lm");
    leftmost::build::generate("../examples/lua.lm");

    // lelwel writes templates beside its grammar, so it is given a copy. It tells Cargo to watch that
    // copy, which is therefore written only when it differs.
    let folder = PathBuf::from(std::env::var("OUT_DIR")?);
    let (grammar, copy) = (
        std::fs::read("peers/json/json.llw")?,
        folder.join("json.llw"),
    );
    if std::fs::read(&copy).ok().as_ref() != Some(&grammar) {
        std::fs::write(&copy, grammar)?;
    }
    lelwel::build(&copy.to_string_lossy());
    println!("cargo::rerun-if-changed=peers/json");
    lalrpop::Configuration::new()
        .set_out_dir(&folder)
        .process_dir("peers/json")
}
