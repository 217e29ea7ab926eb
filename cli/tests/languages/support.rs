use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::atomic::{AtomicUsize, Ordering};

use serde_json::Value;

pub struct Folder(PathBuf);

pub struct Outcome {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Self {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let number = COUNT.fetch_add(1, Ordering::Relaxed);
        let name = format!("languages-{}-{number}", std::process::id());
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        fs::create_dir_all(&path).unwrap();
        files.iter().for_each(|(name, text)| fs::write(path.join(name), text).unwrap());
        Self(path)
    }

    pub fn remove(&self, name: &str) {
        fs::remove_file(self.0.join(name)).unwrap();
    }

    pub fn run(&self, arguments: &[&str]) -> Outcome {
        let mut command = Command::new(env!("CARGO_BIN_EXE_setpm"));
        let output = command.args(arguments).current_dir(&self.0).output().unwrap();
        Outcome {
            code: output.status.code(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    /// Each group as `a.py:1-5 b.py:2-6`.
    pub fn clones(&self) -> Vec<String> {
        self.clones_with(&[])
    }

    pub fn clones_with(&self, options: &[&str]) -> Vec<String> {
        let outcome = self.run(&[&["clones", "--json", "--no-ignore", "."], options].concat());
        assert_eq!(outcome.code, Some(0), "{}", outcome.stderr);
        let report: Value = serde_json::from_str(&outcome.stdout).unwrap();
        let place = |fragment: &Value| {
            let file = fragment["file"].as_str().unwrap().trim_start_matches(['.', '/', '\\']);
            format!("{file}:{}-{}", fragment["first_line"], fragment["last_line"])
        };
        let places = |group: &Value| {
            group["fragments"].as_array().unwrap().iter().map(place).collect::<Vec<_>>().join(" ")
        };
        report["groups"].as_array().unwrap().iter().map(places).collect()
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}

/// Asks how the files of one extension are read.
#[derive(Clone, Copy)]
pub struct Extension(pub &'static str);

impl Extension {
    pub fn pair(self, a: &str, b: &str) -> Folder {
        Folder::with(&[(&format!("a.{}", self.0), a), (&format!("b.{}", self.0), b)])
    }

    fn are_copies(self, a: &str, b: &str) -> bool {
        let folder = self.pair(a, b);
        let (a, b) = (format!("a.{}", self.0), format!("b.{}", self.0));
        [[&a, &b], [&b, &a]].iter().all(|[snippet, file]| {
            let outcome = folder.run(&["find", snippet, file]);
            assert!(matches!(outcome.code, Some(0 | 1)), "{}", outcome.stderr);
            outcome.code == Some(0)
        })
    }

    #[track_caller]
    pub fn assert_copies(self, pairs: &[(&str, &str)]) {
        let missed: Vec<_> = pairs.iter().filter(|(a, b)| !self.are_copies(a, b)).collect();
        assert!(missed.is_empty(), "not copies: {missed:#?}");
    }

    #[track_caller]
    pub fn assert_different(self, pairs: &[(&str, &str)]) {
        let confused: Vec<_> = pairs.iter().filter(|(a, b)| self.are_copies(a, b)).collect();
        assert!(confused.is_empty(), "copies: {confused:#?}");
    }

    /// Each token's text, and its marks as words.
    fn tokens(self, source: &str) -> Vec<(String, String)> {
        let name = format!("a.{}", self.0);
        let outcome = Folder::with(&[(&name, source)]).run(&["tokens", &name]);
        assert_eq!(outcome.code, Some(0), "{}", outcome.stderr);
        let token = |line: &str| {
            let [_, text, marks] = line.split('\t').collect::<Vec<_>>()[..] else {
                panic!("not a token: {line}")
            };
            (text.to_owned(), marks.to_owned())
        };
        outcome.stdout.lines().map(token).collect()
    }

    /// The tokens that have `mark`, with ` | ` for each stretch of others between them.
    pub fn marked(self, mark: &str, source: &str) -> String {
        let tokens = self.tokens(source);
        let runs = tokens.split(|(_, marks)| !marks.split(' ').any(|word| word == mark));
        let spell = |run: &[(String, String)]| {
            run.iter().map(|(text, _)| text.as_str()).collect::<Vec<_>>().join(" ")
        };
        runs.filter(|run| !run.is_empty()).map(spell).collect::<Vec<_>>().join(" | ")
    }

    /// Each unit as its first three tokens and its last.
    pub fn units(self, source: &str) -> Vec<String> {
        let tokens = self.tokens(source);
        let having = |mark| {
            let tokens = tokens.iter().enumerate();
            tokens.filter(move |(_, (_, marks))| marks.contains(mark)).map(|(at, _)| at)
        };
        let spell = |(first, last): (usize, usize)| {
            let head: Vec<_> = tokens[first..first + 3].iter().map(|it| it.0.as_str()).collect();
            format!("{} .. {}", head.join(" "), tokens[last].0)
        };
        having("unit-start").zip(having("unit-end")).map(spell).collect()
    }
}
