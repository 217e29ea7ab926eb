//! Drives the C interface with structured input, valid and not, and holds it to the definition.
#![no_main]

#[path = "../../common/alignments.rs"]
mod alignments;
#[path = "../../abi/from_rust.rs"]
mod c;
#[allow(dead_code)]
#[path = "../../common/class_promises.rs"]
mod class_promises;
mod clones;
#[path = "../../common/definition.rs"]
mod definition;
#[path = "../../common/forgotten.rs"]
mod forgotten;
mod input;
#[path = "../../common/marked.rs"]
mod marked;
mod marks;
mod near;
mod one_pattern;
mod pattern_sets;
#[path = "../../common/promises.rs"]
#[allow(dead_code)]
mod promises;
mod similar;
#[path = "../../common/similarity.rs"]
#[allow(dead_code)]
mod similarity;
mod verdict;

use arbitrary::Arbitrary;
use input::{Recipe, Source};
use setpm::{Alignment, ForgottenRename, Fragment, Piece, mark};

#[derive(Arbitrary, Debug)]
enum Scenario {
    Compare(one_pattern::Compare),
    Search(one_pattern::Search),
    Fingerprints(one_pattern::Fingerprints),
    PatternSet(pattern_sets::Scan),
    Stream(pattern_sets::Feed),
    Similar(similar::Find),
    Clones(clones::Find),
    Between(clones::Between),
    Align(near::Align),
    NearSearch(near::Search),
    NearClones(near::Find),
    Marks(marks::Find),
}

libfuzzer_sys::fuzz_target!(|case: (Scenario, Recipe)| {
    let source = Source::new(&case.1);
    match case.0 {
        Scenario::Compare(scenario) => scenario.check(&source),
        Scenario::Search(scenario) => scenario.check(&source),
        Scenario::Fingerprints(scenario) => scenario.check(&source),
        Scenario::PatternSet(scenario) => scenario.check(&source),
        Scenario::Stream(scenario) => scenario.check(&source),
        Scenario::Similar(scenario) => scenario.check(&source),
        Scenario::Clones(scenario) => scenario.check(&source),
        Scenario::Between(scenario) => scenario.check(&source),
        Scenario::Align(scenario) => scenario.check(&source),
        Scenario::NearSearch(scenario) => scenario.check(&source),
        Scenario::NearClones(scenario) => scenario.check(&source),
        Scenario::Marks(scenario) => scenario.check(&source),
    };
});
