//! Patterns as they are written for fancy-regex: possessive, atomic, or with any backreference.

use crate::text::{code, logs, prose, records};

workloads! {
    also typed;
    "tokenizer": Find in code::markdown,
        r"'(?i:s|t|d|m|ll|re|ve)|[^\r\n\pL\pN]?+\pL++|\pN{1,3}+|(?> ?[^\s\pL\pN]+)[\r\n]*+|\s++$|\s+(?!\S)|\s",
        fancy, dfa_only;
    "quoted-keys": Find in records::json, r#""(?>[^"\\]+|\\.)*+"(?=:)"#, fancy;
    "value-after-key": Find in records::json, r#""total": \K[0-9.]+"#;
    "repeated-digit": Find in logs::syslog, r"(\d)\1{3}";
    "doubled-words": Find in prose::english, r"\b(\w+)\s+\1\b", backtrack;
    "mirrored-pairs": Find in prose::english, r"(\w)(\w)\2\1", backtrack;
    "reused-name": Test in code::function, r"\b([a-z_]{3,}) = .*\b\1\b", backtrack;
}
