//! What all the programs have in common.

use std::fs::File;

use crate::support::*;

#[test]
fn explains_itself() {
    let samples = Folder::samples();
    for (name, program) in
        [("find", &FIND), ("scenes", &SCENES), ("clones", &CLONES), ("similar", &SIMILAR)]
    {
        let help = samples.run(program, &["--help"]);
        assert!(help.code == 0 && help.stdout.starts_with(&format!("Usage: {name} ")));
        let version = samples.run(program, &["--version"]);
        assert!(version.code == 0 && version.stdout.contains(env!("CARGO_PKG_VERSION")));
        for arguments in [&[][..], &["--nonsense", "snippet.c", "code"]] {
            let Outcome { code, stdout, stderr } = samples.run(program, arguments);
            assert_eq!((code, &*stdout), (2, ""));
            assert!(stderr.starts_with(name) && stderr.ends_with("see --help\n"), "{stderr}");
        }
    }
}

#[test]
#[cfg(target_os = "linux")]
fn reports_a_full_disk() {
    for (name, program, arguments) in [
        ("find", &FIND, ["snippet.c", "code"]),
        ("scenes", &SCENES, ["a", "plays.tsv"]),
        ("clones", &CLONES, ["--json", "code"]),
        ("similar", &SIMILAR, ["--each-file", "code"]),
    ] {
        let full = File::options().write(true).open("/dev/full").unwrap();
        let output = Folder::samples().command(program, &arguments).stdout(full).output();
        let message = format!("{name}: cannot write the output: No space left on device");
        assert_eq!(Outcome::from(output.unwrap()), failure(&message));
    }
}
