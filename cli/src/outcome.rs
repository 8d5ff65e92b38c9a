//! How a command ends, and how it tells the user.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};

use crate::style::Style;

/// The exit status, as grep has it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    Success = 0,
    NoMatch = 1,
    Error = 2,
}

impl Outcome {
    pub fn of(matched: bool) -> Self {
        if matched { Self::Success } else { Self::NoMatch }
    }
}

/// The message of an error.
pub struct Failure(pub String);

impl Failure {
    pub fn io(subject: impl Display, error: io::Error) -> Self {
        Self(format!("{subject}: {error}"))
    }

    pub fn report(&self) {
        tell("error", &self.0);
    }
}

pub fn warn(message: &str) {
    tell("warning", message);
}

fn tell(level: &str, message: &str) {
    let level = Style::of(&io::stderr()).alert(level);
    // If standard error is gone, there is nowhere left to say so.
    let _ = writeln!(io::stderr(), "{level}: {message}");
}

/// Whether anyone still reads the output after a write. A closed pipe is no error.
pub fn still_read(written: io::Result<()>) -> Result<bool, Failure> {
    match written {
        Ok(()) => Ok(true),
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(false),
        Err(error) => Err(Failure::io("cannot write the output", error)),
    }
}

/// Writes to standard output, and returns whether anyone still reads it.
pub fn print(text: &str) -> Result<bool, Failure> {
    let mut out = io::stdout().lock();
    still_read(out.write_all(text.as_bytes()).and_then(|()| out.flush()))
}
