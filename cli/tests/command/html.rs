//! The file that `clones --html` writes. `make test-html` looks at it in a browser.

use std::fs;

use crate::support::*;

const CODE: &str = "f(\"</script><img src=x>\", 1 + 2);";

#[test]
fn the_page_comes_beside_the_report_and_holds_no_markup_from_the_input() {
    let folder = Folder::empty("html");
    folder.write("src/<img src=x>.c", CODE).write("src/b.c", CODE);
    for mode in ["--json", "--summary", "--similarity=0.9"] {
        let report = folder.run(&CLONES, &["--html", "page.html", "--min-length=9", mode, "src"]);
        assert_eq!(report, folder.run(&CLONES, &["--min-length=9", mode, "src"]));
        let page = fs::read_to_string(folder.0.join("page.html")).unwrap();
        assert_eq!(page.matches("\\u003cimg src=x>").count(), 3);
        assert!(!page.contains("<img") && !page.contains("://"));
    }
}

#[test]
fn never_overwrites_source_code() {
    let folder = Folder::empty("html-over-source");
    folder.write("a.c", CODE).write("b.c", CODE).write("c.h", CODE).write("d.inc", CODE);
    for (page, input) in [("a.c", "b.c"), ("c.h", "b.c"), ("d.inc", "./d.inc")] {
        assert_eq!(
            folder.run(&CLONES, &["--html", page, input]),
            failure(&format!("clones: --html {page} would overwrite source code"))
        );
        assert_eq!(fs::read_to_string(folder.0.join(page)).unwrap(), CODE);
    }
}

#[test]
fn names_a_page_that_cannot_be_written() {
    let samples = Folder::samples();
    assert_eq!(
        samples.run(&CLONES, &["--html", "gone/page.html", "code"]),
        failure("clones: gone/page.html: No such file or directory")
    );
    #[cfg(target_os = "linux")]
    assert_eq!(
        samples.run(&CLONES, &["--html", "/dev/full", "code"]),
        failure("clones: /dev/full: No space left on device")
    );
}
