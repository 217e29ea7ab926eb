//! The code in `docs/embedding.md`.

use std::fs;
use std::path::Path;

use crate::{output_of, root};

#[test]
fn the_code_of_the_page_does_what_it_says() {
    let read = |path| fs::read_to_string(root().join(path)).unwrap();
    let page = read("docs/embedding.md");
    let blocks = page.split("```c\n").skip(1).map(|rest| rest.split_once("```").unwrap().0);
    let program =
        read("tests/examples/embedding.c").replace("/* THE PAGE */", &String::from_iter(blocks));

    let source = Path::new(env!("CARGO_TARGET_TMPDIR")).join("embedding-page.c");
    fs::write(&source, program).unwrap();
    assert_eq!(
        output_of("embedding", source),
        "by spelling:\nwith fields:\na.c:2-4\nb.c:2-4\nignored:\none owner:\n\
         sets match: 1\n21 windows, 0 keys apart\n"
    );
}
