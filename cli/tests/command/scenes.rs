//! The `scenes` program.

use std::fs;

use crate::support::*;

const HEADER: &str = "play\tscene\tspeakers\n";

#[test]
fn finds_the_motif_however_the_sample_is_saved() {
    let table = fs::read_to_string(Folder::samples().0.join("plays.tsv")).unwrap();
    let folder = Folder::empty("saved-table");
    for bytes in as_people_save(&table) {
        assert_eq!(
            folder.write("t.tsv", bytes).run(&SCENES, &["ab b bc c", "t.tsv"]),
            success(
                "the-lost-letter, scenes 1-4: a = countess, b = maid, c = valet\n\
                 le-dîner, scenes 3-6: a = hôte, b = cuisinière, c = sœur\n\
                 le-dîner, scenes 5-8: a = cuisinière, b = sœur, c = notaire\n\
                 3 occurrences in 3 plays searched\n"
            )
        );
    }
}

#[test]
fn an_empty_scene_is_a_position() {
    for (motif, found) in [("a - ab", "scenes 1-3: a = hôte, b = cuisinière"), ("-", "scene 2")] {
        assert_eq!(
            Folder::samples().run(&SCENES, &[motif, "plays.tsv"]),
            success(&format!("le-dîner, {found}\n1 occurrence in 3 plays searched\n"))
        );
    }
}

#[test]
fn a_motif_does_not_run_into_the_next_play() {
    let folder = Folder::empty("two-plays");
    folder.write("t.tsv", format!("{HEADER}p\t1\tx\nq\t1\tx\n"));
    assert_eq!(
        folder.run(&SCENES, &["a a", "t.tsv"]),
        outcome(1, "0 occurrences in 2 plays searched\n", "")
    );
}

#[test]
fn reads_what_spreadsheets_and_editors_leave() {
    let folder = Folder::empty("untidy-table");
    for table in [
        format!("\n{HEADER}p\tI\t x  x \n\t\t\np\tII\nq\t1\tz\np\tIII\ty x\t\t\n"),
        format!("{HEADER}\"p\"\tI\t\"x\"\nq\t1\n{HEADER}p\t\"II\"\t\"\"\np\tIII\t\"x y\"\n"),
        "Speakers\tnote\t Scene\tPLAY\nx\t\"a \"\"b\"\"\"\tI\tp\n\t\tII\tp\nx y\t\tIII\tp\n\t\t1\tq"
            .into(),
    ] {
        assert_eq!(
            folder.write("t.tsv", &table).run(&SCENES, &["a - ab", "t.tsv"]),
            success("p, scenes I-III: a = x, b = y\n1 occurrence in 2 plays searched\n"),
            "{table}"
        );
    }
}

#[test]
fn reads_any_separator_under_any_title() {
    let folder = Folder::empty("separators");
    let titles = ["", "Cast, by scene; a \"draft\n\n", "\"Plays of\n1700\"~~\n~~\n", "sep=~\n"];
    let rows = "play~\"notes\n(free)\"~scene~speakers\n\
                \"Oui, non;\npeut-être\"~\"one\n\ntwo~\"\"3\"\"\"~I~x\n\
                \"Oui, non; peut-être\"~~II~\"x\ny\"\n";
    for separator in ["\t", ",", ";", "|"] {
        for table in titles.map(|title| format!("{title}{rows}").replace('~', separator)) {
            assert_eq!(
                folder.write("t.csv", table.replace('\n', "\r\n")).run(&SCENES, &["a ab", "t.csv"]),
                success(
                    "Oui, non; peut-être, scenes I-II: a = x, b = y\n\
                     1 occurrence in 1 play searched\n"
                ),
                "{table}"
            );
        }
    }
}

#[test]
fn splits_speakers_as_most_rows_do() {
    let folder = Folder::empty("lists");
    let joined = "scenes: t.tsv:2: a space is read as part of a name, as most rows list their \
                  speakers with commas or semicolons\n";
    for (speakers, a, b, warning) in [
        (["x", "x, y", "y, x"], "x", "y", ""),
        (["x", "x;y", "y;x;"], "x", "y", ""),
        (["x", "x, y", "y x\np\t4\tx y"], "x", "y", ""),
        (["x,1", "x,1 y,2", "y,2 x,1"], "x,1", "y,2", ""),
        (["Don Juan", "Don Juan, Elvire", "Elvire ; Don Juan"], "Don Juan", "Elvire", joined),
    ] {
        let rows = (1..).zip(speakers).map(|(scene, names)| format!("p\t{scene}\t{names}\n"));
        folder.write("t.tsv", HEADER.to_owned() + &rows.collect::<String>());
        let found = format!("p, scenes 1-3: a = {a}, b = {b}\n1 occurrence in 1 play searched\n");
        assert_eq!(folder.run(&SCENES, &["a ab ab", "t.tsv"]), outcome(0, &found, warning));
    }
}

#[test]
fn says_which_rows_it_skips() {
    let folder = Folder::empty("skipped-rows");
    folder.write("t.tsv", format!("Plays\no\t1\tx\n{HEADER}q\t1\tx\nTotal\t2\t\n"));
    assert_eq!(
        folder.run(&SCENES, &["a", "t.tsv"]),
        outcome(
            0,
            "q, scene 1: a = x\n1 occurrence in 1 play searched\n",
            "scenes: t.tsv:2: skipped, as it is above the header\n\
             scenes: t.tsv:5: skipped as a row of totals\n"
        )
    );
}

#[test]
fn warns_of_another_code_page() {
    let folder = Folder::empty("gbk-table");
    folder.write("t.tsv", [HEADER.as_bytes(), b"p\t1\t\xD5\xC5\n"].concat());
    assert_eq!(
        folder.run(&SCENES, &["a", "t.tsv"]).stderr,
        "scenes: t.tsv:2: not UTF-8, so read as Windows-1252; convert it if names print wrongly\n"
    );
}

#[test]
fn names_the_line_and_the_cause() {
    let folder = Folder::empty("bad-table");
    let no_header = "1: expected a header with the columns play, scene and speakers, \
                     once each, separated by tabs, commas or semicolons";
    for (table, message) in [
        (String::new(), no_header),
        ("play scene speakers\n".into(), no_header),
        ("play,scene;speakers\n".into(), no_header),
        ("title\n".repeat(101) + HEADER, no_header),
        ("p\t1\tx\n".into(), no_header),
        (
            format!("{HEADER}\np 1 x\n"),
            "3: the scene is missing; separate fields as the header does",
        ),
        (format!("{HEADER}\t1\tx\n"), "2: the play is missing"),
        (format!("Title\n{HEADER}p\t1\t\"x\ny\"\n\t2\tx\n"), "5: the play is missing"),
        (format!("{HEADER}p\t1\t\"x\np\t2\t\"y\"\n"), "2: a quote is not closed within its field"),
        (format!("{HEADER}p\t1\t\"x\n"), "2: a quote is not closed within its field"),
        (
            format!("{HEADER}p\t1\tx\ty\n"),
            "2: more fields than the header has; separate speakers by spaces",
        ),
    ] {
        let refused = folder.write("t.tsv", table).run(&SCENES, &["a", "t.tsv"]);
        assert_eq!(refused, failure(&format!("scenes: t.tsv:{message}")));
    }
    assert_eq!(
        folder.run(&SCENES, &["a", "gone.tsv"]),
        failure("scenes: gone.tsv: No such file or directory")
    );
}

#[test]
fn refuses_a_bad_motif() {
    let samples = Folder::samples();
    assert_eq!(samples.run(&SCENES, &[" ", "plays.tsv"]), failure("scenes: the motif is empty"));
    for motif in ["a,b", "a-b", "a -b", "é"] {
        let rule = "each scene is letters from a to z, or - alone, as in 'ab - b'";
        let message = format!("scenes: motif '{motif}': {rule}");
        assert_eq!(samples.run(&SCENES, &[motif, "plays.tsv"]), failure(&message));
    }
}

#[test]
fn a_motif_may_start_with_an_empty_scene() {
    assert_eq!(
        Folder::samples().run(&SCENES, &["--", "- ab a", "plays.tsv"]),
        success(
            "le-dîner, scenes 2-4: a = cuisinière, b = hôte\n1 occurrence in 3 plays searched\n"
        )
    );
}

#[test]
fn says_who_became_whom() {
    assert_eq!(
        Folder::samples().run(&SCENES, &["--align", "the-will", "le-testament", "adaptation.csv"]),
        success(
            "the-will and le-testament are 87% alike: 7 scenes kept, 1 cut, 1 added

Who became whom
  widow -> baronne
  lawyer -> notaire
  niece -> agathe
  suitor -> léon
  in no kept scene of the-will: gardener

Scenes
  scenes 1-3 -> scenes 1-3
+ scene 4: agathe
  scenes 4-6 -> scenes 5-7
- scene 7: lawyer, gardener
  scene 8 -> scene 8
"
        )
    );
}

#[test]
fn aligns_plays_that_have_nothing_in_common() {
    let folder = Folder::empty("unlike-plays");
    folder.write("t.tsv", format!("{HEADER}p\t1\t\nq\tI\tx y\n"));
    assert_eq!(
        folder.run(&SCENES, &["--align", "p", "q", "t.tsv"]),
        success(
            "p and q are 0% alike: 0 scenes kept, 1 cut, 1 added\n\n\
             Who became whom\n  in no kept scene of q: x, y\n\n\
             Scenes\n- scene 1: nobody\n+ scene I: x, y\n"
        )
    );
    assert_eq!(
        folder.run(&SCENES, &["--align", "p", "r", "t.tsv"]),
        failure("scenes: t.tsv: no play is called 'r'")
    );
    assert_eq!(
        folder.run(&SCENES, &["--align", "p", "t.tsv"]),
        failure("scenes: expected two plays and a table; see --help")
    );
}

#[test]
#[ignore = "needs the table of French plays in SETPM_PLAYS"]
fn counts_the_motifs_of_the_french_plays() {
    let plays = std::env::var("SETPM_PLAYS").expect("SETPM_PLAYS names the table");
    for (motif, count) in [
        ("a ab b", 343),
        ("ab abc ab", 283),
        ("ab b bc c", 170),
        ("ab abc bc bcd", 105),
        ("a ab b bc c cd d", 3),
    ] {
        let stdout = Folder(root().into()).run(&SCENES, &[motif, &plays]).stdout;
        let total = format!("{count} occurrences in 1600 plays searched");
        assert_eq!(stdout.lines().nth(count), Some(&*total), "{motif}");
    }
}
