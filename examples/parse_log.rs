//! Sums up a web server's access log for each client, with typed captures.
//!
//! `cargo run --example parse_log` reads a sample; add `-- FILE` to read your own, in the Common
//! Log Format.

use std::collections::BTreeMap;
use std::env;
use std::fs::File;
use std::io::{self, BufRead, BufReader};

use baked_regex::captures;

#[derive(Default)]
struct Traffic {
    requests: u64,
    failures: u64,
    bytes: u64,
}

fn main() -> io::Result<()> {
    let log: Box<dyn BufRead> = match env::args_os().nth(1) {
        Some(path) => Box::new(BufReader::new(File::open(path)?)),
        None => Box::new(&include_bytes!("sample.log")[..]),
    };
    let (mut clients, mut skipped) = (BTreeMap::<String, Traffic>::new(), 0_u64);
    for line in log.split(b'\n') {
        let line = line?;
        let line = String::from_utf8_lossy(&line);
        let Some(request) = captures!(
            r#"(?x) ^ (?<client>\S+) \ \S+ \ \S+ \ \[ [^\]]+ \]
               \ " (?: [^"\\] | \\. )* "
               \ (?<status>[0-9]{3})
               \ (?: (?<size>[0-9]+) | - )"#,
            &line,
            as (status: u16, size: u64)
        ) else {
            skipped += 1;
            continue;
        };
        // `client` is a `&str`, and `size` an `Option<u64>`, since a `-` may stand in for it.
        let traffic = clients.entry(request.client.to_owned()).or_default();
        traffic.requests += 1;
        traffic.failures += u64::from((400..600).contains(&request.status));
        traffic.bytes = traffic.bytes.saturating_add(request.size.unwrap_or(0));
    }

    println!("{:16} {:>8} {:>8} {:>12}", "client", "requests", "failures", "bytes");
    for (client, Traffic { requests, failures, bytes }) in clients {
        println!("{client:16} {requests:8} {failures:8} {bytes:12}");
    }
    println!("lines in another format: {skipped}");
    Ok(())
}
