//! Picks position fixes out of an NMEA byte stream.
#![no_std]
#![forbid(unsafe_code)]

use baked_regex::bytes::{Regex, captures, regex};
use baked_regex::{Status, Stream, StreamError};

/// The outline of a GGA sentence. A stream checks it as the bytes arrive, so other sentences and
/// line noise are dropped at their first wrong byte.
const FRAME: &Regex = regex!(r"(?-u)^\$G[PN]GGA,[-.,0-9A-Z]{1,70}\*[0-9A-F]{2}\r\n", dfa_only);

/// A frame of any other length fails before it can overflow the buffer.
const LONGEST_FRAME: usize = FRAME.max_match_len().unwrap();

/// Where the receiver was. Angles are in thousandths of a minute, positive to the north and east.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fix {
    pub seconds_of_day: i32,
    pub latitude: i32,
    pub longitude: i32,
    pub satellites: i32,
}

/// Why a whole GGA sentence gave no fix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rejection {
    Checksum,
    NoPosition,
}

/// Collects one sentence at a time.
pub struct Receiver {
    /// A DFA needs no room for its state, hence the 0.
    frame: Stream<'static, 0>,
    /// The bytes that `frame` has consumed.
    buffer: [u8; LONGEST_FRAME],
}

impl Receiver {
    pub fn new() -> Result<Self, StreamError> {
        Ok(Self { frame: FRAME.stream_sized()?, buffer: [0; LONGEST_FRAME] })
    }

    /// Takes bytes off the front of `chunk` until a sentence ends, and returns that sentence.
    /// Gives `None` once the chunk is used up.
    pub fn next_sentence(&mut self, chunk: &mut &[u8]) -> Option<Result<Fix, Rejection>> {
        while !chunk.is_empty() {
            let start = self.frame.consumed();
            let status = self.frame.feed(*chunk);
            let end = self.frame.consumed();
            if status != Status::Pending {
                self.frame.reset();
            }
            if status == Status::Failed {
                // The byte that spoils a sentence may be the `$` of the next, so it is read again.
                chunk.split_off(..end - start - usize::from(end > 1))?;
                continue;
            }
            self.buffer.get_mut(start..end)?.copy_from_slice(chunk.split_off(..end - start)?);
            if status == Status::Matched {
                return self.buffer.get(..end).map(parse);
            }
        }
        None
    }
}

fn parse(sentence: &[u8]) -> Result<Fix, Rejection> {
    let [b'$', body @ .., b'*', high, low, b'\r', b'\n'] = sentence else {
        return Err(Rejection::Checksum);
    };
    let digit = |byte: &u8| char::from(*byte).to_digit(16);
    let checksum = digit(high).zip(digit(low)).map(|(high, low)| high << 4 | low);
    if checksum != Some(body.iter().fold(0, |sum, byte| sum ^ byte).into()) {
        return Err(Rejection::Checksum);
    }
    let fields = captures!(
        r"(?x-u) ^ G.GGA,
        (?<time> \d{6} ) (?: \.\d+ )?,
        (?<lat> \d{4} ) \. (?<lat_decimals> \d{3} ) \d*, (?: N | (?<south> S ) ),
        (?<lon> \d{5} ) \. (?<lon_decimals> \d{3} ) \d*, (?: E | (?<west> W ) ),
        [1-8], (?<satellites> \d\d ),",
        body,
        as (time: i32, lat: i32, lat_decimals: i32, lon: i32, lon_decimals: i32, satellites: i32)
    )
    .ok_or(Rejection::NoPosition)?;
    let time = fields.time;
    Ok(Fix {
        seconds_of_day: time / 10_000 * 3600 + time / 100 % 100 * 60 + time % 100,
        latitude: angle(fields.lat, fields.lat_decimals, fields.south.is_some()),
        longitude: angle(fields.lon, fields.lon_decimals, fields.west.is_some()),
        satellites: fields.satellites,
    })
}

/// `digits` are the degrees and then two for the minutes.
fn angle(digits: i32, thousandths: i32, negative: bool) -> i32 {
    let size = (digits / 100 * 60 + digits % 100) * 1000 + thousandths;
    if negative { -size } else { size }
}
