//! Text in columns.

use unicode_width::UnicodeWidthStr;

#[derive(Clone, Copy)]
pub enum Align {
    Left,
    Right,
}

/// One indented line for each row.
pub fn render<const N: usize>(columns: [Align; N], rows: &[[String; N]]) -> String {
    let widths: [usize; N] =
        std::array::from_fn(|column| rows.iter().map(|row| row[column].width()).max().unwrap_or(0));
    let mut text = String::new();
    for row in rows {
        let mut line = String::new();
        for ((cell, width), align) in row.iter().zip(widths).zip(columns) {
            let padding = " ".repeat(width - cell.width());
            match align {
                Align::Left => line.extend(["  ", cell, &padding]),
                Align::Right => line.extend(["  ", &padding, cell]),
            }
        }
        text.extend([line.trim_end(), "\n"]);
    }
    text
}
