//! An unoptimized search with groups needs little stack.

use baked_regex::regex;

fn main() {
    let search = || {
        let pair = regex!(r"(\w+)=(\d+)");
        assert_eq!(&pair.captures("a=12").unwrap()[2], "12");
        let long = "é, ".repeat(200) + "ключ=7";
        assert_eq!(&pair.captures_iter(&long).next().unwrap()[1], "ключ");
    };
    std::thread::Builder::new().stack_size(20 << 10).spawn(search).unwrap().join().unwrap();
}
