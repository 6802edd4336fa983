//! Reads a small TOML file of settings, such as a course's conventions or a marking scheme.

use toml::de::{DeTable, DeValue};

use crate::diagnostic::{Diagnostic, Error};
use crate::grammar::nearest;
use crate::limits;
use crate::sorting::OrderByKey;
use crate::source::{Source, Span};
use crate::text::Text;
use crate::wording::{self, clipped, settings as say};

/// One `key = value`.
pub(crate) struct Setting<'a> {
    /// After the name of its table and a dot, if it is in one. It has `-` for each `_`.
    pub(crate) key: String,
    source: &'a Source,
    key_span: Span,
    value_span: Span,
    value: DeValue<'a>,
}

/// The settings in the order written.
pub(crate) fn read(source: &Source) -> Result<Vec<Setting<'_>>, Error> {
    if source.text().len() > limits::SETTINGS_BYTES {
        let message = wording::query::too_long(limits::SETTINGS_BYTES);
        return Err(Diagnostic::error("limit", message)
            .at(source, Span::new(0, 0))
            .into());
    }
    let span = |range: std::ops::Range<usize>| {
        Span::new(source.boundary(range.start), source.boundary(range.end))
    };
    let table = DeTable::parse(source.text()).map_err(|error| {
        Diagnostic::error("settings", say::not_toml(error.message()))
            .with_help(say::toml_help())
            .at(source, span(error.span().unwrap_or_default()))
    })?;
    let mut settings = Vec::new();
    let mut tables = vec![(String::new(), table.into_inner())];
    while let Some((prefix, table)) = tables.pop() {
        for (key, value) in table {
            let (key_span, value_span) = (span(key.span()), span(value.span()));
            let key = format!("{prefix}{}", key.get_ref().replace('_', "-"));
            match value.into_inner() {
                DeValue::Table(inner) if prefix.is_empty() => tables.push((key + ".", inner)),
                value => settings.push(Setting {
                    key,
                    source,
                    key_span,
                    value_span,
                    value,
                }),
            }
        }
    }
    settings.order_by_key(|setting| setting.key_span.start);
    Ok(settings)
}

impl Setting<'_> {
    /// The value that goes with the name given.
    pub(crate) fn choice<T: Copy>(&self, choices: &[(&str, T)]) -> Result<T, Error> {
        let chosen = choices
            .iter()
            .find(|(name, _)| Some(*name) == self.value.as_str());
        chosen.map(|&(_, value)| value).ok_or_else(|| {
            let names = choices
                .iter()
                .map(|(name, _)| Text::code(format!("\"{name}\"")));
            self.must_be(Text::list(names, wording::or()))
        })
    }

    /// A text that is not empty.
    pub(crate) fn text(&self) -> Result<&str, Error> {
        let text = self.value.as_str().filter(|text| !text.is_empty());
        text.ok_or_else(|| self.must_be(say::a_text()))
    }

    pub(crate) fn truth(&self) -> Result<bool, Error> {
        self.value
            .as_bool()
            .ok_or_else(|| self.must_be(say::a_truth_value()))
    }

    /// A number from `least` to `most`.
    pub(crate) fn number(&self, least: f64, most: f64) -> Result<f64, Error> {
        let digits = match &self.value {
            DeValue::Integer(integer) if integer.radix() == 10 => integer.as_str(),
            DeValue::Float(float) => float.as_str(),
            _ => "",
        };
        let number = digits
            .parse()
            .ok()
            .filter(|number| (least..=most).contains(number));
        number.ok_or_else(|| self.must_be(say::a_number(least.to_string(), most.to_string())))
    }

    /// The error for a key that is none of `known`.
    pub(crate) fn unknown(&self, known: &[&str]) -> Error {
        let help = match nearest(&self.key, known.iter().copied()) {
            Some(near) => wording::grammar::did_you_mean(near),
            None => say::known(Text::list(
                known.iter().copied().map(Text::code),
                wording::and(),
            )),
        };
        let error = Diagnostic::error("settings", say::unknown(clipped(&self.key)));
        error.with_help(help).at(self.source, self.key_span).into()
    }

    fn must_be(&self, what: Text) -> Error {
        Diagnostic::error("settings", say::must_be(&self.key, what))
            .at(self.source, self.value_span)
            .into()
    }
}
