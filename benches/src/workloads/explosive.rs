//! Patterns whose DFA grows very large, in one direction or both.

use crate::text::{code, logs, prose, records};

workloads! {
    "words-nearby": Find in prose::english,
        r"(?i)\b(?:house|village)\b.{0,100}\b(?:morning|evening|day)\b";
    "secret-after-label": Find in logs::application, r"(?i)(?:key|token).{0,20}[A-Z0-9]{20}";
    "secret-rules": Find in logs::gateway, concat!(
        r"(?i)(?:key|token|secret|pass|auth|login|user|id).{0,30}[a-z0-9]{32}|sk.{0,40}[0-9a-f]{40}",
        r"|ht.{0,50}=[0-9]{12}|\b[a-z]{2}_.{0,60}[A-Z]{16}|(?:aws|gcp|az).{0,100}\d{12}",
        r"|[0-9a-f]{8}.{0,200}-----|li.{0,100}@[a-z]{20}|e.{0,30}:[0-9]{20}"
    );
    "error-then-trace": Test in logs::application, r"(?:WARN|ERROR).{1,120}e.{1,40}trace=[0-3]";
    "binding-site": Find in prose::genome, "A[ACGT]{20}GGT";
    "spaced-motifs": Find in prose::genome, "[AT]{3}.{0,30}[CG]{3}.{14}TAG";
    "hex-signature": Find in records::hex, "[c-f]{2}.{4,40}[0-3]{2}.{16}e8";
    "20000-words": Find in prose::english, include_str!(concat!(env!("OUT_DIR"), "/dictionary"));
    "any-date": Find in logs::notes, concat!(
        r"(?i)\b(?:\d{4}[-/.]\d{1,2}[-/.]\d{1,2}(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?(?:Z|[-+]\d\d:?\d\d)?)?",
        r"|\d{1,2}[-/.]\d{1,2}[-/.]\d{2,4}",
        r"|(?:(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?,?\s+)?",
        r"(?:\d{1,2}(?:st|nd|rd|th)?\s+(?:of\s+)?)?",
        r"(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?",
        r"|sep(?:t(?:ember)?)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)\.?",
        r"(?:\s+\d{1,2}(?:st|nd|rd|th)?)?,?\s+\d{4}(?:.{0,12}\d{1,2}:\d\d(?:\s*[ap]m)?)?",
        r"|(?:\d+|one|two|three|several)\s+(?:second|minute|hour|day|week|month|year)s?\s+ago)\b"
    );
    "wide-call": Find in code::function, r"\(.{30,60}\);";
}
