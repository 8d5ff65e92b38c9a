//! Hyperscan, if its library is installed. It is loaded at run time, so the build never needs it.

use std::ffi::{CString, c_char, c_int, c_uint, c_void};
use std::ptr::{null, null_mut};
use std::sync::LazyLock;

use libloading::Library;

use crate::answer::Answer;
use crate::engines::Pass;
use crate::workloads::{Task, Workload};

type Handle = *mut c_void;
type OnMatch = extern "C" fn(c_uint, u64, u64, c_uint, &mut Tally) -> c_int;
type Compile = unsafe extern "C" fn(
    *const c_char,
    c_uint,
    c_uint,
    *const c_void,
    &mut Handle,
    &mut Handle,
) -> c_int;
type AllocScratch = unsafe extern "C" fn(Handle, &mut Handle) -> c_int;
type Scan =
    unsafe extern "C" fn(Handle, *const u8, c_uint, c_uint, Handle, OnMatch, &mut Tally) -> c_int;

const FLAG_SINGLEMATCH: c_uint = 8;
const FLAGS_UTF8_UCP: c_uint = 32 | 64;
const MODE_BLOCK: c_uint = 1;

struct Tally {
    matches: usize,
    stop_at_first: bool,
}

extern "C" fn on_match(_: c_uint, _: u64, _: u64, _: c_uint, tally: &mut Tally) -> c_int {
    tally.matches += 1;
    tally.stop_at_first.into()
}

// SAFETY: loading this library runs nothing but its own static constructors.
static LIBRARY: LazyLock<Option<Library>> =
    LazyLock::new(|| unsafe { Library::new("libhs.so.5") }.ok());

/// It has no groups, and reports every end of a match but no start. So its answer is only a count,
/// and on many workloads a different one.
pub fn pass(workload: &Workload, unicode: bool) -> Option<Pass> {
    let library = LIBRARY.as_ref().filter(|_| workload.task != Task::Capture)?;
    let (pattern, by_line) = (CString::new(workload.pattern).ok()?, workload.task == Task::Test);
    let flags =
        if by_line { FLAG_SINGLEMATCH } else { 0 } | if unicode { FLAGS_UTF8_UCP } else { 0 };
    let (mut database, mut scratch, mut error) = (null_mut(), null_mut(), null_mut());
    // SAFETY: the types are those of `hs.h`, and a handle is only used after a call has made it.
    let scan = unsafe {
        let compile = library.get::<Compile>(b"hs_compile").ok()?;
        let alloc_scratch = library.get::<AllocScratch>(b"hs_alloc_scratch").ok()?;
        let made = compile(pattern.as_ptr(), flags, MODE_BLOCK, null(), &mut database, &mut error)
            == 0
            && alloc_scratch(database, &mut scratch) == 0;
        *library.get::<Scan>(b"hs_scan").ok().filter(|_| made)?
    };
    Some(Box::new(move |haystack| {
        let mut tally = Tally { matches: 0, stop_at_first: by_line };
        for text in if by_line { &haystack.lines[..] } else { std::slice::from_ref(&haystack.text) }
        {
            // SAFETY: both handles are never freed, and the length is that of the text.
            unsafe {
                scan(
                    database,
                    text.as_ptr(),
                    text.len() as c_uint,
                    0,
                    scratch,
                    on_match,
                    &mut tally,
                )
            };
        }
        Answer::of_count(tally.matches)
    }))
}
