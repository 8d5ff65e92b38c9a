//! The results as Markdown.

use crate::measure::Results;
use crate::sets;

pub fn print(results: &Results) {
    let (group, [first, second]) = (results.group.name, results.peer_names());
    let (over_first, over_second) = (format!("× {first}"), format!("× {second}"));
    row(group, ["baked MB/s", &over_first, &over_second, "× Hyperscan"].map(String::from));
    row(&"-".repeat(20), [(); 4].map(|()| "-".repeat(12) + ":"));
    let line = |label: &str, speed: String, ratios: [Option<f64>; 3], stress: &str| {
        let [first, second, third] = ratios.map(|ratio| {
            ratio.map_or(String::new(), |ratio| format!("{stress}{ratio:.2}{stress}"))
        });
        row(label, [speed, first, second, third]);
    };
    for measured in &results.rows {
        line(measured.name, format!("{:.0}", measured.baked), measured.ratios(), "");
    }
    line("**geometric mean**", String::new(), results.geometric_means(), "**");
    let worst = results.ratios().map(|ratios| ratios.into_iter().reduce(f64::min));
    line("**worst**", String::new(), worst, "**");
    println!();
}

pub fn print_sets(rows: &[(&sets::Workload, [f64; 2])]) {
    row("sets", ["baked MB/s", "peer", "peer MB/s", "× peer"].map(String::from));
    row(&"-".repeat(20), [(); 4].map(|()| "-".repeat(12) + ":"));
    for (workload, [baked, peer]) in rows {
        let (name, ratio) = (workload.peer_name.into(), format!("{:.2}", baked / peer));
        row(workload.name, [format!("{baked:.0}"), name, format!("{peer:.0}"), ratio]);
    }
    println!();
}

fn row<const N: usize>(label: &str, cells: [String; N]) {
    println!("| {label:20} |{}", cells.map(|cell| format!(" {cell:>13} |")).concat());
}
