//! Compares the text of a backreference when case is ignored.

use crate::engine::cells::quad;
use crate::engine::utf8;

/// The length of `text` at the start of `rest`, in any case. `cases` is a count, and that many pairs
/// of a character and the first of its cases, in four bytes each and in rising order.
pub(super) fn repeated_in_any_case(text: &[u8], rest: &[u8], cases: &[u8]) -> Option<usize> {
    let pairs = cases.get(4..)?.as_chunks::<8>().0.get(..quad(cases, 0))?;
    let first_case = |point: u32| {
        let found = pairs.binary_search_by_key(&(point as usize), |pair| quad(pair, 0));
        found.ok().and_then(|index| pairs.get(index)).map_or(point as usize, |pair| quad(pair, 1))
    };
    let (mut read, mut len) = (0, 0);
    while let Some(&own) = text.get(read) {
        let other = *rest.get(len)?;
        let (own_len, other_len) = match utf8::decode(text, read) {
            _ if own | other < 0x80 => own.eq_ignore_ascii_case(&other).then_some((1, 1))?,
            None => (own == other).then_some((1, 1))?,
            Some((own, own_len)) => {
                let (other, other_len) = utf8::decode(rest, len)?;
                (own == other || first_case(own) == first_case(other))
                    .then_some((own_len, other_len))?
            }
        };
        (read, len) = (read + own_len, len + other_len);
    }
    Some(len)
}
