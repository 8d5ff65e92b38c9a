//! Reads any supported encoding as UTF-8.

use std::io::{self, Cursor, ErrorKind, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8};

const RAW_BYTES: usize = 64 << 10;
const UTF_32_MARKS: [&[u8]; 2] = [b"\xFF\xFE\0\0", b"\0\0\xFE\xFF"];
const OTHER_MARKS: [&[u8]; 3] = [b"\xEF\xBB\xBF", b"\xFF\xFE", b"\xFE\xFF"];
/// Stands for a malformed sequence. It is no UTF-8, so it is found and reported as such bytes are.
const MALFORMED: u8 = 0xFF;

/// Drops the byte-order mark, decodes the rest, and tells from what. A mark overrules `encoding`.
/// UTF-8 passes unchecked, so that invalid bytes can be printed as they came.
pub fn to_utf8<'r>(
    mut source: impl Read + 'r,
    encoding: Option<&'static Encoding>,
) -> io::Result<(Box<dyn Read + 'r>, &'static Encoding)> {
    let (head, ended) = read_mark(&mut source)?;
    if UTF_32_MARKS.contains(&head.as_slice()) {
        return Err(io::Error::other("UTF-32 is not supported: convert the file to UTF-8"));
    }
    let (encoding, mark_len) = Encoding::for_bom(&head).unwrap_or((encoding.unwrap_or(UTF_8), 0));
    // A terminal that has ended once would wait for more if it were read again.
    let rest = source.take(if ended { 0 } else { u64::MAX });
    let source = Cursor::new(head[mark_len..].to_vec()).chain(rest);
    if encoding == UTF_8 {
        return Ok((Box::new(source), encoding));
    }
    let decoder = Some(encoding.new_decoder_without_bom_handling());
    let (raw, decoded) = (vec![0; RAW_BYTES], Cursor::default());
    Ok((Box::new(Decoding { source, decoder, raw, decoded }), encoding))
}

/// Reads only while the bytes may yet become a mark, so that a short line on a live pipe is not
/// held back. Also tells whether the input has ended.
fn read_mark(source: &mut impl Read) -> io::Result<(Vec<u8>, bool)> {
    let mut head = Vec::new();
    let marks = || UTF_32_MARKS.iter().chain(&OTHER_MARKS);
    while marks().any(|mark| mark.len() > head.len() && mark.starts_with(&head)) {
        if source.take(1).read_to_end(&mut head)? == 0 {
            return Ok((head, true));
        }
    }
    Ok((head, false))
}

struct Decoding<R> {
    source: R,
    /// Absent once the input has ended.
    decoder: Option<Decoder>,
    raw: Vec<u8>,
    decoded: Cursor<Vec<u8>>,
}

impl<R: Read> Read for Decoding<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        while self.decoded.position() == self.decoded.get_ref().len() as u64
            && let Some(decoder) = &mut self.decoder
        {
            let len = self.source.read(&mut self.raw)?;
            decode(decoder, &self.raw[..len], self.decoded.get_mut())?;
            self.decoded.set_position(0);
            if len == 0 {
                self.decoder = None;
            }
        }
        self.decoded.read(out)
    }
}

/// Replaces `decoded` with the text of `raw`, which is empty only at the end of the input.
fn decode(decoder: &mut Decoder, mut raw: &[u8], decoded: &mut Vec<u8>) -> io::Result<()> {
    let (last, mut len) = (raw.is_empty(), 0);
    // This leaves room for a U+FFFD at each fault, which is more than `MALFORMED` takes.
    decoded.resize(decoder.max_utf8_buffer_length(raw.len()).ok_or(ErrorKind::OutOfMemory)?, 0);
    loop {
        let (result, read, written) =
            decoder.decode_to_utf8_without_replacement(raw, &mut decoded[len..], last);
        (raw, len) = (&raw[read..], len + written);
        match result {
            DecoderResult::InputEmpty => break,
            DecoderResult::OutputFull => return Err(ErrorKind::OutOfMemory.into()),
            DecoderResult::Malformed(..) => (decoded[len], len) = (MALFORMED, len + 1),
        }
    }
    decoded.truncate(len);
    Ok(())
}
