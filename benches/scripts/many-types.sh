#!/usr/bin/env bash
# Prints a program whose grammar has many derived types, all in one `#[grammar_module]`.
#
#   benches/scripts/many-types.sh [TYPES [EDIT]]
#
# Each type names the next, so the chain is as deep as the grammar is large. Two in three are enums of
# three rules, the others structs; they have lists and options, and refer back to earlier types. The
# first rule of an enum in the middle has a group of EDIT more alternatives, so each EDIT gives new
# productions and new tables.
#
# rustc refuses to drop types that own one another more than 128 deep, with a parser or without. So
# every fiftieth type parses the next one and does not keep it.
set -euo pipefail
types=${1:-300}
edit=${2:-0}
keywords=40

cat <<'RUST'
use parsewright::{Grammar, grammar_module, lexer};

lexer! {
    pub enum Token<'src> {
        _ = regex(r"\s+"),
        Open = "(", Close = ")", Left = "[", Right = "]", Comma = ",", Equals = "=", End = "end",
        Name(&'src str) = regex("[a-z]+"),
        Number(i64) = regex("[0-9]+"),
RUST
for ((index = 0; index < keywords; index++)); do
  echo "        Keyword$index = \"k$index\","
done
cat <<'RUST'
    }
}

#[grammar_module]
#[allow(dead_code)]
mod syntax {
    use super::Token;
    use parsewright::Grammar;
RUST

text=
for ((index = 0; index < types - 1; index++)); do
  keyword=k$((index % keywords)) next=Type$((index + 1))
  text+="$keyword "
  printf '\n    #[derive(Grammar)]\n'
  ((index)) || echo '    #[grammar(tokens = Token)]'
  rule="\"$keyword\""
  if ((index == types / 6 * 3)); then
    ends=
    for ((count = 0; count < edit; count++)); do ends+=' "end"' rule+=" |$ends"; done
    rule="($rule)"
  fi
  earlier=Type$((index - index % 50 / 2))
  if ((index % 50 == 49)); then
    cat <<RUST
    #[rule("$keyword" Name _:$next)]
    pub struct Type$index<'src>(&'src str);
RUST
    text+='name '
  elif ((index % 3 == 2)); then
    cat <<RUST
    #[rule("$keyword" (Name "=")? $next)]
    pub struct Type$index<'src> {
        name: Option<&'src str>,
        value: Box<$next<'src>>,
    }
RUST
  else
    cat <<RUST
    pub enum Type$index<'src> {
        #[rule($rule $next)]
        Next(Box<$next<'src>>),
        #[rule("(" list($earlier, ",") ")")]
        List(Vec<$earlier<'src>>),
        #[rule(Number)]
        Number(i64),
    }
RUST
  fi
done

cat <<RUST

    #[derive(Grammar)]
    #[rule("end" "[" Name "]")]
    pub struct Type$((types - 1))<'src>(&'src str);
}

fn main() {
    let text = "${text}end [ name ]";
    assert!(matches!(syntax::Type0::parse(text), Ok(syntax::Type0::Next(_))));
}
RUST
