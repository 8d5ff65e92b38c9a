//! Encodings, line ends and long lines.

use crate::support::feed;

const CLEAN: &str = "café 1\ntea\n😀 café\n";
const ARGS: [&str; 3] = ["search", "-n", r"^café \d$|^. café$"];
const FOUND: &str = "1:café 1\n3:😀 café\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn saved_forms_of_a_file_give_the_same_result() {
    let crlf = CLEAN.replace('\n', "\r\n");
    for text in [CLEAN, CLEAN.trim_end(), &crlf, crlf.trim_end()] {
        let marked = format!("\u{FEFF}{text}");
        feed(&ARGS, text).gives(FOUND, 0);
        feed(&ARGS, &marked).gives(FOUND, 0);
        feed(&ARGS, utf16(&marked, u16::to_le_bytes)).gives(FOUND, 0);
        feed(&ARGS, utf16(&marked, u16::to_be_bytes)).gives(FOUND, 0);
    }
}

#[test]
fn a_mark_alone_is_an_empty_file() {
    for mark in [&b"\xEF\xBB\xBF"[..], b"\xFF\xFE", b"\xFE\xFF"] {
        feed(&["search", "-c", ""], mark).gives("0\n", 1);
    }
}

#[test]
fn characters_may_straddle_reads() {
    let text = format!("\u{FEFF}{}", "a😀\n".repeat(50_000));
    feed(&["search", "-cx", "a😀"], &text).gives("50000\n", 0);
    feed(&["search", "-cx", "a😀"], utf16(&text, u16::to_le_bytes)).gives("50000\n", 0);
}

#[test]
fn legacy_encodings_are_decoded_on_request() {
    feed(&["search", "café", "--encoding", "latin1"], b"caf\xE9\n").gives("café\n", 0);
    feed(&["search", "日", "--encoding", "shift_jis"], b"\x93\xFA\x96\x7B").gives("日本\n", 0);
    feed(&["search", "é", "--encoding", "latin1"], "\u{FEFF}é").gives("é\n", 0);
    feed(&["search", "é", "--encoding", "latin1", "-s", "é"], "").gives("é\n", 0);
}

#[test]
fn invalid_utf8_is_searched_and_printed_as_it_came() {
    let input = b"ok\ncaf\xE9 x\n\xF0\x9F\x98\xFF\xFEy\0 x\nx\xC3";
    let run = feed(&["search", "-n", "x"], input);
    assert_eq!(run.bytes, b"2:caf\xE9 x\n3:\xF0\x9F\x98\xFF\xFEy\0 x\n4:x\xC3\n");
    assert!(run.err.starts_with("warning: (standard input): line 2 is not valid UTF-8"));
    assert_eq!((run.err.lines().count(), run.status), (1, 0));
    assert_eq!(feed(&["search", "-o", "f.|.y|x."], input).bytes, b"f\xE9\n\xFEy\nx\xC3\n");
    assert_eq!(feed(&["search", "-v", "y"], input).bytes, b"ok\ncaf\xE9 x\nx\xC3\n");
}

#[test]
fn wide_encodings_that_would_be_misread_are_named() {
    let unmarked = utf16(CLEAN, u16::to_le_bytes);
    assert!(feed(&ARGS, &unmarked).err.contains("`--encoding utf-16le`"));
    feed(&[&ARGS[..], &["--encoding", "utf-16le"]].concat(), unmarked).gives(FOUND, 0);
    feed(&ARGS, b"\xFF\xFE\0\0a\0\0\0").fails_with("UTF-32 is not supported");
}

#[test]
fn lone_returns_end_no_line_and_draw_a_warning() {
    let run = feed(&["search", "-n", "b"], "a\rb\r");
    assert!(run.err.contains("a lone CR ends no line"), "{run:?}");
    assert_eq!(run.out, "1:a\rb\r\n");
}

#[test]
fn a_return_that_ends_the_input_is_an_ordinary_character() {
    feed(&["search", "-c", r"a\r"], "a\r").gives("1\n", 0);
    feed(&["search", "-n", r"a\r$"], "a\r\na\r").gives("2:a\r\n", 0);
}

#[test]
fn malformed_input_draws_a_warning_in_any_encoding() {
    let cases: [(&[u8], &str); 4] = [
        (b"a\nb\x93\n", "Shift_JIS"),
        (b"a\nb\x93", "Shift_JIS"),
        (b"a\0\n\0b\0\0\xD8\n\0", "UTF-16LE"),
        (b"\0a\0\n\0b\0", "UTF-16BE"),
    ];
    for (input, encoding) in cases {
        let run = feed(&["search", "-n", "^b.$", "--encoding", encoding], input);
        assert!(run.err.contains(&format!("line 2 is not valid {encoding}")), "{run:?}");
        assert_eq!((run.bytes, run.err.lines().count()), ("2:b\u{FFFD}\n".into(), 1));
    }
    let all_malformed =
        feed(&["search", "-cx", "\u{FFFD}+", "--encoding", "sjis"], [0xFF; 200_000]);
    assert_eq!(all_malformed.out, "1\n");
    let well_formed = utf16("\u{FEFF}\u{FFFD}\n", u16::to_le_bytes);
    feed(&["search", "."], well_formed).gives("\u{FFFD}\n", 0);
}

#[test]
fn a_long_line_is_searched_whole() {
    let input = format!("a{}b\nab\n", "-".repeat(1 << 20));
    feed(&["search", "-c", "^a-+b$"], input).gives("1\n", 0);
}

#[test]
fn a_line_at_the_limit_is_named_and_skipped() {
    let input = format!("a\n{}a\na\n", "a".repeat(64 << 20));
    let run = feed(&["search", "-n", "a"], input);
    run.fails_with("line 2 is skipped: it reaches the length limit of 64 MiB");
    assert_eq!(run.out, "1:a\n3:a\n");
}
