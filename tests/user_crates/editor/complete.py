"""Usage: complete.py RUST_ANALYZER

Asks the language server for completions wherever this crate's source says `// completes:`.
"""
import itertools
import json
import os
import signal
import subprocess
import sys
from pathlib import Path

CRATE = Path(__file__).resolve().parent
MARK = "// completes:"
FIELD = 5  # The protocol's number for this kind of completion.
PATIENCE = 600  # seconds


class Server:
    def __init__(self, program):
        self.process = subprocess.Popen([program], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                        env={**os.environ, "RA_LOG": "error"})
        self.numbers = itertools.count()

    def send(self, method, params, **fields):
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **fields}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def wait_for(self, wanted):
        while True:
            headers = dict(line.split(b": ") for line in iter(self.header, b""))
            message = json.loads(self.process.stdout.read(int(headers[b"Content-Length"])))
            if wanted(message):
                return message

    def header(self):
        return self.process.stdout.readline().strip()

    def ask(self, method, params):
        number = next(self.numbers)
        self.send(method, params, id=number)
        return self.wait_for(lambda reply: reply.get("id") == number and "method" not in reply)["result"]


def marks():
    """Each marked place, and the fields that it expects."""
    for file in sorted(CRATE.glob("src/**/*.rs")):
        for number, line in enumerate(file.read_text().splitlines()):
            code, mark, fields = line.partition(MARK)
            if mark and not code.startswith("//"):
                position = {"line": number, "character": code.rindex(".") + 1}
                yield {"textDocument": {"uri": file.as_uri()}, "position": position}, fields.split()


signal.alarm(PATIENCE)
server = Server(sys.argv[1])
server.ask("initialize", {
    "rootUri": CRATE.as_uri(),
    "capabilities": {"experimental": {"serverStatusNotification": True}},
    "initializationOptions": {"checkOnSave": False, "cachePriming": {"enable": False}},
})
server.send("initialized", {})
server.wait_for(lambda message: message.get("method") == "experimental/serverStatus"
                and message["params"]["quiescent"])

results = []
for place, expected in marks():
    items = (server.ask("textDocument/completion", place) or {"items": []})["items"]
    offered = sorted(item["textEdit"]["newText"] for item in items if item.get("kind") == FIELD)
    results.append(offered == sorted(expected))
    print("ok  " if results[-1] else "FAIL", f"expected {expected}, offered {offered}")
server.ask("shutdown", None)
server.send("exit", None)
sys.exit(not results or not all(results))
