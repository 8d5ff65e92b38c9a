//! Every kernel on every back end, against a plain loop.

use core::fmt::Debug;
use std::vec::Vec;

use super::byte_set::Backward;
use super::{native, portable};
use crate::engine::prefilter::{MaskedScan, RunScan, Teddy};
use crate::engine::vector::{Kernel, on_every_back_end};
use crate::engine::{Bucket, ByteSet, Confirm, Fixed, Masked, Ranges, Shuffled};
use crate::engine::{FINAL, Padded, Prefilter, Stops, Test, UNSET};
use fenced::Fenced;

/// Past one block, a round of two on aligned addresses, and a tail, with the widest vectors and the longest reach.
const LONGEST: usize = 440;
const ALIGNMENTS: usize = 64;

#[cfg(unix)]
mod fenced {
    /// One page between two that fault when they are read.
    pub struct Fenced {
        mapping: *mut libc::c_void,
        page: usize,
    }

    impl Fenced {
        pub fn new() -> Self {
            use libc::{MAP_ANON, MAP_FAILED, MAP_PRIVATE, PROT_NONE, PROT_READ, PROT_WRITE};
            // SAFETY: this maps fresh pages, and changes the protection of the middle one alone.
            unsafe {
                let (page, flags) =
                    (libc::sysconf(libc::_SC_PAGESIZE) as usize, MAP_PRIVATE | MAP_ANON);
                let mapping = libc::mmap(core::ptr::null_mut(), 3 * page, PROT_NONE, flags, -1, 0);
                assert_ne!(mapping, MAP_FAILED);
                assert_eq!(libc::mprotect(mapping.byte_add(page), page, PROT_READ | PROT_WRITE), 0);
                Self { mapping, page }
            }
        }

        pub fn bytes(&mut self) -> &mut [u8] {
            // SAFETY: the middle page is writable and zeroed, and is borrowed through `self` alone.
            unsafe {
                core::slice::from_raw_parts_mut(self.mapping.byte_add(self.page).cast(), self.page)
            }
        }
    }

    impl Drop for Fenced {
        fn drop(&mut self) {
            // SAFETY: these are the pages that `new` mapped, and no borrow of them is left.
            unsafe { libc::munmap(self.mapping, 3 * self.page) };
        }
    }
}

#[cfg(not(unix))]
mod fenced {
    /// Without guard pages, only the answers are checked.
    pub struct Fenced([u8; 4096]);

    impl Fenced {
        pub fn new() -> Self {
            Self([0; 4096])
        }

        pub fn bytes(&mut self) -> &mut [u8] {
            &mut self.0
        }
    }
}

/// Xorshift.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 >> 16) as usize % bound
    }

    fn pick(&mut self, bytes: &[u8]) -> u8 {
        bytes[self.below(bytes.len())]
    }
}

#[track_caller]
fn assert_everywhere<K: Kernel + Copy>(kernel: K, haystack: &[u8], at: usize, right: K::Output)
where
    K::Output: Debug + PartialEq,
{
    for (back_end, output) in on_every_back_end(kernel, haystack, at) {
        let (address, shown) = (haystack.as_ptr(), haystack.escape_ascii());
        assert_eq!(output, right, "{back_end} from {at} in b\"{shown}\" at {address:p}");
    }
}

/// Gives `check` a haystack and a position in it, for every length and alignment, and against each
/// guard page. A haystack is of `background` bytes, with `needle` put in up to twice, perhaps cut
/// off. Needles also lie just outside it, to mislead a kernel that looks there.
pub(in crate::engine) fn for_all_placements(
    background: &[u8],
    needle: &[u8],
    mut check: impl FnMut(&[u8], usize),
) {
    let (mut memory, mut random) = (Fenced::new(), Random(0x9E37_79B9_7F4A_7C15));
    let page = memory.bytes();
    let filler: Vec<u8> = (0..2 * LONGEST).map(|_| random.pick(background)).collect();
    for len in 0..=LONGEST {
        let edges = [0, page.len() - len].repeat(4);
        for start in (0..ALIGNMENTS).chain(edges) {
            let (before, rest) = page.split_at_mut(start);
            let (haystack, after) = rest.split_at_mut(len);
            before.iter_mut().rev().zip(needle.iter().rev()).for_each(|(to, from)| *to = *from);
            after.iter_mut().zip(needle).for_each(|(to, from)| *to = *from);
            haystack.copy_from_slice(&filler[random.below(LONGEST)..][..len]);
            for _ in 0..random.below(3) {
                let last = len.saturating_sub(needle.len());
                let at = [random.below(len + 1), random.below(len + 1), last][random.below(3)];
                haystack[at..].iter_mut().zip(needle).for_each(|(to, from)| *to = *from);
            }
            check(haystack, [0, random.below(len + 1)][random.below(2)]);
        }
    }
}

/// Checks a kernel that finds the first positions from which the rest of the haystack `passes`.
fn check_search<K: Kernel<Output = Stops> + Copy>(
    kernel: K,
    (background, needle): (&[u8], &[u8]),
    passes: impl Fn(&[u8]) -> bool,
) {
    for_all_placements(background, needle, |haystack, at| {
        for (back_end, stops) in on_every_back_end(kernel, haystack, at) {
            let end = if stops.bits == 0 { haystack.len() } else { stops.end };
            let right: Vec<usize> =
                (at..end.min(haystack.len())).filter(|&at| passes(&haystack[at..])).collect();
            let found =
                (0..64).filter(|bit| stops.bits >> bit & 1 == 1).map(|bit| stops.end + bit - 64);
            assert!(found.eq(right), "{back_end} from {at} in b\"{}\"", haystack.escape_ascii());
        }
    });
}

fn set_of(member: impl Fn(u8) -> bool) -> ByteSet<'static> {
    let table = ByteSet::table_of((0..=255).filter(|&byte| member(byte)));
    ByteSet { table: std::boxed::Box::leak(table.into()) }
}

fn masked(probes: &[Masked]) -> Prefilter<'_> {
    Prefilter::new(Test::Masked(probes), Confirm::None, None)
}

#[test]
fn a_scan_passes_over_no_position_that_a_word_confirms() {
    let probes = [Masked { offset: 0, ignore: 0, value: b'q' }];
    let prefilter = Prefilter::new(
        Test::Masked(&probes),
        Confirm::Words(b"\xFF\0\xDF\0\0\0\0\0q\0Z\0\0\0\0\0"),
        None,
    );
    let mut refuted = 0;
    for_all_placements(b"abcdefghijklmnopq", b"q.z", |haystack, at| {
        let first = (at..haystack.len()).find(|&at| haystack[at] == b'q').unwrap_or(UNSET);
        let right = (at..haystack.len()).find(|&at| matches!(haystack[at..], [b'q', _, b'z', ..]));
        let found = prefilter.next(haystack, at, &mut Stops::NONE.clone()).unwrap_or(UNSET);
        assert!((first..=right.unwrap_or(UNSET)).contains(&found));
        refuted += (found > first) as usize;
    });
    assert!(refuted > 1000);
}

#[test]
fn masked_probes_find_the_first_position_where_all_hold() {
    let probe = |offset, ignore, value| Masked { offset, ignore, value };
    let one = [probe(0, 0, 0)];
    check_search(MaskedScan::<1>(&masked(&one)), (b"a\x01\x80\xFF", b"\0"), |rest| rest[0] == 0);
    let two = [probe(2, 0x20, b'q'), probe(0, 0, 0xD1)];
    check_search(MaskedScan::<2>(&masked(&two)), (b"aaqP\xF1", b"\xD1.Q"), |rest| {
        matches!(rest, [0xD1, _, b'q' | b'Q', ..])
    });
    let far = [probe(1, 0, b'x'), probe(31, 1, b'1'), probe(4, 0, b'y')];
    check_search(
        MaskedScan::<3>(&masked(&far)),
        (b"abx012", &[&b".x..y"[..], &[b'0'; 27]].concat()),
        |rest| rest.len() > 31 && rest[1] == b'x' && rest[4] == b'y' && b"01".contains(&rest[31]),
    );
}

#[test]
fn buckets_find_the_first_position_where_one_alternative_holds() {
    const WORDS: [&[u8; 6]; 8] = [
        b"abcdef",
        b"fedcba",
        b"ABCDEF",
        b"012345",
        b"zzzzzz",
        b"q\0q\0q\0",
        b"......",
        b"\xD0\xB0\xFF\x80\xD1\x8F",
    ];
    fn check<const N: usize>(offsets: [usize; N], needle: usize) {
        let probes = offsets.map(|offset| {
            let mut probe = Bucket { offset: offset as u8, low: [0; 16], high: [0; 16] };
            for (bucket, word) in WORDS.iter().enumerate() {
                probe.low[word[offset] as usize & 15] |= 1 << bucket;
                probe.high[word[offset] as usize >> 4] |= 1 << bucket;
            }
            probe
        });
        check_search(
            Teddy::<N>(&Prefilter::new(Test::Teddy(&probes), Confirm::None, None)),
            (b"cgS\xE1\xB1", WORDS[needle]),
            |rest| {
                WORDS.iter().any(|word| offsets.iter().all(|&at| rest.get(at) == Some(&word[at])))
            },
        );
    }
    check([0], 0);
    check([1, 0], 7);
    check([0, 5, 2], 5);
    check([3, 2, 1, 5], 7);
}

#[test]
fn a_byte_set_has_the_members_that_it_was_given() {
    for member in [|byte| byte % 3 == 0, |byte| byte != b'"', |_: u8| false] {
        assert!((0..=255).all(|byte| set_of(member).contains(byte) == member(byte)));
    }
}

#[test]
fn a_run_reaches_both_ways_to_the_first_byte_outside_the_set() {
    let check = |member: fn(u8) -> bool, background, needle| {
        let set = set_of(member);
        for_all_placements(background, needle, |haystack, at| {
            let right = at + haystack[at..].iter().take_while(|&&byte| member(byte)).count();
            assert_everywhere(set, haystack, at, right);
            let (floor, end) = (at / 2, at.max(haystack.len() - at % 3));
            let run = haystack[floor..end].iter().rev().take_while(|&&byte| member(byte));
            assert_everywhere(Backward { set, floor }, haystack, end, end - run.count());
        });
    };
    check(|byte| byte.is_ascii_lowercase(), b"amz", b"\xE1");
    check(|byte| byte % 3 == 0, b"c\x81\xFF", b"\xD0");
    check(|byte| byte != b'"', b"a\0\x80\xA2\xFF", b"\"");
    check(|byte| !b"\0\r\n".contains(&byte), b"a \x80\x8A\xFF", b"\0");
    check(|byte| !byte.is_ascii_whitespace(), b"a!\x7F\xA0", b"\t");
}

#[test]
fn the_first_run_of_enough_members_is_found() {
    let check = |first: fn(u8) -> bool, later: fn(u8) -> bool, len: usize, texts| {
        let test = Test::Run(set_of(first), set_of(later), len as u8, false);
        check_search(RunScan(&Prefilter::new(test, Confirm::None, None)), texts, |rest| {
            rest.len() >= len && first(rest[0]) && rest[1..len].iter().all(|&byte| later(byte))
        });
    };
    let digit = |byte: u8| byte.is_ascii_digit();
    for len in [1, 2, 3, 5, 8, 11, 16] {
        let background: &[u8] = if len < 5 { b"a\xB0" } else { b"a\xB0177" };
        check(digit, digit, len, (background, &b"7777777777777777"[..len]));
    }
    check(|byte| byte >= 0xC0, |byte| byte != b' ', 7, (b"  a\xFF", b"\xC3\xA9ab\0cd"));
}

#[test]
fn ranges_pass_a_run_both_ways() {
    // The second range wraps around.
    let rows = [[b'a'; 16], [25; 16], [0xF0; 16], [0x1F; 16]];
    let ranges = Ranges { rows: rows.as_flattened() };
    let member = |byte: &&u8| byte.is_ascii_lowercase() || !(0x10..0xF0).contains(*byte);
    for_all_placements(b"amz\0\x0F\xF0\xFF", b"{", |haystack, at| {
        let (ahead, most) = (haystack[at..].iter().take_while(member).count(), at % 40);
        let room = &mut [b'a'; 16];
        let padded = Padded::new(haystack, room);
        assert_eq!(ranges.run_end(padded, at, usize::MAX), at + ahead);
        assert_eq!(ranges.run_end(padded, at, most), at + ahead.min(most));
        assert_eq!(ranges.fitting(padded, at, false), ahead.min(16));
        assert_eq!(ranges.fitting(padded, at, true), ahead.min(16));
        let behind = haystack[at / 3..at].iter().rev().take_while(member).count();
        assert_eq!(ranges.run_start(padded, at / 3, at), at - behind);
    });
}

#[test]
fn each_lane_has_ranges_of_its_own() {
    let mut random = Random(3);
    for count in (0..=Ranges::MAX).cycle().take(500) {
        let mut row = |bound| core::array::from_fn(|_| random.below(bound) as u8);
        let ranges: Vec<[[u8; 16]; 2]> = (0..count).map(|_| [row(256), row(100)]).collect();
        let bytes = row(256);
        assert_eq!(native::within(&bytes, &ranges), portable::within(&bytes, &ranges));
    }
}

#[test]
fn a_fixed_width_check_notices_a_wrong_byte_at_any_position() {
    // Rectangle 0 is the digits, and rectangle 7 the letters `a` to `f`.
    let (mut low, mut high) = ([0; 16], [0; 16]);
    (0..10).for_each(|nibble| low[nibble] |= 1);
    (1..7).for_each(|nibble| low[nibble] |= 0x80);
    (high[3], high[6]) = (1, 0x80);
    let (mut memory, mut random) = (Fenced::new(), Random(1));
    let page = memory.bytes();
    for len in 8..=100 {
        let allowed: Vec<u8> = (0..len).map(|_| random.pick(&[1, 0x80, 0x81])).collect();
        let fixed = Fixed { low, high, allowed: &allowed };
        for start in [0, len % ALIGNMENTS, page.len() - len] {
            let haystack = &mut page[start..start + len];
            for (byte, &sets) in haystack.iter_mut().zip(&allowed) {
                *byte = random.pick(if sets == 1 { b"059" } else { b"acf" });
            }
            assert_everywhere(&fixed, haystack, 0, true);
            for at in 0..len {
                let wrong = match allowed[at] {
                    1 => b"a:\xB0",
                    0x80 => b"0g\xE1",
                    _ => b"\0`\xFF",
                };
                let right = core::mem::replace(&mut haystack[at], random.pick(wrong));
                assert_everywhere(&fixed, haystack, 0, false);
                haystack[at] = right;
            }
        }
    }
}

#[test]
fn a_shuffled_dfa_ends_in_the_state_that_stepping_gives() {
    let mut random = Random(2);
    let columns = core::array::from_fn(|byte| (byte % 16 * 16) as u8);
    // Only the last column leads to the states that never change.
    let cells = core::array::from_fn(|cell| match (cell / 16, cell % 16) {
        (_, state) if state <= FINAL || state == Shuffled::UNSURE => state as u8,
        (15, _) => random.below(16) as u8,
        _ => 2 + random.below(13) as u8,
    });
    let shuffled = Shuffled { columns: &columns, cells: &cells };
    for_all_placements(b"abcdefghijklmnp\x80\xFE", b"o", |haystack, seed| {
        let step = |state, &byte: &u8| cells[columns[byte as usize] as usize + state] as usize;
        assert_everywhere(&shuffled, haystack, seed % 16, haystack.iter().fold(seed % 16, step));
    });
}
