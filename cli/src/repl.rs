//! `repl`: asks for a pattern, then for texts.

use std::collections::VecDeque;
use std::io::{self, IsTerminal, Write};

use baked_regex_compiler::{Arena, Options};

use crate::automaton::Extent;
use crate::input::{Lines, MAX_LINE_MIB, Piece};
use crate::matching::{Trial, no_match};
use crate::outcome::{Failure, Outcome, print};
use crate::pattern::Pattern;
use crate::style::Style;

const GREETING: &str = "Enter a pattern, then texts. :new changes the pattern, and :quit leaves.\n";

pub fn run(options: Options) -> Result<Outcome, Failure> {
    let style = Style::of(&io::stdout());
    let mut console = Console::default();
    console.prompt(GREETING);
    loop {
        let source = match console.ask("pattern> ")? {
            Entry::Line(source) => source,
            Entry::New => continue,
            Entry::Quit => return Ok(Outcome::Success),
        };
        let arena = Arena::new();
        let pattern = Pattern::parse(&source, options);
        let trial = match pattern.and_then(|pattern| Trial::new(&pattern, &arena)) {
            Ok(trial) => trial,
            Err(failure) => {
                failure.report();
                continue;
            }
        };
        loop {
            match console.ask("text> ")? {
                Entry::Line(text) if print(&answer(&trial, &text, style))? => {}
                Entry::New => break,
                Entry::Line(_) | Entry::Quit => return Ok(Outcome::Success),
            }
        }
    }
}

fn answer(trial: &Trial, text: &str, style: Style) -> String {
    let whole = trial.find(text, Extent::Whole).map(|found| found.render("match", style));
    whole
        .or_else(|| Some(trial.find(text, Extent::Part)?.render("partial match", style)))
        .unwrap_or_else(|| no_match(text, style))
}

enum Entry {
    Line(String),
    New,
    Quit,
}

#[derive(Default)]
struct Console {
    /// Opened after the first prompt, since looking for a byte-order mark waits for input.
    input: Option<Lines<'static>>,
    unread: VecDeque<String>,
}

impl Console {
    /// Prompts go to standard error, and only when someone is typing.
    fn prompt(&self, text: &str) {
        if io::stdin().is_terminal() {
            // The answers do not depend on a prompt being seen.
            let _ = io::stderr().write_all(text.as_bytes());
        }
    }

    fn ask(&mut self, prompt: &str) -> Result<Entry, Failure> {
        self.prompt(prompt);
        match self.read_line().map_err(|error| Failure::io("standard input", error))? {
            Some(line) if line == ":new" => Ok(Entry::New),
            Some(line) if line == ":quit" => Ok(Entry::Quit),
            Some(line) => Ok(Entry::Line(line)),
            None => {
                self.prompt("\n");
                Ok(Entry::Quit)
            }
        }
    }

    fn read_line(&mut self) -> io::Result<Option<String>> {
        let input = match &mut self.input {
            Some(input) => input,
            unopened => unopened.insert(Lines::new(io::stdin().lock(), None)?),
        };
        if self.unread.is_empty() {
            match input.next()? {
                Some(Piece::Lines(block)) => {
                    self.unread.extend(block.text.split_terminator('\n').map(String::from));
                }
                Some(Piece::Overlong) => {
                    let message = format!("a line reaches the length limit of {MAX_LINE_MIB} MiB");
                    return Err(io::Error::other(message));
                }
                None => {}
            }
        }
        Ok(self.unread.pop_front())
    }
}
