//! Patterns with more groups than `Captures` holds inline.

use baked_regex::{Regex, captures, regex};

/// The pattern for `$unit` 128 times and then `$last`.
macro_rules! times_128 {
    ($macro:ident!($unit:expr, $last:literal $($rest:tt)*)) => {
        times_128!(@ [x x x x x x x] $macro, $unit, $last $($rest)*)
    };
    (@ [x $($more:tt)*] $macro:ident, $unit:expr, $($rest:tt)*) => {
        times_128!(@ [$($more)*] $macro, concat!($unit, $unit), $($rest)*)
    };
    (@ [] $macro:ident, $unit:expr, $last:literal $($rest:tt)*) => {
        $macro!(concat!($unit, $last) $($rest)*)
    };
}

static ON_EACH_ENGINE: [&Regex; 2] = [
    times_128!(regex!("([0-9]+)?,", "(?<last>[a-z]+)", size_limit = 1_000_000)),
    times_128!(regex!("([0-9]+)?,", "(?<last>[a-z]+)", size_limit = 0)),
];

/// Field `n` holds the number `n`, but every fifth is empty.
fn record() -> String {
    let fields = (1..=128).map(|n| if n % 5 == 0 { ",".into() } else { format!("{n},") });
    format!("> {}end", String::from_iter(fields))
}

fn expected(group: usize) -> Option<String> {
    match group {
        129 => Some("end".into()),
        130.. => None,
        _ => (!group.is_multiple_of(5)).then(|| group.to_string()),
    }
}

#[test]
fn each_group_is_there_by_index_and_by_name() {
    let record = record();
    for re in ON_EACH_ENGINE {
        let groups = re.captures(&record).unwrap();
        assert_eq!((groups.len(), &groups["last"]), (130, "end"));
        for group in 1..135 {
            assert_eq!(groups.get(group).map(|found| found.as_str().into()), expected(group));
        }
    }
}

#[test]
fn iteration_and_expansion_cross_windows() {
    let records = record().repeat(2);
    for re in ON_EACH_ENGINE {
        let groups = re.captures_iter(&records).nth(1).unwrap();
        let all = groups.iter().skip(1).map(|group| group.map(|found| found.as_str().into()));
        assert!(all.eq((1..130).map(expected)));

        let mut out = String::new();
        groups.expand_to("$128 $23 $24 $25 $49 $last $1 $130", &mut out).unwrap();
        assert_eq!(out, "128 23 24  49 end 1 ");
    }
}

#[test]
fn locations_hold_every_group() {
    let record = record();
    for re in ON_EACH_ENGINE {
        let mut locations = re.capture_locations();
        re.captures_read(&mut locations, &record).unwrap();
        for group in 1..135 {
            let text = locations.get(group).map(|(start, end)| record[start..end].into());
            assert_eq!(text, expected(group));
        }
    }
}

#[test]
fn the_most_groups_that_a_pattern_can_have() {
    let re = times_128!(regex!("([a-z])([0-9])", ""));
    let haystack = "a1".repeat(127) + "z9";
    let (_, groups) = re.captures(&haystack).unwrap().extract::<256>();
    assert_eq!(groups.concat(), haystack);
    assert_eq!(re.captures_read(&mut re.capture_locations(), &haystack).unwrap().len(), 256);
}

#[test]
fn typed_captures_reach_the_last_group() {
    let record = record();
    assert_eq!(
        times_128!(captures!("([0-9]+)?,", "(?<last>[a-z]+)", &record)).unwrap().last,
        "end"
    );
}
