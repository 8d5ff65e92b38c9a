//! The one cost model. Times are in cycles, for each byte of haystack unless they say otherwise.

use baked_regex_runtime::engine::cost as runtime;

// Automata.

pub const DFA: f64 = runtime::DFA as f64;
/// A filter no dearer than this needs no cheaper one before it.
pub const QUICK_FILTER: u32 = 2 * runtime::DFA;

// Scans.

/// By the number of probes.
pub const MASKED: [f64; 4] = [0.03, 0.04, 0.055, 0.07];
pub const TEDDY: [f64; 4] = [0.06, 0.10, 0.14, 0.19];
pub const RUN: f64 = 0.3;
/// For a run of more bytes than there are probes. It is no quicker, but a wrong guess hurts it less.
pub const LONG_RUN: f64 = 0.17;
pub const BLOOM: f64 = 1.8;
/// For the literals of a set: with the filter on grams, and with only their hash table.
pub const GRAMS: f64 = 2.4;
pub const HASHED: f64 = 15.0;
/// A scan this cheap is not worth bettering.
pub const UNBEATABLE: f64 = 0.12;
/// A scan this cheap leaves the recognizer only the shortest haystacks.
pub const GOOD_ENOUGH: f64 = 0.4;
/// A scan that stops at fewer positions than this rejects many short lines.
pub const REJECTS_LINES: f64 = 0.06;
/// One that stops at fewer than this skips some text, and in other texts far more.
pub const SKIPS_TEXT: f64 = 0.25;
/// A scan that costs more may well be slower than a DFA.
pub const NEAR_DFA: f64 = 0.8 * DFA;
/// With a scan this cheap, the automata see too little of the text to matter.
pub const SELDOM_STOPS: f64 = 2.5;

/// For each stop of a vector scan that the next eight bytes refute.
pub const REFUTED: f64 = 25.0;
/// For each place where a set's table of literals is consulted.
pub const CONFIRMED: f64 = 50.0;
/// For each candidate that is tried.
pub const CANDIDATE: f64 = (runtime::CANDIDATE + 4 * runtime::DFA) as f64;
/// Real matches for each byte. No scan spares them the backing up.
pub const MATCH_RATE: f64 = 0.001;
/// How much commoner than it seems the rest of a pattern may be, up to a share of all positions.
pub const MISJUDGED: f64 = 20.0;
pub const DENSEST: f64 = 0.02;
/// No single byte is trusted to be rarer than this.
pub const RAREST: f64 = 0.002;

// The backtracker.

/// With no more choices than this on any path, it seldom backs up far.
pub const FEW_CHOICES: usize = 6;
/// An NFA with more states than this for each instruction is mostly counted repeats.
pub const WRITTEN_OUT: usize = 12;
/// With more alternatives than this to try in turn, a tagged DFA is quicker.
pub const FEW_ALTERNATIVES: usize = 6;

// Bytes of tables.

/// For a DFA that would buy no speed, as the backtracker serves the few candidates as well.
pub const LEAN_TABLE: usize = 2560;
pub const PARTIAL_TABLE: usize = 64 << 10;
/// For the DFA of a prefix, and more for each state of the NFA.
pub const PREFIX_TABLE: usize = 4096;
pub const PREFIX_TABLE_PER_STATE: usize = 4;
pub const PAIRED_TABLE: usize = 5 << 10;
/// For the DFA of `is_full_match`, where another can stand in for it.
pub const SPARE_TABLE: usize = 512;
/// Groups take more passes of the PikeVM rather than more words of scratch than this.
pub const SMALL_SCRATCH: usize = 64;
pub const LARGE_SCRATCH: usize = 2048;

// Build time, in visits to NFA states. An unoptimized macro makes about four million a second.

/// For any table, and for each state of the NFA.
pub const BASE_WORK: usize = 150_000;
pub const WORK_PER_STATE: usize = 60;
/// For each byte of budget where a DFA matters more than build time: when the user asks for one,
/// or when the NFA would not be linear.
pub const WORK_PER_BYTE: usize = 40;
pub const MAX_WORK: usize = 16_000_000;
pub const PREFIX_WORK_PER_BYTE: usize = 2;
/// For a large table.
pub const LARGE_WORK: usize = 4_000_000;
/// For a tagged DFA that only takes over from the backtracker.
pub const SPARE_WORK: usize = 500_000;
/// A DFA with more states than this for each of the NFA's is exploding, and gets no larger budget.
pub const TAME_GROWTH: usize = 6;
