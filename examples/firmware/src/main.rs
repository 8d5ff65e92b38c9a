//! Feeds a GPS receiver's output to the parser in chunks, as a serial port's DMA would, and checks
//! what comes out.
#![no_std]
#![no_main]

use cortex_m_semihosting::{debug, hprintln};
use nmea::{Fix, Receiver, Rejection};

/// A fix, another kind of sentence, noise and a sentence cut short, a fix, a damaged digit, a lost
/// signal, and a sentence that is too long.
const SERIAL_INPUT: &[u8] = b"\
    $GPGGA,081502.00,5128.674,N,00000.089,W,1,09,0.9,46.0,M,45.4,M,,*4D\r\n\
    $GPGSA,A,3,02,05,12,15,24,,,,,,,,1.8,0.9,1.5*30\r\n\
    \xFF\x00\xFE$GPGGA,0815\
    $GNGGA,231045,3351.4071,S,15112.9183,E,2,12,0.7,4.2,M,22.1,M,,*43\r\n\
    $GPGGA,081504.00,5728.675,N,00000.089,W,1,09,0.9,46.0,M,45.4,M,,*4A\r\n\
    $GPGGA,081505.00,,,,,0,00,,,M,,M,,*41\r\n\
    $GPGGA,000000000000000000000000000000000000000000000000000000000000000000000000000*4A\r\n";

const EXPECTED: [Result<Fix, Rejection>; 4] = [
    Ok(Fix { seconds_of_day: 29_702, latitude: 3_088_674, longitude: -89, satellites: 9 }),
    Ok(Fix { seconds_of_day: 83_445, latitude: -2_031_407, longitude: 9_072_918, satellites: 12 }),
    Err(Rejection::Checksum),
    Err(Rejection::NoPosition),
];

#[cortex_m_rt::entry]
fn main() -> ! {
    // A chunk may hold a single byte, part of a sentence, or several.
    let as_expected = [1, 16, 200].into_iter().all(reads_as_expected);
    hprintln!("{}", if as_expected { "all sentences read as expected" } else { "WRONG" });
    exit(if as_expected { debug::EXIT_SUCCESS } else { debug::EXIT_FAILURE })
}

fn reads_as_expected(chunk_len: usize) -> bool {
    let Ok(mut receiver) = Receiver::new() else { return false };
    let mut expected = EXPECTED.into_iter();
    hprintln!("in chunks of {}:", chunk_len);
    // Hidden from the optimizer, so that the searches run on the device.
    for mut chunk in core::hint::black_box(SERIAL_INPUT).chunks(chunk_len) {
        while let Some(sentence) = receiver.next_sentence(&mut chunk) {
            hprintln!("  {:?}", sentence);
            if expected.next() != Some(sentence) {
                return false;
            }
        }
    }
    expected.next().is_none()
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    exit(debug::EXIT_FAILURE)
}

fn exit(status: debug::ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}
