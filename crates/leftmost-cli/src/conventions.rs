//! A course's conventions, which every command takes: from a file, and then from flags.

use std::path::PathBuf;

use clap::builder::NonEmptyStringValueParser;
use clap::{Args, ValueEnum};
use leftmost::{Cells, Conventions, Epsilon};

use crate::input::read_settings;
use crate::outcome::Failure;

/// Names the file when `--conventions` does not.
const VARIABLE: &str = "LEFTMOST_CONVENTIONS";

#[derive(Args)]
#[command(next_help_heading = "A course's conventions")]
pub(crate) struct ConventionArguments {
    /// A TOML file with any of lang, epsilon, end-marker, stack-top and cells [default: $LEFTMOST_CONVENTIONS]
    #[arg(long, global = true, value_name = "FILE")]
    conventions: Option<PathBuf>,
    /// Whether ε is a member of FIRST, or nullable symbols are kept apart [default: nullable]
    #[arg(long, global = true)]
    epsilon: Option<EpsilonName>,
    /// How to show the end of the input [default: $]
    #[arg(long, global = true, value_name = "MARK", value_parser = NonEmptyStringValueParser::new())]
    end_marker: Option<String>,
    /// The side on which an LL(1) trace has the top of the stack [default: left]
    #[arg(long, global = true, value_name = "SIDE")]
    stack_top: Option<Side>,
    /// What the cells of an LL(1) table show [default: numbers]
    #[arg(long, global = true)]
    cells: Option<CellsName>,
}

#[derive(Clone, Copy, ValueEnum)]
enum EpsilonName {
    First,
    Nullable,
}

#[derive(Clone, Copy, ValueEnum)]
enum CellsName {
    Numbers,
    Rules,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Side {
    Left,
    Right,
}

impl ConventionArguments {
    pub(crate) fn load(&self) -> Result<Conventions, Failure> {
        let named = std::env::var_os(VARIABLE).filter(|path| !path.is_empty());
        let mut conventions = match self.conventions.clone().or(named.map(PathBuf::from)) {
            Some(path) => Conventions::read(&read_settings(&path)?)?,
            None => Conventions::default(),
        };
        conventions.epsilon = match self.epsilon {
            Some(EpsilonName::First) => Epsilon::First,
            Some(EpsilonName::Nullable) => Epsilon::Nullable,
            None => conventions.epsilon,
        };
        conventions.cells = match self.cells {
            Some(CellsName::Numbers) => Cells::Numbers,
            Some(CellsName::Rules) => Cells::Rules,
            None => conventions.cells,
        };
        if let Some(marker) = &self.end_marker {
            conventions.end_marker.clone_from(marker);
        }
        if let Some(side) = self.stack_top {
            conventions.top_on_right = side == Side::Right;
        }
        Ok(conventions)
    }
}
