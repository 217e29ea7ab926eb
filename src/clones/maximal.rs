//! The groups of the default search: copies that share a fragment, joined together.

use super::copies::{self, Duplicate};
use super::drafts::{Drafts, Rank, Start, period_offset};
use super::foreign::Foreign;
use crate::corpus::{self, CloneOptions, Repeats, Stretches, Variety, Workers};
use crate::union_find::UnionFind;
use crate::{Result, memory};

/// Advances by `share`.
pub(super) fn find(
    stretches: &Stretches<'_>,
    mut repeats: Repeats,
    options: &CloneOptions,
    workers: &Workers<'_>,
    share: usize,
) -> Result<Drafts> {
    let start = |window: u32| Start::from(stretches.spot(window as usize));
    let mut copies = workers
        .stage(share, stretches.windows(), |workers| copies::find(stretches, &repeats, workers))?;
    if options.skip_overlapping {
        let least_gap = stretches.corpus.window as u32;
        copies.retain(|copy| start(copy.source).gap_to(start(copy.target)) >= least_gap);
    }
    let mut links = join(&copies)?;
    if options.across_documents {
        corpus::confirm(stretches, &mut repeats, workers)?;
        let mut foreign = Foreign::new(stretches, &repeats, options)?;
        copies.clear();
        for group in links.chunk_by(Link::is_in_group_of) {
            let Link { head, length, .. } = group[0];
            let pairs =
                group[1..].iter().map(|it| Duplicate { source: head, target: it.window, length });
            let documents = group.iter().map(|it| start(it.window).document as usize);
            if options.have_one_owner(documents) {
                foreign.find_copies(group.iter().map(|it| it.window), length, &mut copies)?;
            } else {
                memory::reserve(&mut copies, pairs.len())?;
                copies.extend(pairs);
            }
        }
        links = join(&copies)?;
    }
    drop((repeats, copies));

    let variety = Variety::at_least(options.min_variety);
    let mut writer = Writer { stretches, options, variety, drafts: Drafts::default() };
    let mut starts = Vec::new();
    for group in links.chunk_by(Link::is_in_group_of) {
        starts.clear();
        memory::reserve(&mut starts, group.len())?;
        starts.extend(group.iter().map(|it| start(it.window)));
        writer.write(&starts, group[0].length)?;
    }
    Ok(writer.drafts)
}

/// A fragment, and the first fragment of its group.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Link {
    length: u32,
    head: u32,
    window: u32,
}

impl Link {
    fn is_in_group_of(&self, other: &Self) -> bool {
        (self.length, self.head) == (other.length, other.head)
    }
}

/// The fragments of `copies`, group by group.
fn join(copies: &[Duplicate]) -> Result<Vec<Link>> {
    let ends = |it: &Duplicate| [(it.length, it.source), (it.length, it.target)];
    let mut fragments = memory::collect(copies.iter().flat_map(ends))?;
    fragments.sort_unstable();
    fragments.dedup();
    let mut groups = UnionFind::new(fragments.len())?;
    for copy in copies {
        let [a, b] = ends(copy).map(|end| fragments.partition_point(|it| *it < end));
        groups.join(a, b);
    }
    let mut links =
        memory::collect(fragments.iter().enumerate().map(|(index, &(length, window))| Link {
            length,
            head: fragments[groups.root(index)].1,
            window,
        }))?;
    links.sort_unstable();
    Ok(links)
}

struct Writer<'a> {
    stretches: &'a Stretches<'a>,
    options: &'a CloneOptions,
    variety: Variety,
    drafts: Drafts,
}

impl Writer<'_> {
    fn write(&mut self, starts: &[Start], length: u32) -> Result<()> {
        if !self.is_varied(starts[0], length)? {
            return Ok(());
        }
        if !self.options.skip_overlapping {
            return self.drafts.add(starts.iter().copied(), length, Rank::Repeat, self.options);
        }
        // Copies that follow one another overlap by whatever is alike before and after them.
        let window = self.stretches.corpus.window as u32;
        let gaps = starts.windows(2).map(|pair| (pair[0].gap_to(pair[1]), pair[0]));
        if let Some((period, first)) = gaps.filter(|(gap, _)| (window..length).contains(gap)).min()
        {
            let (offset, rest) = (period_offset(first, length, period), length % period);
            let periods = (0..length / period).map(|index| offset + index * period);
            self.write_parts(starts, periods, period)?;
            if rest >= window {
                let offset = if offset == 0 { length - rest } else { 0 };
                self.write_parts(starts, [offset].into_iter(), rest)?;
            }
            if length - period < window / 2 {
                return Ok(());
            }
        }
        self.drafts.add_apart(starts, length, Rank::Repeat, self.options)
    }

    /// Writes the matching parts of `length` at `offsets` in each fragment as one group.
    fn write_parts(
        &mut self,
        starts: &[Start],
        offsets: impl Iterator<Item = u32> + Clone,
        length: u32,
    ) -> Result<()> {
        let parts =
            |&it: &Start| offsets.clone().map(move |at| Start { start: it.start + at, ..it });
        let mut parts = memory::collect(starts.iter().flat_map(parts))?;
        parts.sort_unstable();
        if !self.is_varied(parts[0], length)? {
            return Ok(());
        }
        self.drafts.add_apart(&parts, length, Rank::Period, self.options)
    }

    fn is_varied(&mut self, start: Start, length: u32) -> Result<bool> {
        let fragment = start.fragment(length);
        let string = self.stretches.corpus.documents[fragment.document];
        self.variety.is_met(string, fragment.start..fragment.end())
    }
}
