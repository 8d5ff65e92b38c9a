//! The fields of each line.

use crate::text::{chinese, code, fields, logs, records};

workloads! {
    also typed;
    "syslog": Capture in logs::syslog,
        r"^(\w{3} [ \d]\d \d\d:\d\d:\d\d) (\S+) ([^\[:]+)(?:\[(\d+)\])?: (.*)$";
    "failed-login": Capture in logs::syslog,
        r"Failed password for (?:invalid user )?(\S+) from (\S+) port (\d+)";
    "request-log": Capture in logs::application,
        r"^(\S+) ([A-Z]+) +\[([\w:]+)\] (.*) trace=([0-9a-f]+) took=(\d+)ms$";
    "gateway-log": Capture in logs::gateway, concat!(
        r"^(\d{4})-(\d\d)-(\d\d)T(\d\d):(\d\d):(\d\d)Z (\S+) ([\d.]+):(\d+) (?:([\d.]+):(\d+)|-) ",
        r#"(-?[\d.]+) (-?[\d.]+) (\d{3}|-) (\d+) (\d+) "(?:([A-Z]+) ([^ ?"]*)(?:\?([^ "]*))? HTTP/([\d.]+)|-)" "#,
        r#""((?:[^"\\]|\\.)*)" (\S+) (\S+)(?: trace=([0-9a-f]+))?(?: user="(.*?)")?(?: (.*))?$"#
    );
    "url-parts": Capture in fields::url,
        r"^([a-z]+)://([^/:]+)(?::(\d+))?(/[^?#]*)?(?:\?([^#]*))?(?:#(.*))?$";
    "duration": Capture in fields::duration, r"^PT(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)S)?$";
    "csv-row": Capture in records::csv, r#"^(\d+),([^,]*),([^,]*),"([^"]*)",([^,]*),(.*)$"#;
    "json-members": Capture in records::json, r#""(\w+)": (?:"((?:[^"\\]|\\.)*)"|([\w.]+))"#;
    "signatures": Capture in code::function, r"(pub )?fn (\w+)\((.*?)\)(?: -> (.+?))? \{";
    "links": Capture in code::markdown, r"\[([^\]]+)\]\(([^)\s]+)\)";
    "tagged-comments": Capture in code::function, r"// (\w+): (.*)";
    "quoted-text": Capture in logs::gateway, r#""((?:.|\n)*?)""#;
    "chinese-dates": Capture in chinese::paragraph, r"(\d{4})年(\d{1,2})月(\d{1,2})日";
    "chinese-speech": Capture in chinese::paragraph, r"(\w{2,3})说：“([^”]*)”";
}
