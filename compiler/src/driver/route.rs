//! From a simplified tree to its automata: exact ones if they exist, and else a backtracker's.

use crate::alphabet::symbols::Reading;
use crate::alphabet::{Classes, Sets};
use crate::error::{Error, ErrorKind};
use crate::limits::BACKREFERENCE_VALUES;
use crate::lower::{bound_references, hoist_groups};
use crate::nfa::{Nfa, check_scopes, referenced_texts};
use crate::strategy::Automata;
use crate::tree::{Kind, Look, Tree, shape};
use crate::{Options, Part};

/// What is done with the automata. It is called again if it fails and backtracking could help.
type Task<'t, T> = &'t dyn Fn(&mut Automata) -> Result<T, Error>;

/// Runs `task` on the automata for the first `slots` slots of `tree`, and adds their classes.
pub(crate) fn with_automata<T>(
    tree: &Tree,
    slots: usize,
    options: &Options,
    task: Task<T>,
) -> Result<(T, Classes), Error> {
    // Copies for so many texts would take long to build, and mostly pass a limit at the end.
    let many =
        options.backtrack && !options.dfa_only && referenced_texts(tree) > BACKREFERENCE_VALUES;
    if many || !options.allows(Part::Expansion) {
        return backtracking(tree, slots, options, task);
    }
    match exact(tree, slots, options, task) {
        Err(error) if options.backtrack && backtracking_helps(&error, tree) => {
            match options.dfa_only {
                true => Err(Error { kind: ErrorKind::NeedsBacktracking, ..error }),
                false => backtracking(tree, slots, options, task),
            }
        }
        result => result,
    }
}

fn backtracking_helps(error: &Error, tree: &Tree) -> bool {
    use ErrorKind::*;
    match error.kind {
        BackreferenceUnbounded | BackreferenceIntoLook | BackreferencesTooLarge => true,
        BackreferenceWithinLook | GroupDistanceVaries => true,
        NfaTooLarge | ClassesTooLarge | ScratchLimit { .. } => shape::refers_back(&tree.root),
        _ => false,
    }
}

fn exact<T>(
    tree: &Tree,
    slots: usize,
    options: &Options,
    task: Task<T>,
) -> Result<(T, Classes), Error> {
    let refers = shape::refers_back(&tree.root);
    if refers {
        // Hoisting would bring the groups of a lookbehind into sight.
        check_scopes(tree)?;
    }
    let hoists =
        |kind: &Kind| matches!(kind, Kind::Look(Look::BEHIND, body) if shape::captures(body));
    let mut hoisted =
        (tree.groups.len() > 1 && shape::any(&tree.root, &hoists)).then(|| tree.clone());
    let rewinds = hoisted.as_mut().map(hoist_groups).transpose()?.unwrap_or_default();
    let slots = rewinds.iter().map(|rewind| (rewind.mark | 1) + 1).fold(slots, usize::max);
    let tree = hoisted.as_ref().unwrap_or(tree);

    let (reading, mut sets) = (Reading::choose(&tree.root, options.haystack), Sets::default());
    let nfa = Nfa::new(std::slice::from_ref(tree), &mut sets, reading)?;
    let root = refers.then(|| bound_references(tree));
    let unexpanded =
        root.as_ref().map(|root| Nfa::unexpanded(root, &mut sets, reading)).transpose()?;
    let classes = Classes::new(&sets, reading).map_err(|kind| Error::new(kind, tree.root.span))?;

    let mut automata = Automata::new(&tree.root, &nfa, &classes, &mut sets, options, slots);
    automata.unexpanded = root.as_ref().zip(unexpanded.as_ref());
    automata.rewinds = rewinds;
    task(&mut automata).map(|result| (result, classes))
}

fn backtracking<T>(
    tree: &Tree,
    slots: usize,
    options: &Options,
    task: Task<T>,
) -> Result<(T, Classes), Error> {
    let root = bound_references(tree);
    let (reading, mut sets) = (Reading::choose(&root, options.haystack), Sets::default());
    let nfa = Nfa::unexpanded(&root, &mut sets, reading)?;
    let classes = Classes::new(&sets, reading).map_err(|kind| Error::new(kind, root.span))?;

    let mut automata = Automata::new(&root, &nfa, &classes, &mut sets, options, slots);
    automata.backtracks = true;
    task(&mut automata).map(|result| (result, classes))
}
