//! Copies across owners that a longer match at home would hide.
//!
//! The default search links a window only to its best match. If that has the same owner and their
//! group is left out, each part that another owner has too must be linked to that owner instead.

use super::copies::Duplicate;
use crate::corpus::{CloneOptions, Repeats, Stretches};
use crate::exact::Extender;
use crate::{Result, memory};

pub(super) struct Foreign<'a> {
    stretches: &'a Stretches<'a>,
    repeats: &'a Repeats,
    options: &'a CloneOptions,
    /// For each class, the earliest member whose owner is not that of the first; 0 if there is none.
    strangers: Vec<u32>,
    extender: Extender,
}

impl<'a> Foreign<'a> {
    /// The classes of `repeats` are confirmed.
    pub(super) fn new(
        stretches: &'a Stretches<'a>,
        repeats: &'a Repeats,
        options: &'a CloneOptions,
    ) -> Result<Self> {
        let strangers = memory::zeroed(stretches.windows())?;
        let mut new =
            Self { stretches, repeats, options, strangers, extender: Extender::default() };
        for window in 0..stretches.windows() {
            if let Some((class, _)) = repeats.earlier(window)
                && new.strangers[class] == 0
                && new.owner(class) != new.owner(window)
            {
                new.strangers[class] = window as u32;
            }
        }
        Ok(new)
    }

    fn owner(&self, window: usize) -> u32 {
        self.options.owner(self.stretches.spot(window).document as usize)
    }

    /// The earliest match of `window` with another owner.
    fn partner(&self, window: usize) -> Option<usize> {
        let class = self.repeats.class(window);
        let stranger = Some(self.strangers[class] as usize).filter(|&it| it != 0)?;
        Some(if self.owner(class) == self.owner(window) { stranger } else { class })
    }

    /// Adds to `copies` the parts of one owner's `group` of `length` that others have too.
    pub(super) fn find_copies(
        &mut self,
        group: impl Iterator<Item = u32> + Clone,
        length: u32,
        copies: &mut Vec<Duplicate>,
    ) -> Result<()> {
        let Some(head) = group.clone().next() else { return Ok(()) };
        let (window, mut offset) = (self.stretches.corpus.window as u32, 0);
        while offset + window <= length {
            let own = (head + offset) as usize;
            if let Some(partner) = self.partner(own) {
                let [here, there] = [own, partner].map(|it| self.stretches.spot(it));
                let [a, b] = [here, there].map(|it| self.stretches.place(it));
                let limit = there.room.min(length - offset) as usize;
                let length = self.extender.common_length(a, b, limit)? as u32;
                for target in group.clone().map(|it| it + offset) {
                    let (source, target) = (target.min(partner as u32), target.max(partner as u32));
                    memory::push(copies, Duplicate { source, target, length })?;
                }
                offset += length - window;
            }
            offset += 1;
        }
        Ok(())
    }
}
