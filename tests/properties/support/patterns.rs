//! Random patterns. Few letters make for many overlaps, which is where engines go wrong.

use baked_regex_compiler::tree::Haystack;

use super::random::Random;

const ASCII: &str = r"a a a b b c a b [ab] [a-c] [bc] \x20 \n \r 0 _ (?-u:\w) (?-u:\d) (?i-u:k)";
const UNICODE: &str = r"é é я ☃ 😀 . . (?s:.) [^a] [^b\n] [aé☃] [а-я] \s \S \d (?i:k) (?i:é) (?R:.)
    [é-😀] [^\x00-\x7F] \u{FFFD} [a&&b]";
const LARGE: &str = r"\w \W \pL \p{Lu} [\w--b]";
const RAW: &str = r"(?-u:\xFF) (?-u:\xC3) (?-u:\xA9) (?-u:.) (?s-u:.) (?-u:[^a]) (?-u:\W)
    (?-u:[\x80-\xBF]) (?-u:[b\xE2\xF0])";
const ANCHORS: &str = r"^ $ (?m:^) (?m:$) (?mR:^) (?mR:$) (?-u:\b) (?-u:\B) (?-u:\<) (?-u:\>)
    (?-u:\b{start-half}) (?-u:\b{end-half})";
const BOUNDARIES: &str = r"\b \b \B \< \> \b{start-half} \b{end-half}";
const REPEATS: &str = "* * + + ? ? {0} {1} {2} {3} {0,2} {1,3} {2,} {2,4}";
/// The bodies of groups that have few enough values for a backreference.
const FINITE: &str = r"a [ab] [ab] [abc] a|b a|ab ab|a a? b|  [ab]{1,2} [aé] [kKé] a|\b (?i:k) |a";

/// What a pattern may contain, besides ASCII, groups, choices and repeats.
#[derive(Clone, Copy, Default)]
pub struct Features {
    pub unicode: bool,
    pub raw_bytes: bool,
    pub anchors: bool,
    pub lookaround: bool,
    pub backreferences: bool,
    pub graphemes: bool,
    /// Atomic groups and `\R`.
    pub atomic: bool,
    /// `\K`, and groups in lookbehinds.
    pub moved_slots: bool,
    /// Backreferences to any group, which need the option `backtrack`.
    pub backtrack: bool,
}

impl Features {
    /// A random part of what `regex` accepts. Leaving a feature out changes how the haystack is
    /// read, so each mix takes its own path.
    pub fn plain(random: &mut Random, haystack: Haystack) -> Self {
        Self {
            unicode: !random.one_in(3),
            raw_bytes: haystack == Haystack::Bytes && random.one_in(2),
            anchors: random.one_in(2),
            ..Self::default()
        }
    }
}

pub fn haystack_kind(random: &mut Random) -> Haystack {
    random.pick(&[Haystack::Text, Haystack::Bytes])
}

/// A pattern of about `size` leaves.
pub fn pattern(random: &mut Random, features: Features, size: usize) -> String {
    let mut writer = Writer::new(random, features);
    let flags = if writer.random.one_in(8) { writer.random.word("(?i) (?U) (?m)") } else { "" };
    let opening = if features.backreferences { writer.finite_group() } else { String::new() };
    let before = if features.backreferences && writer.random.one_in(3) { "(?:" } else { "" };
    let after = if before.is_empty() { "" } else { writer.random.word(")+ )* ){2} )+?") };
    format!("{flags}{before}{opening}{}{after}", writer.node(size))
}

struct Writer<'w, 's> {
    random: &'w mut Random<'s>,
    features: Features,
    groups: usize,
    /// The groups that a backreference here may name.
    finite: Vec<usize>,
    /// Whether this is within a lookbehind, which may hold no group.
    behind: bool,
    /// How many lookarounds this is within.
    looks: usize,
    nodes: usize,
}

/// A fuzzer can choose to nest for ever, so after this many nodes there are only leaves.
const MOST_NODES: usize = 60;

impl<'w, 's> Writer<'w, 's> {
    fn new(random: &'w mut Random<'s>, features: Features) -> Self {
        Self { random, features, groups: 0, finite: Vec::new(), behind: false, looks: 0, nodes: 0 }
    }

    fn node(&mut self, size: usize) -> String {
        self.nodes += 1;
        if self.nodes > MOST_NODES || size <= 1 && !self.random.one_in(3) {
            return self.leaf();
        }
        let left = 1 + self.random.below(size.max(2) - 1);
        let right = size.saturating_sub(left);
        if self.features.atomic && self.random.one_in(5) {
            let (body, repeat) = (self.node(left), self.random.word(REPEATS));
            let group = match self.random.one_in(2) {
                true => format!("(?>(?:{body}){repeat})"),
                false => format!("(?>{body})"),
            };
            return group + &self.node(right);
        }
        match self.random.below(if self.features.lookaround { 13 } else { 10 }) {
            0..=3 => self.node(left) + &self.node(right),
            4 => format!("(?:{}|{})", self.node(left), self.node(right)),
            5 => match self.random.below(4) {
                0 => format!("(?:|{})", self.node(size)),
                1 => format!("(?:{}|)", self.node(size)),
                _ => format!("(?:{}|{}|{})", self.node(left), self.leaf(), self.node(right)),
            },
            6 | 7 => {
                let (body, repeat) = (self.node(size), self.random.word(REPEATS));
                format!("(?:{body}){repeat}{}", self.random.pick(&["", "", "?"]))
            }
            8 | 9 => self.group(|writer| writer.node(size)),
            _ => self.lookaround(left) + &self.node(right),
        }
    }

    fn leaf(&mut self) -> String {
        let Features { unicode, raw_bytes, anchors, backreferences, graphemes, .. } = self.features;
        if self.features.moved_slots && self.random.one_in(4) {
            let resets = self.looks == 0 && self.random.one_in(2);
            return if resets { r"\K".into() } else { self.capturing_lookbehind() };
        }
        let list = match self.random.below(24) {
            4..=8 if unicode => UNICODE,
            9 if unicode => LARGE,
            10..=12 if raw_bytes => RAW,
            13..=15 if anchors => ANCHORS,
            16 | 17 if anchors && unicode => BOUNDARIES,
            18 if backreferences => return self.finite_group(),
            1..=3 | 19..=21 if !self.finite.is_empty() => {
                let flags = self.random.pick(&["", "", "", "i", "i-u"]);
                return format!(r"(?{flags}:\k<g{}>)", self.random.pick(&self.finite));
            }
            19..=22 if graphemes => r"\X",
            22 if self.features.atomic => r"\R",
            23 => "(?:) a|ab ab|a|abc b|ab|aa|c",
            _ => ASCII,
        };
        match self.random.word(list) {
            choice if choice.contains('|') => format!("(?:{choice})"),
            leaf => leaf.into(),
        }
    }

    fn group(&mut self, body: impl FnOnce(&mut Self) -> String) -> String {
        if self.behind {
            return body(self);
        }
        self.groups += 1;
        let number = self.groups;
        if self.features.backtrack {
            // Sometimes the group may refer to itself.
            let early = self.random.one_in(4);
            self.finite.extend(early.then_some(number));
            let group = format!("(?<g{number}>{})", body(self));
            self.finite.push(number);
            return group;
        }
        let name = if self.random.one_in(4) { format!("?<n{number}>") } else { String::new() };
        format!("({name}{})", body(self))
    }

    fn finite_group(&mut self) -> String {
        if self.behind {
            return "a".into();
        }
        self.groups += 1;
        self.finite.push(self.groups);
        let optional = self.random.pick(&["", "", "", "?"]);
        format!("(?<g{}>{}){optional}", self.groups, self.random.word(FINITE))
    }

    fn lookaround(&mut self, size: usize) -> String {
        let (kind, behind, visible) =
            (self.random.word("= ! <= <!"), self.behind, self.finite.len());
        self.behind |= kind.starts_with('<');
        self.looks += 1;
        let body = self.node(size);
        (self.behind, self.looks) = (behind, self.looks - 1);
        if !self.features.backtrack {
            self.finite.truncate(visible);
        }
        format!("(?{kind}{body})")
    }

    fn capturing_lookbehind(&mut self) -> String {
        let kind = self.random.word("<= <= <= <!");
        let branches = (0..self.random.pick(&[1, 1, 2])).map(|_| {
            let width = 1 + self.random.below(3);
            self.of_width(width, 3)
        });
        format!("(?{kind}{})", branches.collect::<Vec<_>>().join("|"))
    }

    /// A piece of exactly `width` symbols, with up to `depth` levels.
    fn of_width(&mut self, width: usize, depth: usize) -> String {
        let left = self.random.below(width + 1);
        let inner = |writer: &mut Self, width| writer.of_width(width, depth - 1);
        match self.random.below(if depth == 0 { 1 } else { 9 }) {
            0 => {
                let letters = match self.features {
                    Features { raw_bytes: true, .. } => r"a [ab] (?s-u:.) (?-u:\xA9)",
                    Features { unicode: true, .. } => "a . . [aé☃] é [^a]",
                    _ => "a b [ab] [a-c]",
                };
                (0..width).map(|_| self.random.word(letters)).collect()
            }
            1 | 2 => inner(self, left) + &inner(self, width - left),
            3 => format!("(?:{}|{})", inner(self, width), inner(self, width)),
            4 => format!("(?:{}){{{width}}}", inner(self, 1)),
            5 => {
                format!("(?{}{})", self.random.word("<= <! ! ="), inner(self, 1))
                    + &inner(self, width)
            }
            _ => self.group(|writer| inner(writer, width)),
        }
    }
}

/// A pattern such as people write: literals, word lists and runs of classes in a row. These are
/// what the planner finds shortcuts in.
pub fn searchable(random: &mut Random, features: Features, size: usize) -> String {
    let edge = |random: &mut Random, anchor| if random.one_in(8) { anchor } else { "" };
    let flags = if random.one_in(6) { random.word("(?i) (?s) (?m)") } else { "" };
    let mut pattern = [flags, edge(random, "^")].concat();
    for _ in 0..size {
        let part = match random.below(12) {
            0..=3 => literal(random, features),
            4 => {
                let count = random.pick(&[2, 2, 3, 5, 12, 40]);
                let words: Vec<_> = (0..count).map(|_| literal(random, features)).collect();
                format!("(?:{})", words.join("|"))
            }
            5..=9 => {
                let class = match random.below(4) {
                    2 if features.unicode => random.word(r#". \w \S \d [^"] [^,\n] [а-я] \s"#),
                    3 if features.raw_bytes => random.word(RAW),
                    _ => random.word(r"[a-z] [0-9] [A-Z] [0-9a-f] [a-z@] [xz] (?-u:\w) (?-u:\s) z"),
                };
                let repeat = "+ + + * * +? *? ? {1} {2} {4} {8} {3,} {1,3} {0,20} {2,9}? {33}";
                [class, random.word(repeat)].concat()
            }
            _ => {
                let size = 1 + random.below(3);
                // Without groups, whose names would clash.
                Writer { behind: true, ..Writer::new(random, features) }.node(size)
            }
        };
        pattern += &match random.below(12) {
            9 | 10 => format!("({part})"),
            11 => format!("({part})?"),
            _ => part,
        };
    }
    pattern + edge(random, "$")
}

fn literal(random: &mut Random, features: Features) -> String {
    let letter = |random: &mut Random| match random.below(8) {
        6 if features.unicode => random.word("é я ж ☃ 😀"),
        7 if features.raw_bytes => random.word(r"(?-u:\xFF) (?-u:\xA9) (?-u:\xC3)"),
        _ => random.word(r#"a a b e k s x z z Q @ , " 0 \x20 \n"#),
    };
    (0..random.pick(&[1, 1, 2, 3, 4, 7])).map(|_| letter(random)).collect()
}
