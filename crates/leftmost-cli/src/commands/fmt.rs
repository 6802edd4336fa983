//! `leftmost fmt`.

use std::path::{Path, PathBuf};

use clap::Args;
use leftmost::{Grammar, Source};
use leftmost_core::editor::format;

use crate::console::Console;
use crate::input::{ensure_one_standard_input, is_standard_input, read_bytes};
use crate::messages;
use crate::outcome::{Outcome, Status};
use crate::output::overwrite;

/// Lay out `.lm` files, in place
///
/// Only white space changes, and every comment is kept. A file with a syntax error is left as it is.
#[derive(Args)]
#[command(after_help = "\
Examples:
  echo 'list=item (\",\" item)*;item=\"x\";' | leftmost fmt -
  leftmost fmt --check grammar.lm")]
pub(crate) struct Arguments {
    /// The files to lay out, or - to go from standard input to standard output
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    /// Change nothing, name the files that would change, and exit with 1 if there are any
    #[arg(long)]
    check: bool,
}

pub(crate) fn run(arguments: &Arguments, console: &Console) -> Outcome {
    ensure_one_standard_input(&arguments.files)?;
    let status = |path: &PathBuf| {
        lay_out(path, arguments.check, console).unwrap_or_else(|failure| {
            console.report_failure(&failure);
            Status::CouldNotRun
        })
    };
    Ok(arguments
        .files
        .iter()
        .map(status)
        .fold(Status::Yes, Status::max))
}

fn lay_out(path: &Path, only_checks: bool, console: &Console) -> Outcome {
    let (name, bytes) = read_bytes(path, Grammar::MAX_BYTES)?;
    let old = String::from_utf8(bytes).map_err(|_| messages::not_utf8(&name))?;
    let text = old.trim_start_matches('\u{feff}');
    let new = old[..old.len() - text.len()].to_owned() + &format(&Source::new(&name, text))?;
    if only_checks {
        if new != old && !console.quiet {
            console.print(&leftmost::printable(&name))?;
        }
        return Ok((new == old).into());
    }
    if is_standard_input(path) {
        console.print(&new)?;
    } else if new != old {
        overwrite(path, &new)?;
    }
    Ok(Status::Yes)
}
