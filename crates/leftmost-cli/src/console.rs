//! Standard output for results and standard error for all else.

use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};

use leftmost::{Conventions, Diagnostic, Document, Error, Language, RenderOptions};

use crate::outcome::Failure;
use crate::{messages, snippet};

/// The width of text that goes to a file or a pipe.
const UNSEEN_WIDTH: usize = 120;

pub(crate) struct Console {
    pub(crate) language: Language,
    pub(crate) conventions: Conventions,
    /// A command prints no result when this is set, and skips the work for it.
    pub(crate) quiet: bool,
}

impl Console {
    pub(crate) fn new(language: Language, quiet: bool) -> Self {
        Self {
            language,
            conventions: Conventions::default(),
            quiet,
        }
    }

    /// Writes a result. A closed pipe is no failure: the command keeps its exit status.
    pub(crate) fn write(
        &self,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Failure> {
        let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
        match write(&mut out).and_then(|()| out.flush()) {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                Err(messages::cannot_write(&error).into())
            }
            _ => Ok(()),
        }
    }

    /// Prints a result, and a line end unless it has one.
    pub(crate) fn print(&self, text: &str) -> Result<(), Failure> {
        let end = if text.is_empty() || text.ends_with('\n') {
            ""
        } else {
            "\n"
        };
        self.write(|out| write!(out, "{text}{end}"))
    }

    pub(crate) fn print_document(&self, document: &Document) -> Result<(), Failure> {
        self.print(&document.to_text(&self.render_options()))
    }

    /// Prints a document on standard error, beside a result that must stand alone.
    pub(crate) fn narrate(
        &self,
        document: impl FnOnce() -> Result<Document, Error>,
    ) -> Result<(), Error> {
        if !self.quiet {
            let mut options = self.render_options();
            options.colour = takes_colour(io::stderr());
            complain(&document()?.to_text(&options));
        }
        Ok(())
    }

    pub(crate) fn render_options(&self) -> RenderOptions {
        let mut options = RenderOptions::default();
        options.language = self.language;
        options.colour = takes_colour(io::stdout());
        let asked = std::env::var("COLUMNS")
            .ok()
            .and_then(|columns| columns.parse::<u16>().ok());
        let measured = || terminal_size::terminal_size_of(io::stdout()).map(|(width, _)| width.0);
        options.width = asked
            .filter(|&width| width > 0)
            .or_else(measured)
            .map_or(UNSEEN_WIDTH, usize::from);
        options
    }

    pub(crate) fn report(&self, diagnostics: &[Diagnostic]) {
        for diagnostic in diagnostics {
            complain(&snippet::of_diagnostic(
                diagnostic,
                self.language,
                takes_colour(io::stderr()),
            ));
        }
    }

    pub(crate) fn report_failure(&self, failure: &Failure) {
        match failure {
            Failure::Library(error) => self.report(error.diagnostics()),
            Failure::Own(message) => complain(&snippet::of_message(
                message,
                self.language,
                takes_colour(io::stderr()),
            )),
        }
    }
}

/// If standard error cannot be written, there is nowhere left to say so.
fn complain(text: &str) {
    let _ = io::stderr().write_all(format!("{text}\n").as_bytes());
}

/// Asking `anstream` honours `NO_COLOR` and `TERM=dumb`, and prepares a Windows console.
fn takes_colour(stream: impl IsTerminal + anstream::stream::RawStream) -> bool {
    IsTerminal::is_terminal(&stream)
        && anstream::AutoStream::auto(stream).current_choice() == anstream::ColorChoice::AlwaysAnsi
}
