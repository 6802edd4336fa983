//! Styled text in two languages, and the macro that declares phrases. It holds no phrase itself.

mod escape;
mod styled;

pub use escape::printable;
pub(crate) use escape::{code_span, longest_ticks};
pub use styled::{Language, Text};
pub(crate) use styled::{Run, Style, Tag, Template};

/// Declares phrases: `name(argument, …) => "English", "French";`.
///
/// `{argument}` inserts an argument, `{{` and `}}` are braces, and backticks surround code.
/// `⟦` and `⟧` surround what makes sense only on the command line.
macro_rules! phrases {
    ($($(#[$meta:meta])* $name:ident($($argument:ident),*) => $english:literal, $french:literal;)*) => {$(
        $(#[$meta])*
        #[inline(never)]
        pub(crate) fn $name($($argument: impl Into<$crate::text::Text>),*) -> $crate::text::Text {
            // Never called: the compiler checks the placeholders of both languages.
            #[cfg(all(debug_assertions, feature = "full"))]
            let _ = || [format!($english $(, $argument = "")*), format!($french $(, $argument = "")*)];
            let template = &$crate::text::Template {
                english: $english,
                french: $french,
                parameters: &[$(stringify!($argument)),*],
            };
            template.with(&mut [$($argument.into()),*])
        }
    )*};
}
pub(crate) use phrases;
