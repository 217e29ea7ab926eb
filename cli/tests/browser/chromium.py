"""Drives a headless Chromium through ChromeDriver, with nothing but the standard library."""

import base64
import http.client
import json
import os
import re
import shutil
import subprocess
from pathlib import Path
from typing import Any

FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-dev-shm-usage",
]


class Chromium:
    def __init__(self, profile: Path, width: int = 1280, height: int = 800) -> None:
        self._driver = subprocess.Popen(
            ["chromedriver", "--port=0"], stdout=subprocess.PIPE, text=True
        )
        self._prefix = "/session"
        flags = [*FLAGS, f"--user-data-dir={profile}", f"--window-size={width},{height}"]
        if os.geteuid() == 0:
            flags.append("--no-sandbox")  # Chromium has no sandbox for root.
        wanted = {
            "goog:chromeOptions": {"binary": shutil.which("chromium"), "args": flags},
            "goog:loggingPrefs": {"browser": "ALL"},
        }
        try:
            self._port = self._read_port()
            session = self.call("", {"capabilities": {"alwaysMatch": wanted}})
        except BaseException:
            self._stop_driver()
            raise
        self._prefix += "/" + session["sessionId"]

    def _read_port(self) -> int:
        for line in self._driver.stdout or []:
            if started := re.search(r"successfully on port (\d+)", line):
                return int(started[1])
        raise RuntimeError("chromedriver did not start")

    def _stop_driver(self) -> None:
        with self._driver:
            self._driver.terminate()

    def call(self, path: str, body: object = None, method: str = "POST") -> Any:
        connection = http.client.HTTPConnection("127.0.0.1", self._port, timeout=120)
        connection.request(method, self._prefix + path, json.dumps(body or {}))
        response = connection.getresponse()
        value = json.load(response)["value"]
        connection.close()
        if response.status != http.HTTPStatus.OK:
            raise RuntimeError(value["message"])
        return value

    def open(self, page: Path, fragment: str = "") -> None:
        self.call("/url", {"url": "about:blank"})
        self.call("/url", {"url": page.resolve().as_uri() + fragment})

    def evaluate(self, expression: str, *arguments: object) -> Any:
        return self.call("/execute/sync", {"script": f"return {expression}", "args": arguments})

    def texts(self, selector: str) -> list[str]:
        nodes = "[...document.querySelectorAll(arguments[0])]"
        return list(self.evaluate(f"{nodes}.map(node => node.textContent)", selector))

    def _element(self, selector: str) -> str:
        (key,) = self.call("/element", {"using": "css selector", "value": selector}).values()
        return f"/element/{key}"

    def click(self, selector: str) -> None:
        self.call(self._element(selector) + "/click")

    def type(self, selector: str, text: str) -> None:
        self.call(self._element(selector) + "/value", {"text": text})

    def messages(self) -> list[str]:
        """What the console has said since the last call: errors, and requests that were refused."""
        return [entry["message"] for entry in self.call("/se/log", {"type": "browser"})]

    def screenshot(self, selector: str) -> bytes:
        return base64.b64decode(self.call(self._element(selector) + "/screenshot", method="GET"))

    def close(self) -> None:
        try:
            self.call("", method="DELETE")
        finally:
            self._stop_driver()
