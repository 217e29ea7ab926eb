//! `setpm index`: what an update reads and writes, and what it leaves when it fails.

use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::os::unix::fs::{MetadataExt, symlink};
use std::path::Path;
use std::process::Stdio;
use std::thread;

use crate::code::*;
use crate::support::*;

const UPDATE: [&str; 3] = ["index", "--output=x.index", "src"];

/// An index so large that a small update goes into a layer of its own. `new.c` copies `src/a.c`.
fn large(name: &str) -> Folder {
    let folder = Folder::empty(name);
    folder.write("src/large.c", format!("/*{}*/ int x;", " ".repeat(1 << 20)));
    folder.write("src/a.c", longest_run("a", "")).write("src/b.c", divisor("b"));
    folder.write("new.c", longest_run("new", ""));
    assert_eq!(folder.index(&["src"]), "3 added, 0 changed, 0 removed");
    folder
}

impl Folder {
    /// The stored places that `new.c` copies.
    fn sources(&self) -> String {
        self.stored_groups(&["new.c"]).join(" ").replace("new.c:1-10 ", "").replace('*', "")
    }

    /// What follows `x.index` in the name of each file beside it.
    fn companions(&self) -> Vec<String> {
        let names = fs::read_dir(&self.0).unwrap().map(|it| it.unwrap().file_name());
        names.filter_map(|it| Some(it.to_str()?.strip_prefix("x.index.")?.to_owned())).collect()
    }

    fn bytes(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.join(name)).unwrap()
    }
}

#[test]
fn an_update_is_a_small_layer_until_a_merge_pays() {
    let folder = large("update-layers");
    let complete = folder.bytes("x.index");
    folder.write("src/c.c", longest_run("c", "")).write("src/b.c", longest_run("b", ""));
    assert_eq!(folder.index(&["src"]), "1 added, 1 changed, 0 removed");
    assert_eq!(folder.sources(), "src/a.c:1-10 src/b.c:1-10 src/c.c:1-10");
    // The second update keeps the first, and may undo a part of it.
    folder.write("src/b.c", divisor("b")).remove("src/a.c");
    assert_eq!(folder.index(&["src"]), "0 added, 1 changed, 1 removed");
    assert_eq!(folder.sources(), "src/c.c:1-10");
    folder.write("src/a.c", longest_run("a", "")).index(&["src"]);
    assert_eq!(folder.sources(), "src/a.c:1-10 src/c.c:1-10");
    assert_eq!(folder.bytes("x.index.setpm-base"), complete);

    folder.write("src/large.c", format!("/*{}*/ int y;", " ".repeat(1 << 20))).index(&["src"]);
    assert!(folder.companions().is_empty());
    assert_eq!(folder.sources(), "src/a.c:1-10 src/c.c:1-10");
}

#[test]
fn a_small_index_stays_one_file_and_holds_just_the_last_paths() {
    let folder = large("update-paths");
    assert_eq!(folder.index(&["./src/a.c", "src/b.c"]), "1 added, 0 changed, 2 removed");
    assert!(folder.ask("clones", &["new.c"]).stdout.contains("\n  ./src/a.c:1-10 (indexed)"));
    folder.write("src/b.c", longest_run("b", "")).index(&["src/b.c"]);
    assert_eq!((folder.sources(), folder.companions()), ("src/b.c:1-10".into(), vec![]));
}

#[test]
fn sees_a_change_that_keeps_size_and_time_and_writes_nothing_without_one() {
    let folder = large("update-stamps");
    // Until a file is older than a tick of the clock, every update reads it.
    let settle = || {
        thread::sleep(std::time::Duration::from_millis(60));
        folder.index(&["src"])
    };
    let inode = || fs::metadata(folder.0.join("x.index")).unwrap().ino();
    settle();
    let before = inode();
    assert_eq!((folder.index(&["src"]), inode()), ("0 added, 0 changed, 0 removed".into(), before));

    let path = folder.0.join("src/a.c");
    let time = fs::metadata(&path).unwrap().modified().unwrap();
    folder.write("src/a.c", longest_run("z", ""));
    File::options().write(true).open(&path).unwrap().set_modified(time).unwrap();
    assert_eq!(settle(), "0 added, 1 changed, 0 removed");
}

#[test]
fn a_layer_without_its_own_base_is_an_error_and_not_an_answer() {
    let folder = large("update-base");
    folder.write("src/c.c", longest_run("c", "")).index(&["src"]);
    let lack = "setpm: x.index: its other part, x.index.setpm-base, is missing or another index's";
    let refusal = failure(&format!("{lack}; copy both, or run setpm index again"));
    folder.remove("x.index.setpm-base");
    assert_eq!(folder.ask("clones", &["new.c"]), refusal);
    folder.run(&SETPM, &["index", "--output=x.index.setpm-base", "src/b.c"]);
    assert_eq!(folder.ask("find", &["new.c"]), refusal);

    assert_eq!(folder.run(&SETPM, &UPDATE).stderr, format!("{lack}, so all files are read\n"));
    assert_eq!(
        (folder.sources(), folder.companions()),
        ("src/a.c:1-10 src/c.c:1-10".into(), vec![])
    );
}

#[test]
fn an_index_survives_a_move_a_link_and_a_merge() {
    let old = large("update-before-move");
    old.write("src/c.c", longest_run("c", "")).index(&["src"]);
    let folder = Folder::empty("update-moved");
    fs::rename(&old.0, &folder.0).unwrap();
    assert_eq!(folder.stored_groups(&["src/a.c"]), ["src/a.c:1-10 src/c.c:1-10*"]);

    symlink("x.index", folder.0.join("link")).unwrap();
    assert_eq!(folder.run(&SETPM, &["index", "--merge", "--output=link", "src"]).code, 0);
    assert!(folder.0.join("link").is_symlink() && folder.companions().is_empty());
    assert_eq!(folder.sources(), "src/a.c:1-10 src/c.c:1-10");
}

#[test]
fn a_kill_or_a_full_disk_leaves_the_old_index_and_the_next_run_no_litter() {
    // A write past the limit kills the process or, if that signal is ignored, fails.
    for (name, trap) in [("update-killed", ""), ("update-full", "trap '' XFSZ;")] {
        let folder = large(name);
        for (step, merge) in ["", "", "--merge"].into_iter().enumerate() {
            let before = folder.sources();
            folder.write(format!("src/{step}.c"), longest_run("f", ""));
            for blocks in (0..).step_by(4) {
                let line =
                    format!("{trap} ulimit -c 0; ulimit -f {blocks}; exec \"$0\" \"$@\" {merge}");
                let arguments = [&["-c", &line, SETPM.to_str().unwrap()][..], &UPDATE].concat();
                let output = folder.command(Path::new("sh"), &arguments).output().unwrap();
                if output.status.success() {
                    assert!(blocks > 0);
                    break;
                }
                assert!(trap.is_empty() || output.stderr == b"setpm: x.index: the disk is full\n");
                assert_eq!(folder.sources(), before);
            }
            assert!(folder.sources().contains(&format!("src/{step}.c")));
            assert_eq!(folder.companions(), ["setpm-base"][..usize::from(merge.is_empty())]);
        }
    }
}

#[test]
fn litter_goes_even_if_nothing_has_changed() {
    let folder = Folder::empty("update-litter");
    folder.write("src/a.c", divisor("a")).index(&["src"]);
    for litter in ["base", "lock", "tmp"] {
        folder.write(format!("x.index.setpm-{litter}"), "left by a kill");
    }
    assert_eq!(folder.index(&["src"]), "0 added, 0 changed, 0 removed");
    assert!(folder.companions().is_empty());
}

#[test]
fn an_update_waits_for_another_and_then_sees_the_latest_files() {
    let folder = large("update-turns");
    let lock = File::create(folder.0.join("x.index.setpm-lock")).unwrap();
    lock.lock().unwrap();
    let mut command = folder.command(&SETPM, &UPDATE);
    let mut update = command.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    let said = BufReader::new(update.stderr.take().unwrap()).lines().next().unwrap().unwrap();
    assert_eq!(said, "setpm: x.index: waiting for another update");
    folder.write("src/c.c", longest_run("c", ""));
    assert_eq!(folder.sources(), "src/a.c:1-10");
    lock.unlock().unwrap();
    assert!(update.wait().unwrap().success());
    assert_eq!(folder.sources(), "src/a.c:1-10 src/c.c:1-10");
}

#[test]
fn a_reader_sees_one_whole_state_while_updates_and_merges_race() {
    let folder = large("update-race");
    folder.write("one/c.c", longest_run("c", "")).write("two/d.c", longest_run("d", ""));
    folder.index(&["src", "one"]);
    let update = |arguments: &[&str]| {
        for _ in 0..8 {
            assert_eq!(folder.run(&SETPM, &[&UPDATE, arguments].concat()).code, 0);
        }
    };
    thread::scope(|scope| {
        let writers =
            [scope.spawn(|| update(&["one"])), scope.spawn(|| update(&["two", "--merge"]))];
        while !writers.iter().all(|writer| writer.is_finished()) {
            let seen = folder.sources();
            assert!(["one/c.c:1-10 src/a.c:1-10", "src/a.c:1-10 two/d.c:1-10"].contains(&&*seen));
        }
    });
    assert!(folder.companions().iter().all(|name| name == "setpm-base"));
}

#[test]
fn names_an_unreadable_file_and_leaves_it_out() {
    let folder = large("update-unreadable");
    folder.write("src/a.c", "int \0;");
    assert_eq!(
        folder.run(&SETPM, &UPDATE),
        outcome(
            2,
            "x.index: 2 files, 59 tokens: 0 added, 0 changed, 1 removed (1 path skipped)\n",
            "setpm: src/a.c: not a text file: it holds a NUL character\n"
        )
    );
    assert_eq!(folder.sources(), "");
}

#[test]
fn another_encoding_has_all_files_read_again() {
    let folder = Folder::empty("update-encoding");
    folder.write("src/a.c", b"int \xE6 = 1;").write("new.c", "int x = 1;");
    assert!(folder.run(&SETPM, &UPDATE).stderr.contains("read as Windows-1252 (src/a.c)"));
    folder.index(&["--encoding=windows-1251", "src"]);
    assert_eq!(folder.ask("find", &["new.c"]), success("src/a.c:1: x -> ж\n"));
}

#[test]
fn bad_arguments_change_nothing() {
    let folder = large("update-refusals");
    folder.write("empty.h", "");
    let before = [folder.bytes("x.index"), folder.bytes("new.c")];
    let not_ours =
        |name| format!("--output {name} would overwrite something that setpm index has not made");
    for (arguments, message) in [
        (&["src"][..], "expected --output FILE; see --help".to_owned()),
        (&["--output=x.index"], "expected at least one path; see --help".into()),
        (&["--output=x.index", "new.c", "scr"], "scr: No such file or directory".into()),
        (&["--output=x.index", "--exclude=*.c", "src"], "no source files in src".into()),
        (&["--output=gone/x.index", "src"], "gone/x.index: No such file or directory".into()),
        (&["--output=new.c", "src"], not_ours("new.c")),
        (&["--output=src", "new.c"], not_ours("src")),
        (&["--output=empty.h", "src"], not_ours("empty.h")),
    ] {
        let outcome = folder.run(&SETPM, &[&["index"], arguments].concat());
        assert_eq!(outcome, failure(&format!("setpm: {message}")));
    }
    assert_eq!([folder.bytes("x.index"), folder.bytes("new.c")], before);
    assert!(folder.companions().is_empty());
    assert_eq!(folder.write("x.index", "").index(&["src"]), "3 added, 0 changed, 0 removed");
}
