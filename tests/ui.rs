//! Pins the compiler errors. After changing a message, run with `TRYBUILD=overwrite`.

#[test]
fn each_mistake_gives_one_error() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
