//! Divides members among as few DFAs as will hold them.

use super::members::{FEW_SHARERS, Member};
use super::parts::{Parts, Searches, Table};
use crate::alphabet::bytes::Bytes;
use crate::alphabet::frequency::Script;
use crate::error::Error;
use crate::strategy::{Role, Target};

/// Members of a greater size in all are not tried as one automaton if literals can find them.
pub(super) const SMALL_SET: usize = 2500;
/// How often a DFA for one method may turn out too large before the rest of the members run alone.
const FAILURES: usize = 8;
/// Members whose first bytes make up more than this share of a text are taken for a lexer.
const DENSE: f64 = 0.5;

/// The DFAs that members share, each with its members, and the members that fit none.
pub(super) struct Division<'a> {
    pub tables: Vec<(Table<'a>, Vec<usize>)>,
    pub alone: Vec<usize>,
}

/// Tries one DFA for all `members`. Failing that, sets aside those whose own tables show that
/// they cannot `share`, and halves the others until they fit.
pub(super) fn divide<'a>(
    parts: &mut Parts<'a, '_>,
    all: &[Member],
    members: &[usize],
    role: Role,
    share: fn(&Searches) -> bool,
) -> Result<Division<'a>, Error> {
    let mut division = Division { tables: Vec::new(), alone: Vec::new() };
    let is_dense = is_dense(all, members);
    let (mut pending, mut failures) = (vec![members.to_vec()], 0);
    while let Some(mut members) = pending.pop() {
        let is_first = failures == 0;
        let worth_a_try = match members.len() {
            0 => continue,
            1 => is_first && (role.is_lexer() || parts.options.target == Target::Small),
            _ => failures < FAILURES,
        };
        if !worth_a_try {
            division.alone.append(&mut members);
            continue;
        }
        let ample = match role {
            Role::Set => is_first && members.len() > FEW_SHARERS,
            _ => is_dense,
        };
        let hopeful = ample || size(all, &members) <= SMALL_SET;
        if let Some(table) = hopeful.then(|| parts.table(&members, role, ample)).flatten() {
            division.tables.push((table, members));
            continue;
        }
        failures += (hopeful || is_first) as usize;
        let mut sharing = Vec::new();
        for &member in &members {
            let shares =
                !is_first || all[member].word.is_some() || share(&parts.searches(&[member])?);
            if shares { &mut sharing } else { &mut division.alone }.push(member);
        }
        match sharing.len() {
            len if len < members.len() || len == 1 => pending.push(sharing),
            len => pending.extend(sharing.chunks(len.div_ceil(2)).rev().map(<[usize]>::to_vec)),
        }
    }
    Ok(division)
}

/// About the states of the NFA of some of `all` members.
pub(super) fn size(all: &[Member], members: &[usize]) -> usize {
    members.iter().map(|&member| all[member].size).fold(0, usize::saturating_add)
}

/// Whether one of them may start at most positions, as in a lexer.
pub(super) fn is_dense(all: &[Member], members: &[usize]) -> bool {
    let openers = members.iter().map(|&member| Bytes::opening([&all[member].tree.root]));
    Script::Latin.share(openers.fold(Bytes::NONE, Bytes::union)) > DENSE
}
