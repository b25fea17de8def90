//! The library as a user sees it. These tests are a package of their own, so that their
//! dependencies are not built for the examples.

#[cfg(doctest)]
#[doc = include_str!("../docs/snapshots.md")]
struct Snapshots;

#[cfg(doctest)]
#[doc = include_str!("../docs/recipes.md")]
struct Recipes;

/// Cargo does not find tests that lie beside their manifest, so an unlisted one would never run.
#[test]
fn the_manifest_lists_every_test() {
    for entry in std::fs::read_dir(env!("CARGO_MANIFEST_DIR")).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_name().unwrap().to_str().unwrap();
        let root = if name.ends_with(".rs") {
            name.to_owned()
        } else if path.join("main.rs").exists() && !path.join("Cargo.toml").exists() {
            format!("{name}/main.rs")
        } else {
            continue;
        };
        assert!(
            include_str!("Cargo.toml").contains(&format!("path = {root:?}")),
            "tests/Cargo.toml needs a [[test]] for {root}"
        );
    }
}
