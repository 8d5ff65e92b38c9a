//! Input that arrives in chunks.

use baked_regex::{Regex, Status, StreamError, bytes, regex};

#[test]
fn any_split_agrees_with_is_match() {
    let patterns: [&Regex; 5] = [
        regex!(r"^\w+$"),
        regex!(r"é\b"),
        regex!("a(?!b)"),
        regex!("é.{2}b", size_limit = 0),
        regex!(r"\b中+\b", size_limit = 0),
    ];
    for re in patterns {
        for haystack in ["", "café", "éé中b", "ab 中中", "a🙂", "é中"] {
            for split in 0..=haystack.len() {
                let (head, tail) = haystack.as_bytes().split_at(split);
                let mut stream = re.stream().unwrap();
                let statuses = [stream.feed(head), stream.feed(tail)];
                let matched = re.is_match(haystack);
                assert_eq!(stream.finish(), matched, "{re} on {haystack:?} split at {split}");
                assert!(!statuses.contains(if matched {
                    &Status::Failed
                } else {
                    &Status::Matched
                }));
            }
        }
    }
}

#[test]
fn the_status_settles_early_and_stays() {
    let mut stream = regex!("^OK").stream().unwrap();
    let mut other = stream.clone();
    assert_eq!(
        ["O", "K", "?"].map(|c| stream.feed(c)),
        [Status::Pending, Status::Matched, Status::Matched]
    );
    assert_eq!(["E", "OK"].map(|chunk| other.feed(chunk)), [Status::Failed; 2]);
}

#[test]
fn an_empty_chunk_settles_a_pattern_that_needs_no_input() {
    assert_eq!(regex!("a*").stream().unwrap().feed(""), Status::Matched);
}

#[test]
fn text_reads_invalid_utf8_as_the_replacement_character() {
    let mut stream = regex!("^a\u{FFFD}b\u{FFFD}$").stream().unwrap();
    assert_eq!(stream.feed(b"a\xFFb\xC3"), Status::Pending);
    assert!(stream.finish());
    assert_eq!(bytes::regex!("\u{FFFD}").stream().unwrap().feed(b"\xFF"), Status::Pending);
}

#[test]
fn a_refusal_says_how_much_room_is_needed() {
    let re = regex!("a[ab]{24}c");
    let refusal = re.stream_sized::<4>().unwrap_err();
    assert_eq!(refusal, StreamError::Capacity { needed: 8 });
    assert!(refusal.to_string().contains("stream_sized::<8>()"));
    assert!(re.stream_sized::<8>().is_ok());
}

#[test]
fn lookaround_without_a_dfa_is_refused() {
    assert_eq!(regex!("a(?=.*b)", size_limit = 0).stream().unwrap_err(), StreamError::Lookaround);
}
