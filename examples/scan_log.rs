//! Prints the lines of a log that report trouble, with any secrets masked.
//!
//! `cargo run --example scan_log` scans a sample; add `-- FILE` to scan your own. It searches
//! bytes, so a line that is not UTF-8 is not lost.

use std::env;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Write};

use baked_regex::bytes::{Regex, regex};

static TROUBLE: &Regex = regex!(r#"(?i-u)" [45]\d\d |\b(?:error|fatal|panic|timed out)\b"#);
static SECRET: &Regex = regex!(r"(?i-u)\b(token|password|secret)=[^&\s]+");

fn main() -> io::Result<()> {
    let log: Box<dyn BufRead> = match env::args_os().nth(1) {
        Some(path) => Box::new(BufReader::new(File::open(path)?)),
        None => Box::new(&include_bytes!("sample.log")[..]),
    };
    let mut out = io::stdout().lock();
    for (number, line) in (1_u64..).zip(log.split(b'\n')) {
        let line = line?;
        if TROUBLE.is_match(&line) {
            write!(out, "{number}: ")?;
            out.write_all(&SECRET.replace_all(&line, b"$1=***"))?;
            writeln!(out)?;
        }
    }
    Ok(())
}
