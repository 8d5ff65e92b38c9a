//! What every probe shares: it reads a text that the emulator supplies, and exits with its answer.
//!
//! So a probe's flash holds no test data, and one binary serves inputs of any length.
#![no_std]

use cortex_m_semihosting::debug;

// SAFETY: `memory.x` puts it in RAM that the program never writes, and any bytes are valid.
unsafe extern "C" {
    /// The text, ended by a zero.
    safe static PROBE_TEXT: [u8; 4096];
}

/// Makes a program of a `fn(&str) -> bool`.
#[macro_export]
macro_rules! probe {
    ($search:expr) => {
        #[cortex_m_rt::entry]
        fn main() -> ! {
            $crate::run($search)
        }
    };
}

pub fn run(search: fn(&str) -> bool) -> ! {
    // An opaque call keeps the search's code and frame apart from the harness's.
    let matched = core::hint::black_box(search)(input());
    loop {
        debug::exit(if matched { debug::EXIT_SUCCESS } else { debug::EXIT_FAILURE });
    }
}

#[inline(never)]
fn input() -> &'static str {
    let bytes = PROBE_TEXT.split(|&byte| byte == 0).next().unwrap_or_default();
    str::from_utf8(bytes).unwrap_or_default()
}

/// Never exits, so that a panic is not taken for an answer.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {
        // The text is linked only if something can panic.
        core::hint::black_box("a panic is reachable");
    }
}
