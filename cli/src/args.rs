//! The command line. The doc comments here are the text of `--help`.

use std::ffi::OsString;
use std::path::PathBuf;

use baked_regex_compiler::Options;
use baked_regex_compiler::limits::{MAX_SCRATCH_LIMIT, MAX_SIZE_LIMIT};
use clap::builder::RangedU64ValueParser;
use clap::{Args, Parser};
use encoding_rs::Encoding;

/// Try, trace and explain a pattern before baking it
#[derive(Parser)]
#[command(name = "baked-regex", version, args_override_self = true)]
#[command(after_help = "Exit status: 0 for a match, 1 for none, 2 for an error.")]
pub enum Command {
    /// Print the lines that match a pattern
    Search(Search),
    /// Test one text, and show the span and the groups
    Match(Match),
    /// Show what a pattern compiles to, and what it costs
    Explain(Explain),
    /// Ask for a pattern, then for texts to test against it
    Repl(Dialect),
}

#[derive(Args)]
pub struct Search {
    /// The pattern; put `--` before one that starts with `-`
    pub pattern: String,
    /// The files to search; `-`, or no input at all, is standard input
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Search this file too (unlike in grep, it is not a file of patterns)
    #[arg(short = 'f', long = "file", value_name = "FILE")]
    pub more_files: Vec<PathBuf>,
    /// Search this string (unlike in grep, it does not silence errors)
    #[arg(short = 's', long = "string", value_name = "STRING", allow_hyphen_values = true)]
    pub strings: Vec<OsString>,
    /// Put its number before each line
    #[arg(short = 'n', long)]
    pub line_number: bool,
    /// Ignore case
    #[arg(short, long)]
    pub ignore_case: bool,
    /// Select the lines that do not match
    #[arg(short = 'v', long)]
    pub invert_match: bool,
    /// Print only the number of selected lines
    #[arg(short, long)]
    pub count: bool,
    /// Print only the matches, each on its own line
    #[arg(short, long)]
    pub only_matching: bool,
    /// Match only whole lines
    #[arg(short = 'x', long)]
    pub line_regexp: bool,
    /// Print nothing, and stop at the first selected line
    #[arg(short, long)]
    pub quiet: bool,
    /// Print the lines of a file with NUL bytes even on a terminal
    #[arg(short = 'a', long)]
    pub text: bool,
    /// Put no name before the lines of several inputs (grep's `-h`)
    #[arg(long)]
    pub no_filename: bool,
    /// Accepted as in grep; changes nothing
    #[arg(short = 'E')]
    _extended: bool,
    /// The encoding of input that has no byte-order mark [default: utf-8]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub encoding: Option<&'static Encoding>,
    #[command(flatten)]
    pub dialect: Dialect,
}

#[derive(Args)]
pub struct Match {
    /// The pattern; put `--` before one that starts with `-`
    pub pattern: String,
    /// The text to test
    #[arg(allow_negative_numbers = true)]
    pub text: String,
    /// Match any part of the text, not only the whole
    #[arg(long)]
    pub search: bool,
    /// Print each step of the DFA
    #[arg(long)]
    pub trace: bool,
    #[command(flatten)]
    pub limits: Limits,
}

#[derive(Args)]
pub struct Explain {
    /// The pattern; put `--` before one that starts with `-`
    pub pattern: String,
    /// Print the DFA that tests a whole text, for Graphviz
    #[arg(long)]
    pub dot: bool,
    /// With --dot: print the DFA that looks for a match in any part of a text
    #[arg(long, requires = "dot")]
    pub search: bool,
    /// Compile as `bytes::regex!` does
    #[arg(long)]
    pub bytes: bool,
    /// Refuse the pattern unless every table is a DFA
    #[arg(long)]
    pub dfa_only: bool,
    /// Plan for unrolled code, as `captures!` and the other macros that read groups do
    #[arg(long)]
    pub unroll: bool,
    #[command(flatten)]
    pub limits: Limits,
}

#[derive(Args)]
pub struct Limits {
    /// The bytes that one DFA table may take
    #[arg(long, value_name = "BYTES", value_parser = at_most(MAX_SIZE_LIMIT))]
    size_limit: Option<usize>,
    /// The bytes of stack that one search may use
    #[arg(long, value_name = "BYTES", value_parser = at_most(MAX_SCRATCH_LIMIT))]
    scratch_limit: Option<usize>,
    #[command(flatten)]
    dialect: Dialect,
}

#[derive(Args, Clone, Copy)]
pub struct Dialect {
    /// Read the pattern as fancy-regex does
    #[arg(long)]
    fancy: bool,
    /// Allow any backreference, though a search may then take more than linear time
    #[arg(long)]
    backtrack: bool,
}

impl Dialect {
    pub fn options(self) -> Options {
        Options { fancy: self.fancy, backtrack: self.backtrack, ..Options::default() }
    }
}

impl Limits {
    pub fn options(&self) -> Options {
        let Self { size_limit, scratch_limit, dialect } = *self;
        Options { size_limit, scratch_limit, ..dialect.options() }
    }
}

fn at_most(limit: usize) -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(0..=limit as u64)
}

fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or(
        "unknown encoding; use a name from the WHATWG Encoding Standard, \
         such as windows-1252, koi8-r, shift_jis, gbk or utf-16le",
    )
}
