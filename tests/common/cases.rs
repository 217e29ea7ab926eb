//! Seeded random inputs, heavy on what breaks matchers: periods, renamed copies and near misses.

use rand::prelude::*;
use rand::rngs::Xoshiro256PlusPlus;

use super::SetString;
use super::definition::Text;

/// A source of texts over one alphabet.
pub struct Cases {
    pub random: Xoshiro256PlusPlus,
    pub first_parameter: u32,
    /// Ascending, so the constants come first.
    alphabet: Vec<u32>,
    widths: std::ops::RangeInclusive<usize>,
}

impl Cases {
    pub fn new(seed: u64) -> Self {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let widths = [1..=1, 1..=1, 1..=1, 0..=1, 0..=2, 1..=3, 2..=2, 0..=5, 0..=24]
            [random.random_range(0..9)]
        .clone();
        let size = random.random_range(1..=widths.end() + [2, 5, 40][seed as usize % 3]) as u32;
        let alphabet: Vec<u32> = match random.random_range(0..4) {
            0 => (0..size).map(|index| index << 20).collect(),
            1 => (u32::MAX - size + 1..=u32::MAX).collect(),
            _ => (0..size).collect(),
        };
        let first_parameter = match random.random_range(0..8) {
            0..3 => 0,
            3 => u32::MAX,
            _ => alphabet[random.random_range(0..alphabet.len())],
        };
        Self { random, first_parameter, alphabet, widths }
    }

    /// An alphabet with enough symbols that windows seldom match by chance.
    pub fn varied(seed: u64) -> Self {
        let widths = [1..=1, 1..=1, 0..=2, 1..=3][seed as usize % 4].clone();
        let first_parameter = [6, 6, 0][seed as usize % 3];
        Self { first_parameter, alphabet: (0..16).collect(), widths, ..Self::new(seed) }
    }

    pub fn noise(&mut self, length: usize) -> Text {
        (0..length).map(|_| self.set()).collect()
    }

    pub fn below(&mut self, limit: usize) -> usize {
        self.random.random_range(0..limit)
    }

    pub fn build(&self, text: &[Vec<u32>]) -> SetString {
        SetString::from_sets(text, self.first_parameter).unwrap()
    }

    fn set(&mut self) -> Vec<u32> {
        let width = self.random.random_range(self.widths.clone());
        (0..width)
            .map(|_| self.alphabet[self.random.random_range(0..self.alphabet.len())])
            .collect()
    }

    fn shuffled_alphabet(&mut self) -> Vec<u32> {
        let mut shuffled = self.alphabet.clone();
        let constants = shuffled.partition_point(|&symbol| symbol < self.first_parameter);
        shuffled[constants..].shuffle(&mut self.random);
        shuffled
    }

    fn rename_by(&mut self, text: &[Vec<u32>], images: &[u32]) -> Text {
        let mut renamed = text.to_vec();
        for set in &mut renamed {
            set.iter_mut()
                .for_each(|symbol| *symbol = images[self.alphabet.binary_search(symbol).unwrap()]);
            set.shuffle(&mut self.random);
        }
        renamed
    }

    pub fn renamed(&mut self, text: &[Vec<u32>]) -> Text {
        let images = self.shuffled_alphabet();
        self.rename_by(text, &images)
    }

    /// Changes one set, or renames the text from some position on.
    pub fn damage(&mut self, text: &mut Text) {
        if text.is_empty() {
            return;
        }
        let position = self.below(text.len());
        if self.random.random() {
            text[position] = self.set();
        } else {
            let tail = self.renamed(&text[position..]);
            text.splice(position.., tail);
        }
    }

    pub fn text(&mut self, length: usize) -> Text {
        let mut text = Text::new();
        while text.len() < length {
            let room = length - text.len();
            let size = 1 + self.below(room);
            match self.below(4) {
                0 => text.extend(self.noise(size.min(30))),
                1 if !text.is_empty() => text.extend(self.pattern(&text, size)),
                _ => {
                    let mut period: Text = (0..=self.below(6)).map(|_| self.set()).collect();
                    let images = self.shuffled_alphabet();
                    for _ in 0..size.div_ceil(period.len()) {
                        period = self.rename_by(&period, &images);
                        text.extend(period.clone());
                    }
                }
            }
        }
        text.truncate(length);
        text
    }

    /// A renamed and often slightly wrong slice of `text`, of 1 to `most` positions.
    pub fn pattern(&mut self, text: &[Vec<u32>], most: usize) -> Text {
        if text.is_empty() {
            return vec![self.set()];
        }
        let length = 1 + self.below(most.min(text.len()));
        let start = self.below(text.len() - length + 1);
        let mut pattern = self.renamed(&text[start..start + length]);
        if self.below(3) == 0 {
            self.damage(&mut pattern);
        }
        pattern
    }
}
