//! Which language the command speaks.

use std::ffi::OsString;

use clap::ValueEnum;
use leftmost::Language;

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum LanguageName {
    En,
    Fr,
}

/// The language that `--lang` names, or else the locale's.
pub(crate) fn language(asked: Option<LanguageName>) -> Language {
    match asked {
        Some(LanguageName::En) => Language::English,
        Some(LanguageName::Fr) => Language::French,
        None => locale_language(),
    }
}

/// The language that a command line asks for, even if it cannot be parsed.
pub(crate) fn language_among(words: &[OsString]) -> Language {
    let named = |(at, word): (usize, &OsString)| match word.to_str()? {
        "--lang" => words.get(at + 1)?.to_str().map(str::to_owned),
        word => word.strip_prefix("--lang=").map(str::to_owned),
    };
    let name = words.iter().enumerate().find_map(named);
    language(name.and_then(|name| LanguageName::from_str(&name, false).ok()))
}

/// The first of POSIX's three variables that is set decides.
fn locale_language() -> Language {
    let variables = ["LC_ALL", "LC_MESSAGES", "LANG"].into_iter();
    let locale = variables
        .filter_map(|name| std::env::var(name).ok())
        .find(|value| !value.is_empty());
    match locale
        .unwrap_or_default()
        .split(['_', '-', '.', '@'])
        .next()
    {
        Some("fr") => Language::French,
        _ => Language::English,
    }
}
