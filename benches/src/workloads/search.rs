//! Every match in a long text.

use crate::text::{chinese, code, logs, prose, records};

workloads! {
    "phrase": Find in prose::english, "Margaret Okafor";
    "common-word": Find in prose::english, r"\bthere\b";
    "cyrillic-nocase": Find in prose::russian, r"(?i)новосибирск|екатерина|волг[аеиу]";
    "cyrillic-names": Find in prose::russian, r"\p{Lu}\p{Ll}+ \p{Lu}\p{Ll}+";
    "cyrillic-numbers": Find in prose::russian, r"\d+|\s{2,}";
    "chinese-places": Find in chinese::paragraph, "哈尔滨|成都|长江|西湖";
    "chinese-quotes": Find in chinese::paragraph, "“[^”]*”";
    "chinese-clauses": Find in chinese::paragraph, r"\b\w{8,12}\b";
    "1000-keywords": Find in prose::english, include_str!(concat!(env!("OUT_DIR"), "/keywords"));
    "adverbs": Find in prose::english, r"\b[a-z]+ly\b";
    "words": Find in prose::english, r"\b\w+\b";
    "dense-spaces": Find in prose::english, r"\s+";
    "dense-tokens": Find in code::function, r"[A-Za-z_][A-Za-z0-9_]*|[0-9]+|[^ \n]";
    "todo": Find in code::function, r"\b(?:TODO|FIXME|XXX)\b.*";
    "block-comments": Find in code::function, r"(?s)/\*.*?\*/";
    "trailing-space": Find in code::function, r"(?m)[ \t]+$";
    "access-key": Find in logs::application, r"\b(?:AKIA|ASIA)[A-Z0-9]{16}\b";
    "error-lines": Find in logs::application, r"(?m)^.* (?:ERROR|FATAL) .*$";
    "browser-lines": Find in logs::gateway, r"(?m)^.*Firefox.*$";
    "platform": Find in logs::gateway, r"Mozilla/5\.0 \(X11; Linux x86_64\)";
    "clock-times": Find in logs::syslog, r"\d\d:\d\d:\d\d";
    "pool-retries": Find in logs::application, r"\[db::pool\].* tries";
    "json-strings": Find in records::json, r#""(?:[^"\\]|\\.)*""#;
    "emails": Find in records::json, r"[\w.+-]+@[\w-]+(?:\.[\w-]+)+";
    "no-rare-byte": Find in prose::genome, "GA[AT]TC[ACGT]{2}G[AG]C";
}
