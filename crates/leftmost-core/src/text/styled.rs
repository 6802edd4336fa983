//! Styled text whose language is chosen only when it is rendered.
//!
//! A user's own text enters as plain data and is never read as a template or as markup.

use std::sync::Arc;

/// A language that Leftmost speaks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// English.
    #[default]
    English,
    /// French.
    French,
}

impl Language {
    /// Its ISO 639-1 code.
    pub(crate) fn code(self) -> &'static str {
        match self {
            Self::English => "en",
            Self::French => "fr",
        }
    }
}

/// A message that can be shown in any [`Language`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Text(Vec<Piece>);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Piece {
    Plain(String),
    Styled(Style, Text),
    Tagged(Arc<Tag>, Text),
    Phrase(&'static Template, Vec<Text>),
}

/// Data that goes with a stretch of text. Most renderers ignore it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Tag {
    pub(crate) name: &'static str,
    pub(crate) value: String,
}

/// A phrase in both languages, with a `{placeholder}` for each parameter.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Template {
    pub(crate) english: &'static str,
    pub(crate) french: &'static str,
    pub(crate) parameters: &'static [&'static str],
}

impl Template {
    /// It takes the arguments out of a slice, so that it is compiled once for all the phrases.
    #[inline(never)]
    pub(crate) fn with(&'static self, arguments: &mut [Text]) -> Text {
        let arguments = arguments.iter_mut().map(std::mem::take).collect();
        Text(vec![Piece::Phrase(self, arguments)])
    }
}

/// How a stretch of text is set. Nested styles add up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Style(u8);

impl Style {
    /// Grammar text inside a sentence. Plain text puts backticks around it.
    pub(crate) const CODE: Self = Self(1);
    /// Grammar text that stands alone, such as a rule or a set: the font of code, no backticks.
    pub(crate) const FORMULA: Self = Self(2);
    pub(crate) const STRONG: Self = Self(4);
    pub(crate) const GOOD: Self = Self(8);
    pub(crate) const BAD: Self = Self(16);
    pub(crate) const FAINT: Self = Self(32);
    /// It speaks of a command or a flag, so the page and the editor leave it out.
    const COMMAND_LINE: Self = Self(64);

    pub(crate) fn has(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    fn toggled(self, other: Self) -> Self {
        Self(self.0 ^ other.0)
    }

    fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// A stretch of text in one language and one style.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Run {
    pub(crate) text: String,
    pub(crate) style: Style,
    pub(crate) tag: Option<Arc<Tag>>,
}

impl Text {
    /// The message as plain text, with backticks around code. An invisible character in code is named.
    pub fn in_language(&self, language: Language) -> String {
        let mut plain = String::new();
        let mut in_code = false;
        for run in self.runs(language) {
            if run.style.has(Style::CODE) != in_code {
                in_code = !in_code;
                plain.push('`');
            }
            if in_code {
                plain.push_str(&super::escape::visible(&run.text));
            } else {
                plain.push_str(&run.text);
            }
        }
        if in_code {
            plain.push('`');
        }
        plain
    }

    /// The same without what its phrases have between `⟦` and `⟧`.
    pub(crate) fn without_commands(&self, language: Language) -> Self {
        let mut runs = self.runs(language);
        runs.retain(|run| !run.style.has(Style::COMMAND_LINE));
        let piece = |run: Run| {
            let styled = Piece::Styled(run.style, run.text.into());
            match run.tag {
                Some(tag) => Piece::Tagged(tag, Self(vec![styled])),
                None => styled,
            }
        };
        Self(runs.into_iter().map(piece).collect())
    }

    pub(crate) fn code(text: impl Into<Text>) -> Self {
        text.into().styled(Style::CODE)
    }

    pub(crate) fn formula(text: impl Into<Text>) -> Self {
        text.into().styled(Style::FORMULA)
    }

    #[inline(never)]
    pub(crate) fn styled(self, style: Style) -> Self {
        Self(vec![Piece::Styled(style, self)])
    }

    pub(crate) fn tagged(self, tag: Tag) -> Self {
        Self(vec![Piece::Tagged(Arc::new(tag), self)])
    }

    /// This text followed by `next`.
    pub(crate) fn then(self, next: impl Into<Text>) -> Self {
        self.followed_by(next.into())
    }

    #[inline(never)]
    fn followed_by(mut self, mut next: Self) -> Self {
        self.0.append(&mut next.0);
        self
    }

    /// The items with `separator` between them.
    pub(crate) fn join(items: impl IntoIterator<Item = impl Into<Text>>, separator: &str) -> Self {
        let mut joined = Self::default();
        for (index, item) in items.into_iter().enumerate() {
            joined = if index == 0 {
                item.into()
            } else {
                joined.then(separator).then(item)
            };
        }
        joined
    }

    /// "a, b and c", with `conjunction` before the last item.
    pub(crate) fn list(
        items: impl IntoIterator<Item = impl Into<Text>>,
        conjunction: Text,
    ) -> Self {
        let mut items: Vec<Text> = items.into_iter().map(Into::into).collect();
        match items.pop() {
            Some(last) if !items.is_empty() => Self::join(items, ", ").then(conjunction).then(last),
            last => last.unwrap_or_default(),
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The text in one language. No run is empty.
    pub(crate) fn runs(&self, language: Language) -> Vec<Run> {
        let mut runs = Vec::new();
        self.collect_runs(language, Style::default(), &mut runs);
        runs
    }

    fn collect_runs(&self, language: Language, style: Style, runs: &mut Vec<Run>) {
        for piece in &self.0 {
            match piece {
                Piece::Plain(text) => push_run(runs, text, style),
                Piece::Styled(inner, text) => text.collect_runs(language, style.with(*inner), runs),
                Piece::Tagged(tag, text) => {
                    let mut own = Vec::new();
                    text.collect_runs(language, style, &mut own);
                    runs.extend(own.into_iter().map(|run| Run {
                        tag: Some(tag.clone()),
                        ..run
                    }));
                }
                Piece::Phrase(template, arguments) => {
                    fill(template, arguments, language, style, runs)
                }
            }
        }
    }
}

fn fill(
    template: &Template,
    arguments: &[Text],
    language: Language,
    outer: Style,
    runs: &mut Vec<Run>,
) {
    let mut rest = match language {
        Language::English => template.english,
        Language::French => template.french,
    };
    // The styles that the template's own signs have turned on.
    let mut own = Style::default();
    loop {
        let style = outer.with(own);
        let (words, special) =
            rest.split_at(rest.find(['{', '}', '`', '⟦', '⟧']).unwrap_or(rest.len()));
        push_run(runs, words, style);
        if special.starts_with("{{") || special.starts_with("}}") {
            push_run(runs, &special[..1], style);
            rest = &special[2..];
        } else if let Some(after) = special.strip_prefix('`') {
            (own, rest) = (own.toggled(Style::CODE), after);
        } else if let Some(after) = special.strip_prefix(['⟦', '⟧']) {
            (own, rest) = (own.toggled(Style::COMMAND_LINE), after);
        } else if let Some((name, after)) = special.get(1..).and_then(|text| text.split_once('}')) {
            if let Some(index) = template.parameters.iter().position(|&known| known == name) {
                arguments[index].collect_runs(language, style, runs);
            }
            rest = after;
        } else {
            return;
        }
    }
}

fn push_run(runs: &mut Vec<Run>, text: &str, style: Style) {
    match runs.last_mut() {
        _ if text.is_empty() => {}
        Some(last) if last.style == style && last.tag.is_none() => last.text.push_str(text),
        _ => runs.push(Run {
            text: text.to_owned(),
            style,
            tag: None,
        }),
    }
}

impl From<String> for Text {
    #[inline(never)]
    fn from(text: String) -> Self {
        Self(if text.is_empty() {
            Vec::new()
        } else {
            vec![Piece::Plain(text)]
        })
    }
}

impl From<&str> for Text {
    #[inline(never)]
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<&String> for Text {
    #[inline(never)]
    fn from(text: &String) -> Self {
        text.clone().into()
    }
}

impl From<usize> for Text {
    #[inline(never)]
    fn from(number: usize) -> Self {
        number.to_string().into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    crate::text::phrases! {
        sample(name) => "use `{name}` in {{sets}}", "`{name}` va dans les {{ensembles}}";
    }

    #[test]
    fn an_argument_is_never_read_as_a_template() {
        let text = sample("{name}");
        assert_eq!(
            text.in_language(Language::English),
            "use `{name}` in {sets}"
        );
        assert_eq!(
            text.in_language(Language::French),
            "`{name}` va dans les {ensembles}"
        );
    }

    #[test]
    fn a_list_ends_with_its_conjunction() {
        let list = Text::list(["a", "b", "c"], crate::wording::or());
        assert_eq!(list.in_language(Language::French), "a, b ou c");
    }
}
