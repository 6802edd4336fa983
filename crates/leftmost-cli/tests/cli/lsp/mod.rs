//! The language server, by the protocol and through Neovim.
#![cfg(unix)]

mod client;
mod grammars;
mod language;

use std::process::Command;

#[test]
#[ignore = "needs Neovim"]
fn neovim_can_use_both_servers() {
    let folder = tempfile::tempdir().unwrap();
    let script = concat!(
        "luafile ",
        env!("CARGO_MANIFEST_DIR"),
        "/tests/cli/lsp/neovim.lua"
    );
    let output = Command::new("nvim")
        .args(["--headless", "--clean", "-n", "-c", script])
        .env("LEFTMOST", env!("CARGO_BIN_EXE_leftmost"))
        .env(
            "EXAMPLES",
            concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples"),
        )
        .envs(
            ["XDG_CACHE_HOME", "XDG_STATE_HOME", "XDG_DATA_HOME"].map(|name| (name, folder.path())),
        )
        .env("LC_ALL", "C.UTF-8")
        .current_dir(&folder)
        .output()
        .unwrap();
    let said = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.success() && said.contains("all is well"),
        "{said}"
    );
}
