//! Writes a seeded batch of recursive derived types. `PARSEWRIGHT_SEED` picks another batch.
//!
//! Each family is a ring: `T0` holds a `T1`, and so on, and the last holds a `T0` again.

use parsewright_support::random::Random;
use std::fmt::Write;

/// One way to hold the next type, which stands for `T`.
struct Link {
    symbols: &'static str,
    field: &'static str,
    /// The text before and after that of the next type.
    around: [&'static str; 2],
    /// Whether it may come first in its rule, which makes a chain that needs no nesting.
    may_lead: bool,
}

const fn link(
    symbols: &'static str,
    field: &'static str,
    around: [&'static str; 2],
    may_lead: bool,
) -> Link {
    Link {
        symbols,
        field,
        around,
        may_lead,
    }
}

const LINKS: &[Link] = &[
    link("T", "Box<T>", ["", ""], true),
    link("T", "std::rc::Rc<T>", ["", ""], true),
    link("T", "std::sync::Arc<T>", ["", ""], true),
    link("T", "#[field(with = Box::new)] Box<T>", ["", ""], true),
    link(
        "T",
        "#[field(from = T, with = |one| vec![one])] Vec<T>",
        ["", ""],
        true,
    ),
    link("(T Id)", "(Box<T>, Id)", ["", "#"], true),
    link("T?", "Option<Box<T>>", ["", ""], false),
    link("T*", "Vec<T>", ["", "x"], false),
    link("T+", "Box<[T]>", ["x", ""], false),
    link("T+", "std::rc::Rc<[T]>", ["", ""], false),
    link("(Id T)*", "Vec<(Id, T)>", ["#", ""], false),
    link("(Id T)+", "Pairs<T>", ["#", ""], false),
    link("(Id T+)?", "Option<Box<(Id, Vec<T>)>>", ["#", ""], false),
    link("T+", "std::collections::VecDeque<T>", ["", ""], false),
    link(
        "(Key T)*",
        "std::collections::BTreeMap<char, T>",
        ["k", ""],
        false,
    ),
    link(
        "((Key T)+)?",
        "Option<std::collections::HashMap<char, Box<T>>>",
        ["k", ""],
        false,
    ),
    link("Named<T>", "Vec<(Id, T)>", ["#", ""], false),
];

fn main() {
    println!("cargo::rerun-if-env-changed=PARSEWRIGHT_SEED");
    let seed = std::env::var("PARSEWRIGHT_SEED").map_or(1, |seed| seed.parse().expect("a number"));
    let mut random = Random::new(seed);
    let mut source = format!("const SEED: u64 = {seed};\n");
    // Each link is the first of one family, so that every batch has them all.
    for (index, first) in LINKS.iter().enumerate() {
        source += &family(index, first, &mut random);
    }
    let folder = std::path::PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
    std::fs::write(folder.join("families.rs"), source).unwrap();
}

fn family(index: usize, first: &Link, random: &mut Random) -> String {
    let count = 1 + random.below(3);
    let code = random.pick(&["direct", "compact", "tables"]);
    let with_drops = random.below(2) == 0;
    // Where no type has a `Drop`, even a leaf that has no default must do.
    let leaf = match with_drops {
        true => random.pick(&[
            r#"#[rule("x")] Leaf(#[field(default)] Live)"#,
            "#[rule(\"x\" Digit?)] Leaf(Option<u8>)",
        ]),
        false => r#"#[rule(Leaf)] Leaf(Leaf, #[field(default)] Live)"#,
    };
    let (mut types, mut texts) = (String::new(), String::new());
    for member in 0..count {
        let link = if member == 0 {
            first
        } else {
            &LINKS[random.below(LINKS.len())]
        };
        let next = format!("T{}", (member + 1) % count);
        let (open, close) = (["(", "[", "{"][member], [")", "]", "}"][member]);
        let leads = link.may_lead && random.below(4) > 0;
        let opener = if leads {
            String::new()
        } else {
            format!("{open:?}")
        };
        let rule = format!(
            "#[rule({opener} {} {close:?})]",
            link.symbols.replace('T', &next)
        );
        let mut fields = [
            link.field
                .replace('T', &next)
                .replace(&format!("B{next}ree"), "BTree"),
            "#[field(default)] Live".to_owned(),
        ];
        fields.rotate_left(random.below(2));
        let fields = fields.join(", ");
        let is_enum = member == 0 || link.around.contains(&"x") || random.below(2) == 0;
        types += "#[derive(Grammar)] ";
        match is_enum {
            true => writeln!(types, "enum T{member} {{ {leaf}, {rule} Link({fields}) }}"),
            false => writeln!(types, "{rule} struct T{member}({fields});"),
        }
        .unwrap();
        if with_drops && (member == 0 || random.below(2) == 0) {
            writeln!(
                types,
                "impl Drop for T{member} {{ fn drop(&mut self) {{ note_drop(); }} }}"
            )
            .unwrap();
        }
        // A further item beside the next type is a leaf of that type, which only `T0` is sure to have.
        let [before, after] = link.around.map(|text| {
            if text == "x" && member + 1 < count {
                ""
            } else {
                text
            }
        });
        let open = if leads { "" } else { open };
        write!(texts, "[\"{open}{before}\", \"{after}{close}\"],").unwrap();
    }
    format!(
        "family! {{ family{index}, code = {code}, drops = {with_drops}, [{texts}], {types} }}\n"
    )
}
