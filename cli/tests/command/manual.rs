//! What the README and the manual show of the command.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::support::*;

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(root().join(path)).unwrap()
}

fn pages() -> Vec<PathBuf> {
    let entries = fs::read_dir(root().join("docs/command")).unwrap();
    let others = ["README.md", "docs/why-not-found.md"].map(PathBuf::from);
    entries.map(|entry| entry.unwrap().path()).chain(others).collect()
}

fn copy_of_samples(name: &str) -> Folder {
    let folder = Folder::empty(name);
    let mut copy = Command::new("cp");
    copy.arg("-R").arg(Folder::samples().0.join(".")).arg(&folder.0);
    assert!(copy.status().unwrap().success());
    folder
}

/// Runs a line as a terminal would: `setpm` is on the path, and errors are part of the output.
fn type_in(folder: &Folder, line: &str) -> Outcome {
    let path = format!("{}:{}", SETPM.parent().unwrap().display(), std::env::var("PATH").unwrap());
    let mut shell = folder.command(Path::new("sh"), &["-c", &format!("exec 2>&1; {line}")]);
    shell.env("PATH", path).output().unwrap().into()
}

#[test]
fn each_command_prints_what_its_page_shows() {
    let mut commands = 0;
    for page in pages() {
        let folder = copy_of_samples("manual");
        for block in read(&page).split("```console").skip(1) {
            let session = block.split_once("\n```").unwrap().0;
            for step in session.split("\n$ ").skip(1) {
                let (command, expected) = step.split_once('\n').unwrap_or((step, ""));
                let printed = type_in(&folder, command).stdout;
                assert_eq!(printed.trim_end(), expected, "{}: {command}", page.display());
                commands += 1;
            }
        }
    }
    assert!(commands >= 30);
}

#[test]
fn the_pre_commit_hook_of_the_manual_fails_only_on_a_new_copy() {
    let (page, hook) = (read("docs/command/ci.md"), read(".pre-commit-hooks.yaml"));
    let value = |yaml: &str, key: &str| {
        let rest = yaml.split_once(&format!(" {key}: ")).unwrap().1;
        rest.lines().next().unwrap().replace(['[', ']', ','], "")
    };
    let settings = page.split_once("```yaml").unwrap().1;
    assert_eq!(value(settings, "id"), value(&hook, "id"));
    assert_eq!(value(settings, "rev"), concat!("v", env!("CARGO_PKG_VERSION")));

    let folder = copy_of_samples("manual-hook");
    let command = format!("{} {}", value(&hook, "entry"), value(&hook, "args"));
    type_in(&folder, "setpm clones --write-baseline .setpm-baseline .");
    assert_eq!(type_in(&folder, &command).code, 0);
    type_in(&folder, "cp code/scores.c code/ranks.c");
    assert_eq!(type_in(&folder, &command).code, 1);
}
