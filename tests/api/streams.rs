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
fn text_is_read_as_from_utf8_lossy_reads_it() {
    let by_length = [regex!("^.$"), regex!("^.{2}$"), regex!("^.{3}$", size_limit = 0)];
    let alphabet = b"a\x80\x90\xA0\xC0\xC2\xE0\xE2\xED\xF0\xF4";
    for number in 0..alphabet.len().pow(4) {
        let bytes = [0, 1, 2, 3].map(|i| alphabet[number / alphabet.len().pow(i) % alphabet.len()]);
        let text = String::from_utf8_lossy(&bytes);
        for re in by_length {
            let mut stream = re.stream().unwrap();
            bytes.chunks(1 + number % 4).for_each(|chunk| _ = stream.feed(chunk));
            assert_eq!(stream.finish(), re.is_match(&text), "{re} on {bytes:x?}");
        }
    }
}

#[test]
fn consumed_ends_at_the_byte_that_settles_the_status() {
    let cases = [
        (regex!(r"(?:OK|ERROR)\r\n"), "\r\nERROR\r\nOK", Status::Matched, 9),
        (regex!(r"(?:OK|ERROR)\r\n", size_limit = 0), "\r\nERROR\r\nOK", Status::Matched, 9),
        (regex!(r"\bé+x", size_limit = 0), "ééxyz", Status::Matched, 5),
        (regex!(r"é\b"), "éé€uro", Status::Matched, 7),
        (regex!(r"é\b", size_limit = 0), "éé€uro", Status::Matched, 7),
        (regex!("^OK"), "OH NO", Status::Failed, 2),
        (regex!("^OK", size_limit = 0), "OH NO", Status::Failed, 2),
        (regex!(r"^OK\b", size_limit = 0), "OH NO", Status::Failed, 2),
        (regex!("é*"), "éé", Status::Matched, 0),
        (regex!("é*", size_limit = 0), "éé", Status::Matched, 0),
        (regex!("é$"), "café", Status::Pending, 5),
    ];
    for (re, input, status, consumed) in cases {
        let mut stream = re.stream().unwrap();
        for size in 1..=input.len() {
            let statuses = input.as_bytes().chunks(size).map(|chunk| stream.feed(chunk));
            let last = statuses.fold(Status::Pending, |_, status| status);
            assert_eq!((last, stream.consumed()), (status, consumed), "{re} in chunks of {size}");
            stream.reset();
        }
    }
}

#[test]
fn reset_forgets_an_unfinished_character() {
    let mut stream = regex!("é").stream().unwrap();
    stream.feed(b"\xC3");
    stream.reset();
    assert_eq!((stream.feed(b"\xA9"), stream.consumed()), (Status::Pending, 1));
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
fn the_room_needed_is_one_bit_for_each_place() {
    let re = regex!("a[ab]{150}c");
    assert_eq!(re.stream_sized::<18>().unwrap_err(), StreamError::Capacity { needed: 19 });
    for (count, status) in [(149, Status::Pending), (150, Status::Matched)] {
        let mut stream = re.stream_sized::<19>().unwrap();
        stream.feed(format!("ba{}", "b".repeat(count)));
        assert_eq!(stream.feed("c"), status);
    }
}

#[test]
fn lookaround_without_a_dfa_is_refused() {
    assert_eq!(regex!("a(?=.*b)", size_limit = 0).stream().unwrap_err(), StreamError::Lookaround);
}
