//! Checks form input with patterns that were compiled during the build.
//!
//! `cargo run --example validate` checks some samples; add `-- FIELD VALUE` to check your own.

use std::env;
use std::process::ExitCode;

use baked_regex::{Regex, regex};

static RULES: [(&str, &Regex); 4] = [
    ("user", regex!(r"^[a-z]\w{2,31}$")),
    ("email", regex!(r"^[a-zA-Z0-9_.+-]+@[a-zA-Z0-9-]+(?:\.[a-zA-Z0-9-]+)+$")),
    ("date", regex!(r"^[0-9]{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12][0-9]|3[01])$")),
    ("password", regex!(r"^(?=.*[a-z])(?=.*[A-Z])(?=.*[0-9]).{10,}$")),
];

const SAMPLES: [(&str, &str); 6] = [
    ("user", "ferris"),
    ("user", "9lives"),
    ("email", "ferris@crab.example"),
    ("date", "2024-13-01"),
    ("password", "hunter2"),
    ("password", "Correct4Horse"),
];

/// Prints the verdict on `value`, and returns whether it is valid.
fn check(field: &str, value: &str) -> bool {
    let Some((_, rule)) = RULES.iter().find(|(name, _)| *name == field) else {
        eprintln!("no field `{field}`: try {}", RULES.map(|(name, _)| name).join(", "));
        return false;
    };
    let valid = rule.is_match(value);
    println!("{field:8}  {value:20}  {}", if valid { "valid" } else { "invalid" });
    valid
}

fn main() -> ExitCode {
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    match arguments.as_slice() {
        [] => {
            for (field, value) in SAMPLES {
                check(field, value);
            }
            ExitCode::SUCCESS
        }
        [field, value] => {
            let valid = check(&field.to_string_lossy(), &value.to_string_lossy());
            if valid { ExitCode::SUCCESS } else { ExitCode::FAILURE }
        }
        _ => {
            eprintln!("usage: validate [FIELD VALUE]");
            ExitCode::from(2)
        }
    }
}
