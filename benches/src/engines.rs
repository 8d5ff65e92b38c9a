//! Each engine's way to do a workload's task. A peer is called in its fastest ordinary way.

use crate::answer::Answer;
use crate::text::Haystack;
use crate::workloads::{Group, Task, Workload};

/// One run over the haystack.
pub type Pass = Box<dyn FnMut(&Haystack) -> Answer>;

/// The name of the peer that is written in Rust.
pub fn rust_peer_name(group: &Group) -> &'static str {
    if group.extended { "fancy-regex" } else { "regex" }
}

pub fn rust_peer(group: &Group, workload: &Workload) -> Pass {
    if group.extended { fancy_regex(workload) } else { regex(workload) }
}

/// Adds the groups of each match on each line. `search` leaves them in `$locations`, which is
/// reused, so that the peer does not allocate.
macro_rules! groups_into {
    ($locations:ident, $haystack:expr, |$line:ident, $at:ident| $search:expr) => {{
        let mut answer = Answer::default();
        for $line in &$haystack.lines {
            let mut $at = 0;
            while $at < $line.len()
                && let Some(found) = $search
            {
                assert!(found.end() > $at, "a pattern for groups matches the empty text");
                $at = found.end();
                for (start, end) in (0..$locations.len()).filter_map(|i| $locations.get(i)) {
                    answer.add(start, end);
                }
            }
        }
        answer
    }};
}

fn regex(workload: &Workload) -> Pass {
    let regex = regex::Regex::new(workload.pattern).unwrap();
    let (task, mut locations) = (workload.task, regex.capture_locations());
    Box::new(move |haystack| match task {
        Task::Test => Answer::of_lines(&haystack.lines, |line| regex.is_match(line)),
        Task::Find => {
            Answer::of_spans(regex.find_iter(haystack.text).map(|m| (m.start(), m.end())))
        }
        Task::Capture => groups_into!(locations, haystack, |line, at| {
            regex.captures_read_at(&mut locations, line, at)
        }),
    })
}

fn fancy_regex(workload: &Workload) -> Pass {
    let mut builder = fancy_regex::RegexBuilder::new(workload.pattern);
    let (task, regex) = (workload.task, builder.backtrack_limit(usize::MAX).build().unwrap());
    Box::new(move |haystack| match task {
        Task::Test => Answer::of_lines(&haystack.lines, |line| regex.is_match(line).unwrap()),
        Task::Find => {
            let matches = regex.find_iter(haystack.text).map(Result::unwrap);
            Answer::of_spans(matches.map(|m| (m.start(), m.end())))
        }
        Task::Capture => {
            let mut answer = Answer::default();
            for groups in haystack.lines.iter().flat_map(|line| regex.captures_iter(*line)) {
                groups.unwrap().iter().flatten().for_each(|m| answer.add(m.start(), m.end()));
            }
            answer
        }
    })
}

/// PCRE2's JIT. It is faster without `unicode`, and on some workloads still right.
pub fn pcre2(workload: &Workload, unicode: bool) -> Option<Pass> {
    let mut builder = pcre2::bytes::RegexBuilder::new();
    builder.jit(true).max_jit_stack_size(Some(8 << 20)).utf(unicode).ucp(unicode);
    let regex = builder.build(workload.pattern).ok()?;
    let (task, mut locations) = (workload.task, regex.capture_locations());
    Some(Box::new(move |haystack| match task {
        Task::Test => {
            Answer::of_lines(&haystack.lines, |line| regex.is_match(line.as_bytes()).unwrap())
        }
        Task::Find => {
            let matches = regex.find_iter(haystack.text.as_bytes()).map(Result::unwrap);
            Answer::of_spans(matches.map(|m| (m.start(), m.end())))
        }
        Task::Capture => groups_into!(locations, haystack, |line, at| {
            regex.captures_read_at(&mut locations, line.as_bytes(), at).unwrap()
        }),
    }))
}
