//! The code in `docs/embedding.md`.

use std::fs;

use crate::native::{Linkage, compile};
use crate::support::*;

#[test]
fn the_code_of_the_page_does_what_it_says() {
    let read = |path| fs::read_to_string(root().join(path)).unwrap();
    let page = read("docs/embedding.md");
    let blocks = page.split("```c\n").skip(1).map(|rest| rest.split_once("```").unwrap().0);
    let program =
        read("tests/examples/embedding.c").replace("/* THE PAGE */", &String::from_iter(blocks));

    let folder = Folder::empty("embedding");
    folder.write("page.c", program);
    let program = compile("embedding", &[folder.0.join("page.c")], Linkage::Static);
    assert_eq!(
        folder.run(&program, &[]),
        success(
            "by spelling:\nwith fields:\na.c:2-4\nb.c:2-4\nignored:\none owner:\n\
             sets match: 1\n21 windows, 0 keys apart\n"
        )
    );
}
