//! The `baked-regex` command. It runs the macro's own compiler and runtime on a pattern.
#![forbid(unsafe_code)]

mod args;
mod automaton;
mod explain;
mod input;
mod labels;
mod matching;
mod outcome;
mod pattern;
mod repl;
mod search;
mod style;
mod table;
mod trace;

use std::process::{self, ExitCode};
use std::thread;

use baked_regex_compiler::limits::MAX_SCRATCH_LIMIT;
use clap::Parser;
use clap::error::ErrorKind;

use args::Command;
use outcome::{Failure, Outcome};

/// A search keeps its scratch space on the stack, and a main thread may have as little as 1 MiB.
const STACK_BYTES: usize = 8 * MAX_SCRATCH_LIMIT;

fn main() -> ExitCode {
    let command = Command::try_parse().unwrap_or_else(|error| {
        if error.kind() == ErrorKind::DisplayHelp {
            // After the help, where it stays in sight. A closed pipe is no error.
            let _ = error.print();
            search::doubts::about_help().into_iter().for_each(outcome::warn);
            process::exit(error.exit_code());
        }
        error.exit()
    });
    let outcome = match thread::Builder::new().stack_size(STACK_BYTES).spawn(|| run(command)) {
        Ok(worker) => worker.join().unwrap_or(Ok(Outcome::Error)),
        Err(error) => Err(Failure::io("cannot start a thread", error)),
    };
    let outcome = outcome.unwrap_or_else(|failure| {
        failure.report();
        Outcome::Error
    });
    ExitCode::from(outcome as u8)
}

fn run(command: Command) -> Result<Outcome, Failure> {
    match command {
        Command::Search(args) => search::run(&args),
        Command::Match(args) => matching::run(&args),
        Command::Explain(args) => explain::run(&args),
        Command::Repl(dialect) => repl::run(dialect.options()),
    }
}
