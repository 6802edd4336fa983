//! All that Leftmost says, in English and French.
//!
//! Each submodule is a catalogue of phrases for one area. A phrase cannot be declared without both
//! languages, and both must use every argument, so a missing translation fails the build.

mod abridge;
mod text;

pub(crate) mod antlr;
pub(crate) mod check;
pub(crate) mod decode;
pub(crate) mod explain;
pub(crate) mod foreign;
pub(crate) mod grammar;
pub(crate) mod item;
pub(crate) mod leftmost;
pub(crate) mod marking;
pub(crate) mod parse;
pub(crate) mod rewrite;
pub(crate) mod search;
pub(crate) mod textbook;
pub(crate) mod workbench;

pub(crate) use abridge::{abridged, clipped, clipped_to, counted, listed};
pub(crate) use text::{Action, Run, Style};
pub use text::{Language, Text};

/// Declares phrases: `name(argument, …) => "English", "French";`.
///
/// `{argument}` inserts an argument, `{{` and `}}` are braces, and backticks mark code.
macro_rules! phrases {
    ($($(#[$meta:meta])* $name:ident($($argument:ident),*) => $english:literal, $french:literal;)*) => {$(
        $(#[$meta])*
        pub(crate) fn $name($($argument: impl Into<$crate::Text>),*) -> $crate::Text {
            // Never called: the compiler checks the placeholders of both languages.
            let _ = || [format!($english $(, $argument = "")*), format!($french $(, $argument = "")*)];
            $crate::Text::phrase($english, $french, vec![$((stringify!($argument), $argument.into())),*])
        }
    )*};
}
use phrases;

phrases! {
    and() => " and ", " et ";
    or() => " or ", " ou ";
    yes() => "yes", "oui";
    no() => "no", "non";
    and_more(count) => "and {count} more", "et {count} de plus";
}
