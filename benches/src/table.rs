//! The results as Markdown.

use crate::measure::{Results, geometric_mean};
use crate::sets;
use crate::without::Worth;

const LABEL_WIDTH: usize = 28;

pub fn print(results: &Results) {
    let peers = results.peer_names().into_iter().chain(["Hyperscan"]);
    let mut headings: Vec<String> = peers.map(|peer| format!("× {peer}")).collect();
    let column = |peer: usize| results.rows.iter().map(|row| row.ratios()[peer]).collect();
    let mut columns: Vec<Vec<Option<f64>>> = (0..headings.len()).map(column).collect();
    if results.rows.iter().any(|row| row.typed.is_some()) {
        headings.insert(2, "typed × JIT".into());
        columns.insert(2, results.rows.iter().map(|row| row.typed_ratio()).collect());
    }
    headings.insert(0, "baked MB/s".into());
    head(results.group.name, &headings);
    for (index, measured) in results.rows.iter().enumerate() {
        let ratios = columns.iter().map(|column| ratio(column[index]));
        row(measured.name, [format!("{:.0}", measured.baked)].into_iter().chain(ratios));
    }
    let known = |column: Vec<_>| column.into_iter().flatten().collect();
    summarize(1, &columns.into_iter().map(known).collect::<Vec<_>>());
}

pub fn print_sets(rows: &[(&sets::Workload, [f64; 2])]) {
    head("sets", &["baked MB/s", "peer", "peer MB/s", "× peer"]);
    for (workload, [baked, peer]) in rows {
        let (name, ratio) = (workload.peer_name.into(), format!("{:.2}", baked / peer));
        row(workload.name, [format!("{baked:.0}"), name, format!("{peer:.0}"), ratio]);
    }
    println!();
}

/// A row for each workload whose tables changed.
pub fn print_worth(worth: &Worth) {
    head(&format!("without {:?}", worth.part), &["with MB/s", "without MB/s", "ratio"]);
    for (name, [with, without]) in &worth.changed {
        row(name, [format!("{with:.0}"), format!("{without:.0}"), ratio(Some(without / with))]);
    }
    worth.refused.iter().for_each(|name| row(name, ["", "refused", ""]));
    summarize(2, &[ratios(worth)]);
}

/// A row for each part.
pub fn print_worths(worths: &[Worth]) {
    head("without", &["workloads", "refused", "mean", "lose a third", "worst", "on"]);
    for worth in worths {
        let ratios = ratios(worth);
        let losers = ratios.iter().filter(|&&ratio| ratio <= 2.0 / 3.0).count();
        let least = worst(&ratios);
        let loser = ratios.iter().position(|&ratio| Some(ratio) == least);
        let cells = [
            ratios.len().to_string(),
            worth.refused.len().to_string(),
            ratio(geometric_mean(&ratios)),
            losers.to_string(),
            ratio(least),
            loser.map_or(String::new(), |index| worth.changed[index].0.clone()),
        ];
        row(&format!("{:?}", worth.part), cells);
    }
    println!();
}

fn ratios(worth: &Worth) -> Vec<f64> {
    worth.changed.iter().map(|(_, [with, without])| without / with).collect()
}

fn worst(ratios: &[f64]) -> Option<f64> {
    ratios.iter().copied().reduce(f64::min)
}

/// The last rows of a table, whose columns of ratios come after `speeds` others.
fn summarize(speeds: usize, columns: &[Vec<f64>]) {
    let line = |label, summary: fn(&[f64]) -> Option<f64>| {
        let stressed = |column: &Vec<f64>| {
            summary(column).map_or(String::new(), |ratio| format!("**{}**", figure(ratio)))
        };
        row(label, vec![String::new(); speeds].into_iter().chain(columns.iter().map(stressed)));
    };
    line("**geometric mean**", geometric_mean);
    line("**worst**", worst);
    println!();
}

fn ratio(ratio: Option<f64>) -> String {
    ratio.map_or(String::new(), figure)
}

/// Doing without a part can cost more than a hundredfold.
fn figure(ratio: f64) -> String {
    format!("{ratio:.*}", if ratio < 0.01 { 4 } else { 2 })
}

fn head(label: &str, headings: &[impl AsRef<str>]) {
    row(label, headings);
    row(&"-".repeat(LABEL_WIDTH), headings.iter().map(|_| "-".repeat(12) + ":"));
}

fn row(label: &str, cells: impl IntoIterator<Item: AsRef<str>>) {
    let cells: String = cells.into_iter().map(|cell| format!(" {:>13} |", cell.as_ref())).collect();
    println!("| {label:LABEL_WIDTH$} |{cells}");
}
