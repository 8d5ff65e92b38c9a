//! The results as an SVG chart: a bar for each ratio, on a logarithmic axis.

use crate::measure::Results;

const WIDTH: f64 = 860.0;
const ROW: f64 = 16.0;
/// For each peer: where its panel's axis begins, and its colour.
const PANELS: [(f64, &str); 2] = [(165.0, "#2b6cb0"), (515.0, "#2f855a")];
const LOSS: &str = "#c53030";
/// The axis runs over these powers of two. A bar that would pass it is cut short.
const POWERS: (i32, i32) = (-4, 6);
const DOUBLING: f64 = 30.0;

pub fn draw(all: &[Results]) -> String {
    let mut chart = Chart { shapes: String::new(), y: 26.0 };
    let title = "How many times as fast baked-regex is (red: slower)";
    chart.text(14.0, r#"font-size="15" font-weight="bold""#, title);
    all.iter().for_each(|results| chart.group(results));
    let (height, shapes) = (chart.y + ROW, chart.shapes);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{height}\" \
         viewBox=\"0 0 {WIDTH} {height}\" font-family=\"sans-serif\" font-size=\"11\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{shapes}</svg>\n"
    )
}

struct Chart {
    shapes: String,
    /// The baseline of the current row.
    y: f64,
}

fn position(left: f64, ratio: f64) -> f64 {
    let (least, most) = (f64::from(POWERS.0), f64::from(POWERS.1));
    left + (ratio.log2().clamp(least, most) - least) * DOUBLING
}

impl Chart {
    fn group(&mut self, results: &Results) {
        self.y += 2.0 * ROW;
        self.text(14.0, r#"font-size="13" font-weight="bold""#, results.group.name);
        let peers =
            results.peer_names().into_iter().zip(results.geometric_means().into_iter().flatten());
        for ((left, _), (peer, mean)) in PANELS.into_iter().zip(peers) {
            let heading = format!("against {peer}: geometric mean {mean:.1}×");
            self.text(left, r#"font-size="12" font-weight="bold""#, &heading);
            self.grid(left, results.rows.len());
        }
        for row in &results.rows {
            self.y += ROW;
            self.text(14.0, "", row.name);
            for ((left, colour), ratio) in PANELS.into_iter().zip(row.ratios()) {
                if let Some(ratio) = ratio {
                    self.bar(left, ratio, if ratio < 1.0 { LOSS } else { colour });
                }
            }
        }
        self.y += ROW;
        for (left, _) in PANELS {
            for (ratio, label) in [(0.25, "¼"), (1.0, "1"), (4.0, "4"), (16.0, "16"), (64.0, "64")]
            {
                self.text(position(left, ratio), r#"text-anchor="middle" fill="gray""#, label);
            }
        }
    }

    fn grid(&mut self, left: f64, rows: usize) {
        for power in (POWERS.0..=POWERS.1).step_by(2) {
            let x = position(left, 2f64.powi(power));
            let colour = if power == 0 { "#555" } else { "#e2e2e2" };
            self.rectangle(x - 0.5, self.y + 4.0, 1.0, ROW * rows as f64, colour);
        }
    }

    fn bar(&mut self, left: f64, ratio: f64, colour: &str) {
        let (level, end) = (position(left, 1.0), position(left, ratio));
        self.rectangle(level.min(end), self.y - 10.0, (end - level).abs(), ROW - 4.0, colour);
        let decimals = if ratio < 1.0 { 2 } else { 1 };
        self.text(level.max(end) + 4.0, "", &format!("{ratio:.decimals$}"));
    }

    fn rectangle(&mut self, x: f64, y: f64, width: f64, height: f64, colour: &str) {
        self.shapes += &format!(
            "<rect x=\"{x:.1}\" y=\"{y}\" width=\"{width:.1}\" height=\"{height}\" fill=\"{colour}\"/>\n"
        );
    }

    fn text(&mut self, x: f64, attributes: &str, text: &str) {
        self.shapes += &format!("<text x=\"{x:.1}\" y=\"{}\" {attributes}>{text}</text>\n", self.y);
    }
}
