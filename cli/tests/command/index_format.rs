//! What the command stores in an index, which every later release must read.

use std::fs;

use setpm::{Index, IndexWriter};

use crate::code::*;
use crate::support::*;

/// `index-1/` was written by 1.2.0 and must never be written again. Its base has `old/a.c`,
/// `old/b.py` and `old/gone.c`, and its update removes the last and adds `old/c.c`.
fn frozen(name: &str) -> Folder {
    let folder = Folder::empty(name);
    for file in ["x.index", "x.index.setpm-base"] {
        folder.write(file, fs::read(root().join("cli/tests/command/index-1").join(file)).unwrap());
    }
    folder.write("new.c", longest_run("f", ""));
    folder
}

#[test]
fn an_index_of_version_1_still_answers_and_can_be_updated() {
    let folder = frozen("format-frozen");
    assert_eq!(
        folder.ask("clones", &["new.c"]),
        success(
            "3 copies of 71 tokens\n  new.c:1-10\n  old/a.c:2-11 (indexed): f -> größe\n  \
             old/c.c:1-10 (indexed): f -> c\n\n\
             1 file, 10 lines, 71 tokens: 1 group, 3 fragments, 100.0% duplicated\n"
        )
    );
    folder.write("new.py", "x.y = 'one'");
    assert_eq!(
        folder.ask("find", &["new.py"]),
        success("old/b.py:2: x -> self, y -> first\nold/b.py:3: x -> self, y -> second\n")
    );
    folder.write("old/d.c", longest_run("d", "")).index(&["old"]);
    assert_eq!(folder.stored_groups(&["new.c"]), ["new.c:1-10 old/d.c:1-10*"]);
}

/// Writes the index again as one layer, with other data for one document and the right checksums.
fn with_data(folder: &Folder, index: &Index, name: &str, data: &[u8]) {
    let mut writer = IndexWriter::new(folder.0.join("x.index"), index.first_parameter()).unwrap();
    writer.add_index(index).unwrap();
    writer.add(name, &index.string(index.number(name).unwrap().unwrap()).unwrap(), data).unwrap();
    writer.finish().unwrap();
}

fn base_of(folder: &Folder) -> Index {
    Index::open(&[folder.0.join("x.index.setpm-base")]).unwrap()
}

#[test]
fn a_later_version_is_neither_read_nor_overwritten() {
    let folder = frozen("format-later");
    with_data(&folder, &base_of(&folder), "setpm/settings/", b"{\"version\": 2}");
    let refusal = failure("setpm: x.index: the index needs a later release of setpm");
    assert_eq!(folder.ask("clones", &["new.c"]), refusal);
    assert_eq!(folder.run(&SETPM, &["index", "--output=x.index", "new.c"]), refusal);
}

#[test]
fn damage_is_an_error_and_never_a_crash() {
    let folder = frozen("format-damaged");
    let base = base_of(&folder);
    let advice =
        |cause| failure(&format!("setpm: x.index: the index {cause}; delete it and make it again"));
    let data = base.data(base.number("old/a.c").unwrap().unwrap()).unwrap();
    for at in (0..data.len()).step_by(7) {
        with_data(&folder, &base, "old/a.c", &data[..at]);
        assert_eq!(folder.ask("clones", &["new.c"]), advice("is damaged"));
        let mut changed = data.clone();
        changed[at] ^= 0x41;
        with_data(&folder, &base, "old/a.c", &changed);
        let outcome = folder.ask("clones", &["--similarity=0.8", "--html=page.html", "new.c"]);
        assert!(outcome.code == 0 || outcome == advice("is damaged"), "{outcome:?}");
    }
    let whole = fs::read(folder.0.join("x.index")).unwrap();
    folder.write("x.index", &whole[..whole.len() / 2]);
    assert_eq!(folder.ask("clones", &["new.c"]), advice("has been cut short"));
}
