"""Opens the pages that `clones --html` writes in Chromium. `make test-html` runs this."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

from chromium import Chromium

SETPM = Path(os.environ["SETPM"]).resolve()
SAMPLES = Path(__file__).resolve().parents[2] / "samples"
LEFT, RIGHT = "td:nth-child(2)", "td:nth-child(4)"


def function(name, seed, lines=1):
    """A function that is a copy only of those with the same seed."""
    body = "".join(
        f"    if ({name}_x > {seed}) {name}_x -= f({seed}, {line}{' + 1' * (line % 5)});\n"
        for line in range(lines)
    )
    return f"int {name}(int {name}_x) {{\n{body}    return {name}_x * {seed};\n}}\n"


class Page(unittest.TestCase):
    browser: Chromium

    @classmethod
    def setUpClass(cls):
        profile = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        cls.addClassCleanup(profile.cleanup)
        cls.browser = Chromium(Path(profile.name))
        cls.addClassCleanup(cls.browser.close)

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.page = self.folder / "report.html"
        self.texts = self.browser.texts

    def tearDown(self):
        self.assertEqual(self.browser.messages(), [])
        self.assertEqual(self.browser.evaluate("performance.getEntriesByType('resource')"), [])

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, "utf-8")

    def report(self, *arguments, folder=None):
        command = [SETPM, "clones", "--html", self.page, *arguments]
        subprocess.run(command, cwd=folder or self.folder, check=True, stdout=subprocess.DEVNULL)
        self.browser.open(self.page)

    def test_marks_renames_edits_and_the_forgotten_rename(self):
        self.report("--similarity", "0.8", "edited", folder=SAMPLES)
        self.assertEqual(self.texts("th"), ["edited/receive.c:3-16", "edited/transmit.c:4-19"])
        self.assertEqual(self.texts(f"{LEFT} var")[:3], ["drain_receiver", "budget", "budget"])
        self.assertEqual(self.texts(f"{RIGHT} var")[:3], ["drain_transmitter", "limit", "limit"])
        self.assertEqual(self.texts("td ins"), ["if (slot->failed)", "port->errors++;"])
        self.assertEqual(self.texts("td del"), ["rx_tail"])
        self.assertEqual(self.texts(f"{RIGHT} mark"), ["rx_tail"])
        warning = "edited/transmit.c:15 keeps rx_tail, which became tx_tail in 3 other places"
        self.assertEqual(self.texts("section p"), [f"Forgotten rename 1 {warning}"])

        left = (SAMPLES / "edited/receive.c").read_text().splitlines()[2:]
        self.assertEqual(self.texts(LEFT), [*left[:7], "", "", *left[7:]])
        right = (SAMPLES / "edited/transmit.c").read_text().splitlines()[3:]
        self.assertEqual(self.texts(RIGHT), right)
        self.assertEqual(self.texts("td:nth-child(3)"), [str(line) for line in range(4, 20)])

    def test_any_two_copies_of_a_group_stand_side_by_side(self):
        for name in "abc":
            self.write(f"{name}.c", function(name, 7, lines=3))
        self.report(".")
        self.assertEqual(self.texts("h2"), ["#1" + "3 copies of 64 tokens"])
        self.assertEqual(self.texts(f"{RIGHT} var")[0], "b")
        self.browser.click("th:last-child option:last-child")
        self.assertEqual([self.texts(f"{side} var")[0] for side in (LEFT, RIGHT)], ["a", "c"])
        self.assertEqual(self.texts("del, ins, mark"), [])

    def test_each_member_of_a_family_stands_beside_its_first(self):
        self.report("--similarity", "0.8", "family", folder=SAMPLES)
        self.assertEqual(self.texts("#count"), ["of 1 (1 family)"])
        self.assertEqual(self.texts("th span"), ["family/font.c:1-10"])
        added = []
        for option in 1, 2:
            self.browser.click(f"th option:nth-child({option + 1})")
            added += self.texts("td ins")
        self.assertCountEqual(added, ["if (image->stale)", "refresh(image);", "store->sounds++;"])

    def test_a_large_group_lists_its_copies_when_asked(self):
        for number in range(200):
            self.write(f"{number:03}.c", function(f"f{number}", 7, lines=3))
        self.report(".")
        self.assertEqual(self.texts("th option"), ["./000.c:1-6", "./001.c:1-6"])
        self.assertTrue(self.texts("section p")[0].endswith("./007.c:1-6\u2003and 192 more"))
        self.browser.click("th:last-child select")
        self.browser.click("th:last-child option:last-child")
        self.assertEqual(self.texts(f"{RIGHT} var")[0], "f199")

    def test_source_and_file_names_stay_text(self):
        markup = "</script><!--<script><b id=made>&amp;</b>\u2028𝑥 é"
        code = f'/* {markup} */ const char *text = "{markup}\\"", *ra\\\nw = R"(\n{markup})";'
        names = ["</script><b id=made>'\"&lt;.c", "<!--<script>.c"]
        for name in names:
            self.write(name, code)
        for mode in [], ["--similarity", "0.9"]:
            self.report("--min-length", "8", "--min-variety", "0", *mode, *names)
            self.assertEqual(self.texts("th"), [f"{name}:1-3" for name in names])
            self.assertEqual(self.texts(LEFT), code.split("\n"))
            self.assertEqual(self.texts("b"), [])

    def test_a_long_copy_is_folded_but_not_its_forgotten_rename(self):
        self.write("a.c", function("a", 7, lines=100))
        self.write("b.c", function("b", 7, lines=100).replace("b_x -= f(7, 80)", "a_x -= f(7, 80)"))
        self.report("--similarity", "0.9", "--across-files", ".")
        self.assertEqual(self.texts("td mark"), ["a_x"])
        self.assertEqual(self.texts("td button"), ["75 more lines", "18 more lines"])
        self.browser.click("td button")
        self.browser.click("td button")
        self.assertEqual(self.texts(LEFT), function("a", 7, lines=100).splitlines())

    def test_ten_thousand_groups_are_drawn_a_page_at_a_time(self):
        for file in range(100):
            seeds = range(100 * file, 100 * file + 100)
            self.write(f"old/{file}.c", "".join(function(f"a{seed}", seed, 3) for seed in seeds))
            copies = (function(f"b{seed}", seed, 3) for seed in reversed(seeds))
            self.write(f"new/{file}.c", "".join(copies))
        self.report(".")
        self.assertEqual(self.texts("#count"), ["of 500 (10,000 groups)"])
        self.assertLess(len(self.texts("*")), 5000)
        self.browser.click("#next")
        self.assertEqual(self.texts("h2 a")[0], "#21")
        self.browser.type("#filter", "OLD/42.")
        self.assertEqual(self.texts("#count"), ["of 5 (100 groups)"])
        self.assertTrue(all("/42.c:" in place for place in self.texts("th")))
        self.browser.open(self.page, "#10000")
        self.assertEqual(self.texts("h2 a")[-1], "#10000")

    def test_says_when_there_is_nothing(self):
        self.write("a.c", function("a", 1))
        self.report(".")
        self.assertEqual(self.texts("main"), ["No copies to show."])


if __name__ == "__main__":
    unittest.main()
