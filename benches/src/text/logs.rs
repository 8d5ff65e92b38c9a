//! Lines of server logs.

use super::fields::{BASE64, HEX, UPPER, path};
use super::prose::{english, word};
use super::{Rng, drawn, joined, one_in, pick};

pub fn clock(rng: &mut Rng) -> String {
    format!("{:02}:{:02}:{:02}", rng.u32(..24), rng.u32(..60), rng.u32(..60))
}

pub fn date(rng: &mut Rng) -> String {
    format!("20{}-{:02}-{:02}", rng.u32(19..27), rng.u32(1..13), rng.u32(1..29))
}

pub fn syslog(rng: &mut Rng) -> String {
    let user = pick(rng, "root|deploy|admin|backup|maria");
    let peer = format!("192.0.2.{} port {}", rng.u8(1..), rng.u16(1024..));
    let (program, message) = match rng.u32(..10) {
        0 => {
            let kind = pick(rng, "|invalid user ");
            ("sshd", format!("Failed password for {kind}{user} from {peer} ssh2"))
        }
        1..3 => {
            let key = drawn(rng, BASE64, 43..=43);
            ("sshd", format!("Accepted publickey for {user} from {peer} ssh2: SHA256:{key}"))
        }
        3..6 => ("CRON", format!("pam_unix(cron:session): session opened for user {user}")),
        _ => {
            let (unit, title) = (word(rng), joined(rng, 2..=8, " ", word));
            ("systemd", format!("Started {unit}.service - {title}."))
        }
    };
    let (month, day, time) = (pick(rng, "Jan|Apr|Aug|Nov"), rng.u32(1..29), clock(rng));
    let (host, process) = (rng.u32(1..20), rng.u16(1..));
    format!("{month} {day:2} {time} web{host:02} {program}[{process}]: {message}")
}

pub fn application(rng: &mut Rng) -> String {
    let (level, message) = match rng.u32(..300) {
        0 => ("FATAL", "worker panicked: Out of memory".into()),
        1..4 => ("ERROR", format!("upstream {} Timeout after {} tries", word(rng), rng.u32(2..9))),
        4..7 => ("ERROR", format!("connection refused while reading {}", path(rng))),
        7 => ("WARN", format!("rejected key AKIA{}", drawn(rng, UPPER, 16..=16))),
        8..25 => ("WARN", format!("slow query on {}, retry scheduled", word(rng))),
        25..90 => ("DEBUG", joined(rng, 3..=12, " ", word)),
        _ => ("INFO", format!("{} {}", pick(rng, "GET|GET|POST|PUT"), path(rng))),
    };
    let time = format!("{}T{}.{:03}Z", date(rng), clock(rng), rng.u32(..1000));
    let module = pick(rng, "http::server|db::pool|auth|cache::lru|jobs::mailer");
    let (trace, took) = (drawn(rng, HEX, 32..=32), rng.u32(1..2000));
    format!("{time} {level:5} [{module}] {message} trace={trace} took={took}ms")
}

pub fn gateway(rng: &mut Rng) -> String {
    let peer = |rng: &mut Rng| format!("192.0.2.{}:{}", rng.u8(1..), rng.u16(1024..));
    let seconds = |rng: &mut Rng| format!("0.{:06}", rng.u32(..1_000_000));
    let mut line = format!("{}T{}Z edge-{} {} ", date(rng), clock(rng), rng.u32(1..9), peer(rng));
    line += &match one_in(rng, 20) {
        true => "- -1 -1 - 0 0 \"-\"".into(),
        false => {
            let (origin, times) = (peer(rng), joined(rng, 2..=2, " ", seconds));
            let (status, sizes) = (
                pick(rng, "200|200|304|404"),
                joined(rng, 2..=2, " ", |rng| rng.u16(..).to_string()),
            );
            let (method, path, query) =
                (pick(rng, "GET|GET|POST"), path(rng), pick(rng, "||?page=2|?q=a+b&n=20"));
            format!("{origin} {times} {status} {sizes} \"{method} {path}{query} HTTP/1.1\"")
        }
    };
    let agent =
        pick(rng, r#"curl/8.5.0|Mozilla/5.0 (X11; Linux x86_64) Firefox/128.0|probe \"v2\""#);
    line += &format!(" \"{agent}\" {}", pick(rng, "TLS_AES_128_GCM_SHA256 TLSv1.3|- -"));
    if !one_in(rng, 4) {
        line += &format!(" trace={}", drawn(rng, HEX, 16..=16));
    }
    line + pick(rng, "|| user=\"maria\"| user=\"ci bot\" cached")
}

/// Prose, with a date in one of many forms after each few sentences.
pub fn notes(rng: &mut Rng) -> String {
    let (day, month) = (rng.u32(4..21), pick(rng, "January|Mar.|June|sept|December"));
    let when = match rng.u32(..5) {
        0 => format!("{}T{}Z", date(rng), clock(rng)),
        1 => format!("{day}/{}/{}", rng.u32(1..13), rng.u32(10..30)),
        2 => format!("Friday, {day}th of {month} {}", rng.u32(1990..2030)),
        3 => format!("{month} {day}, {} at 9:{day:02} pm", rng.u32(1990..2030)),
        _ => format!("{day} {} ago", pick(rng, "minutes|days|weeks")),
    };
    format!("{} Noted {when}.", joined(rng, 2..=4, " ", english))
}
