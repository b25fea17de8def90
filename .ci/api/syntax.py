"""Types, bounds and generics of rustdoc's JSON, written as Rust that another crate can compile."""

from dataclasses import dataclass


class Unnameable(Exception):
    """A signature mentions an item that users cannot name, such as a hidden trait."""


def tagged(value) -> tuple:
    """The variant and the content of one of rustdoc's enums."""
    return (value, None) if isinstance(value, str) else next(iter(value.items()))


def angled(parts: list[str]) -> str:
    return f"<{', '.join(parts)}>" if parts else ""


@dataclass(frozen=True)
class Syntax:
    #: rustdoc's table from an item's id to the path of its definition.
    definitions: dict
    #: From the path of a definition in one of our crates to its public path.
    public: dict
    #: What `Self` stands for.
    self_type: str = "Self"
    #: What an elided lifetime stands for.
    elided: str = "'_"

    def name(self, item_id: int) -> str:
        if str(item_id) not in self.definitions:
            raise Unnameable
        path = tuple(self.definitions[str(item_id)]["path"])
        if path[0].startswith("parsewright"):
            if path not in self.public:
                raise Unnameable
            return self.public[path]
        # Other crates define their items in private modules, and export them near the top.
        if path[0] in ("core", "alloc", "std"):
            return f"std::{path[1]}::{path[-1]}"
        return f"{path[0].removesuffix('_core')}::{path[-1]}"

    def path(self, path: dict, more: tuple = ()) -> str:
        kind, arguments = tagged(path["args"] or "none")
        parts = []
        if kind == "parenthesized":
            inputs = ", ".join(map(self.type, arguments["inputs"]))
            return f"{self.name(path['id'])}({inputs}){self.output(arguments)}"
        if kind == "angle_bracketed":
            for kind, value in map(tagged, arguments["args"]):
                parts.append({"lifetime": self.lifetime, "type": self.type}[kind](value))
            for constraint in arguments["constraints"]:
                kind, value = tagged(constraint["binding"])
                binding = f" = {self.type(value['type'])}" if kind == "equality" else f": {self.bounds(value)}"
                parts.append(constraint["name"] + binding)
        return self.name(path["id"]) + angled([*parts, *more])

    def lifetime(self, name: str | None) -> str:
        return self.elided if name in (None, "'_") else name

    def output(self, signature: dict) -> str:
        return f" -> {self.type(signature['output'])}" if signature["output"] else ""

    def type(self, value: dict) -> str:
        match tagged(value):
            case "generic", "Self":
                return self.self_type
            case "generic" | "primitive", name:
                return name
            case "resolved_path", path:
                return self.path(path)
            case "tuple", parts:
                return f"({', '.join(map(self.type, parts))}{',' * (len(parts) == 1)})"
            case "slice", element:
                return f"[{self.type(element)}]"
            case "array", array:
                return f"[{self.type(array['type'])}; {array['len']}]"
            case "borrowed_ref", reference:
                lifetime = f"{self.lifetime(reference['lifetime'])} ".replace("'_ ", "")
                return f"&{lifetime}{'mut ' * reference['is_mutable']}{self.type(reference['type'])}"
            case "impl_trait", bounds:
                return f"impl {self.bounds(bounds)}"
            case "dyn_trait", dynamic:
                parts = [self.path(bound["trait"]) for bound in dynamic["traits"]]
                return f"(dyn {' + '.join(filter(None, [*parts, dynamic['lifetime']]))})"
            case "qualified_path", path:
                owner = self.type(path["self_type"])
                if not path["trait"]["path"] and owner.isidentifier():
                    self.name(path["trait"]["id"])
                    return f"{owner}::{path['name']}"
                return f"<{owner} as {self.path(path['trait'])}>::{path['name']}"
        raise NotImplementedError(value)

    def bounds(self, bounds: list) -> str:
        def bound(kind: str, value) -> str:
            if kind == "outlives":
                return self.lifetime(value)
            if kind == "use":
                return f"use<{', '.join(tagged(captured)[1] for captured in value)}>"
            return "?" * (value["modifier"] == "maybe") + self.path(value["trait"])

        return " + ".join(bound(*tagged(each)) for each in bounds)

    def generics(self, *scopes: dict) -> tuple[list[str], str]:
        """The parameters and the `where` clause of nested scopes, such as an impl and its method."""
        lifetimes, types, predicates = [], [], []
        for scope in scopes:
            for parameter in scope["params"]:
                name, (kind, value) = parameter["name"], tagged(parameter["kind"])
                if kind == "lifetime":
                    lifetimes.append(name)
                    predicates += [f"{name}: {other}" for other in value["outlives"]]
                elif not value["is_synthetic"]:
                    types.append(name)
                    if value["bounds"]:
                        predicates.append(f"{name}: {self.bounds(value['bounds'])}")
            for predicate in scope["where_predicates"]:
                value = predicate["bound_predicate"]
                predicates.append(f"{self.type(value['type'])}: {self.bounds(value['bounds'])}")
        return lifetimes + types, f" where {', '.join(predicates)}" if predicates else ""
