//! What setpm is measured against. All of them may assume dense symbols.

use crate::workloads::Flat;

/// One pass over the caller's array: the floor for anything that looks at the raw input.
pub fn read(symbols: &[u32]) -> u32 {
    fearless_simd::dispatch!(fearless_simd::Level::new(), _ => sum(symbols))
}

#[inline(always)]
fn sum(symbols: &[u32]) -> u32 {
    symbols.iter().fold(0, |sum, &symbol| sum.wrapping_add(symbol))
}

/// The number of slots in a table indexed by `symbol - first_parameter`.
fn parameter_count(text: &Flat) -> usize {
    (text.symbols.iter().copied().max().unwrap_or(0) + 1).saturating_sub(text.first_parameter)
        as usize
}

/// Baker's algorithm, for singletons.
pub mod kmp {
    use super::{Flat, parameter_count};

    /// A constant `c` becomes `-1 - c`, and a parameter its distance back, or 0 if it is new.
    pub fn encode(text: &Flat) -> Vec<i32> {
        // Constants share slot 0, so that the loop has no branch.
        let mut last_seen = vec![0; parameter_count(text) + 1];
        let code = |(&symbol, position): (&u32, i32)| {
            let last = std::mem::replace(
                &mut last_seen[(symbol + 1).saturating_sub(text.first_parameter) as usize],
                position,
            );
            let distance = std::hint::select_unpredictable(last == 0, 0, position - last);
            std::hint::select_unpredictable(
                symbol < text.first_parameter,
                !(symbol as i32),
                distance,
            )
        };
        text.symbols.iter().zip(1..i32::MAX).map(code).collect()
    }

    pub fn search(pattern: &[i32], text: &[i32]) -> Vec<u64> {
        let step = |borders: &[usize], mut matched: usize, code: i32| loop {
            if pattern[matched] == if code > matched as i32 { 0 } else { code } {
                break matched + 1;
            }
            if matched == 0 {
                break 0;
            }
            matched = borders[matched];
        };
        let mut borders = vec![0; pattern.len() + 1];
        for position in 1..pattern.len() {
            borders[position + 1] = step(&borders, borders[position], pattern[position]);
        }
        let (mut starts, mut matched) = (Vec::new(), 0);
        for (position, &code) in text.iter().enumerate() {
            matched = step(&borders, matched, code);
            if matched == pattern.len() {
                starts.push((position + 1 - matched) as u64);
                matched = borders[matched];
            }
        }
        starts
    }
}

/// The paper's Algorithm 2, mended, in one 61-bit field, with `r2^ψ` by square-and-multiply.
pub mod paper {
    use super::{Flat, parameter_count};

    const P: u64 = (1 << 61) - 1;
    const R1: u64 = 0x0123_4567_89AB_CDEF;
    const R2: u64 = 0x1357_9BDF_0246_8ACE;
    const R3: u64 = 0x0F1E_2D3C_4B5A_6978;

    fn add(a: u64, b: u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(P))
    }

    fn mul(a: u64, b: u64) -> u64 {
        let product = u128::from(a) * u128::from(b);
        add(product as u64 & P, (product >> 61) as u64)
    }

    fn pow(mut base: u64, mut exponent: u64) -> u64 {
        let mut power = 1;
        while exponent > 0 {
            power = mul(power, std::hint::select_unpredictable(exponent & 1 == 1, base, 1));
            (base, exponent) = (mul(base, base), exponent >> 1);
        }
        power
    }

    /// The occurrence lists: for each occurrence, the distance to its symbol's next one.
    pub fn prepare(text: &Flat) -> Vec<u32> {
        let mut next_seen = vec![u32::MAX; parameter_count(text) + 1];
        let mut gaps = vec![0; text.symbols.len()];
        for position in (0..text.len() as u32).rev() {
            for occurrence in text.set(position as usize) {
                let slot = (text.symbols[occurrence] + 1).saturating_sub(text.first_parameter);
                gaps[occurrence] =
                    std::mem::replace(&mut next_seen[slot as usize], position) - position;
            }
        }
        gaps
    }

    #[derive(Clone, Copy, Default)]
    struct Symbol {
        psi: u64,
        /// `Σ r3^position`, and that times `r2^ψ`: its share of the hash before the global shift.
        positions: u64,
        share: u64,
        first: usize,
    }

    /// The hash of every window.
    pub fn hashes(text: &Flat, gaps: &[u32], window: usize) -> Vec<u64> {
        let table = |base| {
            std::iter::successors(Some(1), move |&power| Some(mul(power, base)))
                .take(window)
                .collect::<Vec<_>>()
        };
        let (r1_powers, r1_inverse_powers, r3_inverse) =
            (table(R1), table(pow(R1, P - 2)), pow(R3, P - 2));
        let constant = |symbol: u32| {
            mul(mul(u64::from(symbol) + R2, u64::from(symbol) + R1), u64::from(symbol) + R3)
        };
        let mut symbols = vec![Symbol::default(); parameter_count(text)];
        let (mut total, mut entering_power, mut leaving_power, mut global) = (0, 1, 1, 1);
        let reintegrate = |total: u64, symbol: &mut Symbol| {
            let share = mul(pow(R2, symbol.psi), symbol.positions);
            add(add(total, P - std::mem::replace(&mut symbol.share, share)), share)
        };
        let mut hashes = Vec::with_capacity(text.len());
        for position in 0..text.len() {
            for &name in &text.symbols[text.set(position)] {
                let Some(index) = name.checked_sub(text.first_parameter) else {
                    total = add(total, mul(constant(name), entering_power));
                    continue;
                };
                let symbol = &mut symbols[index as usize];
                if symbol.psi == 0 {
                    symbol.first = position;
                }
                symbol.psi = add(symbol.psi, r1_powers[position - symbol.first]);
                symbol.positions = add(symbol.positions, entering_power);
                total = reintegrate(total, symbol);
            }
            entering_power = mul(entering_power, R3);
            let Some(start) = (position + 1).checked_sub(window) else { continue };
            hashes.push(mul(total, global));
            for occurrence in text.set(start) {
                let (name, gap) = (text.symbols[occurrence], gaps[occurrence] as usize);
                let Some(index) = name.checked_sub(text.first_parameter) else {
                    total = add(total, P - mul(constant(name), leaving_power));
                    continue;
                };
                let symbol = &mut symbols[index as usize];
                symbol.psi = r1_inverse_powers
                    .get(gap)
                    .map_or(0, |&shift| mul(add(symbol.psi, P - 1), shift));
                symbol.positions = add(symbol.positions, P - leaving_power);
                symbol.first = start + gap;
                total = reintegrate(total, symbol);
            }
            (leaving_power, global) = (mul(leaving_power, R3), mul(global, r3_inverse));
        }
        hashes
    }

    pub fn starts(pattern: &Flat, text_hashes: &[u64]) -> Vec<u64> {
        let wanted = hashes(pattern, &prepare(pattern), pattern.len())[0];
        (0..)
            .zip(text_hashes)
            .filter(|&(_, &hash)| hash == wanted)
            .map(|(start, _)| start)
            .collect()
    }
}
