//! Chooses the parts that serve each method of a set, on one kind of target.
//!
//! Small targets take one automaton for all members wherever it fits, as that links least. Large
//! ones take it only where it should be quickest.

use baked_regex_runtime::engine::{
    self, Alternation, Engine, Literals, SetEngines, SetFind, SetPrefix, SetProgram, SetRecognizer,
    Shared, Which,
};

use super::division::{Division, SMALL_SET, divide, is_dense, size};
use super::literals;
use super::members::Member;
use super::parts::{Parts, Searches, in_sixteenths};
use super::teams::Team;
use crate::error::Error;
use crate::pack::Keep;
use crate::strategy::{Role, Target, cost};

/// Words of a greater size in all are not made a lexer's DFA.
const LEXER_WORDS: usize = 6000;
/// With more members than this, a shared DFA never hands over to them.
const HANDED_OVER: usize = 64;

pub(super) struct Methods<'a, 'm> {
    pub parts: Parts<'a, 'm>,
    pub members: &'m [Member],
    pub teams: &'m [Team],
    /// The scan for literals, once a method has asked for it.
    pub scan: Option<&'a Literals<'a>>,
}

impl<'a> Methods<'a, '_> {
    pub fn program(mut self, patterns: &'a [&'a str]) -> Result<SetProgram<'a>, Error> {
        if self.members.is_empty() {
            return Ok(SetProgram::EMPTY);
        }
        let all = self.those(&|_| true);
        let (which, which_engine) = self.which(&all)?;
        let (longest, longest_engine) = self.prefix(&all, Role::Lexer)?;
        let whole = self.whole();
        let any = whole.filter(|whole| self.serves_is_match(whole, which));
        let (any, any_engine) =
            (any.map(|any| any.any), any.map_or(which_engine, |any| any.any_engine));
        let (find, find_engine) = self.find(whole)?;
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
        Ok(SetProgram { patterns, any, which, longest, find, stream, engines })
    }

    /// Members with literals wait for the scan, and the others share DFAs. One DFA serves all where
    /// it links least, or where it reads only the start of the haystack.
    fn which(&mut self, all: &[usize]) -> Result<(&'a Which<'a>, Engine), Error> {
        let (arena, anchored) =
            (self.parts.arena, self.members.iter().all(|member| member.anchored));
        let min_len =
            self.members.iter().map(|member| member.tree.root.length.min).min().unwrap_or(0);
        if (anchored || self.is_for(Target::Small))
            && self.is_small()
            && let Some(table) = self.parts.table(all, Role::Set, anchored)
        {
            let shared = arena.slice(&[Shared { table: table.labelled, members: &[] }]);
            let rest = engine::Team { shared, alone: &[] };
            return Ok((
                arena.keep(Which { min_len, literals: None, teams: &[], rest }),
                Engine::Dfa,
            ));
        }
        let mut alone = self.those(&|member| !member.literals.is_empty() && member.word.is_none());
        let rest = self.team(&self.without_literals(), &mut alone)?;
        let teams = self.teams.iter().map(|team| self.team(&team.members, &mut alone));
        let teams: Vec<_> = teams.collect::<Result<_, _>>()?;
        let which = Which { min_len, literals: self.scan()?, teams: arena.slice(&teams), rest };
        let engine = self.required_engine(&alone, |searches| searches.any_engine)?;
        Ok((arena.keep(which), engine))
    }

    /// Shared DFAs for `members`, the anchored ones apart. Adds to `alone` those that fit none.
    fn team(
        &mut self,
        members: &[usize],
        alone: &mut Vec<usize>,
    ) -> Result<engine::Team<'a>, Error> {
        let (anchored, loose): (Vec<usize>, Vec<usize>) =
            members.iter().partition(|&&member| self.members[member].anchored);
        let (mut shared, first) = (Vec::new(), alone.len());
        for members in [anchored, loose] {
            let division =
                divide(&mut self.parts, self.members, &members, Role::Set, |searches| {
                    searches.any_engine == Engine::Dfa
                })?;
            for (table, members) in division.tables {
                let hands_over = self.is_for(Target::Large) && members.len() <= HANDED_OVER;
                let members = self.parts.each(if hands_over { &members } else { &[] })?;
                shared.push(Shared { table: table.labelled, members });
            }
            alone.extend(division.alone);
        }
        Ok(engine::Team {
            shared: self.parts.arena.slice(&shared),
            alone: self.parts.each(&alone[first..])?,
        })
    }

    /// The searches of all members as one alternation, if that is worth a try and can be built.
    fn whole(&mut self) -> Option<Searches<'a>> {
        let possible = self.is_small()
            && (self.members.len() == 1 || self.those(&|member| member.refers_back).is_empty());
        possible.then(|| self.parts.searches(&self.those(&|_| true)).ok()).flatten()
    }

    /// The alternation answers `is_match` where it costs less than the parts of `which`.
    fn serves_is_match(&self, whole: &Searches, which: &Which) -> bool {
        let each =
            |members: &[engine::Member]| members.iter().map(|it| it.cost as u32).sum::<u32>();
        // A shared pass hands over to its members if they are quicker.
        let or_each = |cost: u16, members: &[engine::Member]| match members {
            [] => cost as u32,
            _ => each(members).min(cost as u32),
        };
        let scan = which.literals.map_or(0, |literals| {
            let hands_over = literals.word_count == 0 && which.teams.is_empty();
            or_each(literals.cost, if hands_over { literals.members } else { &[] })
        });
        let engine::Team { shared, alone } = which.rest;
        let tables = shared.iter().map(|shared| or_each(in_sixteenths(cost::DFA), shared.members));
        let parts_cost = scan + tables.sum::<u32>() + each(alone);
        let cheaper = self.is_for(Target::Small) || in_sixteenths(whole.cost) as u32 <= parts_cost;
        let one_table =
            matches!((which.literals, shared, alone), (None, [Shared { members: [], .. }], []));
        match whole.any_engine {
            Engine::Dfa => cheaper || one_table,
            Engine::Glushkov => cheaper && !one_table && !self.parts.options.dfa_only,
            _ => false,
        }
    }

    /// Anchored DFAs for as many of `members` as fit, with the longest match of each for
    /// [`Role::Lexer`]. There, a long list of words is looked up by its literals.
    fn prefix(
        &mut self,
        members: &[usize],
        role: Role,
    ) -> Result<(&'a SetPrefix<'a>, Engine), Error> {
        let (arena, words) = (self.parts.arena, self.those(&|member| member.word.is_some()));
        let budget = self.parts.options.size_limit.map_or(LEXER_WORDS, |bytes| bytes / 16);
        let by_literals = role == Role::Lexer && size(self.members, &words) > budget;
        let mut members = members.to_vec();
        members.retain(|&member| !by_literals || self.members[member].word.is_none());
        let Division { tables, alone } =
            divide(&mut self.parts, self.members, &members, role, |searches| searches.is_plain)?;
        let engine = match role {
            Role::Lexer => self.required_engine(&alone, |searches| searches.prefix_engine)?,
            _ => self.costliest(&alone, |searches| searches.prefix_engine)?,
        };
        let labelled: Vec<_> = tables.iter().map(|(table, _)| table.labelled).collect();
        let prefix = SetPrefix {
            lexer: tables.first().and_then(|(table, _)| table.lexer),
            tables: arena.slice(&labelled),
            alone: self.parts.each(&alone)?,
            words: if by_literals { self.scan()? } else { None },
        };
        Ok((arena.keep(prefix), engine))
    }

    /// One alternation serves a lexer, and a set that it scans for as cheaply as the literals do.
    /// Otherwise it is left the members that do not start near a literal.
    fn find(&mut self, whole: Option<Searches>) -> Result<(&'a SetFind<'a>, Engine), Error> {
        let (mut rest, mut literals) = (self.those(&|member| !member.starts_near_literal()), None);
        if rest.len() == self.members.len()
            || whole.map_or(Ok(false), |whole| self.serves_find(whole, &rest))?
        {
            rest = self.those(&|_| true);
        } else {
            literals = self.scan()?;
        }
        let is_tried = |member: &Member| member.word.is_none() && member.starts_near_literal();
        let tried = self.those(&|member| literals.is_some() && is_tried(member));
        let mut engine = self.costliest(&tried, |searches| searches.find_engine)?;
        let (apart, joined): (Vec<usize>, Vec<usize>) =
            rest.iter().partition(|&&member| self.members[member].refers_back);
        let mut pending: Vec<&[usize]> = apart.chunks(1).chain([&joined[..]]).collect();
        let mut alternations = Vec::new();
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
                .then(|| self.prefix(members, Role::FirstAnchored))
                .transpose()?;
            engine = engine.max(find_engine).max(first.map_or(Engine::Dfa, |(_, engine)| engine));
            let first = first.map(|(first, _)| first);
            let dense = first.is_some_and(|first| first.lexer.is_some() && first.alone.is_empty())
                && is_dense(self.members, members);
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

    /// Whether the alternation of all members finds matches as well as the parts would, of which
    /// `rest` could not use the literals.
    fn serves_find(&mut self, whole: Searches, rest: &[usize]) -> Result<bool, Error> {
        let is_dfa = whole.find_engine == Engine::Dfa;
        if self.is_for(Target::Small) {
            return Ok(is_dfa || !self.parts.options.dfa_only);
        }
        let is_cheaper = |literals: &Literals| in_sixteenths(whole.cost) <= literals.cost;
        Ok(is_dfa && (is_dense(self.members, rest) || self.scan()?.is_none_or(is_cheaper)))
    }

    fn stream(&mut self, all: &[usize]) -> SetRecognizer<'a> {
        let worth_a_try = self.is_small() || self.parts.options.size_limit.is_some();
        match worth_a_try.then(|| self.parts.table(all, Role::FirstToEnd, false)).flatten() {
            Some(table) => SetRecognizer::Dfa(self.parts.arena.keep(table.labelled)),
            None => self.parts.nfa(all).map_or(SetRecognizer::TooLarge, SetRecognizer::Nfa),
        }
    }

    fn scan(&mut self) -> Result<Option<&'a Literals<'a>>, Error> {
        if self.scan.is_none() {
            self.scan = literals::scan(&mut self.parts, self.members, self.teams)?;
        }
        Ok(self.scan)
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

    fn without_literals(&self) -> Vec<usize> {
        let mut members = self.those(&|member| member.literals.is_empty());
        members.retain(|member| {
            self.teams.iter().all(|team| team.members.binary_search(member).is_err())
        });
        members
    }

    fn is_for(&self, target: Target) -> bool {
        self.parts.options.target == target
    }

    /// Whether one automaton for all members is worth a try.
    fn is_small(&self) -> bool {
        size(self.members, &self.those(&|member| member.has_rare_literal)) <= SMALL_SET
    }
}
