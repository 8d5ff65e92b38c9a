//! Draws the faulty line of a pattern with carets under it.
//!
//! On stable Rust a span cannot point inside a literal, so the message has to do it.

use std::sync::LazyLock;

use crate::collections::CharSet;
use crate::tree::Span;
use crate::unicode::known;

/// A line of up to this many characters is shown whole.
const WHOLE_LINE: usize = 90;
/// Of a longer line, this many characters are shown on each side of the fault.
const CONTEXT: usize = 25;
/// A fault with more characters than this loses its middle.
const FAULT: usize = 40;
const ELLIPSIS: &str = "...";

/// Characters that draw nothing, or that disturb the text around them.
static INVISIBLE: LazyLock<CharSet> =
    LazyLock::new(|| known(r"[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}]"));

/// Marks and Hangul jamo that are drawn onto the character before.
static COMBINING: LazyLock<CharSet> =
    LazyLock::new(|| known(r"[\p{Mn}\p{Me}\u1160-\u11FF\uD7B0-\uD7FF]"));

/// East Asian scripts, full-width forms and emoji. A flag is two narrow characters.
static WIDE: LazyLock<CharSet> = LazyLock::new(|| {
    known(
        r"(?x)[
            \u1100-\u115F \u2329-\u232A \u2E80-\u303E \u3041-\uA4CF \uA960-\uA97F \uAC00-\uD7A3
            \uF900-\uFAFF \uFE10-\uFE19 \uFE30-\uFE6F \uFF01-\uFF60 \uFFE0-\uFFE6
            \u{16FE0}-\u{1B2FF} \u{1F200}-\u{1F265} \u{20000}-\u{3FFFD}
            \p{Emoji_Presentation} -- \p{Regional_Indicator}
        ]",
    )
});

/// Two lines: the line of `pattern` on which `span` starts, and the carets.
pub(super) fn draw(pattern: &str, span: Span) -> String {
    let line_start = pattern[..span.start].rfind('\n').map_or(0, |at| at + 1);
    let rest = pattern[span.start..].lines().next().unwrap_or("");
    let before = &pattern[line_start..span.start];
    let (fault, after) = rest.split_at(rest.len().min(span.end - span.start));

    let [before, fault, after] = if [before, fault, after].concat().chars().count() <= WHOLE_LINE {
        [visible(before), visible(fault), visible(after)]
    } else {
        [
            shorten(before, 0, CONTEXT),
            shorten(fault, FAULT / 2, FAULT / 2),
            shorten(after, CONTEXT, 0),
        ]
    };

    let (margin, caret_margin) = if pattern.contains('\n') {
        let number = 1 + pattern[..line_start].matches('\n').count();
        let number = format!("{number:>4}");
        (format!("{number} | "), format!("{} | ", " ".repeat(number.len())))
    } else {
        (" ".repeat(4), " ".repeat(4))
    };
    // A lone combining mark has no column of its own: point at the character that it sits on.
    let on_previous = usize::from(!fault.is_empty() && width(&fault) == 0);
    let indent = " ".repeat(width(&before).saturating_sub(on_previous));
    let carets = "^".repeat(width(&fault).max(1));
    format!("{margin}{before}{fault}{after}\n{caret_margin}{indent}{carets}")
}

/// A piece of the pattern in backticks, fit for one line of a message.
pub(super) fn quote(text: &str) -> String {
    format!("`{}`", shorten(text, FAULT / 2, FAULT / 2))
}

/// The visible form of the first `head` and the last `tail` characters.
fn shorten(text: &str, head: usize, tail: usize) -> String {
    let chars = text.chars().collect::<Vec<_>>();
    if chars.len() <= head + tail + ELLIPSIS.len() {
        return visible(text);
    }
    let bytes = |chars: &[char]| chars.iter().map(|c| c.len_utf8()).sum();
    let (head_bytes, tail_bytes) = (bytes(&chars[..head]), bytes(&chars[chars.len() - tail..]));
    visible(&[&text[..head_bytes], ELLIPSIS, &text[text.len() - tail_bytes..]].concat())
}

/// Replaces whatever has no dependable width.
fn visible(text: &str) -> String {
    let mut shown = String::new();
    for c in text.chars() {
        match c {
            ' '..='~' => shown.push(c),
            '\t' => shown.push_str("    "),
            _ if INVISIBLE.contains(c.into()) => shown += &c.escape_default().to_string(),
            _ => shown.push(c),
        }
    }
    shown
}

/// The terminal columns that visible text takes.
fn width(text: &str) -> usize {
    let columns = |c: char| match c {
        ' '..='~' => 1,
        _ if COMBINING.contains(c.into()) => 0,
        _ if WIDE.contains(c.into()) => 2,
        _ => 1,
    };
    text.chars().map(columns).sum()
}
