//! Feeds a GPS receiver's output to the parser a byte at a time, as a serial interrupt would, and
//! checks what comes out.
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
    let mut receiver = Receiver::default();
    // Hidden from the optimizer, so that the searches run on the device.
    let bytes = core::hint::black_box(SERIAL_INPUT).iter();
    let sentences = bytes.filter_map(|&byte| receiver.push(byte));
    let as_expected = sentences.inspect(|sentence| hprintln!("{:?}", sentence)).eq(EXPECTED);
    hprintln!("{}", if as_expected { "all sentences read as expected" } else { "WRONG" });
    exit(if as_expected { debug::EXIT_SUCCESS } else { debug::EXIT_FAILURE })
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
