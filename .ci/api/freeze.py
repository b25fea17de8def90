#!/usr/bin/env python3
"""Writes a Rust program that uses the whole public API of a release, and so compiles only while
that API is kept.

    .ci/api/freeze.py CHECKOUT-OF-THE-RELEASE > tests/released/vX_Y_Z/api.rs

The program names each path, calls each function with its released types, matches and builds each
struct and enum as far as users may, and demands each trait, auto traits included. The compiler is
the judge, so an item may move to another crate if it is re-exported. Items whose signatures have a
hidden bound are listed in comments, and need a hand-written program.
"""

import json
import os
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from syntax import Syntax, Unnameable, angled, tagged

CRATES = ["parsewright", "parsewright_automata", "parsewright_grammar", "parsewright_lr"]
#: The version of rustdoc's JSON that Rust 1.95 writes.
FORMAT = 57
UNSTABLE_TRAITS = {"Freeze", "StructuralPartialEq", "UnsafeUnpin"}


def document(checkout: Path, features: str) -> dict:
    """rustdoc's JSON for each crate. Its format is unstable, hence RUSTC_BOOTSTRAP."""
    target = checkout / "target" / "api"
    flags = {"RUSTC_BOOTSTRAP": "1", "RUSTDOCFLAGS": "-Z unstable-options --output-format json"}
    packages = [f"--package={name.replace('_', '-')}" for name in CRATES]
    command = ["cargo", "doc", "--no-deps", f"--target-dir={target}", features, *packages]
    subprocess.run(command, cwd=checkout, env=os.environ | flags, check=True)
    crates = {name: json.loads((target / "doc" / f"{name}.json").read_text()) for name in CRATES}
    if any(crate["format_version"] != FORMAT for crate in crates.values()):
        sys.exit(f"rustdoc's JSON is no longer of version {FORMAT}: review this script")
    return crates


def exports(crate: dict, module: int, prefix: str) -> Iterator[tuple[str, int]]:
    """Each public path under a module, with the id of what it names."""
    for item_id in crate["index"][str(module)]["inner"]["module"]["items"]:
        item = crate["index"][str(item_id)]
        kind, inner = tagged(item["inner"])
        if kind == "use":
            assert not inner["is_glob"]
            yield f"{prefix}::{inner['name']}", inner["id"]
        elif kind != "module":
            yield f"{prefix}::{item['name']}", item_id
        elif item["name"] != "guide":  # The manual exists only for rustdoc.
            yield from exports(crate, item_id, f"{prefix}::{item['name']}")


class Uses:
    """The lines that use one public item."""

    def __init__(self, crate: dict, public: dict, path: str, item: dict):
        self.index, self.path, self.item = crate["index"], path, item
        self.syntax = Syntax(crate["paths"], public)
        self.prefix = path.removeprefix("parsewright_").replace("::", "_")

    def items(self, ids: list) -> list[dict]:
        return [self.index[str(item_id)] for item_id in ids]

    def lines(self) -> Iterator[str]:
        kind, inner = tagged(self.item["inner"])
        if kind == "function":
            yield self.call(self.syntax, self.prefix, self.path, inner)
        elif kind == "trait":
            yield from self.trait(inner)
        elif kind in ("struct", "enum"):
            try:
                yield from self.shape(kind, inner)
            except Unnameable:
                yield f"// Has a hidden bound: {self.path}, and so all its methods and traits"
                return
            impls = [item["inner"]["impl"] for item in self.items(inner["impls"])]
            for impl in impls:
                if not impl["trait"]:
                    yield from self.members(impl)
            yield from self.trait_impls(impls)
        elif kind != "macro":
            raise NotImplementedError(kind)

    def call(self, syntax: Syntax, name: str, callee: str, function: dict, *scopes: dict) -> str:
        """A function of the same signature that calls `callee`."""
        parameters, where = syntax.generics(*scopes, function["generics"])
        inputs = function["sig"]["inputs"]
        types, returning = [syntax.type(each) for _, each in inputs], syntax
        # A result borrows from `&self`, which a free function has to spell out.
        if inputs and inputs[0][0] == "self" and types[0][0] == "&" and types[0][1] != "'":
            parameters, returning = ["'this", *parameters], replace(syntax, elided="'this")
            types[0] = "&'this " + types[0][1:]
        names = [f"a{number}" for number in range(len(inputs))]
        declared = ", ".join(f"{each}: {type_}" for each, type_ in zip(names, types))
        return (
            f"{'const ' * function['header']['is_const']}fn {name}{angled(parameters)}({declared})"
            f"{returning.output(function['sig'])}{where} {{ {callee}({', '.join(names)}) }}"
        )

    def members(self, impl: dict) -> Iterator[str]:
        for member in self.items(impl["items"]):
            kind, inner = tagged(member["inner"])
            name, path = f"{self.prefix}_{member['name']}", f"{self.path}::{member['name']}"
            try:
                syntax = replace(self.syntax, self_type=self.syntax.type(impl["for"]))
                if kind == "function":
                    yield self.call(syntax, name, path, inner, impl["generics"])
                else:
                    type_ = syntax.type(inner["type"])
                    yield f"const {name}: {type_} = {path};"
                    yield f"fn {name}_as_pattern(value: {type_}) {{ if let {path} = value {{}} }}"
            except Unnameable:
                yield f"// Has a hidden bound: {path}"

    def trait_impls(self, impls: list[dict]) -> Iterator[str]:
        """Returning a value as `impl A + B` demands those traits of it."""
        groups = defaultdict(list)
        for impl in impls:
            trait = impl["trait"]
            if not trait or impl["blanket_impl"] or impl["is_negative"]:
                continue
            if trait["path"] in UNSTABLE_TRAITS:
                continue
            try:
                syntax = replace(self.syntax, self_type=self.syntax.type(impl["for"]))
                parameters, where = syntax.generics(impl["generics"])
                types = tuple(
                    f"{member['name']} = {syntax.type(member['inner']['assoc_type']['type'])}"
                    for member in self.items(impl["items"])
                    if "assoc_type" in member["inner"]
                )
                groups[angled(parameters), syntax.self_type, where].append(syntax.path(trait, types))
            except Unnameable:
                yield f"// Has a hidden bound: {trait['path']} for {self.path}"
        for number, ((parameters, type_, where), traits) in enumerate(groups.items()):
            head = f"fn {self.prefix}_traits_{number}{parameters}(value: {type_})"
            yield f"{head} -> impl {' + '.join(sorted(traits))}{where} {{ value }}"

    def shape(self, kind: str, inner: dict) -> Iterator[str]:
        """Takes a struct or an enum apart and puts it together, as far as users may."""
        parameters, where = self.syntax.generics(inner["generics"])
        generics = angled(parameters)
        type_ = self.path + generics
        head = f"{generics}(value: {type_}){where}"
        yield f"impl{generics} super::Distinct for {type_}{where} {{}}"
        if kind == "struct":
            if arm := self.arm(self.path, self.item, inner["kind"], type_):
                yield f"fn {self.prefix}_fields{head} {{ match value {{ {arm} }} }}"
            return
        variants = self.items(inner["variants"])
        forms = [variant["inner"]["variant"]["kind"] for variant in variants]
        paths = [f"{self.path}::{variant['name']}" for variant in variants]
        arms = [self.arm(*each, type_) for each in zip(paths, variants, forms)]
        is_open = "non_exhaustive" in self.item["attrs"] or inner["has_stripped_variants"]
        arms += ["_ => {}"] * is_open
        yield f"fn {self.prefix}_variants{head} {{ match value {{ {' '.join(arms)} }} }}"
        if all(form == "plain" for form in forms):
            assert not any(variant["inner"]["variant"]["discriminant"] for variant in variants)
            casts = (f"{path} as usize == {number}" for number, path in enumerate(paths))
            yield f"const _: () = assert!({' && '.join(casts)});"

    def arm(self, path: str, item: dict, form, type_: str) -> str:
        kind, fields = tagged(form)
        is_open = "non_exhaustive" in item["attrs"]
        if isinstance(fields, dict):
            is_open, fields = is_open or fields["has_stripped_fields"], fields["fields"]
        is_open = is_open or None in (fields or [])
        fields = self.items([field for field in fields or [] if field is not None])
        if is_open and not fields and "struct" in item["inner"]:
            return ""
        names = [f"f{field['name']}" if kind == "tuple" else field["name"] for field in fields]
        if is_open and kind == "tuple":
            names_in_pattern = [f"{name[1:]}: {name}" for name in names]
        else:
            names_in_pattern = names
        if is_open:
            pattern = f"{path} {{ {', '.join([*names_in_pattern, '..'])} }}"
        elif kind == "tuple":
            pattern = f"{path}({', '.join(names)})"
        else:
            pattern = f"{path} {{ {', '.join(names)} }}" if fields else path
        syntax = replace(self.syntax, self_type=type_)
        types = [syntax.type(field["inner"]["struct_field"]) for field in fields]
        body = [f"let {name}: {each} = {name};" for name, each in zip(names, types)]
        body += [f"let _ = {pattern};"] * (not is_open)
        return f"{pattern} => {{ {' '.join(body)} }}"

    def trait(self, inner: dict) -> Iterator[str]:
        """What implements a trait. Hand-written programs call its methods and implement it."""
        impls = [item["inner"]["impl"] for item in self.items(inner["implementations"])]
        yield from self.trait_impls(impls)
        if inner["is_dyn_compatible"]:
            generics = angled(self.syntax.generics(inner["generics"])[0])
            yield f"fn {self.prefix}_object{generics}(value: &dyn {self.path}{generics}) {{}}"


def program(crates: dict) -> list[str]:
    paths = {name: list(exports(crate, crate["root"], name)) for name, crate in crates.items()}
    public = {
        tuple(crates[name]["paths"][str(item_id)]["path"]): path
        for name in crates
        for path, item_id in paths[name]
        if str(item_id) in crates[name]["index"]
    }
    lines = []
    for name, crate in crates.items():
        for path, item_id in sorted(paths[name]):
            lines.append(f"const _: () = {{ use {path}; }};")
            if str(item_id) in crate["index"]:
                lines += Uses(crate, public, path, crate["index"][str(item_id)]).lines()
    # `parsewright::lab::lr` is the crate `parsewright_lr`, and so on.
    for path, _ in paths["parsewright"]:
        name = path.replace("::lab::", "_")
        if name in crates:
            names = sorted({each.removeprefix(f"{name}::") for each, _ in paths[name]})
            lines.append(f"const _: () = {{ use {path}::{{{', '.join(names)}}}; }};")
    return list(dict.fromkeys(lines))


def main() -> None:
    checkout = Path(sys.argv[1]).resolve()
    plain = program(document(checkout, "--no-default-features"))
    full = program(document(checkout, "--all-features"))
    commit = subprocess.check_output(["git", "rev-parse", "--short", "HEAD"], cwd=checkout, text=True)
    print(f"//! The public API of {commit.strip()}, as .ci/api/freeze.py wrote it.\n")
    print("#![allow(warnings, clippy::all)]\n")
    print("/// Users may implement a trait for two of our types, so those may never become one.")
    print("trait Distinct {}\n")
    print("#[rustfmt::skip]\nmod without_features {", *plain, "}\n", sep="\n")
    print("#[rustfmt::skip]\n#[cfg(feature = \"lab\")]\nmod with_features {")
    for line in full:
        if line not in plain:
            features = [f'feature = "{name}"' for name in ("miette", "serde") if f" {name}::" in line]
            print(f"#[cfg(all({', '.join(features)}))] " * bool(features) + line)
    print("}")


if __name__ == "__main__":
    main()
