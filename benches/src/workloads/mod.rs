//! The patterns, and the text that each runs on.

use crate::answer::Answer;
use crate::text::{Generator, Haystack};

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
    /// The task, with the macro at the place of the call, as a user writes it.
    pub baked: fn(&Haystack) -> Answer,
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

macro_rules! workloads {
    ($($name:literal: $task:ident in $generator:path, $pattern:expr $(, $option:ident)*;)*) => {
        pub const WORKLOADS: &[super::Workload] = &[$(super::Workload {
            name: $name,
            task: super::Task::$task,
            generator: $generator,
            pattern: $pattern,
            baked: |haystack| {
                use crate::answer::Answer;
                run!($task, baked_regex::regex!($pattern $(, $option)*), haystack)
            },
        }),*];
    };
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
