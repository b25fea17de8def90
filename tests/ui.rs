//! What a mistake in a macro's input looks like. `TRYBUILD=overwrite` renews the snapshots.

#[test]
fn mistakes_are_reported_where_they_are() {
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}
