//! What each optional part of a strategy is worth: the speed without it, over the speed with it.
//!
//! Both sides are compiled here, at run time, so that neither gains by being known to rustc.

use baked_regex::{Regex, RegexSet};
use baked_regex_compiler::{Arena, Options, Part, compile, compile_set};

use crate::engines::Pass;
use crate::measure::race;
use crate::text::{self, Generator, Haystack};
use crate::workloads::{self, Workload};
use crate::{Arguments, sets};

/// The parts that `--without` names.
#[derive(Clone, Copy)]
pub struct Parts(&'static [Part]);

impl Parts {
    pub fn parse(name: &str) -> Result<Self, String> {
        let is_named =
            |part: &&Part| format!("{part:?}").eq_ignore_ascii_case(&name.replace('-', ""));
        match Part::ALL.iter().find(is_named) {
            Some(part) => Ok(Self(std::slice::from_ref(part))),
            None if name == "all" => Ok(Self(Part::ALL)),
            None => Err(format!("expected `all` or one of {:?}", Part::ALL)),
        }
    }
}

/// What doing without one part does to the workloads.
pub struct Worth {
    pub part: Part,
    /// For each workload whose tables changed: its speed in MB/s with the part, and without.
    pub changed: Vec<(String, [f64; 2])>,
    /// The workloads that do not compile without it.
    pub refused: Vec<String>,
}

/// A workload, compiled.
struct Build {
    /// The text of the tables, to tell whether they changed.
    tables: String,
    pass: Box<dyn Fn() -> Pass>,
}

type Builder = Box<dyn Fn(&'static [Part]) -> Option<Build>>;

/// The public types need tables that are never freed.
fn arena() -> &'static Arena {
    Box::leak(Box::default())
}

fn build_regex(workload: &Workload, without: &'static [Part]) -> Option<Build> {
    let options = Options { without, ..(workload.options)() };
    let program = compile(arena(), workload.pattern, &options).ok()?.program;
    let (regex, task): (&Regex, _) =
        (Box::leak(Regex::from_program(program).into()), workload.task);
    let pass = move || Box::new(move |haystack: &Haystack| task.run(regex, haystack)) as Pass;
    Some(Build { tables: format!("{program:?}"), pass: Box::new(pass) })
}

fn build_set(workload: &sets::Workload, without: &'static [Part]) -> Option<Build> {
    let options = Options { without, ..Options::default() };
    let program = compile_set(arena(), workload.set.patterns(), &options).ok()?.program;
    let (set, run): (&RegexSet, _) =
        (Box::leak(RegexSet::from_program(program).into()), workload.run);
    let pass = move || Box::new(move |haystack: &Haystack| run(set, haystack)) as Pass;
    Some(Build { tables: format!("{program:?}"), pass: Box::new(pass) })
}

fn every_workload() -> Vec<(String, Generator, Builder)> {
    let mut all: Vec<(_, _, Builder)> = Vec::new();
    for group in workloads::GROUPS {
        for workload in group.workloads {
            let name = format!("{}/{}", group.name, workload.name);
            all.push((name, workload.generator, Box::new(|parts| build_regex(workload, parts))));
        }
    }
    for workload in sets::WORKLOADS {
        let name = format!("sets/{}", workload.name);
        all.push((name, workload.generator, Box::new(|parts| build_set(workload, parts))));
    }
    all
}

/// Fails if an answer depends on a part.
pub fn measure(Parts(parts): Parts, arguments: &Arguments) -> Result<Vec<Worth>, String> {
    let mut selected = every_workload();
    selected.retain(|(name, ..)| arguments.selects(name));
    if selected.is_empty() {
        return Err("no workload has such a name".into());
    }
    let worth = |&part| Worth { part, changed: Vec::new(), refused: Vec::new() };
    let mut worths: Vec<Worth> = parts.iter().map(worth).collect();
    for (name, generator, build) in selected {
        let text = text::generate(generator, arguments.seed);
        let (haystack, with) = (Haystack::new(&text), build(&[]).expect("the macro took it"));
        for (part, worth) in parts.chunks(1).zip(&mut worths) {
            let Some(without) = build(part) else {
                worth.refused.push(name.clone());
                continue;
            };
            if without.tables != with.tables {
                let mut passes = [(with.pass)(), (without.pass)()];
                let [expected, answer] = passes.each_mut().map(|pass| pass(&haystack));
                if answer != expected {
                    return Err(format!(
                        "{name} gives {answer:?} without {part:?}, not {expected:?}"
                    ));
                }
                let speeds = race(&mut passes, &haystack, arguments.rounds);
                worth.changed.push((name.clone(), [speeds[0], speeds[1]]));
            }
        }
    }
    Ok(worths)
}
