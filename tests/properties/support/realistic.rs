//! Random patterns such as people write for logs and documents: fields, gaps, word lists, counted
//! repeats and loops that can match nothing. Unlike short tangles, they have long matches.

use super::random::Random;

/// The writing system of a pattern and of its haystacks.
#[derive(Clone, Copy)]
pub struct Script {
    /// What haystacks are made of.
    pub characters: &'static str,
    letters: &'static str,
    classes: &'static str,
}

const LATIN: Script = Script {
    characters: "aaeenrstxAE  0127,:=\"-.\n",
    letters: "a a e e n r s t x E",
    classes: "[a-z] [A-Za-z] [a-f0-9] (?-u:\\w)",
};
const CYRILLIC: Script = Script {
    characters: "ааоонртжЖОx  017,:=\"-.\n",
    letters: "а а о о н р т ж Ж x",
    classes: r"[а-я] [а-яА-Я] \p{Cyrillic} \p{Ll}",
};
const CHINESE: Script = Script {
    characters: "的的一是不中文字，。x 017,:=\"-\n",
    letters: "的 的 一 是 不 中 文 字 x",
    classes: r"[一-龥] \p{Han} [^，。] [^\x00-\x7F]",
};

impl Script {
    pub fn random(random: &mut Random) -> Self {
        random.pick(&[LATIN, LATIN, CYRILLIC, CHINESE])
    }
}

/// What a pattern may contain.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Syntax {
    /// What `regex` accepts.
    Plain,
    /// Also lookaround, atomic groups, and backreferences to groups with few values.
    Lookaround,
    /// Also `\K`, and backreferences within a lookbehind.
    MovedSlots,
    /// Also backreferences to any group, which need the option `backtrack`.
    Backtracking,
}

const CLASSES: &str = r#"\w \w \S \d [0-9] [^,] [^"] [^:\n] [^\s=]"#;
const SEPARATORS: &str = r#", : = - \x20 \x20 ,\x20 :\x20 \s+ \s* " \. \n"#;
const GAPS: &str = r".* .* .*? .*? .+ (?s:.*) (?s:.*?) .{0,40} .{0,20}? .{12} .{1,100} [^,]{0,60}";

pub struct Realistic<'r, 's> {
    random: &'r mut Random<'s>,
    script: Script,
    syntax: Syntax,
    /// Names are not reused, so that patterns of one writer can be joined.
    names: usize,
}

impl<'r, 's> Realistic<'r, 's> {
    pub fn new(random: &'r mut Random<'s>, script: Script, syntax: Syntax) -> Self {
        Self { random, script, syntax, names: 0 }
    }

    /// A pattern of about `size` parts.
    pub fn pattern(&mut self, size: usize) -> String {
        let mut parts: Vec<String> = (0..size).map(|_| self.part()).collect();
        if self.syntax != Syntax::Plain {
            let extension = self.extension();
            parts.insert(self.random.below(size + 1), extension);
        }
        if matches!(self.syntax, Syntax::MovedSlots | Syntax::Backtracking) && self.random.one_in(2)
        {
            parts.insert(1 + self.random.below(parts.len()), r"\K".into());
        }
        let flags = self.random.pick(&["", "", "", "", "", "i", "s", "m"]);
        let start = self.random.pick(&["", "", "", "^", r"\b"]);
        let end = self.random.pick(&["", "", "", "", "$", r"\b"]);
        format!("(?{flags}:{start}{}{end})", parts.concat())
    }

    /// The same, but one of the parts is a loop that can match nothing. A backtracker cannot run
    /// that without a memo.
    pub fn pattern_with_empty_loop(&mut self, size: usize) -> String {
        let mut parts: Vec<String> = (0..size).map(|_| self.part()).collect();
        let empty_loop = self.empty_loop();
        parts.insert(self.random.below(size + 1), empty_loop);
        parts.concat()
    }

    fn part(&mut self) -> String {
        let part = match self.random.below(12) {
            0..=6 => self.simple_part(),
            7 | 8 => self.empty_loop(),
            9 => {
                let repeat = self.random.word("* + *? {3} {2,5} {1,12}");
                format!("(?:{}{}){repeat}", self.group(Self::field), self.separator())
            }
            10 => format!("(?:{}{})?", self.simple_part(), self.simple_part()),
            _ => format!("(?:{}{}|{})", self.simple_part(), self.word(), self.simple_part()),
        };
        if self.random.one_in(2) { part + self.separator() } else { part }
    }

    fn simple_part(&mut self) -> String {
        self.group(|this| match this.random.below(10) {
            0..=2 => this.field(),
            3..=5 => this.random.word(GAPS).into(),
            6 => this.word(),
            7 => this.word_list(),
            8 => [this.class(), this.random.word("{2} {3} {4} {1,3} {2,8} {16} {8,}")].concat(),
            _ => this.random.word(r#""(?:[^"\\]|\\.)*" "[^"]*" (?:.|\n)*? (?:\w|-)+"#).into(),
        })
    }

    fn group(&mut self, body: impl FnOnce(&mut Self) -> String) -> String {
        if self.random.one_in(2) { format!("({})", body(self)) } else { body(self) }
    }

    fn class(&mut self) -> &'static str {
        let classes = self.random.pick(&[CLASSES, CLASSES, self.script.classes]);
        self.random.word(classes)
    }

    fn field(&mut self) -> String {
        [self.class(), self.random.word("+ + + * * +?")].concat()
    }

    fn separator(&mut self) -> &'static str {
        self.random.word(SEPARATORS)
    }

    fn word(&mut self) -> String {
        let len = self.random.pick(&[1, 2, 3, 4, 6]);
        (0..len).map(|_| self.random.word(self.script.letters)).collect()
    }

    fn word_list(&mut self) -> String {
        let count = self.random.pick(&[2, 3, 5, 20]);
        format!("(?:{})", (0..count).map(|_| self.word()).collect::<Vec<_>>().join("|"))
    }

    fn empty_loop(&mut self) -> String {
        let (class, repeat) = (self.class(), self.random.word("* * ? *?"));
        let body = format!("{class}{repeat}(?:{})?", self.separator());
        format!("{}{body}){}", self.random.word("( (?:"), self.random.word("* * + *?"))
    }

    fn name(&mut self) -> String {
        self.names += 1;
        format!("g{}", self.names)
    }

    fn extension(&mut self) -> String {
        match (self.syntax, self.random.below(6)) {
            (Syntax::Backtracking, 0..4) => {
                let (name, field, between) = (self.name(), self.field(), self.simple_part());
                format!(r"(?<{name}>{field}){}{between}\k<{name}>", self.separator())
            }
            (Syntax::MovedSlots, 3..) | (Syntax::Backtracking, 4) => self.referring_lookbehind(),
            (_, 0 | 3) => {
                let (kind, ahead) = (self.random.word("= !"), self.simple_part());
                format!("(?{kind}{ahead}{})", self.word())
            }
            (_, 1 | 4) => {
                let (kind, word) = (self.random.word("<= <= <!"), self.word());
                format!("(?{kind}{word}{})", self.random.word(r"= :\x20 \s* .{0,8} .* (?s:.*)"))
            }
            (_, 2) => format!("(?>{})", self.part()),
            _ => {
                let (name, values) = (self.name(), self.random.word(r#"["'] [0-9] [,:=]"#));
                format!(r"(?<{name}>{values}){}\k<{name}>", self.random.word(r".*? \w* [^,]{0,9}"))
            }
        }
    }

    /// Two characters behind, which are to be equal, or to differ.
    fn referring_lookbehind(&mut self) -> String {
        let (name, values) = (self.name(), self.random.word("[01] [0-9] [,:=] [x0]"));
        let second = self.random.word(r"(?!\k<N>). (?=\k<N>). (?=\k<N>)").replace('N', &name);
        format!("(?<=(?<{name}>{values}){second})")
    }
}
