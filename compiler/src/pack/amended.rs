//! Wraps the searches of a pattern whose slots need correcting.

use baked_regex_runtime::engine::{Amended, Automaton, Find, Matcher, Reset, Shortcut, Unanchored};

use super::search::Searches;
use super::{Keep, Packer};
use crate::strategy::{Amendments, Rewind};

impl<'a> Packer<'a, '_> {
    pub(super) fn amended(
        &self,
        mut searches: Searches<'a>,
        amendments: &Amendments,
    ) -> Searches<'a> {
        let Amendments { reset, ref rewinds } = *amendments;
        if reset == Reset::After(0) && rewinds.is_empty() {
            return searches;
        }
        let numbers = |&Rewind { slot, distance, in_bytes }: &Rewind| match in_bytes {
            true => [slot as u32, 0, distance],
            false => [slot as u32, distance, 0],
        };
        let rewinds =
            self.numbers(rewinds.iter().map(numbers).collect::<Vec<_>>().as_flattened(), 4);
        let Searches { find, groups, .. } = searches;
        let wrap = |matchers, rewinds| {
            let amended = self.arena.keep(Amended { find, matchers, reset, rewinds });
            self.arena.slice(&[Matcher::new(Automaton::Amended(amended))])
        };
        if reset != Reset::After(0) {
            let own = wrap(if let Reset::After(_) = reset { find.anchored } else { groups }, &[]);
            let unanchored = Unanchored::Spans(own[0], None);
            searches.find =
                self.arena.keep(Find::new(find.bounds, Shortcut::None, own, unanchored));
        }
        match groups {
            [] => Searches { before_groups: searches.find, ..searches },
            _ => Searches { groups: wrap(groups, rewinds), ..searches },
        }
    }
}
