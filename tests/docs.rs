//! What the Markdown files say about other files.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// Those under `folder`, less what tools have put there.
fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let (path, name) = (entry.path(), entry.file_name().to_string_lossy().into_owned());
        let is_from_a_tool = name.starts_with('.')
            || ["target", "node_modules"].contains(&name.as_str())
            || ["CACHEDIR.TAG", "pyvenv.cfg"].iter().any(|sign| path.join(sign).exists());
        if entry.file_type().unwrap().is_dir() && !is_from_a_tool {
            found.extend(files(&path, extension));
        } else if path.extension().is_some_and(|it| it == extension) {
            found.push(path);
        }
    }
    found
}

/// The page without its blocks of code.
fn prose(page: &Path) -> String {
    fs::read_to_string(page).unwrap().split("```").step_by(2).collect()
}

fn links(page: &Path) -> Vec<String> {
    let text: String = prose(page).split('`').step_by(2).collect();
    text.split("](").skip(1).map(|rest| rest.split([')', ' ']).next().unwrap().to_owned()).collect()
}

/// As GitHub makes them from the headings.
fn anchors(page: &Path) -> HashSet<String> {
    let mut anchors = HashSet::new();
    for heading in prose(page).lines().filter(|line| line.starts_with('#')) {
        let mut anchor = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        anchor.retain(|it| it.is_alphanumeric() || "-_".contains(it));
        let numbered = (1..).map(|repeat| format!("{anchor}-{repeat}"));
        let unused = [anchor.clone()].into_iter().chain(numbered).find(|it| !anchors.contains(it));
        anchors.extend(unused);
    }
    anchors
}

fn resolves(page: &Path, link: &str) -> bool {
    let (path, anchor) = link.split_once('#').unwrap_or((link, ""));
    let target = if path.is_empty() { page.to_owned() } else { page.with_file_name(path) };
    target.exists() && (anchor.is_empty() || anchors(&target).contains(anchor))
}

#[test]
fn every_relative_link_and_anchor_resolves() {
    let (mut count, mut broken) = (0, Vec::new());
    for page in files(root(), "md") {
        for link in links(&page).iter().filter(|link| !link.contains(':')) {
            count += 1;
            if !resolves(&page, link) {
                broken.push(format!("{}: {link}", page.strip_prefix(root()).unwrap().display()));
            }
        }
    }
    assert!(count > 0 && broken.is_empty(), "{broken:#?}");
}

/// `tests/c_programs.rs` compiles and runs those.
#[test]
fn the_code_of_the_embedding_page_is_from_the_examples() {
    let unindented =
        |code: &str| String::from_iter(code.lines().flat_map(|line| [line.trim(), "\n"]));
    let read = |path: &PathBuf| fs::read_to_string(path).unwrap();
    let examples = String::from_iter(files(&root().join("examples-c"), "c").iter().map(read));
    let (examples, page) = (unindented(&examples), read(&root().join("docs/library/embedding.md")));

    let quotes: Vec<_> = page.split("```").filter_map(|block| block.strip_prefix("c\n")).collect();
    assert!(!quotes.is_empty());
    for quote in quotes {
        assert!(examples.contains(&unindented(quote)), "no example has\n{quote}");
    }
}
