"""A client of rust-analyzer over LSP, with only what the checks and the benchmark need.

A place in a file is given by the text around it, with `$` where the cursor is: `"Nu$mber"`.
"""

import json
import os
import queue
import subprocess
import threading
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any
from urllib.parse import unquote, urlparse

#: How long any one message may take, in seconds. The first builds the macros.
PATIENCE = 900
#: LSP's errors for a request that a change has overtaken.
CANCELLED = {-32801, -32802}

#: cargo's own diagnostics are off, so that all come from rust-analyzer. Its experimental ones are on.
SETTINGS = {
    "checkOnSave": False,
    "cachePriming": {"enable": False},
    "diagnostics": {"experimental": {"enable": True}},
}


class Refused(Exception):
    """The server answered with an error."""


@dataclass(frozen=True)
class Diagnostic:
    underlined: str
    message: str


class Editor:
    """A running rust-analyzer with all of a crate's `src/*.rs` open. No file on disk is changed."""

    def __init__(self, crate: Path, settings: dict[str, Any] = SETTINGS) -> None:
        self.sources = crate.resolve() / "src"
        self.texts = {path.name: path.read_text() for path in sorted(self.sources.glob("*.rs"))}
        self.process = subprocess.Popen(
            ["rust-analyzer"], cwd=crate, stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )
        self.inbox: queue.Queue[Any] = queue.Queue()
        self.count = 0
        threading.Thread(target=self._listen, args=[self.process.stdout], daemon=True).start()
        capabilities = {
            "experimental": {"serverStatusNotification": True},
            "general": {"positionEncodings": ["utf-32"]},
            "textDocument": {"diagnostic": {}},
        }
        root = crate.resolve().as_uri()
        self.request("initialize", rootUri=root, capabilities=capabilities, initializationOptions=settings)
        self._send(method="initialized", params={})
        while not (status := self._receive().get("params") or {}).get("quiescent"):
            pass
        if status["health"] != "ok":
            raise Refused(status)
        for file, text in self.texts.items():
            opened = {**self._document(file), "languageId": "rust", "version": 0, "text": text}
            self._send(method="textDocument/didOpen", params={"textDocument": opened})

    def __enter__(self) -> "Editor":
        return self

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self.process.wait()

    def _listen(self, output: IO[bytes]) -> None:
        while header := output.readline():
            output.readline()
            self.inbox.put(json.loads(output.read(int(header.split(b":")[1]))))
        self.inbox.put(None)

    def _send(self, **message: Any) -> None:
        assert self.process.stdin
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def _receive(self) -> Any:
        message = self.inbox.get(timeout=PATIENCE)
        if message is None:
            raise EOFError("rust-analyzer has stopped")
        if "method" in message and "id" in message:
            self._send(id=message["id"], result=None)
        return message

    def request(self, method: str, **params: Any) -> Any:
        while True:
            self.count += 1
            self._send(id=self.count, method=method, params=params)
            while "method" in (answer := self._receive()) or answer["id"] != self.count:
                pass
            if "error" not in answer:
                return answer["result"]
            if answer["error"]["code"] not in CANCELLED:
                raise Refused(answer["error"]["message"])

    def _document(self, file: str) -> dict[str, Any]:
        return {"uri": (self.sources / file).as_uri()}

    def _offset(self, file: str, position: dict[str, int]) -> int:
        lines = self.texts[file].splitlines(keepends=True)
        return sum(map(len, lines[: position["line"]])) + position["character"]

    def _ask(self, method: str, file: str, place: str, **params: Any) -> Any:
        text, around = self.texts[file], place.replace("$", "")
        assert text.count(around) == 1, f"{file} has `{around}` {text.count(around)} times"
        before = text[: text.index(around) + place.index("$")]
        position = {"line": before.count("\n"), "character": len(before.rpartition("\n")[2])}
        document = self._document(file)
        return self.request(f"textDocument/{method}", textDocument=document, position=position, **params)

    def write(self, file: str, text: str) -> None:
        self.texts[file] = text
        self.count += 1
        document = {**self._document(file), "version": self.count}
        change = {"textDocument": document, "contentChanges": [{"text": text}]}
        self._send(method="textDocument/didChange", params=change)

    def replace(self, file: str, old: str, new: str) -> None:
        assert self.texts[file].count(old) == 1, f"{file} must have `{old}` once"
        self.write(file, self.texts[file].replace(old, new))

    def completions(self, file: str, place: str) -> set[str]:
        items = (self._ask("completion", file, place) or {"items": []})["items"]
        return {item.get("filterText", item["label"]) for item in items}

    def hover(self, file: str, place: str) -> str:
        contents = (self._ask("hover", file, place) or {"contents": ""})["contents"]
        return str(contents["value"] if isinstance(contents, dict) else contents)

    def definitions(self, file: str, place: str) -> list[str]:
        """Each as `file: line`, with the text of the line."""
        found = []
        for target in self._ask("definition", file, place) or []:
            path = Path(unquote(urlparse(target["uri"]).path))
            lines = (self.texts[path.name] if path.parent == self.sources else path.read_text()).splitlines()
            found.append(f"{path.name}: {lines[target['range']['start']['line']].strip()}")
        return found

    def rename(self, file: str, place: str, name: str) -> None:
        for change in self._ask("rename", file, place, newName=name)["documentChanges"]:
            edited, edits = change["textDocument"]["uri"].rpartition("/")[2], change["edits"]
            text = self.texts[edited]
            spans = [[self._offset(edited, edit["range"][end]) for end in ("start", "end")] for edit in edits]
            for (start, end), new in sorted(zip(spans, (edit["newText"] for edit in edits)), reverse=True):
                text = text[:start] + new + text[end:]
            self.write(edited, text)

    def diagnostics(self, file: str) -> list[Diagnostic]:
        """The errors and warnings."""
        found = []
        for item in self.request("textDocument/diagnostic", textDocument=self._document(file))["items"]:
            start, end = (self._offset(file, item["range"][end]) for end in ("start", "end"))
            if item["severity"] <= 2:
                found.append(Diagnostic(self.texts[file][start:end], item["message"]))
        return found

    def cpu_seconds(self) -> float:
        """What the server and its running children, among them the one that expands macros, have used."""
        ticks, pending = 0, [str(self.process.pid)]
        while pending:
            folder = Path("/proc", pending.pop())
            fields = (folder / "stat").read_text().rpartition(")")[2].split()
            ticks += int(fields[11]) + int(fields[12])
            for children in folder.glob("task/*/children"):
                pending += children.read_text().split()
        return ticks / os.sysconf("SC_CLK_TCK")
