#!/usr/bin/env python3
"""Runs `inkhorn serve` as a process: it opens its address, and its text outlasts kill -9.

Usage: serve.py LAUNCHER
"""
import http.cookiejar
import json
import os
import signal
import subprocess
import sys
import tempfile
import time
import urllib.parse
import urllib.request
from pathlib import Path


class Server:
    def __init__(self, scratch: Path, *options: str):
        self.process = subprocess.Popen(
            [sys.argv[1], "serve", "--port", "0", *options, str(scratch / "work")],
            stdout=subprocess.PIPE,
            text=True,
            env=dict(os.environ, XDG_STATE_HOME=str(scratch / "state"), BROWSER=str(scratch / "browser")),
            # A job in the background would pass on that it ignores Ctrl-C.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
        self.browser = urllib.request.build_opener(
            urllib.request.ProxyHandler({}), urllib.request.HTTPCookieProcessor(http.cookiejar.CookieJar())
        )

    def __enter__(self):
        self.address = self.process.stdout.readline().strip()
        return self

    def __exit__(self, *failure):
        self.process.kill()
        self.process.wait()

    def visit(self) -> None:
        assert b"<html" in self.browser.open(self.address, timeout=30).read()

    def call(self, name: str, **fields) -> dict:
        request = urllib.request.Request(
            urllib.parse.urljoin(self.address, "/api/" + name),
            json.dumps(fields).encode(),
            {"Content-Type": "application/json"},
        )
        return json.load(self.browser.open(request, timeout=30))


def main(scratch: Path) -> None:
    (scratch / "work").mkdir()
    opened = scratch / "opened"
    (scratch / "browser").write_text(f'#!/bin/sh\necho "$1" >>"{opened}"\n')
    (scratch / "browser").chmod(0o755)

    with Server(scratch) as first:
        first.visit()
        assert "example:mult.ih" in [example["path"] for example in first.call("files")["examples"]]
        text = first.call("open", path="example:mult.ih")["text"] + "-- mine\n"
        version = first.call("open", path="m.ih", create=True)["version"]
        deadline = time.monotonic() + 10
        while not opened.exists() and time.monotonic() < deadline:
            time.sleep(0.05)
        first.call("edit", path="m.ih", version=version, text=text)

    with Server(scratch, "--no-browser") as second:
        second.visit()
        recovered = second.call("open", path="m.ih")
        assert recovered["text"] == text and recovered["recovered"], recovered
        second.call("save", path="m.ih", version=recovered["version"])
        assert (scratch / "work" / "m.ih").read_text() == text
        second.process.send_signal(signal.SIGINT)
        assert second.process.wait(30) == 0

    assert opened.read_text() == first.address + "\n"
    print("ok serve opens its address, has its examples, and keeps a text through kill -9")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
