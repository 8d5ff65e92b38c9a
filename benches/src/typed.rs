//! Reads what the typed macros give, which is each group's text but not the whole match.

use baked_regex::Regex;

use crate::answer::Answer;
use crate::text::Haystack;
use crate::workloads::Task;

/// A workload's task through `captures_iter!`.
pub struct Typed {
    pub run: fn(&Haystack) -> Answer,
    /// The same pattern through `regex!`, which the peers vouch for.
    pub regex: &'static Regex,
}

impl Typed {
    /// What [`Self::run`] must give.
    pub fn expected(&self, task: Task, haystack: &Haystack) -> Answer {
        answer(task, haystack, |text| {
            let all = self.regex.captures_iter(text);
            all.map(|groups| {
                groups.iter().skip(1).map(|group| Some(group?.as_str())).collect::<Vec<_>>()
            })
        })
    }
}

/// Does `task` with `matches`, which iterates over one text.
#[inline(always)]
pub fn answer<'h, I: Iterator<Item: Fields>>(
    task: Task,
    haystack: &Haystack<'h>,
    matches: impl Fn(&'h str) -> I,
) -> Answer {
    let mut answer = Answer::default();
    let texts = if task == Task::Find { &[haystack.text] } else { &haystack.lines[..] };
    for text in texts {
        for fields in matches(text).take(if task == Task::Test { 1 } else { usize::MAX }) {
            answer.count += 1;
            fields.add_to(&mut answer);
        }
    }
    answer
}

/// The groups of a match, or one of them.
pub trait Fields {
    fn add_to(self, answer: &mut Answer);
}

impl Fields for &str {
    /// Its address stands for its position.
    #[inline(always)]
    fn add_to(self, answer: &mut Answer) {
        answer.add(self.as_ptr().addr(), self.len());
    }
}

impl Fields for Option<&str> {
    #[inline(always)]
    fn add_to(self, answer: &mut Answer) {
        if let Some(text) = self {
            text.add_to(answer);
        }
    }
}

impl Fields for Vec<Option<&str>> {
    fn add_to(self, answer: &mut Answer) {
        self.into_iter().for_each(|field| field.add_to(answer));
    }
}

/// For a tuple of this many fields, and for each shorter one.
macro_rules! tuples {
    () => {
        impl Fields for () {
            fn add_to(self, _: &mut Answer) {}
        }
    };
    ($first:ident $($rest:ident)*) => {
        impl<$first: Fields, $($rest: Fields),*> Fields for ($first, $($rest),*) {
            #[inline(always)]
            #[allow(non_snake_case, reason = "each field is named after its type")]
            fn add_to(self, answer: &mut Answer) {
                let ($first, $($rest),*) = self;
                $first.add_to(answer);
                $($rest.add_to(answer);)*
            }
        }
        tuples!($($rest)*);
    };
}
tuples!(A B C D E F G H I J K L M N O P Q R S T U V W X Y Z);
