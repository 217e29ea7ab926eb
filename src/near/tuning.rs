//! Every value that trades the recall of a search against its time or its noise.
//!
//! A *point* is a percent of the edited functions that `make bench-quality-edits` plants, among those
//! that are 70 to 80% alike unless another band is named. Each figure is for changing that one value:
//! on `fs/` without marks for fragments, and on `sound/` with marks for units. Another key for the
//! shingles moves recall by half a point. A *cap* is there for hard inputs, and code seldom meets it.

/// Tests use small values, so that short inputs reach every branch.
const IS_TEST: bool = cfg!(any(test, fuzzing));

pub(crate) struct Tuning {
    // Shingles.
    /// Shingles that fit end to end in the shortest clone. With 5 they are commoner, which loses 2 points.
    pub(super) shingles_in_a_clone: usize,
    /// Positions. A cap, for input with few kinds of position.
    pub(super) longest_shingle: usize,
    /// One window in so many is a shingle, or more. Taking all gains 7 points, in twice the time.
    pub(super) sparsest: usize,
    /// Positions. A smaller corpus is searched quickly anyway, so all its windows are shingles.
    pub(super) small_corpus: u64,
    /// Positions. A shingle that recurs within them is part of a table, and counts once. A cap.
    pub(super) table_row: usize,

    // Chains.
    /// Places that a shingle proposes. 2 lose 6 points, and 16 gain 1.
    pub(super) places: usize,
    /// Places. A shingle with more proposes only the latest. 8 lose 2.5 points, and 32 gain 1.
    pub(super) common: usize,
    /// Places. A chain is tried if it weighs as much as one shingle with so many: without marks, and
    /// with them, where whole units bring the recall. 3 lose 2 points, and give a seventh fewer pairs.
    pub(super) rare: [u64; 2],
    /// Percent of a short clone. A chain that covers so much is tried too, however common it is. That
    /// gains little on code, but connects thousands of copies that have nothing rare.
    pub(super) cover: usize,
    /// Anchors before it that one may follow. 4 lose 0.5 points.
    pub(super) look_back: usize,
    /// Positions between two anchors of a chain. 100 lose 10 points.
    pub(super) widest_gap: usize,

    // Attempts.
    /// Partners after which a position is done. 1 loses 2.5 points, and 6 gain 0.6.
    pub(crate) partners: usize,
    /// Attempts after which a position is done. 3 lose 0.5 points, and 30 gain nothing.
    pub(super) attempts: usize,
    /// How many times all attempts may cover a stretch. A cap.
    pub(super) budget: usize,
    /// Percent of the least length that a chain must be worth to be aligned, in a large corpus and in
    /// a small one. Aligning all gains 0.4 points, and takes longer.
    pub(super) least_worth: [usize; 2],
    /// Positions that an alignment may go on past its chain. None loses 0.6 points, and leaves
    /// nothing with which to finish a statement.
    pub(super) margin: usize,

    // What a gap costs, in 256ths of a kept position for each position of a shingle. Cheaper gaps find
    // more of the heavily edited, and let close copies run on into their neighbours.
    /// For any gap. 24 gains 2 points and loses 1 above 90%; 48 loses 1.
    pub(super) opening: i64,
    /// For each position inserted. 1 gains 2.6 points and loses 0.5 above 90%; 6 loses 7.
    pub(super) inserted: i64,
    /// For each position changed. 4 gains 2 points and loses 0.4 above 90%; 16 loses 3.
    pub(super) changed: i64,
    /// Percent of that cost, if no name is kept on both sides of the gap. 300 loses 3 points above
    /// 90%, and 1,200 loses 7 here.
    pub(super) untied: i64,
    /// What each such name adds to the divisor, in percent. 110 loses 4 points, and 440 loses 1 above
    /// 90%. Without ties, three quarters of the copies run on and are lost.
    pub(super) tie: i64,
    /// Percent of a bit that even a certain position is worth. If all positions are worth the same,
    /// 1 point is lost above 90%, and there are 6% more pairs.
    pub(super) least_surprise: u64,

    // Whole units.
    /// Positions in a window. 10 finds no more.
    pub(super) unit_window: usize,
    /// Percent of the lighter unit's weight that a pair must share. On BigCloneBench, 15 lists 2% more
    /// of the moderately similar pairs, and more than 0.4% of the false ones.
    pub(super) gate: u64,
    /// Percent of a bit that even a window which all units have weighs. With 0, the edited copies of one
    /// function would share nothing in a corpus that has nothing else.
    pub(crate) least_weight: u64,
    /// Holders that a search for the closest looks at for each window, on average and at most, besides
    /// those for its neighbours. An average of 1 loses 1.5 points, and 8 gain nothing. At most 64 find
    /// 2% fewer pairs, as they leave less for the other windows.
    pub(super) holders: [usize; 2],
    /// Windows for which it also looks at one more holder for each neighbour. None loses 0.5
    /// points. All gain nothing, and double the time of that step.
    pub(super) telling_windows: usize,
    /// The further holders and candidates that a whole search may take, which makes a small one exact.
    pub(super) spare: [usize; 2],
    /// A unit is checked in full if what it was seen to share, times this, would pass the gate. 1 loses
    /// 4 points, and 4 gains nothing.
    pub(super) hope: u64,
    /// Partners of a unit among near clones. 3 lose 7 points between 80 and 90%, as drivers come in
    /// large families, and 20 gain 1 with a third more pairs.
    pub(super) unit_partners: usize,
    /// How often a pair is aligned again under its renaming, as long as that keeps more. Never
    /// loses 1.5 points, and a second time gains little.
    pub(super) realignments: usize,

    // One pattern. The yardstick has no patterns, so these have no figures.
    /// Cells. A smaller table is searched quickly anyway, so with shorter shingles and every chain.
    pub(super) small_table: usize,
    /// A shingle is so long that about one window of the text in so many hits the pattern by chance.
    pub(super) pattern_rarity: u64,
    /// It may be longer than the mean run between two edits, by one position in so many of the pattern.
    pub(super) run_bonus: usize,
    /// Places in the pattern that a window of the text proposes.
    pub(super) pattern_places: usize,
    /// Shingles, end to end. A chain that covers so much is tried, however long the pattern is.
    pub(super) most_cover: usize,
    /// The text is cut into parts, of which so many are as long as the pattern.
    pub(super) pattern_parts: usize,
    /// How often the pattern is tried with its middle in one such part. A cap.
    pub(super) pattern_tries: u8,
    /// How many times its own length a copy may be longer than the pattern. A cap.
    pub(super) most_slack: f64,
    /// How often the gaps of one alignment are filled.
    pub(super) pattern_rounds: usize,
    /// The share of the least similarity at which a place is aligned again, under other renamings.
    pub(super) promising: f64,
    /// Shingles, end to end. A run of that length is then not doubted.
    pub(super) trusted_run: usize,

    // A saved index. These give the recall of the search in memory, and were not tuned one by one.
    /// Cells that are read for each minimizer on average, and at most. The rarest are read first.
    pub(crate) votes: [usize; 2],
    /// Positions between two votes of one cluster, and around a cluster that are searched with it.
    pub(crate) vote_gap: usize,
    /// Percent of the weight that was read which a stored unit must have to be aligned. It is below
    /// the gate, as minimizers are only a sample of the windows.
    pub(crate) vote_gate: u64,
    /// Clusters in a row with no partner, after which a unit is done.
    pub(crate) misses: usize,
    /// Positions of the query that vote together for places with fragments.
    pub(crate) voting_part: usize,
    /// Percent of the weight of one unique minimizer that such a place needs: without units, and with
    /// them. Without, 100 finds no more.
    pub(crate) least_votes: [u64; 2],
    /// Percent of a part's weight with which a place is searched even if better ones have its voters.
    pub(crate) much_of_a_part: u64,
    /// Such places for one part. A cap.
    pub(crate) places_with_much: usize,
}

pub(crate) const TUNING: Tuning = Tuning {
    shingles_in_a_clone: 4,
    longest_shingle: 24,
    sparsest: 3,
    small_corpus: if IS_TEST { 200 } else { 1 << 18 },
    table_row: 64,

    places: 8,
    common: 16,
    rare: [6, 3],
    cover: 55,
    look_back: 24,
    widest_gap: 400,

    partners: 3,
    attempts: 10,
    budget: 16,
    least_worth: [70, 40],
    margin: 16,

    opening: 36,
    inserted: 3,
    changed: 8,
    untied: 600,
    tie: 220,
    least_surprise: 50,

    unit_window: 12,
    gate: 16,
    least_weight: 150,
    holders: [3, 24],
    telling_windows: 64,
    spare: if IS_TEST { [1 << 12, 1 << 7] } else { [1 << 20, 1 << 14] },
    hope: 2,
    unit_partners: 8,
    realignments: 2,

    small_table: if IS_TEST { 1 << 11 } else { 1 << 17 },
    pattern_rarity: 256,
    run_bonus: 32,
    pattern_places: 4,
    most_cover: 8,
    pattern_parts: 3,
    pattern_tries: 3,
    most_slack: 2.0,
    pattern_rounds: 3,
    promising: 0.75,
    trusted_run: 4,

    votes: if IS_TEST { [8, 16] } else { [64, 2000] },
    vote_gap: if IS_TEST { 12 } else { 128 },
    vote_gate: 12,
    misses: 12,
    voting_part: if IS_TEST { 24 } else { 384 },
    least_votes: [150, 300],
    much_of_a_part: 35,
    places_with_much: 32,
};
