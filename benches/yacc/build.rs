//! Makes two parsers of the yacc file that `GRAMMAR` names, both without its actions: Bison's, and ours.

use parsewright_grammar::{Associativity, GrammarFile, ProductionId, Symbol, Terminal};
use std::error::Error;
use std::fmt::{self, Write};
use std::{env, fs, path::PathBuf, process::Command};

/// Bison's numbers for tokens begin here, after the characters and its own.
const FIRST_TOKEN: usize = 258;

const HEAD: &str = "%define api.pure full
%param { const unsigned short **next }
%code {
static int yylex(YYSTYPE *value, const unsigned short **next) { return *(*next)++; }
static void yyerror(const unsigned short **next, const char *message) {}
}
";

fn main() -> Result<(), Box<dyn Error + Send + Sync>> {
    let path = env::var("GRAMMAR").or(Err("set GRAMMAR to the full path of a yacc file"))?;
    println!("cargo::rerun-if-env-changed=GRAMMAR\ncargo::rerun-if-changed={path}");
    let file = GrammarFile::read(&fs::read_to_string(path)?)?.reduced()?;
    let out = PathBuf::from(env::var("OUT_DIR")?);

    let rust = parsewright_translate::translate(&file, None)?.text;
    fs::write(out.join("parser.rs"), names(&file, &rust)? + &rust)?;

    fs::write(out.join("bare.y"), bare(&file)?)?;
    let mut bison = Command::new("bison");
    bison.args(["-Wnone", "-o", "bare.c", "bare.y"]);
    if !bison.current_dir(&out).status()?.success() {
        return Err("bison failed".into());
    }
    let mut compiler = cc::Build::new();
    compiler.file(out.join("bare.c")).warnings(false);
    Ok(compiler.try_compile("bare")?)
}

/// The terminals that input can hold.
fn tokens(file: &GrammarFile) -> impl Iterator<Item = Terminal> {
    let error = file.grammar().error_terminal();
    let terminals = file.grammar().terminals().skip(1);
    terminals.filter(move |&terminal| Some(terminal) != error)
}

/// The grammar for Bison, with its symbols named by their numbers.
fn bare(file: &GrammarFile) -> Result<String, fmt::Error> {
    let grammar = file.grammar();
    let name = |symbol| match symbol {
        Symbol::Terminal(id) if Some(id) == grammar.error_terminal() => "error".to_owned(),
        Symbol::Terminal(id) => format!("T{}", id.index()),
        Symbol::Nonterminal(id) => format!("n{}", id.index()),
    };
    let mut text = format!("{HEAD}%start {}\n", name(grammar.start().into()));
    for id in tokens(file) {
        writeln!(text, "%token T{} {}", id.index(), FIRST_TOKEN + id.index())?;
    }
    for (associativity, level) in file.precedence_levels() {
        text += match associativity {
            Associativity::Left => "%left",
            Associativity::Right => "%right",
            Associativity::Nonassociative => "%nonassoc",
            Associativity::Unspecified => "%precedence",
        };
        let level: Vec<_> = level.iter().map(|&id| name(id.into())).collect();
        writeln!(text, " {}", level.join(" "))?;
    }
    text += "%%\n";
    for (index, production) in grammar.productions().iter().enumerate().skip(1) {
        let mut right: Vec<_> = production.right().iter().copied().map(name).collect();
        let ranked_as = file.precedence_token(ProductionId::new(index));
        right.extend(ranked_as.map(|id| format!("%prec T{}", id.index())));
        let left = name(production.left().into());
        writeln!(text, "{left}: {};", right.join(" "))?;
    }
    Ok(text)
}

/// `Start`, and `TOKENS` with each terminal's name, its variant in `rust` and its number for Bison.
fn names(file: &GrammarFile, rust: &str) -> Result<String, Box<dyn Error + Send + Sync>> {
    let lines = || rust.lines().map(str::trim);
    let start = lines()
        .rev()
        .find_map(|line| line.strip_prefix("pub ")?.strip_suffix(" {"));
    let start = start.ok_or("no start symbol")?;
    let variants = lines()
        .skip_while(|&line| line != "pub enum Token {")
        .skip(1);
    let variants: Vec<_> = variants.take_while(|&line| line != "}").collect();

    let letters = |name: &str| name.replace(['_', ','], "").to_lowercase();
    let mut text = format!("type Start = {start};\nconst TOKENS: &[(&str, Token, u16)] = &[\n");
    for id in tokens(file) {
        let name = file.grammar().name(id);
        let spelling = file.literal(id).map(|literal| format!("{literal:?},"));
        let variant = variants
            .iter()
            .find_map(|line| match line.split_once(" = ") {
                Some((variant, spelled)) => {
                    (Some(spelled) == spelling.as_deref()).then_some(variant)
                }
                None => line
                    .strip_suffix(',')
                    .filter(|_| letters(line) == letters(name)),
            });
        // A terminal that only names a precedence has no variant.
        if let Some(variant) = variant {
            let number = FIRST_TOKEN + id.index();
            writeln!(text, "({name:?}, Token::{variant}, {number}),")?;
        }
    }
    Ok(text + "];\n")
}
