//! Pieces of C for tests to copy, and a short way to see what `clones` makes of them.

use crate::support::*;

/// A function of 10 lines and 71 tokens. Its other names end in `suffix`.
pub fn longest_run(name: &str, suffix: &str) -> String {
    "size_t NAME(const char *text@, char wanted@)
{
    size_t best@ = 0, run@ = 0;
    for (; *text@; text@++) {
        run@ = *text@ == wanted@ ? run@ + 1 : 0;
        if (run@ > best@) best@ = run@;
    }
    if (!best@) note(wanted@, 7);
    return best@;
}
"
    .replace("NAME", name)
    .replace('@', suffix)
}

/// Another function, of 8 lines and 56 tokens.
pub fn divisor(name: &str) -> String {
    format!(
        "long {name}(long a, long b)
{{
    if (a < 0 || b < 0) return -1;
    while (b != 0) {{
        long rest = a % b; a = b; b = rest;
    }}
    return a ? a : ~0L;
}}
"
    )
}

/// One line for each number below `count`.
pub fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|number| line(number) + "\n").collect()
}

impl Folder {
    /// Each group that `clones` prints, as in `a.c:1-10 b.c:3-12`.
    pub fn groups(&self, arguments: &[&str]) -> Vec<String> {
        let Outcome { code, stdout, stderr } = self.run(&CLONES, arguments);
        assert_eq!((code, &*stderr), (0, ""));
        places_in(&stdout)
    }
}

/// The groups of a text report, in that form.
pub fn places_in(report: &str) -> Vec<String> {
    let mut groups: Vec<_> = report.split("\n\n").collect();
    groups.pop();
    let places = |group: &str| {
        let copies = group.lines().skip(1).map(|copy| copy.split(": ").next().unwrap());
        copies.map(|place| place.trim().trim_start_matches("./")).collect::<Vec<_>>().join(" ")
    };
    groups.into_iter().map(places).collect()
}

pub const NO_GROUP: [&str; 0] = [];
