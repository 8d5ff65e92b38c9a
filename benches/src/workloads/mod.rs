//! The patterns, and the text that each runs on.

use baked_regex::Regex;
use baked_regex_compiler::Options;

use crate::answer::Answer;
use crate::text::{Generator, Haystack};
use crate::typed::Typed;

/// What is asked of the pattern.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Task {
    /// Whether each line has a match.
    Test,
    /// Every match in the whole text.
    Find,
    /// Every group of every match on each line.
    Capture,
}

pub struct Workload {
    pub name: &'static str,
    pub task: Task,
    pub generator: Generator,
    pub pattern: &'static str,
    pub options: fn() -> Options,
    /// The task, with the macro at the place of the call, as a user writes it.
    pub baked: fn(&Haystack) -> Answer,
    pub typed: Option<Typed>,
}

pub struct Group {
    pub name: &'static str,
    /// Whether the patterns go beyond `regex`, so that `fancy-regex` takes its place.
    pub extended: bool,
    pub workloads: &'static [Workload],
}

macro_rules! run {
    (Test, $regex:expr, $haystack:expr) => {
        Answer::of_lines(&$haystack.lines, |line| $regex.is_match(line))
    };
    (Find, $regex:expr, $haystack:expr) => {
        Answer::of_spans($regex.find_iter($haystack.text).map(|found| (found.start(), found.end())))
    };
    (Capture, $regex:expr, $haystack:expr) => {{
        let mut answer = Answer::default();
        for line in &$haystack.lines {
            for groups in $regex.captures_iter(line) {
                for group in (0..groups.len()).filter_map(|index| groups.get(index)) {
                    answer.add(group.start(), group.end());
                }
            }
        }
        answer
    }};
}

impl Task {
    /// Does it with a regex that is not known during the build.
    pub fn run(self, regex: &Regex, haystack: &Haystack) -> Answer {
        match self {
            Self::Test => run!(Test, regex, haystack),
            Self::Find => run!(Find, regex, haystack),
            Self::Capture => run!(Capture, regex, haystack),
        }
    }
}

macro_rules! typed {
    (false $($unused:tt)*) => { None };
    (true $task:ident, $pattern:expr $(, $option:ident)*) => {
        Some(crate::typed::Typed {
            run: |haystack| {
                crate::typed::answer(super::Task::$task, haystack, |text| {
                    baked_regex::captures_iter!($pattern, text $(, $option)*)
                })
            },
            regex: baked_regex::regex!($pattern $(, $option)*),
        })
    };
}

macro_rules! workloads {
    (also typed; $($workloads:tt)*) => { workloads!(@true $($workloads)*); };
    (@$typed:tt $($name:literal: $task:ident in $generator:path, $pattern:expr $(, $option:ident)*;)*) => {
        pub const WORKLOADS: &[super::Workload] = &[$(super::Workload {
            name: $name,
            task: super::Task::$task,
            generator: $generator,
            pattern: $pattern,
            options: || super::Options { $($option: true,)* ..Default::default() },
            baked: |haystack| {
                use crate::answer::Answer;
                run!($task, baked_regex::regex!($pattern $(, $option)*), haystack)
            },
            typed: typed!($typed $task, $pattern $(, $option)*),
        }),*];
    };
    ($($workloads:tt)*) => { workloads!(@false $($workloads)*); };
}

mod captures;
mod dialect;
mod explosive;
mod lookaround;
mod search;
mod validate;

pub const GROUPS: &[Group] = &[
    Group { name: "validate", extended: false, workloads: validate::WORKLOADS },
    Group { name: "search", extended: false, workloads: search::WORKLOADS },
    Group { name: "captures", extended: false, workloads: captures::WORKLOADS },
    Group { name: "explosive", extended: false, workloads: explosive::WORKLOADS },
    Group { name: "lookaround", extended: true, workloads: lookaround::WORKLOADS },
    Group { name: "dialect", extended: true, workloads: dialect::WORKLOADS },
];
