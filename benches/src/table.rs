//! The results as Markdown.

use crate::measure::Results;
use crate::sets;

pub fn print(results: &Results) {
    let (group, [first, second]) = (results.group.name, results.peer_names());
    let (over_first, over_second) = (format!("× {first}"), format!("× {second}"));
    row(group, ["baked MB/s", first, second, &over_first, &over_second].map(String::from));
    row(&"-".repeat(20), [(); 5].map(|()| "-".repeat(12) + ":"));
    for measured in &results.rows {
        let [baked, first, second] =
            [measured.baked, measured.peers[0], measured.peers[1]].map(|s| format!("{s:.0}"));
        let [over_first, over_second] = measured.ratios().map(|ratio| format!("{ratio:.2}"));
        row(measured.name, [baked, first, second, over_first, over_second]);
    }
    let [over_first, over_second] = results.geometric_means().map(|mean| format!("**{mean:.2}**"));
    row(
        "**geometric mean**",
        [String::new(), String::new(), String::new(), over_first, over_second],
    );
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
