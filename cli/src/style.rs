//! Colour, for terminals only.

use std::io::IsTerminal;

/// The escape sequences for one output stream; all are empty without colour.
#[derive(Clone, Copy, Default)]
pub struct Style {
    pub matched: &'static str,
    pub file: &'static str,
    pub number: &'static str,
    pub reset: &'static str,
    bold: &'static str,
}

impl Style {
    const COLOUR: Self = Self {
        matched: "\x1b[1;31m",
        file: "\x1b[35m",
        number: "\x1b[32m",
        reset: "\x1b[0m",
        bold: "\x1b[1m",
    };

    pub fn of(stream: &impl IsTerminal) -> Self {
        let declined = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
            || std::env::var_os("TERM").is_some_and(|name| name == "dumb");
        if stream.is_terminal() && !declined { Self::COLOUR } else { Self::default() }
    }

    pub fn is_plain(self) -> bool {
        self.reset.is_empty()
    }

    pub fn alert(self, text: &str) -> String {
        format!("{}{text}{}", self.matched, self.reset)
    }

    pub fn strong(self, text: &str) -> String {
        format!("{}{text}{}", self.bold, self.reset)
    }
}
