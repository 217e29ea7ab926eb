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

#[test]
fn the_old_names_take_any_unique_start_of_an_old_option() {
    let arguments = ["--sum", "--b", "starter", "--e", "*.cpp", "--min-l=99", "--min-l=50", "code"];
    assert_eq!(
        Folder::samples().run(&CLONES, &arguments),
        success("2 files, 55 lines, 314 tokens: 1 group, 2 fragments, 43.9% duplicated\n")
    );
}

#[test]
fn the_command_explains_itself() {
    let samples = Folder::samples();
    for subcommand in [&[][..], &["clones"], &["find"], &["index"], &["similar"], &["scenes"]] {
        let help = samples.run(&SETPM, &[subcommand, &["--help"]].concat());
        assert!(help.code == 0 && help.stdout.contains("Examples:\n  setpm "), "{help:?}");
        assert_eq!(samples.run(&SETPM, subcommand).code, 2);
    }
    assert!(
        samples
            .run(&SETPM, &["--version"])
            .stdout
            .starts_with(concat!("setpm ", env!("CARGO_PKG_VERSION")))
    );
    assert!(samples.run(&SETPM, &["completions", "bash"]).stdout.contains("--write-baseline"));
}

#[test]
fn colour_is_for_text_and_can_be_forced() {
    let coloured = |arguments| {
        let mut command = Folder::samples().command(&SETPM, arguments);
        Outcome::from(command.env("CLICOLOR_FORCE", "1").env_remove("NO_COLOR").output().unwrap())
            .stdout
    };
    let start = "\x1b[1m2 copies of 69 tokens\x1b[0m\n  \x1b[36mcode/scores.c\x1b[0m:4-12\n";
    assert!(coloured(&["clones", "code"]).starts_with(start));
    assert!(!coloured(&["clones", "--json", "code"]).contains('\x1b'));
}
