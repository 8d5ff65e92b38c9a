//! Times baked-regex beside `regex`, `fancy-regex`, PCRE2's JIT, Hyperscan and logos.
//!
//! ```text
//! cargo run --release --manifest-path benches/Cargo.toml -- [FILTER]... [--chart FILE]
//! cargo run --release --manifest-path benches/Cargo.toml -- [FILTER]... --without PART
//! ```

mod answer;
mod chart;
mod engines;
mod hyperscan;
mod measure;
mod sets;
mod table;
mod text;
mod typed;
mod without;
mod workloads;

use std::fs;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;

use measure::{Results, measure};
use without::Parts;

/// Times baked-regex beside its peers on generated text, and fails if their answers differ.
#[derive(Parser)]
struct Arguments {
    /// Run only the workloads whose GROUP/NAME contains one of these
    filters: Vec<String>,
    /// Also draw the results as an SVG file
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,
    /// Time baked-regex against itself without one part of its strategies, or without each of `all`
    #[arg(long, value_name = "PART", value_parser = Parts::parse, conflicts_with = "chart")]
    without: Option<Parts>,
    /// How many turns each engine gets; its best counts
    #[arg(long, default_value_t = 11, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,
    /// Varies the text
    #[arg(long, default_value_t = 1)]
    seed: u64,
}

impl Arguments {
    fn selects(&self, name: &str) -> bool {
        self.filters.is_empty() || self.filters.iter().any(|filter| name.contains(filter))
    }
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let faults = match arguments.without {
        Some(parts) => Vec::from_iter(compare_without(parts, &arguments).err()),
        None => compare_with_peers(&arguments),
    };
    faults.iter().for_each(|fault| eprintln!("error: {fault}"));
    if faults.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn compare_without(parts: Parts, arguments: &Arguments) -> Result<(), String> {
    match &without::measure(parts, arguments)?[..] {
        [only] => table::print_worth(only),
        all => table::print_worths(all),
    }
    Ok(())
}

/// Returns what went wrong.
fn compare_with_peers(arguments: &Arguments) -> Vec<String> {
    let (mut all, mut faults) = (Vec::new(), Vec::new());
    for group in workloads::GROUPS {
        let mut results = Results { group, rows: Vec::new() };
        for workload in group.workloads {
            let name = format!("{}/{}", group.name, workload.name);
            if arguments.selects(&name) {
                match measure(group, workload, arguments.seed, arguments.rounds) {
                    Ok(row) => results.rows.push(row),
                    Err(fault) => faults.push(format!("{name}: {fault}")),
                }
            }
        }
        if !results.rows.is_empty() {
            table::print(&results);
            all.push(results);
        }
    }
    let mut set_rows = Vec::new();
    for workload in sets::WORKLOADS {
        let name = format!("sets/{}", workload.name);
        if arguments.selects(&name) {
            match workload.measure(arguments.seed, arguments.rounds) {
                Ok(speeds) => set_rows.push((workload, speeds)),
                Err(fault) => faults.push(format!("{name}: {fault}")),
            }
        }
    }
    if !set_rows.is_empty() {
        table::print_sets(&set_rows);
    }
    if all.is_empty() && set_rows.is_empty() && faults.is_empty() {
        faults.push("no workload has such a name".into());
    }
    if faults.is_empty()
        && let Some(path) = &arguments.chart
        && let Err(error) = fs::write(path, chart::draw(&all))
    {
        faults.push(format!("{}: {error}", path.display()));
    }
    faults
}
