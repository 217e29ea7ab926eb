//! What must hold in every language.

use crate::support::Extension;

pub struct Sample {
    pub extension: Extension,
    /// What starts a comment.
    pub comment: &'static str,
    /// One line. Each `#` is replaced by a number.
    pub import: &'static str,
    /// One line that declares data, likewise, and what stands before and after such lines.
    pub list: [&'static str; 3],
    /// One line with a syntax error.
    pub error: &'static str,
    /// Over 50 tokens, with the variables `total` and `limit`.
    pub function: &'static str,
}

fn lines(line: &str, first: usize) -> String {
    (first..first + 30).map(|number| line.replace('#', &number.to_string()) + "\n").collect()
}

impl Sample {
    fn renamed(&self) -> String {
        self.function.replace("total", "sum").replace("limit", "most")
    }

    /// The group of the function, after so many lines in each file.
    fn group(&self, before_a: usize, before_b: usize) -> [String; 1] {
        let length = self.function.lines().count();
        let place = |name, before| {
            format!("{name}.{}:{}-{}", self.extension.0, before + 1, before + length)
        };
        [format!("{} {}", place("a", before_a), place("b", before_b))]
    }

    pub fn assert_renamed_copy_is_found_without_its_imports(&self) {
        let imports = lines(self.import, 0);
        let (a, b) = (imports.clone() + self.function, imports + &self.renamed());
        assert_eq!(self.extension.pair(&a, &b).clones(), self.group(30, 30));
    }

    pub fn assert_list_is_a_copy_only_with_its_names(&self) {
        let [before, item, after] = self.list;
        let list = |first| format!("{before}\n{}{after}\n", lines(item, first));
        assert_eq!(self.extension.pair(&list(0), &list(100)).clones(), [""; 0]);
        assert_eq!(self.extension.pair(&list(0), &list(0)).clones().len(), 1);
    }

    pub fn assert_switches_are_heeded(&self) {
        let (comment, function) = (self.comment, self.function);
        let off = format!("{comment} setpm:off\n{function}\n");
        assert_eq!(self.extension.pair(function, &off).clones(), [""; 0]);
        let on_again = format!("{off}{comment} setpm:on\n{}", self.renamed());
        let before = function.lines().count() + 2;
        assert_eq!(self.extension.pair(function, &on_again).clones(), self.group(0, before));
    }

    pub fn assert_file_with_errors_is_searched(&self) {
        let broken = format!("{0}\n{1}\n{0}\n", self.error, self.renamed());
        assert_eq!(self.extension.pair(self.function, &broken).clones(), self.group(0, 1));
    }

    pub fn assert_index_answers_as_the_source_does(&self) {
        let stored = format!("{} é\n{}{}", self.comment, lines(self.import, 0), self.renamed());
        let folder = self.extension.pair(self.function, &stored);
        let [a, b] = ["a", "b"].map(|name| format!("{name}.{}", self.extension.0));
        let groups = |report: String| {
            let report =
                report.replace(", \"indexed\": true", "").replace(", \"indexed\": false", "");
            serde_json::from_str::<serde_json::Value>(&report).unwrap()["groups"].take()
        };
        let answers = |source: &str| {
            let clones = |mode| groups(folder.run(&["clones", "--json", mode, &a, source]).stdout);
            let found = folder.run(&["find", &a, source]).stdout;
            (clones("--threads=1"), clones("--similarity=0.8"), found)
        };
        let expected = answers(&b);
        assert!(expected.0[0].is_object() && expected.2.contains("total -> sum"));
        assert_eq!(folder.run(&["index", "--output=x.index", &b]).code, Some(0));
        folder.remove(&b);
        assert_eq!(answers("--index=x.index"), expected);
    }

    /// As a file is while it is being written.
    pub fn assert_every_beginning_is_read(&self) {
        let ends = (0..self.function.len()).step_by(3);
        let names: Vec<_> = ends.map(|end| (format!("{end}.{}", self.extension.0), end)).collect();
        let files: Vec<_> =
            names.iter().map(|(name, end)| (&**name, &self.function[..*end])).collect();
        let outcome = crate::support::Folder::with(&files).run(&["clones", "--no-ignore", "."]);
        assert_eq!((outcome.code, &*outcome.stderr), (Some(0), ""));
    }
}

/// Defines the tests of a [`Sample`].
macro_rules! test_sample {
    ($sample:expr) => {
        #[test]
        fn a_renamed_copy_is_found_without_its_imports() {
            $sample.assert_renamed_copy_is_found_without_its_imports();
        }

        #[test]
        fn a_list_is_a_copy_only_with_its_names() {
            $sample.assert_list_is_a_copy_only_with_its_names();
        }

        #[test]
        fn switches_are_heeded() {
            $sample.assert_switches_are_heeded();
        }

        #[test]
        fn an_index_answers_as_the_source_does() {
            $sample.assert_index_answers_as_the_source_does();
        }

        #[test]
        fn a_file_with_errors_is_searched() {
            $sample.assert_file_with_errors_is_searched();
            $sample.assert_every_beginning_is_read();
        }
    };
}
pub(crate) use test_sample;
