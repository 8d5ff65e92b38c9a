//! Writes sets of characters and bytes the way a pattern would.

use baked_regex_compiler::Compiled;
use baked_regex_compiler::collections::CharSet;
use baked_regex_compiler::syntax::parse;
use baked_regex_compiler::tree::{Haystack, Kind};

/// The ranges beyond this many are counted, not listed.
const MAX_RANGES: usize = 12;
/// The most `\p` classes that are taken from one pattern.
const MAX_PROPERTIES: usize = 16;

/// Names the sets of one pattern.
pub struct Labels {
    /// Classes that have a name, largest first.
    named: Vec<(String, CharSet)>,
    /// The characters and the lone bytes above 0x7F in each class of the pattern.
    classes: Vec<(CharSet, CharSet)>,
    haystack: Haystack,
    /// Whether the automata step on characters; otherwise they step on bytes.
    decodes: bool,
}

impl Labels {
    pub fn new(compiled: &Compiled, haystack: Haystack) -> Self {
        let names = [r"\w", r"\d", r"\s"].map(String::from).into_iter();
        let mut named: Vec<_> = (names.chain(properties(compiled.program.pattern)))
            .filter_map(|name| match parse(&name, Haystack::Text).ok()?.root.kind {
                Kind::Chars(set) if !set.is_empty() => Some((name, set)),
                _ => None,
            })
            .collect();
        named.sort_by_key(|(_, set)| std::cmp::Reverse(set.len()));
        let classes = &compiled.classes;
        let classes: Vec<_> = (0..classes.count()).map(|class| classes.members(class)).collect();
        let decodes = classes.iter().any(|(chars, _)| !chars.is_ascii());
        Self { named, classes, haystack, decodes }
    }

    /// The union of some of the pattern's classes.
    pub fn classes(&self, classes: &[usize]) -> String {
        let members = || classes.iter().map(|&class| &self.classes[class]);
        let chars = CharSet::from_ranges(members().flat_map(|(chars, _)| chars.ranges()).collect());
        let bytes = CharSet::from_ranges(members().flat_map(|(_, bytes)| bytes.ranges()).collect());
        match self.haystack {
            Haystack::Bytes if !self.decodes => self.bytes(&chars.union(&bytes)),
            _ if bytes.is_empty() => self.chars(&chars),
            // An ASCII pattern has one class for all other bytes, and so for all other characters.
            Haystack::Text => {
                self.chars(&chars.union(&CharSet::scalars().difference(&CharSet::range(0, 0x7F))))
            }
            Haystack::Bytes if chars.is_empty() => format!("byte {}", self.bytes(&bytes)),
            Haystack::Bytes => format!("{} or byte {}", self.chars(&chars), self.bytes(&bytes)),
        }
    }

    /// The shortest of several ways to write `set`.
    pub fn chars(&self, set: &CharSet) -> String {
        let rest = CharSet::scalars().difference(set);
        if rest.is_empty() {
            return "any".into();
        }
        if let Some(point) = set.only() {
            return alone(point, character);
        }
        let mut forms = Vec::new();
        for (name, class) in &self.named {
            if class == set {
                return name.clone();
            } else if *class == rest {
                return format!("{}{}", name[..2].to_uppercase(), &name[2..]);
            } else if !set.is_empty() && set.difference(class).is_empty() {
                let without = class.difference(set);
                let (open, close) = if without.len() == 1 { ("", "]") } else { ("[", "]]") };
                forms.push(self.items(&without).within(&format!("[{name}--{open}"), close));
            }
        }
        forms.extend((!set.is_empty()).then(|| self.items(set).within("[", "]")));
        forms.push(self.items(&rest).within("[^", "]"));
        shortest(forms)
    }

    pub fn bytes(&self, set: &CharSet) -> String {
        let rest = CharSet::range(0, 0xFF).difference(set);
        match set.only() {
            Some(point) => alone(point, byte),
            None if rest.is_empty() => "any".into(),
            None => shortest([
                ranges(set, byte).within("[", "]"),
                ranges(&rest, byte).within("[^", "]"),
            ]),
        }
    }

    /// The inside of brackets: the named classes that `set` holds, then ranges for what is left.
    fn items(&self, set: &CharSet) -> Form {
        let (mut names, mut left) = (String::new(), set.clone());
        for (name, class) in &self.named {
            if class.difference(set).is_empty() && !class.intersection(&left).is_empty() {
                names.push_str(name);
                left = left.difference(class);
            }
        }
        ranges(&left, character).within(&names, "")
    }
}

/// One way to write a set.
struct Form {
    text: String,
    /// The ranges that `text` leaves out.
    omitted: usize,
}

impl Form {
    fn within(self, open: &str, close: &str) -> Self {
        Self { text: [open, &self.text, close].concat(), ..self }
    }
}

fn shortest(forms: impl IntoIterator<Item = Form>) -> String {
    let best = forms.into_iter().min_by_key(|form| (form.omitted, form.text.chars().count()));
    best.map(|form| form.text).unwrap_or_default()
}

fn ranges(set: &CharSet, show: fn(u32) -> String) -> Form {
    let member = |point| match char::from_u32(point) {
        Some(special @ ('[' | ']' | '\\' | '^' | '-')) => format!("\\{special}"),
        _ => show(point),
    };
    let range = |(first, last): (u32, u32)| match last - first {
        0 => member(first),
        1 => member(first) + &member(last),
        _ => format!("{}-{}", member(first), member(last)),
    };
    let mut text: String = set.ranges().take(MAX_RANGES).map(range).collect();
    let omitted = set.ranges().count().saturating_sub(MAX_RANGES);
    if omitted > 0 {
        text.push_str(&format!(" … {omitted} more"));
    }
    Form { text, omitted }
}

/// One member outside brackets.
fn alone(point: u32, show: fn(u32) -> String) -> String {
    match char::from_u32(point) {
        Some(' ') => "[ ]".into(),
        Some(special) if r"\.+*?()|[{^$".contains(special) => format!("\\{special}"),
        _ => show(point),
    }
}

fn character(point: u32) -> String {
    match char::from_u32(point) {
        _ if point < 0x80 => byte(point),
        Some(c) if c.escape_debug().len() == 1 => c.into(),
        _ => format!("\\x{{{point:X}}}"),
    }
}

fn byte(point: u32) -> String {
    match point as u8 {
        control @ (b'\t' | b'\n' | b'\r') => control.escape_ascii().to_string(),
        visible @ b' '..=b'~' => char::from(visible).into(),
        other => format!("\\x{other:02X}"),
    }
}

/// Whatever looks like `\pL` or `\p{..}` in `pattern`, or like its negation. The parser has the
/// last word on each.
fn properties(pattern: &str) -> Vec<String> {
    let mut names = Vec::new();
    for escape in pattern.split('\\').skip(1) {
        let Some(rest) = escape.strip_prefix(['p', 'P']) else { continue };
        let len = if rest.starts_with('{') { rest.find('}').map_or(0, |at| at + 1) } else { 1 };
        let name = format!("\\p{}", rest.get(..len).unwrap_or_default());
        if names.len() < MAX_PROPERTIES && !names.contains(&name) {
            names.push(name);
        }
    }
    names
}
