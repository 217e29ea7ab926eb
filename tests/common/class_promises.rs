//! What a search with classes promises, checked against every repeat of the corpus.

use std::collections::BTreeSet;

use super::Fragment;
use super::promises::Corpus;

type Group = Vec<Fragment>;

fn end(fragment: Fragment) -> usize {
    fragment.start + fragment.length
}

/// How many positions of `inner` lie outside `outer`.
fn outside(inner: Fragment, outer: Fragment) -> usize {
    let shared = end(inner).min(end(outer)).saturating_sub(inner.start.max(outer.start));
    inner.length - if inner.document == outer.document { shared } else { 0 }
}

fn overlap(a: Fragment, b: Fragment) -> bool {
    outside(a, b) < a.length
}

impl Corpus<'_> {
    pub fn variety(&self, fragment: Fragment) -> usize {
        let kind = |set: &Vec<u32>| {
            let mut constants: BTreeSet<u32> = set.iter().copied().collect();
            let parameters = constants.split_off(&self.0[fragment.document].1);
            (constants, parameters.len())
        };
        self.sets(fragment).unwrap().iter().map(kind).collect::<BTreeSet<_>>().len()
    }

    /// What is left of the documents without every window that matches one that `is_given`.
    pub fn own_stretches(&self, window: usize, is_given: impl Fn(usize) -> bool) -> Vec<Fragment> {
        let classes = self.classes(window).into_iter();
        let given: Vec<_> = classes
            .filter(|class| class.iter().any(|it| is_given(it.document)))
            .flatten()
            .collect();
        let mut own: Vec<Fragment> = Vec::new();
        for (document, (sets, _)) in self.0.iter().enumerate().filter(|it| !is_given(it.0)) {
            let positions = (0..sets.len()).map(|start| Fragment { document, start, length: 1 });
            for position in positions.filter(|&it| !given.iter().any(|&other| overlap(it, other))) {
                match own.last_mut() {
                    Some(last) if (last.document, end(*last)) == (document, position.start) => {
                        last.length += 1
                    }
                    _ => own.push(position),
                }
            }
        }
        own
    }
}

/// Two matching stretches that overlap or touch, taken together.
struct Run {
    span: Fragment,
    period: usize,
}

pub struct Repeats<'a> {
    corpus: &'a Corpus<'a>,
    min_length: usize,
    /// A fragment covers a place if that has fewer positions outside it.
    fringe: usize,
    /// Whether only some places are allowed.
    are_cut: bool,
    /// All occurrences of each stretch of `min_length` or more that has two.
    lists: Vec<Group>,
    runs: Vec<Run>,
}

impl<'a> Repeats<'a> {
    pub fn of(corpus: &'a Corpus<'a>, min_length: usize) -> Self {
        let (mut lists, mut pending) = (Vec::new(), corpus.classes(min_length));
        while let Some(list) = pending.pop() {
            if list.len() > 1 {
                let longer = list.iter().map(|&it| Fragment { length: it.length + 1, ..it });
                pending.extend(corpus.classes_among(longer));
                lists.push(list);
            }
        }
        let mut runs: Vec<Run> = Vec::new();
        let mut touching = Vec::new();
        for list in &lists {
            for (index, &a) in list.iter().enumerate() {
                let touches = |b: &&Fragment| a.document == b.document && b.start <= end(a);
                touching.extend(list[index + 1..].iter().take_while(touches).map(|&b| [a, b]));
            }
        }
        touching.sort_by_key(|pair| std::cmp::Reverse(pair[0].length));
        for pair in touching {
            let period = pair[1].start - pair[0].start;
            let span = Fragment { length: pair[0].length + period, ..pair[0] };
            if !runs.iter().any(|run| run.period == period && outside(span, run.span) == 0) {
                runs.push(Run { span, period });
            }
        }
        Self { corpus, min_length, fringe: (min_length / 2).max(1), are_cut: false, lists, runs }
    }

    /// The same, of only the places that are `allowed`.
    pub fn among(mut self, allowed: impl Fn(Fragment) -> bool) -> Self {
        self.lists.iter_mut().for_each(|list| list.retain(|&place| allowed(place)));
        self.lists.retain(|list| list.len() > 1);
        Self { are_cut: true, ..self }
    }

    pub fn without_fringe(self) -> Self {
        Self { fringe: 1, ..self }
    }

    /// The first four promises, for the repeats that are `wanted`. Returns how many lay outside runs.
    pub fn assert_promises(&self, groups: &[Group], wanted: impl Fn(&[Fragment]) -> bool) -> usize {
        self.assert_full(groups);
        self.assert_quiet(groups, |group| self.wholes(group).len() >= 2);
        self.assert_wholes(groups, &wanted);
        self.assert_together(groups, &wanted)
    }

    pub fn assert_full(&self, groups: &[Group]) {
        for group in groups {
            assert!(!group.windows(2).any(|pair| overlap(pair[0], pair[1])), "{group:?} overlaps");
            let places = self.lists.iter().find(|list| list.contains(&group[0])).unwrap();
            // With marks, a run may leave only some of its places a group.
            if self.are_cut && !places.iter().all(|&place| self.is_free(place)) {
                continue;
            }
            let is_listed = |&place: &Fragment| group.iter().any(|&it| overlap(place, it));
            assert!(places.iter().all(is_listed), "{group:?} lacks some of {places:?}");
        }
    }

    /// Whether it lies in no run.
    fn is_free(&self, place: Fragment) -> bool {
        self.runs.iter().all(|run| outside(place, run.span) > 0)
    }

    fn covers(&self, group: &[Fragment], place: Fragment) -> bool {
        group.iter().any(|&it| outside(place, it) < self.fringe)
    }

    /// That one group has all copies of a stretch that lie in no run, each inside one fragment.
    pub fn assert_together(&self, groups: &[Group], wanted: impl Fn(&[Fragment]) -> bool) -> usize {
        let lists = self.lists.iter().filter(|list| wanted(list));
        lists.filter(|list| self.assert_one_group_has(groups, list)).count()
    }

    /// Leaves aside the `places` that lie in a run, and returns whether there were others.
    pub fn assert_one_group_has(&self, groups: &[Group], places: &[Fragment]) -> bool {
        let free: Vec<_> = places.iter().filter(|&&it| self.is_free(it)).collect();
        let has_all = |group: &Group| free.iter().all(|&&place| self.covers(group, place));
        assert!(
            free.is_empty() || groups.iter().any(has_all),
            "no group has {free:?} of {places:?}"
        );
        !free.is_empty()
    }

    fn wholes(&self, list: &[Fragment]) -> Group {
        list.iter().copied().filter(|it| it.length == self.corpus.0[it.document].0.len()).collect()
    }

    fn assert_wholes(&self, groups: &[Group], wanted: impl Fn(&[Fragment]) -> bool) {
        for wholes in self.lists.iter().filter(|list| wanted(list)).map(|list| self.wholes(list)) {
            let has_all = |group: &Group| wholes.iter().all(|whole| group.contains(whole));
            assert!(wholes.len() < 2 || groups.iter().any(has_all), "no group has {wholes:?}");
        }
    }

    pub fn assert_quiet(&self, groups: &[Group], is_exempt: impl Fn(&[Fragment]) -> bool) {
        for group in groups.iter().filter(|group| !is_exempt(group)) {
            for other in groups.iter().filter(|other| other.len() > group.len()) {
                let covered = |it: &&Fragment| group.iter().any(|&own| self.covers(&[**it], own));
                let is_fringe = group.iter().all(|&own| self.covers(other, own))
                    && other.iter().filter(covered).count() >= group.len();
                assert!(!is_fringe, "{group:?} is a fringe of {other:?}");
            }
        }
    }

    /// Runs of long periods that no other run touches, each with its number of periods.
    fn plain_runs(&self) -> impl Iterator<Item = (&Run, usize)> {
        let is_plain = |run: &&Run| {
            let mut others = self.runs.iter().filter(|other| overlap(other.span, run.span));
            run.period >= self.min_length
                && others.all(|other| other.period.is_multiple_of(run.period))
        };
        self.runs.iter().filter(is_plain).map(|run| (run, run.span.length / run.period))
    }

    /// That one group has a fragment for each period of a run. Returns how many runs there were.
    pub fn assert_back_to_back(&self, groups: &[Group]) -> usize {
        for (run, periods) in self.plain_runs() {
            let is_period = |it: &&Fragment| {
                let shared = it.length - outside(**it, run.span);
                shared + self.min_length / 2 >= run.period
            };
            let has_all = |group: &Group| group.iter().filter(is_period).count() >= periods;
            assert!(groups.iter().any(has_all), "no group has the periods of {:?}", run.span);
        }
        self.plain_runs().count()
    }

    /// That any groups have most of each run of long periods.
    pub fn assert_back_to_back_covered(&self, groups: &[Group]) {
        for (run, _) in self.plain_runs() {
            let positions = (run.span.start..end(run.span)).map(|start| Fragment {
                start,
                length: 1,
                ..run.span
            });
            let lost =
                positions.filter(|&it| !groups.iter().flatten().any(|&other| overlap(it, other)));
            assert!(lost.count() < run.period, "{:?} is lost", run.span);
        }
    }
}
