"""What rust-analyzer makes of the crate `sample`. `.ci/checks/editor.sh` runs this."""

import os
import re
import unittest
from pathlib import Path
from typing import ClassVar

from client import Editor


class Sample(unittest.TestCase):
    maxDiff = None
    editor: ClassVar[Editor]

    @classmethod
    def setUpClass(cls) -> None:
        cls.editor = cls.enterClassContext(Editor(Path(os.environ["SAMPLE"])))

    def setUp(self) -> None:
        self.original = dict(self.editor.texts)

    def tearDown(self) -> None:
        for file, text in self.original.items():
            if self.editor.texts[file] != text:
                self.editor.write(file, text)

    def all_diagnostics(self) -> list[tuple[str, str, str]]:
        editor = self.editor
        return [(file, one.underlined, one.message) for file in editor.texts for one in editor.diagnostics(file)]

    def completions(self, file: str, old: str, typed: str) -> set[str]:
        """What is offered at the `$` when `typed` stands in place of `old`."""
        self.editor.replace(file, old, typed.replace("$", ""))
        offered = self.editor.completions(file, typed)
        self.tearDown()
        return offered

    def test_no_false_errors(self) -> None:
        self.assertEqual(self.all_diagnostics(), [])

    def test_completion(self) -> None:
        for file, old, typed, wanted in [
            # Callbacks.
            ("tokens.rs", "text.parse::<i64>()", "text.$,", "trim_start"),
            ("tokens.rs", "lexer.state().open_brackets += 1", "lexer.state().op$ += 1", "open_brackets"),
            ("tokens.rs", "text.parse::<i64>()", "te$.len()", "text"),
            # The start rule.
            ("lib.rs", "statements.len()", "statements.$ ", "push"),
            ("lib.rs", "context.open_brackets", "context.o$", "open_brackets"),
            ("lib.rs", "pair.0.len()", "1 + pa$", "pair"),
            ("lib.rs", "lengths[0]", "lengths.p$", "pop"),
            ("lib.rs", 'report.error(span, "a set")', "report.$ ; ()", "error"),
            # Blocks without a start symbol: linked, parameterised, with `lexer`, and unused.
            ("blocks.rs", "word.len()", "word.tr$", "trim"),
            ("blocks.rs", "at.start", "at.e$", "end"),
            ("blocks.rs", "=> items }", "=> items.$ }", "push"),
            ("blocks.rs", "numbers.into_iter()", "numbers.dr$()", "drain"),
            ("blocks.rs", "doubled(1)", "1 + dou$", "doubled"),
            # Field functions, and the names in rules.
            ("tree.rs", "number.abs()", "number.si$", "signum"),
            ("tree.rs", "#[rule(Let Token", "#[rule(Sta$ Token", "Statement"),
            ("other.rs", "row.pow(2)", "row.po$", "pow"),
            ("other.rs", "cursor.push(Mode::Text)", "cursor.pu$", "push"),
            ("bundle.rs", "size.count_ones()", "size.lea$", "leading_zeros"),
        ]:
            with self.subTest(typed):
                offered = self.completions(file, old, typed.rstrip(","))
                self.assertIn(wanted, offered)
                self.assertEqual([name for name in offered if is_hidden(name)], [])

    def test_completion_offers_no_hidden_items(self) -> None:
        for file, old, typed, wanted, unwanted in [
            ("lib.rs", "Expr::Literal(1)", "Expr::$;", "Literal", "parser_with"),
            ("lib.rs", "Expr::Literal(1)", "Line::$;", "parser_with", ""),
            ("lib.rs", "Expr::Literal(1)", "Length::$;", "try_from", "parser_with"),
            ("lib.rs", "Expr::Literal(1)", "Token::$;", "lexer", ""),
            ("lib.rs", "Expr::Literal(1)", "tree::$;", "Expr", "Expr!"),
            ("lib.rs", "Expr::Literal(1)", "parsewright::$;", "Span", "generate"),
            ("lib.rs", "let _ = Expr::Literal(1)", "let _ = Lin$;", "Line", "Line!"),
            ("bundle.rs", "pairs.map_or(0, |all| all.0.len())", "1 + Pai$", "Pair", "Pair!"),
        ]:
            with self.subTest(typed):
                offered = self.completions(file, old, typed)
                self.assertIn(wanted, {name.rstrip("(){}") for name in offered})
                self.assertEqual([name for name in offered if is_hidden(name) or name == unwanted], [])

    def test_hover_and_definition(self) -> None:
        name = 'tokens.rs: Name(&\'src str) = regex("[a-z]+"),'
        expr = "tree.rs: pub enum Expr<'src> {"
        for file, place, shown, definition in [
            ("tree.rs", '"+" Ex$pr)]', "A sum or a term.", expr),
            ("tree.rs", "value:Spanned<Ex$pr>", "A sum or a term.", expr),
            ("tree.rs", "rule(Na$me)", "A word.", name),
            ("tree.rs", "Token::Semi$colon", "Semicolon", 'tokens.rs: Plus = "+"'),
            ("tree.rs", "rule(L$et ", "It has the name", "tree.rs: pub struct Let<'src> {"),
            ("tree.rs", "tar$get:Name", "target: &'src str", "tree.rs: pub target: &'src str,"),
            ("blocks.rs", "word:Na$me", "A word.", name),
            ("blocks.rs", "Commas<Len$gth>", "enum Length", "blocks.rs: pub Length -> usize {"),
            ("blocks.rs", "wo$rd.len()", "word: &", "blocks.rs: word:Name@at"),
            ("blocks.rs", "map(dou$bled)", "fn doubled", "blocks.rs: fn doubled"),
            ("lib.rs", "lengths:Len$gths", "How long some words are.", "blocks.rs: pub Lengths"),
            ("lib.rs", 'rule(Ex$pr ";"', "A sum or a term.", expr),
            ("lib.rs", "tokens = To$ken)]\n#[rule", "enum Token", "tokens.rs: pub enum Token"),
            ("other.rs", "syntax::Dis$tance", "A number of steps.", "lib.rs: pub struct Distance"),
            ("other.rs", "row:R$ow", "Which row.", "other.rs: Row(u8)"),
            ("bundle.rs", "rule(Pa$ir+", "A key and its value.", "bundle.rs: pub struct Pair<"),
            ("bundle.rs", "rule(Na$me", "A word.", name),
            ("bundle.rs", "size:Num$ber", "Number(i64)", "tokens.rs: Number(i64)"),
        ]:
            with self.subTest(place):
                self.assertIn(shown, self.editor.hover(file, place))
                found = self.editor.definitions(file, place)
                self.assertEqual([line[: len(definition)] for line in found], [definition])

    def test_rename(self) -> None:
        """Each gives what replacing the word in the whole crate would, but for the namesake that is kept,
        or a name that its own module cannot resolve."""
        for file, place, old, kept in [
            ("tree.rs", "enum Ex$pr", "Expr", ""),
            ("lib.rs", 'rule(Ex$pr ";"', "Expr", ""),
            ("tokens.rs", "Na$me(&", "Name", ""),
            ("blocks.rs", "count:Num$ber", "Number", "unknown:Number"),
            ("tokens.rs", "Semi$colon =", "Semicolon", ""),
            ("tokens.rs", "enum To$ken", "Token", "rule(Let Token::"),
            ("tree.rs", "struct L$et", "Let", 'Let = "let"'),
            ("blocks.rs", "pub Len$gth ->", "Length", ""),
            ("tree.rs", "pub tar$get", "target", ""),
            ("other.rs", 'Quo$te = "\'" =>', "Quote", ""),
            ("bundle.rs", "struct Pa$ir<", "Pair", ""),
            ("bundle.rs", '"=" Si$ze', "Size", ""),
        ]:
            with self.subTest(place):
                self.editor.rename(file, place, "Renamed")
                renamed = dict(self.editor.texts)
                self.tearDown()
                for name, text in self.original.items():
                    wanted = re.sub(rf"\b{old}\b", "Renamed", text)
                    self.assertEqual(renamed[name], wanted.replace(kept.replace(old, "Renamed"), kept))

    def test_a_mistake_is_shown_where_it_is_made(self) -> None:
        for file, old, new, underlined, message in [
            ("tree.rs", '"let" target', '"lett" target', '"lett"', "has no token"),
            ("tree.rs", "#[rule(Name)]", "#[rule(Name Name)]", "rule", "1 field"),
            ("tree.rs", "Token::Semicolon", "Token::Semi", "Token", "has no token"),
            ("blocks.rs", '"#" count', '"%" count', '"%"', "has no token"),
            ("blocks.rs", "word.len() + at.start", "word", "word", "expected usize"),
            ("blocks.rs", '"@" Token', '"%" Token', '"%"', "has no token"),
            ("bundle.rs", '"=" Size', '"==" Size', '"=="', "has no token"),
            ("lib.rs", '"#" pair', '"%" pair', '"%"', "has no token"),
            ("tokens.rs", '"[a-z]+"', '"[a-z+"', '"[a-z+"', "unclosed"),
        ]:
            with self.subTest(new):
                self.editor.replace(file, old, new)
                found = self.all_diagnostics()
                self.tearDown()
                self.assertEqual({one[0] for one in found}, {file}, found)
                self.assertTrue(any(underlined == one[1] and message in one[2] for one in found), found)

    def test_a_conflict_is_shown_at_its_rule_and_explained_at_the_start_symbol(self) -> None:
        self.editor.replace("tree.rs", '#[grammar(left("+"))]', "")
        [at_rule] = self.editor.diagnostics("tree.rs")
        self.assertEqual(at_rule.underlined, "rule")
        self.assertIn("conflict", at_rule.message)
        self.assertIn('Expr "+" Expr', self.editor.diagnostics("lib.rs")[0].message.partition("\n")[2])

    def test_a_mistake_in_another_crate_is_shown_at_the_start_symbol(self) -> None:
        self.editor.replace("other.rs", "syntax::Distance", "syntax::Mass")
        [found] = self.editor.diagnostics("other.rs")
        self.assertIn('no token `"kg"`', found.message)

    def test_a_half_typed_name(self) -> None:
        for file, old, new, name, user, variable, output in [
            ("lib.rs", "Statement+", "Statem+", "Statem", "lib.rs", "let pro$gram", "usize"),
            ("lib.rs", '";" Length', '";" Leng', "Leng", "lib.rs", "let li$ne", "Line"),
            ("tree.rs", "#[rule(Number)]", "#[rule(Num)]", "Num", "lib.rs", "let li$ne", "Line"),
            ("blocks.rs", "word:Name", "word:Nam", "Nam", "lib.rs", "let pro$gram", "usize"),
            ("bundle.rs", '"=" Size', '"=" Siz', "Siz", "bundle.rs", "let pa$irs", "Pairs"),
        ]:
            with self.subTest(new):
                self.editor.replace(file, old, new)
                shown, found = self.editor.hover(user, variable), self.editor.diagnostics(file)
                self.tearDown()
                self.assertRegex(shown, rf"Result<{output}(<.*>)?, Error>")
                ours = [one.underlined for one in found if "neither a token nor a type" in one.message]
                self.assertEqual(ours, [name], found)


def is_hidden(name: str) -> bool:
    return name.startswith("__") or "parsewright_" in name.lower()


if __name__ == "__main__":
    unittest.main()
