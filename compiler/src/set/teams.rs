//! Keeps a hit on one literal from costing a search for each of many members.
//!
//! Members that ask for the same literal become a team, which that literal calls up once, and which
//! shares DFAs as the members with no literal do. Where those DFAs would explode, a member is better
//! off with a literal of its own, even a common one.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::members::{FEW_SHARERS, Member};
use super::required::Literal;

/// Members that are called up together.
pub(super) struct Team {
    pub members: Vec<usize>,
    /// Every match of one of them holds one of these.
    pub literals: Vec<Literal>,
}

/// Forms the teams, and takes their members' literals. `has_dfa` tells whether some members fit one.
pub(super) fn form(members: &mut [Member], mut has_dfa: impl FnMut(&[usize]) -> bool) -> Vec<Team> {
    let rules: Vec<usize> =
        (0..members.len()).filter(|&member| members[member].word.is_none()).collect();
    let mut askers = BTreeMap::new();
    for literal in rules.iter().flat_map(|&member| &members[member].literals) {
        *askers.entry(literal.key()).or_insert(0) += 1;
    }
    // By the most wanted of a member's literals, or the lack of any.
    let mut alike: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    for member in rules {
        let keys = members[member].literals.iter().map(Literal::key);
        let key = keys.min_by_key(|key| (Reverse(askers[key]), *key));
        alike.entry((key, members[member].anchored)).or_default().push(member);
    }

    let mut teams = Vec::new();
    for ((key, _), mut team) in alike.into_iter().filter(|(_, team)| team.len() > FEW_SHARERS) {
        let (leavers, others): (Vec<usize>, Vec<usize>) =
            team.iter().partition(|&&member| !members[member].own_literals.is_empty());
        if !leavers.is_empty() && !has_dfa(&team) {
            for member in leavers {
                members[member].literals = members[member].own_literals.clone();
            }
            team = others;
        }
        if key.is_some() && team.len() > FEW_SHARERS {
            let taken =
                team.iter().flat_map(|&member| std::mem::take(&mut members[member].literals));
            let mut literals: Vec<Literal> = taken.collect();
            literals.sort_by_key(Literal::key);
            literals.dedup_by_key(|literal| literal.key());
            teams.push(Team { members: team, literals });
        }
    }
    teams
}
