//! Lookahead, lookbehind and backreferences, which the peers run by backtracking.

use crate::text::{code, fields, logs, prose, records};

workloads! {
    "password": Test in fields::password,
        r"^(?=.*[a-z])(?=.*[A-Z])(?=.*[0-9])(?=.*[!@#$%&*]).{10,64}$";
    "username": Test in fields::username, r"^(?![_.])(?!.*[_.]{2})[a-z0-9_.]{3,20}(?<![_.])$";
    "line-without": Test in logs::application, r"^(?:(?!DEBUG|retry).)*$";
    "amount-after-sign": Find in records::csv, r"(?<=\$)[0-9]+\.[0-9]{2}";
    "called-names": Find in code::function, r"\b[a-z_]+(?=\()";
    "lone-numbers": Find in code::function, r"(?<![\w.])[0-9]+(?![\w.])";
    "doubled-letters": Find in prose::english, r"([a-z])\1";
}
