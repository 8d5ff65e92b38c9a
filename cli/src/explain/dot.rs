//! A DFA in Graphviz's language.

use std::collections::{BTreeMap, HashMap, VecDeque};

use baked_regex_runtime::engine::{DEAD, Dfa, FINAL};

use crate::automaton::state_name;
use crate::labels::Labels;

const HEADER: &str = r#"digraph {
  rankdir=LR
  node [shape=circle fontname="Helvetica"]
  edge [fontname="Courier"]
  start [shape=point]
"#;

/// Draws what can be reached from the start of a text. Steps to the dead state are left out.
pub fn render(dfa: &Dfa, classes: usize, labels: &Labels) -> String {
    let start = dfa.start_at(&[], 0);
    let mut text = format!("{HEADER}  start -> {}\n", state_name(start));
    let mut seen = vec![false; dfa.states.into()];
    seen[start] = true;
    let mut waiting = VecDeque::from([start]);
    // Large automata repeat a few labels, which are costly to work out.
    let mut known = HashMap::new();
    while let Some(state) = waiting.pop_front() {
        let name = state_name(state);
        if dfa.accepts(state) {
            text += &format!("  {name} [shape=doublecircle]\n");
        }
        if matches!(state, DEAD | FINAL) {
            continue;
        }
        let mut edges: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        (0..classes).for_each(|class| edges.entry(dfa.next(state, class)).or_default().push(class));
        edges.remove(&DEAD);
        for (next, classes) in edges {
            let label = known.entry(classes).or_insert_with_key(|key| escape(&labels.classes(key)));
            text += &format!("  {name} -> {} [label=\"{label}\"]\n", state_name(next));
            if !std::mem::replace(&mut seen[next], true) {
                waiting.push_back(next);
            }
        }
    }
    text + "}\n"
}

/// Graphviz reads HTML entities in a quoted label too.
fn escape(label: &str) -> String {
    label.replace('\\', r"\\").replace('"', r#"\""#).replace('&', "&amp;")
}
