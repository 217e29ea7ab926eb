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

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(root().join(path)).unwrap()
}

/// The text of all such files under `folder`.
fn sources(folder: &str, extension: &str) -> String {
    files(&root().join(folder), extension).iter().map(read).collect()
}

/// The changelog is left out, as it names what earlier releases had.
fn manual() -> Vec<PathBuf> {
    let readmes = ["README.md", "examples-c/README.md"].map(|path| root().join(path));
    files(&root().join("docs"), "md").into_iter().chain(readmes).collect()
}

/// What stands between backticks.
fn code_spans(text: &str) -> impl Iterator<Item = &str> {
    text.split('`').skip(1).step_by(2)
}

fn identifiers(text: &str) -> impl Iterator<Item = &str> {
    text.split(|it: char| !it.is_alphanumeric() && it != '_').filter(|word| !word.is_empty())
}

/// The page without its blocks of code.
fn prose(page: &Path) -> String {
    read(page).split("```").step_by(2).collect()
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

/// `tests/c_programs.rs` runs the examples, and `packaging/tests` the whole programs of the manual.
#[test]
fn every_excerpt_of_c_is_from_the_examples() {
    let unindented =
        |code: &str| String::from_iter(code.lines().flat_map(|line| [line.trim(), "\n"]));
    let examples = unindented(&sources("examples-c", "c"));
    let pages = String::from_iter(manual().iter().map(read));

    let blocks = pages.split("```").filter_map(|block| block.strip_prefix("c\n"));
    let excerpts: Vec<_> = blocks.filter(|block| !block.contains("int main(")).collect();
    assert!(!excerpts.is_empty());
    for excerpt in excerpts {
        assert!(examples.contains(&unindented(excerpt)), "no example has\n{excerpt}");
    }
}

#[test]
fn every_c_name_in_the_manual_is_in_the_header() {
    let header = read("include/setpm.h");
    let declared: HashSet<_> = identifiers(&header).collect();
    let pages = String::from_iter(manual().iter().map(|page| prose(page)));

    let names = code_spans(&pages).flat_map(identifiers);
    let names: Vec<_> = names.filter(|it| it.starts_with("setpm_") && !it.ends_with('_')).collect();
    let unknown: Vec<_> = names.iter().filter(|&name| !declared.contains(name)).collect();
    assert!(!names.is_empty() && unknown.is_empty(), "{unknown:?}");
}

#[test]
fn every_make_target_in_the_manual_exists() {
    let makefiles = read("Makefile") + &sources(".", "mk");
    let pages = String::from_iter(manual().iter().map(|page| prose(page)));

    let commands = code_spans(&pages).filter_map(|span| span.strip_prefix("make "));
    let targets: Vec<_> = commands.filter_map(|words| words.split_whitespace().next()).collect();
    let unknown: Vec<_> =
        targets.iter().filter(|target| !makefiles.contains(&format!("\n{target}:"))).collect();
    assert!(!targets.is_empty() && unknown.is_empty(), "{unknown:?}");
}

#[test]
fn every_name_in_the_table_of_functions_is_in_its_language() {
    let columns = [
        read("include/setpm.h").replace("setpm_", "") + " _exact",
        sources("include", "hpp"),
        sources("src", "rs"),
        sources("bindings/python/setpm", "py"),
        sources("bindings/go", "go"),
        sources("bindings/julia/src", "jl"),
        sources("bindings/java/setpm/src/main", "java"),
    ];
    let known = columns.each_ref().map(|source| identifiers(source).collect::<HashSet<_>>());
    let page = read("docs/library/engines.md");
    let section = page.split_once("## Names in each language").unwrap().1;
    let rows: Vec<_> = section.lines().filter(|line| line.starts_with('|')).skip(2).collect();

    assert!(!rows.is_empty());
    for row in rows {
        let cells: Vec<_> = row.trim_matches('|').split('|').collect();
        assert_eq!(cells.len(), known.len(), "{row}");
        for (cell, known) in cells.iter().zip(&known) {
            for name in code_spans(cell).flat_map(identifiers) {
                assert!(known.contains(name), "no {name}, as in\n{row}");
            }
        }
    }
}
