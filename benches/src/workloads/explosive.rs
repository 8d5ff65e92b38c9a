//! Patterns whose DFA grows very large, in one direction or both.

use crate::text::{code, logs, prose};

workloads! {
    "words-nearby": Find in prose::english,
        r"(?i)\b(?:house|village)\b.{0,100}\b(?:morning|evening|day)\b";
    "secret-after-label": Find in logs::application, r"(?i)(?:key|token).{0,20}[A-Z0-9]{20}";
    "error-then-trace": Test in logs::application, r"(?:WARN|ERROR).{1,120}e.{1,40}trace=[0-3]";
    "binding-site": Find in prose::genome, "A[ACGT]{20}GGT";
    "wide-call": Find in code::function, r"\(.{30,60}\);";
}
