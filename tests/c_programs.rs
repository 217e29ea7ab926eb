//! Runs every program in `ctests/`, and the frozen one in `tests/abi/`, linked to the static and to
//! the shared library. Also those in `examples-c/`.

#[allow(dead_code)]
#[path = "common/native.rs"]
mod native;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use native::{Linkage, compile, root};

const HEADER: &str = include_str!("../include/setpm.h");

/// The programs in `language`. Those named `linux_*` need Linux.
fn sources(language: &str) -> Vec<PathBuf> {
    let is_wanted = |path: &PathBuf| {
        let needs_linux = path.file_name().unwrap().to_string_lossy().starts_with("linux_");
        path.extension().is_some_and(|extension| extension == language)
            && (cfg!(target_os = "linux") || !needs_linux)
    };
    let entries = fs::read_dir(root().join("ctests")).unwrap();
    entries.map(|entry| entry.unwrap().path()).filter(is_wanted).collect()
}

fn output_of(command: &mut Command) -> String {
    let output = command.current_dir(root()).output().unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{command:?}: {}\n{errors}", output.status);
    String::from_utf8_lossy(&output.stdout).into_owned()
}

/// Builds and runs `source`, and returns the program.
fn run(source: &Path, linkage: Linkage) -> PathBuf {
    let name = source.file_name().unwrap().to_string_lossy().replace('.', "-");
    let program = compile(&name, &[source.to_owned()], linkage);
    output_of(&mut Command::new(&program));
    program
}

fn run_all(language: &str, linkage: Linkage) -> Vec<PathBuf> {
    sources(language).iter().map(|source| run(source, linkage)).collect()
}

fn is_in_name(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

fn declared_functions() -> BTreeSet<&'static str> {
    let declarations = HEADER.lines().filter(|line| line.starts_with(is_in_name));
    let names = declarations.filter_map(|line| line.split_once('(')?.0.rsplit([' ', '*']).next());
    names.filter(|name| name.starts_with("setpm_")).collect()
}

#[test]
fn with_the_static_library() {
    run_all("c", Linkage::Static);
    run_all("cpp", Linkage::Static);
}

/// What a program imports is what it calls, which a mention in a comment or an unused helper is not.
#[test]
fn with_the_shared_library_calling_every_function() {
    run_all("cpp", Linkage::Shared);
    let imports = output_of(Command::new("nm").arg("-u").args(run_all("c", Linkage::Shared)));
    let names = imports.split_whitespace().map(|name| name.trim_start_matches('_'));
    let called: BTreeSet<_> = names.filter(|name| name.starts_with("setpm_")).collect();
    let declared = declared_functions();
    let uncalled: Vec<_> = declared.symmetric_difference(&called).collect();
    assert!(!declared.is_empty() && uncalled.is_empty(), "no C test calls {uncalled:?}");
}

/// Such a program cannot look up functions as it runs, which sends some libraries down other paths.
#[test]
#[cfg(target_os = "linux")]
fn fully_static() {
    for name in ["linux_descriptors.c", "linux_thread_cancellation.c"] {
        run(&root().join("ctests").join(name), Linkage::FullyStatic);
    }
}

#[test]
fn a_program_written_for_the_first_release_still_works() {
    for linkage in [Linkage::Static, Linkage::Shared] {
        run(&root().join("tests/abi/frozen-1.0/first_release.c"), linkage);
    }
}

fn example(name: &str) -> PathBuf {
    let source = root().join(format!("examples-c/{name}.c"));
    compile(&format!("example-{name}"), &[source], Linkage::Shared)
}

#[test]
fn the_first_example_finds_both_matches() {
    let output = output_of(&mut Command::new(example("first")));
    let (banner, matches) = output.split_once('\n').unwrap();
    assert!(banner.starts_with(concat!("setpm ", env!("CARGO_PKG_VERSION"), ", vector path ")));
    let found = "{a} {a b} {b} matches {x} {x y} {y} {y z} {z} at position";
    assert_eq!(matches, format!("{found} 0\n{found} 2\n"));
}

#[test]
fn every_other_example_prints_what_the_readme_shows() {
    let readme = include_str!("../examples-c/README.md");
    let mut shown = BTreeSet::from(["first.c".to_owned()]);
    for session in readme.split("```console\n$ target/examples-c/").skip(1) {
        let (command, output) = session.split_once("```").unwrap().0.split_once('\n').unwrap();
        let mut words = command.split(' ');
        let name = words.next().unwrap();
        assert_eq!(output_of(Command::new(example(name)).args(words)), output, "{command}");
        shown.insert(format!("{name}.c"));
    }
    let files = fs::read_dir(root().join("examples-c")).unwrap();
    let names = files.map(|file| file.unwrap().file_name().into_string().unwrap());
    assert_eq!(shown, names.filter(|name| name.ends_with(".c")).collect());
}

#[test]
fn the_example_detector_marks_statements_functions_and_lists() {
    let source = root().join("examples-c/detector.c");
    let detector = compile("detector-with-own-input", &[source], Linkage::Shared);
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let table = "int table[] = {X + 1, -Y, (Z * 2), X << 3, ~Y, X | Z, !Y, Z / 4, X - Y, Y % 5};";
    let copied = "for (int X = 0; X < Y; X++) {\nZ[X] = Z[X] * 3 + (Y >> 1);\nZ[0] ^= X;\n}";
    let first = format!("{table}\nvoid f(void) {{\n{copied}\n}}\n");
    let rest = "if (!ready(&a, \"}\")) return -1; /* } */ ".repeat(2);
    let second =
        format!("long g(char **a) {{\n{rest}\n{copied}\nreturn 0; }}\n{table}\nint h() {{");
    fs::write(folder.join("one.c"), first).unwrap();
    fs::write(folder.join("two.c"), second.replace('X', "i").replace('Y', "n").replace('Z', "v"))
        .unwrap();

    let report = |arguments: &[&str]| {
        let output = Command::new(&detector).args(arguments).current_dir(folder).output().unwrap();
        let text = [output.stdout, output.stderr].concat();
        (output.status.code().unwrap(), String::from_utf8(text).unwrap())
    };
    assert_eq!(report(&["one.c", "two.c"]), (0, "one.c:3-6\n  100% alike: two.c:3-6\n".into()));
    assert_eq!(report(&["--functions", "one.c", "two.c"]), (0, String::new()));
    assert_eq!(report(&["one.c", "absent.c"]), (1, "absent.c: cannot be read\n".into()));
}
