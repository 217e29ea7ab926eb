//! The Rust interface gives the answers in `tests/vectors.txt`, and so does the definition.

#[allow(dead_code)]
#[path = "common/definition.rs"]
mod definition;
#[path = "common/folder.rs"]
mod folder;
#[path = "common/promises.rs"]
mod promises;

use std::fmt::Debug;
use std::str::FromStr;

use definition::Text;
use folder::Folder;
use promises::Corpus;
use setpm::{
    Alignments, CloneOptions, Engine, Fragment, Index, IndexWriter, Match, Pair, PatternSet,
    SetString, Sets, Stream,
};

/// One line of the file, which describes its own format.
struct Vector {
    line: &'static str,
    first_parameter: u32,
    numbers: Vec<u64>,
    texts: Vec<Text>,
    strings: Vec<SetString>,
    answer: Vec<u64>,
}

fn numbers_in<T: FromStr<Err: Debug>>(text: &str) -> Vec<T> {
    let words = text.split(|c: char| !c.is_ascii_digit()).filter(|word| !word.is_empty());
    words.map(|word| word.parse().unwrap()).collect()
}

/// The numbers between `open` and `close`, if `text` has those.
fn enclosed<T: FromStr<Err: Debug>>(text: &str, open: &str, close: char) -> Option<Vec<T>> {
    Some(numbers_in(text.split_once(open)?.1.split_once(close)?.0))
}

fn parse_sets(word: &str) -> Text {
    word.split_once(']').unwrap().0.split('{').skip(1).map(numbers_in).collect()
}

fn parse_string(word: &str, first_parameter: u32) -> SetString {
    let string = SetString::from_sets(parse_sets(word), first_parameter).unwrap();
    match (enclosed(word, "(", ')'), enclosed(word, "<", '>')) {
        (None, None) => string,
        (marks, spellings) => {
            string.with_marks(&marks.unwrap_or_default(), spellings.as_deref()).unwrap()
        }
    }
}

fn parse(line: &'static str) -> Vector {
    let (question, answer) = line.split_once('=').unwrap();
    let mut numbers: Vec<u64> = question.split(' ').filter_map(|word| word.parse().ok()).collect();
    let first_parameter = numbers.remove(0).try_into().unwrap();
    let words = question.split(' ').filter(|word| word.starts_with('['));
    let texts = words.clone().map(parse_sets).collect();
    let strings = words.map(|word| parse_string(word, first_parameter)).collect();
    Vector { line, first_parameter, numbers, texts, strings, answer: numbers_in(answer) }
}

fn vectors(kind: &str) -> Vec<Vector> {
    let lines = include_str!("vectors.txt").lines();
    let vectors: Vec<_> =
        lines.filter(|line| line.split(' ').next() == Some(kind)).map(parse).collect();
    assert!(!vectors.is_empty());
    vectors
}

impl Vector {
    #[track_caller]
    fn expect(&self, answer: &[u64]) {
        assert_eq!(answer, self.answer, "{}", self.line);
    }

    fn number(&self, index: usize) -> usize {
        self.numbers[index] as usize
    }

    fn engines(&self) -> [Engine; 2] {
        [Engine::Exact, Engine::Seeded(self.numbers[0])]
    }

    fn corpus(&self) -> Corpus<'_> {
        Corpus::new(&self.texts, self.first_parameter)
    }

    fn expect_renaming(&self, renaming: Option<Vec<Pair>>, from: Fragment, to: Fragment) {
        assert_eq!(renaming.is_some(), self.corpus().all_match([from, to]), "{}", self.line);
        let Some(renaming) = renaming else { return self.expect(&[0]) };
        let pairs: Vec<_> = renaming.iter().map(|pair| (pair.from, pair.to)).collect();
        let [from, to] = [from, to].map(|fragment| self.corpus().sets(fragment).unwrap());
        assert!(definition::is_renaming(&pairs, from, to, self.first_parameter), "{}", self.line);
        let symbols = pairs.iter().flat_map(|&(from, to)| [from.into(), to.into()]);
        self.expect(&[vec![1], symbols.collect()].concat());
    }

    /// The OPTIONS that start at the number `first`.
    fn options(&self, first: usize) -> CloneOptions {
        let numbers = &self.numbers[first..];
        let named = |name| enclosed::<usize>(self.line, name, ' ').map_or(0, |value| value[0]);
        CloneOptions::default()
            .across_documents(numbers[0] == 1)
            .skip_overlapping(numbers[1] == 1)
            .classes(numbers[2] == 1)
            .min_variety(numbers[3] as usize)
            .owners(numbers[4..].iter().map(|&owner| owner as u32).collect::<Vec<_>>())
            .skip_renamed_lists(named("skip_renamed_lists:") == 1)
            .archive(named("archive:"))
    }

    fn near_units(&self) -> Alignments {
        let (min_length, neighbours, options) = (self.number(0), self.number(2), self.options(3));
        setpm::find_near_units(&self.strings, min_length, self.similarity(1), neighbours, &options)
            .unwrap()
    }

    fn similarity(&self, index: usize) -> f64 {
        self.numbers[index] as f64 / 100.0
    }

    /// The documents of the fragments `b` count from `first_b`.
    fn expect_alignments(&self, found: &Alignments, first_b: usize) {
        self.expect(&self.flatten_alignments(found, |document| first_b + document));
    }

    /// `string_of_b` says which of the strings is the document of a fragment `b`.
    fn flatten_alignments(
        &self,
        found: &Alignments,
        string_of_b: impl Fn(usize) -> usize,
    ) -> Vec<u64> {
        let mut answer = vec![found.len() as u64];
        for (index, item) in found.items().iter().enumerate() {
            let (a, b) = (item.a.document, string_of_b(item.b.document));
            let pieces = found.pieces(index).unwrap();
            let renaming = found.renaming(index, &self.strings[a], &self.strings[b]);
            let pairs: Vec<_> = renaming.unwrap().unwrap().iter().map(|p| (p.from, p.to)).collect();
            let (mut kept_a, mut kept_b) = (Text::new(), Text::new());
            for piece in pieces {
                kept_a.extend_from_slice(&self.texts[a][piece.a..][..piece.length]);
                kept_b.extend_from_slice(&self.texts[b][piece.b..][..piece.length]);
            }
            let is_sound = definition::is_renaming(&pairs, &kept_a, &kept_b, self.first_parameter);
            assert!(is_sound, "{}", self.line);

            answer.extend([item.a, item.b].iter().flat_map(flatten_fragment));
            answer.extend([item.matched as u64, item.similarity().to_bits(), pieces.len() as u64]);
            answer.extend(pieces.iter().flat_map(|p| [p.a, p.b, p.length]).map(|n| n as u64));
            answer.push(pairs.len() as u64);
            answer.extend(pairs.iter().flat_map(|&(from, to)| [from, to]).map(u64::from));
        }
        answer
    }

    /// Takes the STEPs.
    fn write_index(&self, folder: &Folder) -> Index {
        let (mut layers, mut open, mut added) = (Vec::new(), None, 0);
        for (at, step) in self.numbers[3..].chunks(2).enumerate() {
            let (path, writer) = open.get_or_insert_with(|| {
                (folder.path(at), IndexWriter::new(folder.path(at), self.first_parameter).unwrap())
            });
            match step[0] {
                0 => {
                    writer.finish().unwrap();
                    layers.push(path.clone());
                    open = None;
                }
                1 => {
                    let data: Vec<u8> = (0..added).collect();
                    added += 1;
                    writer
                        .add(step[1].to_string(), &self.strings[usize::from(added)], &data)
                        .unwrap();
                }
                2 => writer.remove(step[1].to_string()).unwrap(),
                _ => writer.add_index(&Index::open(&layers.split_off(0)).unwrap()).unwrap(),
            }
        }
        Index::open(&layers).unwrap()
    }

    fn matches_by_definition(&self) -> Vec<Match> {
        let mut matches = Vec::new();
        for (pattern, sets) in (0..).zip(&self.texts[1..]) {
            let starts = definition::find_all(sets, &self.texts[0], self.first_parameter);
            matches.extend(starts.into_iter().map(|position| Match { position, pattern }));
        }
        matches.sort();
        matches
    }
}

fn flatten(matches: &[Match]) -> Vec<u64> {
    let items = matches.iter().flat_map(|found| [found.position, found.pattern.into()]);
    [matches.len() as u64].into_iter().chain(items).collect()
}

fn flatten_fragment(fragment: &Fragment) -> [u64; 3] {
    [fragment.document, fragment.start, fragment.length].map(|number| number as u64)
}

fn flatten_groups(groups: &[Vec<Fragment>]) -> Vec<u64> {
    let mut numbers = Vec::new();
    for group in groups {
        numbers.push(group.len() as u64);
        numbers.extend(group.iter().flat_map(flatten_fragment));
    }
    numbers
}

#[test]
fn compare() {
    for v in vectors("compare") {
        v.expect(&[definition::matches(&v.texts[0], &v.texts[1], v.first_parameter).into()]);
        for engine in v.engines() {
            v.expect(&[setpm::compare(&v.strings[0], &v.strings[1], engine).unwrap().into()]);
        }
    }
}

#[test]
fn match_one_pattern() {
    for v in vectors("match") {
        let starts = definition::find_all(&v.texts[0], &v.texts[1], v.first_parameter);
        v.expect(&[&[starts.len() as u64], &starts[..]].concat());
        for engine in v.engines() {
            let (pattern, text) = (&v.strings[0], &v.strings[1]);
            let count = setpm::count(pattern, text, engine).unwrap();
            v.expect(&[vec![count], setpm::find_all(pattern, text, engine).unwrap()].concat());
            assert_eq!(setpm::find_first(pattern, text, engine), Ok(starts.first().copied()));
        }
    }
}

#[test]
fn renaming() {
    for v in vectors("renaming") {
        let pattern = Fragment { document: 0, start: 0, length: v.texts[0].len() };
        let window = Fragment { document: 1, start: v.number(0), ..pattern };
        let renaming = setpm::renaming(&v.strings[0], &v.strings[1], v.numbers[0]).unwrap();
        v.expect_renaming(renaming, pattern, window);
    }
}

#[test]
fn renaming_between() {
    for v in vectors("between") {
        let [from, to] = [0, 3].map(|at| Fragment {
            document: v.number(at),
            start: v.number(at + 1),
            length: v.number(at + 2),
        });
        v.expect_renaming(setpm::renaming_between(&v.strings, from, to).unwrap(), from, to);
    }
}

#[test]
fn fingerprints() {
    for v in vectors("fingerprints") {
        let mut room = vec![0; v.texts[0].len()];
        v.expect(setpm::fingerprints(&v.strings[0], v.number(0), v.numbers[1], &mut room).unwrap());
    }
}

#[test]
fn patterns() {
    for v in vectors("patterns") {
        v.expect(&flatten(&v.matches_by_definition()));
        let patterns = PatternSet::new(&v.strings[1..], 0).unwrap();
        v.expect(&flatten(&patterns.find_all(&v.strings[0]).unwrap()));
    }
}

#[test]
fn stream() {
    for v in vectors("stream") {
        let mut stream = Stream::new(&PatternSet::new(&v.strings[1..], 0).unwrap()).unwrap();
        let (mut pending, mut answer) = (v.matches_by_definition(), Vec::new());
        for piece in v.texts[0].chunks(v.number(0)) {
            let offsets: Vec<_> =
                (0..=piece.len()).map(|end| piece[..end].concat().len()).collect();
            let matches = stream.feed(Sets::new(&piece.concat(), &offsets).unwrap()).unwrap();
            let ended = pending.extract_if(.., |found| {
                let length = v.texts[1 + found.pattern as usize].len();
                found.position + length as u64 <= stream.position()
            });
            assert_eq!(matches, ended.collect::<Vec<_>>(), "{}", v.line);
            answer.extend(flatten(&matches));
        }
        answer.push(stream.position());
        v.expect(&answer);
    }
}

#[test]
fn clones() {
    for v in vectors("clones") {
        let (across, apart) = (v.numbers[1] == 1, v.numbers[2] == 1);
        let options = CloneOptions::default().across_documents(across).skip_overlapping(apart);
        let clones = setpm::find_clones(&v.strings, v.number(0), &options).unwrap();
        let groups: Vec<_> = clones.iter().map(<[_]>::to_vec).collect();
        println!("{}", v.line);
        v.corpus().assert_sound(&groups, v.number(0));
        v.corpus().assert_maximal(&groups);
        if !across && !apart {
            v.corpus().assert_complete(&groups, v.number(0));
        }
        for group in &groups {
            let overlap = |two: &[Fragment]| {
                two[0].document == two[1].document && two[0].start + two[0].length > two[1].start
            };
            assert!(!across || group.iter().any(|f| f.document != group[0].document), "{}", v.line);
            assert!(!apart || !group.windows(2).any(overlap), "{}", v.line);
        }
        v.expect(&flatten_groups(&groups));
    }
}

#[test]
fn groups() {
    for v in vectors("groups") {
        let clones = setpm::find_clones(&v.strings, v.number(0), &v.options(1)).unwrap();
        let groups: Vec<_> = clones.iter().map(<[_]>::to_vec).collect();
        v.expect(&flatten_groups(&groups));
        v.corpus().assert_sound(&groups, v.number(0));
    }
}

#[test]
fn align() {
    for v in vectors("align") {
        v.expect_alignments(&setpm::align(&v.strings[0], &v.strings[1]).unwrap(), 1);
    }
}

#[test]
fn match_near() {
    for v in vectors("match_near") {
        let found = setpm::find_near(&v.strings[0], &v.strings[1], v.similarity(0));
        v.expect_alignments(&found.unwrap(), 1);
    }
}

#[test]
fn near_clones() {
    for v in vectors("near_clones") {
        let found =
            setpm::find_near_clones(&v.strings, v.number(0), v.similarity(1), &v.options(2));
        v.expect_alignments(&found.unwrap(), 0);
    }
}

#[test]
fn similar() {
    for v in vectors("similar") {
        let pairs =
            setpm::find_similar(&v.strings, v.number(0), v.number(1), &v.options(2)).unwrap();
        let mut answer = vec![pairs.len() as u64];
        for pair in pairs {
            answer.extend([pair.a as u64, pair.b as u64]);
            answer.extend([pair.score, pair.share_a, pair.share_b].map(f64::to_bits));
        }
        v.expect(&answer);
    }
}

#[test]
fn evidence() {
    for v in vectors("evidence") {
        let (window, neighbours, options) = (v.number(0), v.number(1), v.options(2));
        let found =
            setpm::find_similar_with_evidence(&v.strings, window, neighbours, &options, |_, _| {
                true
            })
            .unwrap();
        let mut answer = vec![found.items().len() as u64];
        for (pair, it) in found.items().iter().zip(found.evidence()) {
            let row = [pair.a, pair.b, it.shared_a, it.shared_b, it.comparable_a, it.comparable_b];
            answer.extend(row.map(|number| number as u64));
        }
        v.expect(&answer);
    }
}

#[test]
fn passages() {
    for v in vectors("passages") {
        let found =
            setpm::find_passages(&v.strings, v.number(0), v.number(1), v.number(2), &v.options(3));
        v.expect_alignments(&found.unwrap(), 0);
    }
}

#[test]
fn near_units() {
    for v in vectors("near_units") {
        v.expect_alignments(&v.near_units(), 0);
    }
}

#[test]
fn families() {
    for v in vectors("families") {
        let found = v.near_units().families(&v.strings, v.similarity(1)).unwrap();
        let mut groups = Vec::new();
        for family in found.items().chunk_by(|x, y| x.a == y.a) {
            let mut members: Vec<_> = family.iter().map(|it| it.b).chain([family[0].a]).collect();
            members.sort_by_key(flatten_fragment);
            groups.push(members);
        }
        v.expect(&flatten_groups(&groups));
    }
}

#[test]
fn forgotten() {
    for v in vectors("forgotten") {
        let (a, b) = (&v.strings[0], &v.strings[1]);
        let places = setpm::align(a, b).unwrap().forgotten_renames(0, a, b).unwrap();
        let mut answer = vec![places.len() as u64];
        for it in places {
            answer.extend([it.a, it.b, it.copy, it.renamed].map(|number| number as u64));
            answer.extend([it.name, it.expected].map(u64::from));
        }
        v.expect(&answer);
    }
}

#[test]
fn text_number() {
    for v in vectors("text_number") {
        let text: Vec<_> = v.numbers.iter().map(|&byte| byte as u8).collect();
        v.expect(&[setpm::text_number(&text).into()]);
    }
}

#[test]
fn index() {
    let folder = Folder::new("vectors");
    for v in vectors("index") {
        let index = v.write_index(&folder);
        let mut answer = vec![index.len() as u64];
        for number in 0..index.len() {
            let (name, data) = (index.name(number).unwrap(), index.data(number).unwrap());
            assert_eq!(index.number(&name), Ok(Some(number)), "{}", v.line);
            answer.extend([str::from_utf8(&name).unwrap().parse().unwrap(), data.len() as u64]);
            answer.extend(data.into_iter().map(u64::from));
            answer.push(index.string(number).unwrap().len() as u64);
        }
        let options = CloneOptions::default().min_variety(v.number(2));
        let found = index.find(&v.strings[0], v.number(0), v.similarity(1), &options).unwrap();
        // The size of its data tells which string a document was.
        answer.extend(v.flatten_alignments(&found, |number| 1 + index.data(number).unwrap().len()));
        v.expect(&answer);
    }
}
