//! The sessions in `docs/command/`.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::support::*;

#[test]
fn each_command_prints_what_its_page_shows() {
    let path = format!("{}:{}", SETPM.parent().unwrap().display(), std::env::var("PATH").unwrap());
    let mut commands = 0;
    for entry in fs::read_dir(root().join("docs/command")).unwrap() {
        let page = fs::read_to_string(entry.unwrap().path()).unwrap();
        let folder = Folder::empty("manual");
        let mut copy = Command::new("cp");
        assert!(
            copy.arg("-R")
                .arg(Folder::samples().0.join("."))
                .arg(&folder.0)
                .status()
                .unwrap()
                .success()
        );
        for block in page.split("```console").skip(1) {
            let session = block.split_once("\n```").unwrap().0;
            for step in session.split("\n$ ").skip(1) {
                let (command, expected) = step.split_once('\n').unwrap_or((step, ""));
                let mut shell =
                    folder.command(Path::new("sh"), &["-c", &format!("{command} 2>&1")]);
                let printed = Outcome::from(shell.env("PATH", &path).output().unwrap()).stdout;
                assert_eq!(printed.trim_end(), expected, "{command}");
                commands += 1;
            }
        }
    }
    assert!(commands >= 15);
}
