//! Which files `clones` reads, and whose it takes them to be.

use crate::code::*;
use crate::support::*;

#[test]
fn across_files_keeps_every_copy_of_a_group() {
    let folder = Folder::empty("across-files");
    let (run, other) = (longest_run("f", ""), divisor("g"));
    folder.write("a.c", format!("{run}char a;\n{run}enum {{ B }};\n"));
    folder.write("b.c", &run).write("c.c", format!("{other}int c;\n{other}"));
    let across = "a.c:1-10 a.c:12-21 b.c:1-10";
    assert_eq!(folder.groups(&["."]), [across, "c.c:1-8 c.c:10-17"]);
    assert_eq!(folder.groups(&["--across-files", "."]), [across]);
}

#[test]
fn across_paths_compares_projects() {
    let folder = Folder::empty("across-paths");
    folder.write("mine/a.c", longest_run("f", "")).write("mine/b.c", longest_run("g", "2"));
    folder.write("mine/c.c", divisor("f")).write("theirs/d.c", divisor("g"));
    assert_eq!(
        folder.groups(&["--across-paths", "mine", "theirs"]),
        ["mine/c.c:1-8 theirs/d.c:1-8"]
    );
    // A file belongs to the nearest path, wherever that is in the list.
    assert_eq!(
        folder.groups(&["--across-paths", ".", "mine/b.c"]),
        ["mine/a.c:1-10 mine/b.c:1-10"]
    );
    assert_eq!(
        folder.groups(&["--across-paths", "mine/b.c", "."]),
        ["mine/b.c:1-10 mine/a.c:1-10"]
    );
    assert_eq!(
        folder.run(&CLONES, &["--across-paths", "."]),
        failure("clones: --across-paths needs at least two paths; see --help")
    );
}

#[test]
fn boilerplate_is_nobodys_copy() {
    let folder = Folder::empty("boilerplate");
    folder.write("given/start.c", divisor("f")).write("notes/none.txt", "");
    folder.write("class/0.c", divisor("f") + "int f(int n) { return n; }");
    folder.write("class/1.c", divisor("f") + &longest_run("f", ""));
    folder.write("class/2.c", divisor("g") + &longest_run("g", "2"));
    for arguments in [&["class"][..], &["."], &["--across-files", "--exclude", "given", "."]] {
        let arguments = [&["--boilerplate", "given"], arguments].concat();
        assert_eq!(folder.groups(&arguments), ["class/1.c:9-18 class/2.c:9-18"]);
    }
    assert_eq!(
        folder.run(&CLONES, &["--boilerplate=given", "--boilerplate=class/2.c", "--summary", "."]),
        success("2 files, 27 lines, 194 tokens: 0 groups, 0 fragments, 0.0% duplicated\n")
    );
    for (boilerplate, path, empty) in [("notes", "class", "notes"), ("given", "given", "given")] {
        assert_eq!(
            folder.run(&CLONES, &["--boilerplate", boilerplate, path]),
            failure(&format!("clones: no C or C++ files in {empty}"))
        );
    }
}

#[test]
fn globs_leave_files_and_folders_out() {
    let folder = Folder::empty("exclude");
    let files = ["a.c", "a_test.c", "src/b.c", "src/vendor/c.c", "vendor/deep/d.c", "z.c"];
    for file in files {
        folder.write(file, divisor("f"));
    }
    for (globs, left_out) in [
        (&["*_test.c"][..], &[1][..]),
        (&["vendor"], &[3, 4]),
        (&["vendor/"], &[3, 4]),
        (&["vendor/*"], &[3, 4]),
        (&["**/vendor/**"], &[3, 4]),
        (&["./vendor"], &[4]),
        (&["src/vendor"], &[3]),
        (&["src/**/*.c"], &[2, 3]),
        (&["[bc].c", "deep"], &[2, 3, 4]),
        (&["a.c/", "endor", ".*"], &[]),
    ] {
        let kept = (0..files.len()).filter(|i| !left_out.contains(i));
        let group = [kept.map(|i| format!("{}:1-8", files[i])).collect::<Vec<_>>().join(" ")];
        let options: Vec<_> = globs.iter().flat_map(|glob| ["--exclude", glob]).collect();
        for paths in [&["."][..], &files] {
            assert_eq!(folder.groups(&[&options, paths].concat()), group, "{globs:?} {paths:?}");
        }
    }
}

#[test]
fn clones_and_find_heed_gitignore_but_not_by_their_old_names() {
    let folder = Folder::empty("gitignore");
    for file in ["src/a.c", "src/made.c", ".hidden/b.c", "build/c.c", ".git/d.c"] {
        folder.write(file, divisor("f"));
    }
    folder.write(".gitignore", "/build/\nmade.c\n");
    let read = |arguments: &[&str]| {
        places_in(&folder.run(&SETPM, arguments).stdout).join("").replace(":1-8", "")
    };
    assert_eq!(read(&["clones", "."]), ".hidden/b.c src/a.c");
    assert_eq!(read(&["clones", "src", "build"]), "src/a.c build/c.c");
    assert_eq!(read(&["clones", "--no-ignore", "."]), ".hidden/b.c build/c.c src/a.c src/made.c");
    assert_eq!(folder.run(&SETPM, &["find", "src/a.c", "."]).stdout.lines().count(), 2);
    assert!(folder.run(&SETPM, &["similar", "--each-file", "."]).stdout.contains("4 submissions"));
    assert!(folder.run(&CLONES, &["."]).stdout.starts_with("5 copies"));
}

#[test]
fn a_glob_is_a_shells() {
    let folder = Folder::empty("shell-globs");
    for file in ["a.c", "b.c", "{a,b}.c", "7.c", "[.c"] {
        folder.write(file, divisor("f"));
    }
    let globs = ["--exclude={a,b}.c", "--exclude=[[:digit:]].c", "--exclude=[.c", "."];
    assert_eq!(folder.groups(&globs), ["a.c:1-8 b.c:1-8"]);
}
