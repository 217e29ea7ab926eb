//! Runs the command in folders made for a test.

use std::fs;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::sync::LazyLock;

pub static SETPM: LazyLock<PathBuf> = LazyLock::new(|| env!("CARGO_BIN_EXE_setpm").into());

// The programs of 1.1.0, as `make examples` links them.
pub static FIND: LazyLock<PathBuf> = LazyLock::new(|| link("find"));
pub static SCENES: LazyLock<PathBuf> = LazyLock::new(|| link("scenes"));
pub static CLONES: LazyLock<PathBuf> = LazyLock::new(|| link("clones"));
pub static SIMILAR: LazyLock<PathBuf> = LazyLock::new(|| link("similar"));

fn link(name: &str) -> PathBuf {
    let path = Folder::empty(&format!("link-{name}")).0.join(name);
    symlink(&*SETPM, &path).unwrap();
    path
}

/// The top of the repository.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

#[derive(Debug, PartialEq)]
pub struct Outcome {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl From<Output> for Outcome {
    fn from(output: Output) -> Self {
        Self {
            code: output.status.code().expect("killed by a signal"),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }
}

pub fn outcome(code: i32, stdout: &str, stderr: &str) -> Outcome {
    Outcome { code, stdout: stdout.into(), stderr: stderr.into() }
}

pub fn success(stdout: &str) -> Outcome {
    outcome(0, stdout, "")
}

pub fn failure(message: &str) -> Outcome {
    outcome(2, "", &format!("{message}\n"))
}

/// Where a program runs.
pub struct Folder(pub PathBuf);

impl Folder {
    pub fn samples() -> Self {
        Self(root().join("cli/samples"))
    }

    pub fn empty(name: &str) -> Self {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("command").join(name);
        if path.exists() {
            fs::remove_dir_all(&path).unwrap();
        }
        fs::create_dir_all(&path).unwrap();
        Self(path)
    }

    pub fn write(&self, name: impl AsRef<Path>, contents: impl AsRef<[u8]>) -> &Self {
        let path = self.0.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
        self
    }

    pub fn command(&self, program: &Path, arguments: &[&str]) -> Command {
        let mut command = Command::new(program);
        command.args(arguments).current_dir(&self.0).env_remove("CLICOLOR_FORCE");
        command
    }

    pub fn run(&self, program: &Path, arguments: &[&str]) -> Outcome {
        self.command(program, arguments).output().unwrap().into()
    }
}

/// `text` in every encoding, with every kind of line end, with and without the last one.
pub fn as_people_save(text: &str) -> Vec<Vec<u8>> {
    let mut files = Vec::new();
    for line_end in ["\n", "\r\n", "\r"] {
        for text in [text, text.trim_end()].map(|text| text.replace('\n', line_end)) {
            let windows_1252 = |c| if c == 'œ' { 0x9C } else { u8::try_from(c).unwrap() };
            files.push(text.chars().map(windows_1252).collect());
            for text in [format!("\u{FEFF}{text}"), text] {
                files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
                files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
                files.push(text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect());
                files.push(text.into_bytes());
            }
        }
    }
    files
}
