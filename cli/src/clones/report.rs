//! All that the text, the JSON, the page and SARIF tell.

use std::collections::HashMap;

use super::forgotten::{self, Forgotten};
use super::group::{Group, Index, Member};
use super::search::Found;
use super::settings::Settings;
use super::totals::Totals;
use crate::input::{Corpus, NamesByDocument};
use crate::output::Renaming;
use crate::program::Result;

pub struct Report<'a> {
    pub corpus: &'a Corpus,
    pub settings: &'a Settings,
    /// Exact groups, or pairs.
    pub groups: Vec<Group<'a>>,
    /// The pairs, gathered for a reader.
    pub families: Option<Vec<Group<'a>>>,
    /// In the order of their pairs.
    pub forgotten: Vec<Forgotten>,
    pub totals: Totals,
    /// How many of the groups the baseline has accepted, which are then left out.
    pub accepted: Option<usize>,
    /// Of each document that has a copy.
    names: NamesByDocument<'a>,
}

impl<'a> Report<'a> {
    pub fn new(corpus: &'a Corpus, settings: &'a Settings, found: &'a Found) -> Result<Self> {
        let (groups, mut families) = (found.groups(), found.families());
        for family in families.iter_mut().flatten().filter(|_| settings.index.is_some()) {
            family.put_closest_first(|document| corpus.is_stored(document));
        }
        Ok(Self {
            corpus,
            settings,
            totals: Totals::new(corpus, &groups),
            groups,
            families,
            forgotten: Vec::new(),
            accepted: None,
            names: HashMap::new(),
        })
    }

    /// The families if there are any, or else the groups.
    pub fn for_reading(&self) -> &[Group<'a>] {
        self.families.as_deref().unwrap_or(&self.groups)
    }

    /// Keeps the entries [for reading](Self::for_reading) that are new, and the pairs in them.
    pub fn keep(&mut self, are_new: &[bool]) {
        let count = self.groups.len();
        retain_marked(self.families.as_mut().unwrap_or(&mut self.groups), are_new);
        if let Some(families) = &self.families {
            let index = Index::new(families, self.corpus.documents.len());
            let is_in_family = |fragment| index.overlapping(fragment).next().is_some();
            self.groups.retain(|pair| pair.fragments().all(is_in_family));
        }
        self.accepted = Some(count - self.groups.len());
    }

    /// Looks up the forgotten renames, and the places and names of all copies.
    pub fn locate(&mut self) -> Result<()> {
        self.forgotten = forgotten::find(&self.groups, self.corpus)?;
        if self.settings.only_forgotten {
            self.keep_pairs_with_forgotten();
        }
        let groups = self.groups.iter_mut().chain(self.families.iter_mut().flatten());
        let members: Vec<_> = groups.flat_map(|group| &mut group.members).collect();
        let fragments: Vec<_> = members.iter().map(|member| member.fragment).collect();
        let (places, names) = self.corpus.locate(&fragments)?;
        members.into_iter().zip(places).for_each(|(member, place)| member.place = place);
        self.names = names;
        Ok(())
    }

    fn keep_pairs_with_forgotten(&mut self) {
        let mut are_kept = vec![false; self.groups.len()];
        for (number, of_pair) in self.forgotten.chunk_by_mut(|a, b| a.pair == b.pair).enumerate() {
            are_kept[of_pair[0].pair] = true;
            of_pair.iter_mut().for_each(|forgotten| forgotten.pair = number);
        }
        retain_marked(&mut self.groups, &are_kept);
        self.families = None;
        self.totals = Totals::new(self.corpus, &self.groups);
    }

    pub fn name(&self, document: usize) -> &'a str {
        &self.corpus.documents[document].name
    }

    /// What follows a place, as a stored file may have the path of a given one.
    pub fn origin(&self, document: usize) -> &'static str {
        if self.corpus.is_stored(document) { " (indexed)" } else { "" }
    }

    /// How `member` renames the first of its `group`.
    pub fn renaming(&self, group: &Group, member: &Member) -> Result<Renaming<'_>> {
        let (from, to, strings) = (group.first().fragment, member.fragment, &self.corpus.strings);
        let pairs = match member.diff {
            _ if from == to => None,
            Some(diff) => diff.renaming([&strings[from.document], &strings[to.document]])?,
            None => setpm::renaming_between(strings, from, to)?,
        };
        let [from, to] = [from, to].map(|fragment| &self.names[&fragment.document]);
        Ok(Renaming::new(pairs.unwrap_or_default(), from, to))
    }

    /// For each entry [for reading](Self::for_reading), its forgotten renames, each with the member
    /// that holds it.
    pub fn forgotten_for_reading(&self) -> Vec<Vec<(usize, &Forgotten)>> {
        let mut lists = vec![Vec::new(); self.for_reading().len()];
        let Some(families) = &self.families else {
            self.forgotten.iter().for_each(|it| lists[it.pair].push((it.side, it)));
            return lists;
        };
        let index = Index::new(families, self.corpus.documents.len());
        for forgotten in forgotten::by_rank(&self.forgotten) {
            let has_original = |&(family, _): &(usize, usize)| {
                index.overlapping(forgotten.opposite).any(|(other, _)| other == family)
            };
            let holders = || index.overlapping(forgotten.token);
            if let Some((family, member)) = holders().find(has_original).or(holders().next()) {
                lists[family].push((member, forgotten));
            }
        }
        lists.iter_mut().for_each(|list| list.sort_by_key(|(_, forgotten)| forgotten.token));
        lists
    }
}

fn retain_marked<T>(items: &mut Vec<T>, are_kept: &[bool]) {
    let mut are_kept = are_kept.iter();
    items.retain(|_| are_kept.next() == Some(&true));
}
