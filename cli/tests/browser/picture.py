"""Usage: picture.py PAGE PNG. Takes a picture of the first group on a page of `clones --html`."""

import sys
import tempfile
from contextlib import closing
from pathlib import Path

from chromium import Chromium

if __name__ == "__main__":
    page, picture = map(Path, sys.argv[1:])
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile,
        closing(Chromium(Path(profile), width=1160)) as browser,
    ):
        browser.open(page)
        picture.write_bytes(browser.screenshot("section"))
