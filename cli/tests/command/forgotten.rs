//! Forgotten renames.

use crate::support::*;

/// `@` is a place of the name that is renamed: there are seven.
const TEMPLATE: &str = "\
int settle(struct pool *pool, int limit)
{
    if (@ > limit)
        shrink(pool, @ - limit);
    while (pool->busy && @ < 100)
        @ += drain(pool);
    report(\"settled\", @, limit / 2);
    pool->level = @;
    return @;
}
";

/// The template with `old` at the places numbered in `left`, and `new` at the others.
fn code(old: &str, new: &str, left: &[usize]) -> String {
    (0..7).fold(TEMPLATE.into(), |code: String, place| {
        code.replacen('@', if left.contains(&place) { old } else { new }, 1)
    })
}

fn warnings(folder: &Folder, paths: &[&str]) -> Vec<String> {
    let found =
        folder.run(&CLONES, &[&["--similarity=0.8", "--forgotten-renames"], paths].concat());
    assert_eq!((found.code, &*found.stderr), (0, ""));
    found.stdout.lines().filter(|line| line.contains("forgotten")).map(Into::into).collect()
}

#[test]
fn marks_the_one_in_the_samples() {
    let samples = Folder::samples();
    let warning = "edited/transmit.c:15:32: forgotten rename? rx_tail is tx_tail in 3 other places";
    let totals = "2 files, 35 lines, 197 tokens: 1 pair, 2 fragments, 98.0% duplicated\n";
    assert_eq!(
        samples.run(&CLONES, &["--similarity", "0.8", "edited"]),
        success(&format!(
            "2 copies of 91 and 102 tokens, 93% alike\n  edited/receive.c:3-16\n  \
             edited/transmit.c:4-19: drain_receiver -> drain_transmitter, budget -> limit, \
             rx_tail -> tx_tail, rx_head -> tx_head and 2 more\n  {warning} (rank 1)\n\n{totals}"
        ))
    );
    assert_eq!(
        samples.run(&CLONES, &["--similarity", "0.8", "--forgotten-renames", "edited"]),
        success(&format!(
            "{warning}\n  edited/transmit.c:4-19 is 93% like edited/receive.c:3-16\n\n{totals}"
        ))
    );
    let json = samples.run(&CLONES, &["--similarity", "0.8", "--json", "edited"]).stdout;
    let entry = r#""forgotten_renames": [
      {"file": "edited/transmit.c", "line": 15, "column": 32, "fragment": 1, "name": "rx_tail", "expected": "tx_tail", "renamed": 3, "rank": 1}
    ]}"#;
    assert!(json.contains(entry), "{json}");
    let found = samples.run(&FIND, &["--similarity", "0.8", "edited/receive.c", "edited"]).stdout;
    assert!(found.ends_with(&format!("\n  {warning}\n")), "{found}");
}

#[test]
fn finds_one_or_two_at_any_place_and_in_either_file() {
    let places = ["3:9", "4:22", "5:26", "6:9", "7:23", "8:19", "9:12"];
    let folder = Folder::empty("forgotten-places");
    folder.write("a.c", code("low", "low", &[]));
    for first in 0..7 {
        for second in first..7 {
            let left = if first == second { vec![first] } else { vec![first, second] };
            folder.write("b.c", code("low", "top", &left));
            let others = format!("low is top in {} other places", 7 - left.len());
            let expected: Vec<_> = left
                .iter()
                .map(|&at| format!("b.c:{}: forgotten rename? {others}", places[at]))
                .collect();
            assert_eq!(warnings(&folder, &["a.c", "b.c"]), expected);
            assert_eq!(warnings(&folder, &["b.c", "a.c"]), expected);
        }
    }
}

#[test]
fn marks_nothing_that_is_not_one() {
    let folder = Folder::empty("not-forgotten");
    let original = code("low", "low", &[]);
    let declared = |name| format!("int {name} = 0;\n    while");
    for (original, copy) in [
        // Left three times, changed to a third name, and used in a new line too.
        (original.clone(), code("low", "top", &[1, 3, 5])),
        (original.clone(), code("mid", "top", &[3])),
        (
            original.clone(),
            code("low", "top", &[3]).replace("    return", "    low--;\n    return"),
        ),
        // A field and a tag are other names than the variable.
        (original.replace("busy", "low"), code("top", "top", &[]).replace("busy", "low")),
        (
            original.clone(),
            original.replace("*pool", "*p").replace("(pool", "(p").replace(" pool->", " p->"),
        ),
        // Another variable, which is declared and used.
        (
            original.replace("while", &declared("low")),
            code("low", "top", &[2]).replace("while", &declared("low")),
        ),
    ] {
        folder.write("a.c", original).write("b.c", &copy);
        assert!(
            folder.run(&CLONES, &["--similarity=0.8", "."]).stdout.contains(": 1 pair"),
            "{copy}"
        );
        assert_eq!(warnings(&folder, &["."]), [""; 0], "{copy}");
    }
}

#[test]
fn ranks_each_place_once_and_the_likeliest_first() {
    let folder = Folder::empty("forgotten-ranks");
    let in_step = |code: String, side| code.replace("busy", &format!("{side}_busy"));
    let original = in_step(code("rx_sum", "rx_sum", &[]), "rx");
    folder
        .write("a.c", &original)
        .write("b.c", &original)
        .write("c.c", in_step(code("rx_sum", "other", &[3]), "rx"))
        .write("d.c", in_step(code("rx_sum", "tx_sum", &[4]), "tx"));
    assert_eq!(
        warnings(&folder, &["."]),
        [
            "./d.c:7:23: forgotten rename? rx_sum is tx_sum in 6 other places",
            "./c.c:6:9: forgotten rename? rx_sum is other in 6 other places",
        ]
    );
}

#[test]
fn the_list_needs_a_similarity() {
    assert_eq!(
        Folder::samples().run(&CLONES, &["--forgotten-renames", "edited"]),
        failure("clones: --forgotten-renames needs --similarity; see --help")
    );
}

#[test]
fn a_family_shows_each_place_once() {
    let folder = Folder::empty("forgotten-family");
    folder.write("a.c", code("low", "low", &[])).write("b.c", code("low", "low", &[]));
    let text = folder
        .write("c.c", code("low", "top", &[4]))
        .run(&CLONES, &["--similarity=0.8", "."])
        .stdout;
    assert!(text.starts_with("3 copies"), "{text}");
    let warnings: Vec<_> = text.lines().filter(|line| line.contains("forgotten")).collect();
    assert_eq!(warnings, ["  ./c.c:7:23: forgotten rename? low is top in 6 other places (rank 1)"]);
}
