//! The limits that keep a build short and the stacks of the compiler and the program safe.

/// The length of a pattern, in bytes.
pub const PATTERN_BYTES: usize = 1 << 20;

/// How deeply groups, brackets and repeats may enclose one another.
///
/// A level adds at most three nodes to a path in the tree: itself, a choice and a sequence.
pub const NESTING: usize = 250;

/// How deeply lookarounds may enclose one another.
pub const LOOK_NESTING: usize = 16;

/// Either bound of a counted repeat.
pub const REPEAT_COUNT: u32 = 1_000_000;

/// The capture groups of a pattern, besides group 0.
pub const GROUPS: usize = 256;

/// The same in a pattern with `\K`. `Captures` holds this many on every target.
pub const GROUPS_WITH_RESET: usize = 11;

/// The ranges that the unions, negations and case folds of a pattern's classes may go through.
///
/// `[\w.-]` takes about 800, and `[a-z]` one.
pub const CLASS_WORK: usize = 4_000_000;

/// The total size of a pattern with its repeats written out, in NFA states.
pub const NFA_STATES: usize = 1_000_000;

/// The different texts that the group of a backreference may match.
pub const BACKREFERENCE_VALUES: usize = 1024;

/// The instructions of a backtracker that is unrolled.
pub const UNROLLED_INSTRUCTIONS: usize = 128;

/// The patterns in one set.
pub const SET_PATTERNS: usize = baked_regex_runtime::engine::SetProgram::MAX_PATTERNS;

/// The bytes that one table may take on a small target or under `dfa_only`, unless `size_limit` says
/// otherwise.
pub const DEFAULT_SIZE_LIMIT: usize = 64 << 10;

/// The same on a large target, for a table that is worth it.
pub const LARGE_SIZE_LIMIT: usize = 1 << 20;

/// The largest `size_limit`.
pub const MAX_SIZE_LIMIT: usize = 64 << 20;

/// The bytes of stack that one search may use as scratch, unless `scratch_limit` says otherwise.
pub const DEFAULT_SCRATCH_LIMIT: usize = 128 << 10;

/// The largest `scratch_limit`.
pub const MAX_SCRATCH_LIMIT: usize = 8 << 20;
