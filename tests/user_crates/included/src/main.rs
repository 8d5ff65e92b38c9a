//! Prints a pattern that is put together from outside the source.

fn main() {
    let re = baked_regex::regex!(concat!(
        include_str!(concat!(env!("PATTERNS"), "/pattern")),
        env!("SUFFIX")
    ));
    print!("{}", re);
}
