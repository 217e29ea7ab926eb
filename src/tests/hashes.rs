use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};

use super::cases::Cases;
use super::definition::{self, Text};
use crate::cpu::forced::on_every_path;
use crate::hash::{Roller, is_safe_enough, mashed_alike};
use crate::search::{compare_in_field, find_all_in_field};
use crate::{Engine, SetString};

/// The fingerprint as `docs/internals/algorithms.md` defines it, sharing no code with the library.
fn by_the_formula(window: &[Vec<u32>], first_parameter: u32, seed: u64, bits: u32) -> u64 {
    let p = (1u128 << bits) - 1;
    let power = |base: u128, exponent: u128| {
        (0..128 - exponent.leading_zeros())
            .rev()
            .fold(1, |x, bit| x * x % p * if exponent >> bit & 1 == 1 { base } else { 1 } % p)
    };
    let mut generator = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut words = std::iter::repeat_with(|| u128::from(generator.next_u64() >> (64 - bits)))
        .filter(|&word| word < p);
    let (r, y, z) =
        (words.find(|&word| word != 0).unwrap(), words.next().unwrap(), words.next().unwrap());

    let (mut products, mut sums) = (vec![1; window.len()], vec![0; window.len()]);
    for (symbol, positions) in definition::positions(window) {
        if symbol < first_parameter {
            positions
                .iter()
                .for_each(|&at| products[at] = products[at] * (z + u128::from(symbol)) % p);
        } else {
            let psi: u128 = positions
                .iter()
                .map(|at| power(r, (at - positions.first().unwrap()) as u128))
                .sum();
            let weight = power((y + psi) % p, p - 2);
            positions.iter().for_each(|&at| sums[at] += weight);
        }
    }
    (0..window.len()).rev().fold(0, |hash, at| (hash * r + products[at] + sums[at]) % p) as u64
}

fn check_rolling<const BITS: u32>() {
    for seed in 0..300 {
        let mut cases = Cases::new(seed);
        let text = cases.text(seed as usize);
        let window = 1 + cases.below([3, 12, 60][seed as usize / 3 % 3]);
        let expected: Vec<_> = text
            .windows(window)
            .map(|sets| by_the_formula(sets, cases.first_parameter, seed, BITS))
            .collect();
        on_every_path(|| {
            let (text, mut roller) = (cases.build(&text), Roller::<BITS>::new(seed, window));
            // A roller may start anywhere, and turns to tables once it has had enough to do.
            let warm_up =
                if window <= 12 && seed % 4 == 0 { 5000 / (expected.len() + 9) } else { 0 };
            for start in std::iter::repeat_n(0, warm_up).chain([expected.len() / 2, 0]) {
                let mut found = vec![0; expected.len() - start];
                roller.hash_windows(&text, start, &mut found).unwrap();
                assert_eq!(found, expected[start..], "seed {seed}");
            }
        });
    }
}

#[test]
fn rolled_fingerprints_equal_the_formula() {
    check_rolling::<61>();
}

/// Modulo 127, `y + ψ` is often 0.
#[test]
fn rolled_fingerprints_equal_the_formula_where_weights_divide_by_zero() {
    check_rolling::<7>();
}

/// Pairs of equal length and size that do not match, with constants small enough for any field.
fn near_misses() -> Vec<[SetString; 2]> {
    let pairs: [[Text; 2]; 4] = [
        [vec![vec![2], vec![2, 3], vec![2]], vec![vec![2], vec![2, 3], vec![3]]],
        [vec![vec![2], vec![3], vec![2], vec![3]], vec![vec![2], vec![3], vec![3], vec![2]]],
        [vec![vec![0, 1], vec![2], vec![]], vec![vec![0], vec![2], vec![1]]],
        [vec![vec![2, 3], vec![2, 4], vec![3, 4]], vec![vec![2, 3], vec![2, 4], vec![2, 5]]],
    ];
    pairs
        .iter()
        .map(|pair| pair.each_ref().map(|sets| SetString::from_sets(sets, 2).unwrap()))
        .collect()
}

#[test]
fn a_tiny_field_collides_but_within_the_derived_bound() {
    const SEEDS: u64 = 60_000;
    let (mut in_layer_2, mut in_layer_3) = (0, 0);
    for [a, b] in near_misses() {
        let hash = |string, seed| {
            let mut hash = [0];
            Roller::<13>::new(seed, a.len()).hash_windows(string, 0, &mut hash).unwrap();
            hash
        };
        let mashed = (0..SEEDS).filter(|&seed| mashed_alike::<13>(&a, &b, seed).unwrap()).count();
        let rolled = (0..SEEDS).filter(|&seed| hash(&a, seed) == hash(&b, seed)).count();
        let bound = SEEDS as usize * (2 * a.size() + 1) * (a.len() + 1) / 8190;
        assert!(mashed <= rolled && rolled <= bound, "{mashed} and {rolled} against {bound}");
        (in_layer_2, in_layer_3) = (in_layer_2 + mashed, in_layer_3 + rolled);
    }
    assert!(in_layer_2 > 0 && in_layer_3 > in_layer_2);
}

#[test]
fn past_the_reach_of_the_field_the_exact_engine_confirms() {
    for seed in 0..1500 {
        let mut cases = Cases::new(seed);
        let text = cases.text(150);
        let pattern = cases.pattern(&text, 40);
        let (p, t) = (cases.build(&pattern), cases.build(&text));
        let expected = definition::find_all(&pattern, &text, cases.first_parameter);
        assert_eq!(find_all_in_field::<3>(&p, &t, Engine::Seeded(seed)), Ok(expected));
        for [a, b] in near_misses() {
            assert_eq!(compare_in_field::<3>(&a, &b, Engine::Seeded(seed)), Ok(false));
        }
    }
}

#[test]
fn the_field_is_trusted_exactly_as_far_as_the_bound_allows() {
    let pattern = SetString::from_symbols(&[0; 50], 0).unwrap();
    // 101 · 51 · n² passes 2^61 - 2 between these.
    assert!(is_safe_enough::<61>(&pattern, 21_157_000, 21_157_000));
    assert!(!is_safe_enough::<61>(&pattern, 21_158_000, 21_158_000));
    assert!(!is_safe_enough::<61>(&pattern, crate::MAX_SIZE, crate::MAX_SIZE));
}
