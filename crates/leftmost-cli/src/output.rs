//! Writes a result to a file: whole or not at all, and never over an input.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use leftmost::RenderOptions;

use crate::console::Console;
use crate::input::is_input;
use crate::messages;
use crate::outcome::Failure;

#[derive(Args)]
pub(crate) struct OutputArguments {
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "FILE", help_heading = None)]
    output: Option<PathBuf>,
}

impl OutputArguments {
    /// The file to write. `-` is standard output.
    pub(crate) fn path(&self) -> Option<&Path> {
        self.output
            .as_deref()
            .filter(|path| path.as_os_str() != "-")
    }

    /// A file gets no colour.
    pub(crate) fn render_options(&self, console: &Console) -> RenderOptions {
        let mut options = console.render_options();
        options.colour &= self.path().is_none();
        options
    }

    /// Makes the result and writes it. `--quiet` skips both, unless there is a file to write.
    pub(crate) fn deliver(
        &self,
        console: &Console,
        result: impl FnOnce() -> Result<String, leftmost::Error>,
    ) -> Result<(), Failure> {
        let Some(path) = self.path() else {
            return if console.quiet {
                Ok(())
            } else {
                console.print(&result()?)
            };
        };
        let name = path.display().to_string();
        // Through a link, it is the file linked to that is replaced.
        let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        if is_input(&target) {
            return Err(messages::would_overwrite(&name).into());
        }
        replace(&target, &result()?)
            .map_err(|error| messages::cannot_write_file(&name, &error).into())
    }
}

fn replace(target: &Path, text: &str) -> io::Result<()> {
    let old = fs::metadata(target).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        // A device or a pipe cannot be replaced.
        return fs::write(target, text);
    }
    let mut name = target.as_os_str().to_owned();
    name.push(format!(".{}.part", std::process::id()));
    let mut draft = fs::File::create_new(&name)?;
    let written = draft
        .write_all(text.as_bytes())
        .and_then(|()| old.map_or(Ok(()), |old| draft.set_permissions(old.permissions())));
    drop(draft);
    written
        .and_then(|()| fs::rename(&name, target))
        .inspect_err(|_| _ = fs::remove_file(&name))
}
