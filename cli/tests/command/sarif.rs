//! `--sarif`.

use std::fs;

use serde_json::{Value, json};

use crate::code::*;
use crate::support::*;

/// The only run in the file that `clones` writes for the sources in `folder`.
fn run_of(folder: &Folder, arguments: &[&str]) -> Value {
    folder.run(&SETPM, &[&["clones", "--sarif", "out.sarif"], arguments].concat());
    let mut log: Value =
        serde_json::from_slice(&fs::read(folder.0.join("out.sarif")).unwrap()).unwrap();
    assert_eq!(log["version"], "2.1.0");
    log["runs"][0].take()
}

fn place(uri: &str, [start_line, start_column, end_line, end_column]: [u32; 4]) -> Value {
    let region = json!({"startLine": start_line, "startColumn": start_column, "endLine": end_line, "endColumn": end_column});
    json!({"artifactLocation": {"uri": uri}, "region": region})
}

#[test]
fn each_copy_is_a_result_and_a_file_name_stays_text() {
    let folder = Folder::empty("sarif");
    folder
        .write("a.c", divisor("f"))
        .write("b [x](y) {0}#%é:\x1b.c", format!("\n  {}", divisor("g")));
    let run = run_of(&folder, &["."]);
    let uri = "b%20%5Bx%5D%28y%29%20%7B0%7D%23%25%C3%A9%3A%1B.c";
    let text = r"One of 2 copies of 56 tokens. See [b \[x\](y) {{0}}#%é:\\u{{1b}}.c:2-9](1).";
    let expected = json!({
        "ruleId": "duplicate-code",
        "level": "warning",
        "message": {"text": text},
        "locations": [{"physicalLocation": place("a.c", [1, 1, 8, 2])}],
        "relatedLocations": [{"id": 1, "physicalLocation": place(uri, [2, 3, 9, 2])}],
    });
    assert_eq!(run["results"][0], expected);
    assert_eq!(run["results"][1]["locations"][0]["physicalLocation"], place(uri, [2, 3, 9, 2]));
    assert_eq!(run["results"][2], Value::Null);
}

#[test]
fn a_large_group_links_to_a_few_copies() {
    let folder = Folder::empty("sarif-large");
    for number in 0..9 {
        folder.write(format!("{number}.c"), divisor("f"));
    }
    let last = &run_of(&folder, &["."])["results"][8];
    assert!(last["message"]["text"].as_str().unwrap().ends_with("[4.c:1-8](5) and 3 more."));
}

#[test]
fn a_forgotten_rename_is_a_note() {
    let samples = Folder::samples().0.join("edited");
    let run =
        run_of(&Folder::empty("sarif-rename"), &["--similarity=0.8", samples.to_str().unwrap()]);
    let note = &run["results"][2];
    assert_eq!((&note["ruleId"], &note["level"]), (&json!("forgotten-rename"), &json!("note")));
    let location = &note["locations"][0]["physicalLocation"];
    assert_eq!(location["region"], place("", [15, 32, 15, 39])["region"]);
    assert!(location["artifactLocation"]["uri"].as_str().unwrap().starts_with("file:///"));
}

#[test]
fn tells_a_clean_run_from_one_that_skipped_a_file() {
    let folder = Folder::empty("sarif-empty");
    folder.write("a.c", divisor("f"));
    for (paths, is_successful) in [(&["a.c"][..], true), (&["a.c", "gone.c"], false)] {
        let run = run_of(&folder, paths);
        assert_eq!(run["results"], json!([]));
        assert_eq!(run["invocations"][0]["executionSuccessful"], is_successful);
    }
}
