//! Chooses the parts that serve each method of a set, on one kind of target.
//!
//! Small targets take one automaton for all members wherever it fits, as that links least. Large
//! ones take it only where it should be quickest.

use baked_regex_runtime::engine::{
    self, Alternation, Engine, IsMatch, Literals, Prefix, SetEngines, SetFind, SetProgram,
    SetRecognizer, Shared, Which,
};

use super::members::Member;
use super::parts::{Parts, Searches, Table};
use crate::alphabet::bytes::Bytes;
use crate::alphabet::frequency::Script;
use crate::error::Error;
use crate::pack::Keep;
use crate::strategy::{Role, Target, cost};

/// Members of a greater size in all are not tried as one automaton if literals can find them.
const SMALL_SET: usize = 2500;
/// Words of a greater size in all are not made a lexer's DFA.
const LEXER_WORDS: usize = 6000;
/// How often a DFA for one method may turn out too large before the rest of the members run alone.
const FAILURES: usize = 8;
/// With more members than this, a shared DFA never hands over to them.
const HANDED_OVER: usize = 64;
/// Below this many bytes, one DFA for all beats the scan; and the scan with another DFA after it.
const SHORT: u32 = 32;
const SHORT_BESIDE_DFA: u32 = 128;
/// Members whose first bytes make up more than this share of a text are taken for a lexer.
const DENSE: f64 = 0.5;

pub(super) struct Methods<'p, 'a, 'm> {
    pub parts: &'p mut Parts<'a, 'm>,
    pub members: &'m [Member],
    pub target: Target,
}

/// The DFAs that members share, each with its members, and the members that fit none.
struct Division<'a> {
    tables: Vec<(Table<'a>, Vec<usize>)>,
    alone: Vec<usize>,
}

/// The scan for literals, once a method has asked for it.
type Scan<'a> = Option<&'a Literals<'a>>;

pub(super) fn in_sixteenths(cycles: f64) -> u16 {
    (16.0 * cycles).ceil() as u16
}

impl<'a> Methods<'_, 'a, '_> {
    pub fn program(mut self, patterns: &'a [&'a str]) -> Result<SetProgram<'a>, Error> {
        if self.members.is_empty() {
            return Ok(SetProgram::EMPTY);
        }
        let (all, mut scan) = (self.those(&|_| true), None);
        let (which, which_engine) = self.which(&mut scan)?;
        let (longest, longest_engine) = self.prefix(&all, Role::Lexer, &mut scan)?;
        let whole = self.whole();
        let any = whole.and_then(|whole| Some((self.any(whole, which)?, whole.any_engine)));
        let any_engine = match any {
            Some(((_, u32::MAX), engine)) => engine,
            Some((_, engine)) => engine.max(which_engine),
            None => which_engine,
        };
        let (find, find_engine) = self.find(whole, &mut scan)?;
        let engines = SetEngines {
            any: any_engine,
            which: which_engine,
            longest: longest_engine,
            find: find_engine,
        };
        let stream = match which_engine {
            Engine::Backtrack => SetRecognizer::Backtracking,
            _ => self.stream(&all),
        };
        let any = any.map(|(any, _)| any);
        Ok(SetProgram { patterns, any, which, longest, find, stream, engines })
    }

    /// Members with literals wait for the scan. The others share DFAs, the pinned ones apart.
    fn which(&mut self, scan: &mut Scan<'a>) -> Result<(&'a Which<'a>, Engine), Error> {
        let (all, rest) = (self.those(&|_| true), self.those(&|member| member.literals.is_empty()));
        let (arena, pinned) = (self.parts.arena, self.members.iter().all(|member| member.pinned));
        let min_len = self
            .members
            .iter()
            .map(|member| member.tree.root.length.min)
            .fold(u32::MAX - 1, u32::min);
        let below = match () {
            _ if pinned || self.target == Target::Small => u32::MAX,
            _ if rest.is_empty() => SHORT,
            _ => SHORT_BESIDE_DFA,
        };
        let table = self.is_small().then(|| self.parts.table(&all, Role::Set, pinned)).flatten();
        let whole = table.map(|table| (arena.keep(table.labelled), below));
        if whole.is_some() && below == u32::MAX {
            return Ok((
                arena.keep(Which { min_len, whole, literals: None, shared: &[], alone: &[] }),
                Engine::Dfa,
            ));
        }
        let (pinned, loose): (Vec<usize>, Vec<usize>) =
            rest.iter().partition(|&&member| self.members[member].pinned);
        let (mut shared, mut alone) = (Vec::new(), Vec::new());
        for members in [pinned, loose] {
            let division =
                self.divide(&members, Role::Set, |searches| searches.any_engine == Engine::Dfa)?;
            for (table, members) in division.tables {
                let hands_over = self.target == Target::Large && members.len() <= HANDED_OVER;
                let members = self.own_tables(if hands_over { &members } else { &[] })?;
                shared.push(Shared { table: table.labelled, members });
            }
            alone.extend_from_slice(&division.alone);
        }
        let mut unshared =
            self.those(&|member| !member.literals.is_empty() && member.word.is_none());
        unshared.extend_from_slice(&alone);
        let engine = self.required_engine(&unshared, |searches| searches.any_engine)?;
        let (literals, shared) = (self.scan(scan)?, arena.slice(&shared));
        Ok((
            arena.keep(Which { min_len, whole, literals, shared, alone: self.own_tables(&alone)? }),
            engine,
        ))
    }

    /// The searches of all members as one alternation, if that is worth a try and can be built.
    fn whole(&mut self) -> Option<Searches<'a>> {
        let possible = self.is_small()
            && (self.members.len() == 1 || self.those(&|member| member.refers_back).is_empty());
        possible.then(|| self.parts.searches(&self.those(&|_| true)).ok()).flatten()
    }

    /// The alternation answers `is_match` where it costs less than the parts of `which`.
    fn any(&self, whole: Searches<'a>, which: &Which) -> Option<(&'a IsMatch<'a>, u32)> {
        let each = |members: &[engine::Member]| {
            members.iter().map(|member| member.cost as f64 / 16.0).sum::<f64>()
        };
        let or_each = |cost: f64, members: &[engine::Member]| {
            if members.is_empty() { cost } else { each(members).min(cost) }
        };
        let by_literals = |literals: &Literals| {
            or_each(
                literals.cost as f64 / 16.0,
                if literals.word_count == 0 { literals.members } else { &[] },
            )
        };
        let parts_cost = which.literals.map_or(0.0, by_literals)
            + which.shared.iter().map(|shared| or_each(cost::DFA, shared.members)).sum::<f64>()
            + each(which.alone);
        let one_table = matches!(which.whole, Some((_, u32::MAX)));
        let cheaper = self.target == Target::Small || one_table || whole.cost <= parts_cost;
        match whole.any_engine {
            Engine::Dfa => Some((whole.any, if cheaper { u32::MAX } else { SHORT })),
            _ if one_table || self.parts.options.dfa_only => None,
            Engine::Glushkov if cheaper => Some((whole.any, u32::MAX)),
            _ => None,
        }
    }

    /// Anchored DFAs for as many of `members` as fit, with the longest match of each for
    /// [`Role::Lexer`]. There, a long list of words is looked up by its literals.
    fn prefix(
        &mut self,
        members: &[usize],
        role: Role,
        scan: &mut Scan<'a>,
    ) -> Result<(&'a Prefix<'a>, Engine), Error> {
        let (arena, words) = (self.parts.arena, self.those(&|member| member.word.is_some()));
        let budget = if self.parts.options.size_limit.is_some() {
            self.parts.options.table_bytes() / 16
        } else {
            LEXER_WORDS
        };
        let by_literals = role == Role::Lexer && self.size(&words) > budget;
        let members: Vec<usize> = members
            .iter()
            .copied()
            .filter(|&member| !by_literals || self.members[member].word.is_none())
            .collect();
        let Division { tables, alone } =
            self.divide(&members, role, |searches| searches.is_plain)?;
        let engine = match role {
            Role::Lexer => self.required_engine(&alone, |searches| searches.prefix_engine)?,
            _ => self.costliest(&alone, |searches| searches.prefix_engine)?,
        };
        let prefix = Prefix {
            lexer: tables.first().and_then(|(table, _)| table.lexer),
            tables: arena
                .slice(&tables.iter().map(|(table, _)| table.labelled).collect::<Vec<_>>()),
            alone: self.own_tables(&alone)?,
            words: if by_literals { self.scan(scan)? } else { None },
        };
        Ok((arena.keep(prefix), engine))
    }

    /// One alternation serves a lexer, and a set that it scans for as cheaply as the literals do.
    /// Otherwise it is left the members that do not start near a literal.
    fn find(
        &mut self,
        whole: Option<Searches>,
        scan: &mut Scan<'a>,
    ) -> Result<(&'a SetFind<'a>, Engine), Error> {
        let (mut rest, mut literals) = (self.those(&|member| !member.starts_near_literal()), None);
        let serves =
            |whole: Searches, methods: &mut Self, scan: &mut Scan<'a>| -> Result<bool, Error> {
                let is_dfa = whole.find_engine == Engine::Dfa;
                Ok(match methods.target {
                    _ if methods.parts.options.dfa_only && !is_dfa => false,
                    Target::Small => true,
                    _ if is_dfa && methods.is_dense(&rest) => true,
                    _ => methods.scan(scan)?.is_none_or(|literals| {
                        is_dfa && in_sixteenths(whole.cost) <= literals.cost
                    }),
                })
            };
        if rest.len() == self.members.len()
            || whole.map_or(Ok(false), |whole| serves(whole, self, scan))?
        {
            rest = self.those(&|_| true);
        } else {
            literals = self.scan(scan)?;
        }
        let tried = self.those(&|member| {
            literals.is_some() && !member.literals.is_empty() && member.word.is_none()
        });
        let mut engine = self.costliest(&tried, |searches| searches.find_engine)?;
        let (mut pending, mut joined, mut alternations) = (Vec::new(), Vec::new(), Vec::new());
        for member in &rest {
            if self.members[*member].refers_back {
                pending.push(std::slice::from_ref(member));
            } else {
                joined.push(*member);
            }
        }
        pending.push(&joined);
        while let Some(members) = pending.pop() {
            if members.is_empty() {
                continue;
            }
            let searches = self.parts.searches(members);
            let fits = |searches: &Searches| {
                searches.find_engine == Engine::Dfa || !self.parts.options.dfa_only
            };
            if members.len() > 1 && !searches.as_ref().is_ok_and(fits) {
                pending.extend(members.chunks(members.len().div_ceil(2)));
                continue;
            }
            let Searches { any, find, find_engine, .. } = searches?;
            let first = (members.len() > 1)
                .then(|| self.prefix(members, Role::FirstAnchored, scan))
                .transpose()?;
            engine = engine.max(find_engine).max(first.map_or(Engine::Dfa, |(_, engine)| engine));
            let first = first.map(|(first, _)| first);
            let dense = first.is_some_and(|first| first.lexer.is_some() && first.alone.is_empty())
                && self.is_dense(members);
            alternations.push(Alternation {
                alphabet: any.recognizer.alphabet(),
                finder: find,
                first,
                pattern: members[0] as u16,
                dense,
            });
        }
        let arena = self.parts.arena;
        Ok((arena.keep(SetFind { literals, alternations: arena.slice(&alternations) }), engine))
    }

    fn stream(&mut self, all: &[usize]) -> SetRecognizer<'a> {
        let worth_a_try = self.is_small() || self.parts.options.size_limit.is_some();
        match worth_a_try.then(|| self.parts.table(all, Role::FirstToEnd, false)).flatten() {
            Some(table) => SetRecognizer::Dfa(self.parts.arena.keep(table.labelled)),
            None => self.parts.nfa().map_or(SetRecognizer::TooLarge, SetRecognizer::Nfa),
        }
    }

    /// Tries one DFA for all `members`. Failing that, sets aside those whose own tables show that
    /// they cannot `share`, and halves the others until they fit.
    fn divide(
        &mut self,
        members: &[usize],
        role: Role,
        share: fn(&Searches) -> bool,
    ) -> Result<Division<'a>, Error> {
        let mut division = Division { tables: Vec::new(), alone: Vec::new() };
        let ample = role.is_lexer() && self.is_dense(members);
        let (mut pending, mut failures) = (vec![members.to_vec()], 0);
        while let Some(mut members) = pending.pop() {
            let is_first = failures == 0;
            let worth_a_try = match members.len() {
                0 => continue,
                1 => is_first && (role.is_lexer() || self.target == Target::Small),
                _ => failures < FAILURES,
            };
            if !worth_a_try {
                division.alone.append(&mut members);
                continue;
            }
            let hopeful = ample || self.size(&members) <= SMALL_SET;
            if let Some(table) = hopeful.then(|| self.parts.table(&members, role, ample)).flatten()
            {
                division.tables.push((table, members));
                continue;
            }
            failures += (hopeful || is_first) as usize;
            let mut sharing = Vec::new();
            for &member in &members {
                let shares = !is_first
                    || self.members[member].word.is_some()
                    || share(&self.parts.searches(&[member])?);
                if shares { &mut sharing } else { &mut division.alone }.push(member);
            }
            match sharing.len() {
                len if len < members.len() || len == 1 => pending.push(sharing),
                len => pending.extend(sharing.chunks(len.div_ceil(2)).rev().map(<[usize]>::to_vec)),
            }
        }
        Ok(division)
    }

    fn scan(&mut self, scan: &mut Scan<'a>) -> Result<Scan<'a>, Error> {
        let triggered = self.those(&|member| !member.literals.is_empty());
        if scan.is_none() && !triggered.is_empty() {
            *scan = Some(self.literals(&triggered)?);
        }
        Ok(*scan)
    }

    pub(super) fn own_tables(
        &mut self,
        members: &[usize],
    ) -> Result<&'a [engine::Member<'a>], Error> {
        let mut own = Vec::new();
        for &member in members {
            let Searches { any, find, cost, .. } = self.parts.searches(&[member])?;
            own.push(engine::Member {
                pattern: member as u16,
                cost: in_sixteenths(cost),
                any,
                finder: find,
            });
        }
        Ok(self.parts.arena.slice(&own))
    }

    fn costliest(
        &mut self,
        members: &[usize],
        engine: fn(&Searches) -> Engine,
    ) -> Result<Engine, Error> {
        let mut engines =
            members.iter().map(|&member| self.parts.searches(&[member]).map(|own| engine(&own)));
        engines.try_fold(Engine::Dfa, |costliest, engine| Ok(costliest.max(engine?)))
    }

    /// The same for a method on which `dfa_only` insists.
    fn required_engine(
        &mut self,
        members: &[usize],
        engine: fn(&Searches) -> Engine,
    ) -> Result<Engine, Error> {
        for &member in members.iter().filter(|_| self.parts.options.dfa_only) {
            if self.costliest(&[member], engine)? != Engine::Dfa {
                self.parts.refusal(member)?;
            }
        }
        self.costliest(members, engine)
    }

    fn those(&self, test: &dyn Fn(&Member) -> bool) -> Vec<usize> {
        (0..self.members.len()).filter(|&member| test(&self.members[member])).collect()
    }

    fn size(&self, members: &[usize]) -> usize {
        members.iter().map(|&member| self.members[member].size).fold(0, usize::saturating_add)
    }

    /// Whether one automaton for all members is worth a try.
    fn is_small(&self) -> bool {
        self.size(&self.those(&|member| !member.literals.is_empty())) <= SMALL_SET
    }

    fn is_dense(&self, members: &[usize]) -> bool {
        let openers =
            members.iter().map(|&member| Bytes::opening([&self.members[member].tree.root]));
        Script::Latin.share(openers.fold(Bytes::NONE, Bytes::union)) > DENSE
    }
}
