//! A document, in each of its formats.

use leftmost::workbench::STYLE_SHEET;
use leftmost::{Document, Language, RenderOptions};
use pyo3::prelude::*;

/// A result for people. It prints as text, and draws itself in Jupyter.
#[pyclass(frozen, module = "leftmost")]
pub(crate) struct Report {
    pub(crate) document: Document,
    pub(crate) language: Language,
}

impl Report {
    fn options(&self, fragment: bool) -> RenderOptions {
        let mut options = RenderOptions::default();
        (options.language, options.fragment) = (self.language, fragment);
        options
    }
}

#[pymethods]
impl Report {
    /// Plain text that fits this many columns.
    #[pyo3(signature = (width = 100))]
    fn to_text(&self, width: u16) -> String {
        let mut options = self.options(false);
        options.width = width.max(1).into();
        self.document.to_text(&options)
    }

    fn to_markdown(&self) -> String {
        self.document.to_markdown(&self.options(false))
    }

    /// A whole document, or with `fragment` what goes inside another.
    #[pyo3(signature = (*, fragment = false))]
    fn to_latex(&self, fragment: bool) -> String {
        self.document.to_latex(&self.options(fragment))
    }

    /// A whole page, or with `fragment` what goes inside another.
    #[pyo3(signature = (*, fragment = false))]
    fn to_html(&self, fragment: bool) -> String {
        self.document.to_html(&self.options(fragment))
    }

    fn __repr__(&self) -> String {
        self.to_text(100)
    }

    /// The style sheet is confined to the report, so that the notebook keeps its own look.
    fn _repr_html_(&self) -> String {
        let for_screens = STYLE_SHEET.split("@page").next().unwrap_or_default();
        let style = for_screens
            .replace(":root", ".leftmost")
            .replace(".document", ".leftmost")
            .replace(".sheet", ".leftmost-sheet");
        format!(
            "<style>{style}.leftmost {{ color-scheme: light; background: var(--paper); padding: 0.1em 1em; }}</style>\n\
             <div class=\"leftmost tex2jax_ignore mathjax_ignore\">\n{}</div>",
            self.to_html(true)
        )
    }
}
