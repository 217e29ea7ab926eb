package main

import (
	"go/token"
	"sort"

	"setpm"
)

type group = []setpm.Fragment

// A stretch is the same part of each fragment of a group.
type stretch struct{ start, end int }

// tidy cuts each group down to whole statements, and leaves out those that are then too short, too
// plain or nothing new. The result is longest first.
func (c *corpus) tidy(groups []group, limits limits) []group {
	var kept []group
	for _, whole := range groups {
		whole = c.inPhase(whole)
		part := withoutScraps(c.wholeStatements(whole, c.withoutSpill(whole[0], limits.tokens)), limits.tokens/2)
		cut := make(group, len(whole))
		for i, fragment := range whole {
			cut[i] = setpm.Fragment{Document: fragment.Document, Start: fragment.Start + part.start, Length: part.end - part.start}
		}
		if cut[0].Length >= limits.tokens && c.variety(cut[0]) >= limits.variety {
			kept = append(kept, cut)
		}
	}
	kept = withoutEchoes(kept, limits.tokens/2)
	sort.SliceStable(kept, func(i, j int) bool { return kept[i][0].Length > kept[j][0].Length })
	return kept
}

// inPhase shifts copies that follow one another so that each starts with a statement. The library
// cannot know where one ends and the next begins.
func (c *corpus) inPhase(fragments group) group {
	for i, next := range fragments[1:] {
		fragment := fragments[i]
		if next.Document != fragment.Document || next.Start != fragment.Start+fragment.Length {
			continue
		}
		phase := phaseOf(c.files[fragment.Document].places[fragment.Start:], fragment.Length)
		if phase == 0 {
			break
		}
		for _, shift := range [...]int{phase - fragment.Length, phase} {
			if shifted, ok := c.shift(fragments, shift); ok {
				return shifted
			}
		}
		break
	}
	return fragments
}

// phaseOf returns the first offset from which whole statements fill a period, or 0.
func phaseOf(places []place, period int) int {
	for start := 0; start < period; start++ {
		end := start
		for end < start+period && end < len(places) && places[end].span > 0 {
			end += int(places[end].span) + 1 // and its separator
		}
		if end == start+period {
			return start
		}
	}
	return 0
}

// shift moves the fragments and drops their last separator, and reports whether they still match.
func (c *corpus) shift(fragments group, by int) (group, bool) {
	shifted := make(group, len(fragments))
	for i, fragment := range fragments {
		shifted[i] = setpm.Fragment{Document: fragment.Document, Start: fragment.Start + by, Length: fragment.Length - 1}
		if _, err := setpm.RenamingBetween(c.documents, shifted[0], shifted[i]); err != nil {
			return nil, false
		}
	}
	return shifted, true
}

// withoutSpill leaves out the end of one declaration and the start of another that only happen to
// stand beside a clone: those that are too short to be one.
func (c *corpus) withoutSpill(fragment setpm.Fragment, minTokens int) stretch {
	part := stretch{0, fragment.Length}
	for i, p := range c.placesOf(fragment) {
		if !p.startsDeclaration {
			continue
		}
		if part.start == 0 && i < minTokens && !c.placesOf(fragment)[0].startsDeclaration {
			part.start = i
		}
		if rest := fragment.Length - i; rest < minTokens && rest < int(p.span) {
			part.end = i
		}
	}
	return part
}

// wholeStatements returns the runs of statements, each from one list, that are whole in all fragments.
func (c *corpus) wholeStatements(fragments group, within stretch) (runs []stretch) {
	places, wasClause := c.placesOf(fragments[0]), false
	for at := within.start; at < within.end; at++ {
		span := int(places[at].span)
		isWhole := span > 0 && at+span <= within.end
		for i := 1; isWhole && i < len(fragments); i++ {
			isWhole = int(c.placesOf(fragments[i])[at].span) == span
		}
		if !isWhole {
			continue
		}
		// No bracket parts the last statement of a case from the next case.
		isClause := places[at].constant == uint32(token.CASE) || places[at].constant == uint32(token.DEFAULT)
		if len(runs) == 0 || at > runs[len(runs)-1].end+1 || isClause != wasClause {
			runs = append(runs, stretch{start: at})
		}
		runs[len(runs)-1].end, wasClause = at+span, isClause
		at += span - 1
	}
	return runs
}

// withoutScraps joins runs, from the first to the last that has least tokens. Those before and
// after are such as the return that ends the block above.
func withoutScraps(runs []stretch, least int) (part stretch) {
	for _, run := range runs {
		if run.end-run.start >= least {
			if part.end == 0 {
				part.start = run.start
			}
			part.end = run.end
		}
	}
	return part
}

// variety counts as the library does, which saw the fragment before it was cut.
func (c *corpus) variety(fragment setpm.Fragment) int {
	kinds := map[uint32]bool{}
	for _, p := range c.placesOf(fragment) {
		kinds[p.constant] = true
	}
	return len(kinds)
}

// withoutEchoes leaves out each group that adds less than fringe to some of another's fragments.
// The library does so too, but cutting brings groups closer.
func withoutEchoes(groups []group, fringe int) (kept []group) {
	sort.SliceStable(groups, func(i, j int) bool {
		a, b := groups[i], groups[j]
		return len(a) > len(b) || len(a) == len(b) && a[0].Length > b[0].Length
	})
	keptIn := map[int][]group{}
next:
	for _, candidate := range groups {
		for _, other := range keptIn[candidate[0].Document] {
			// One name that breaks the renaming gives two long groups that mostly overlap.
			isSame := len(other) == len(candidate) && covers(other, candidate, candidate[0].Length/4)
			if isSame || covers(other, candidate, fringe) {
				continue next
			}
		}
		kept = append(kept, candidate)
		for i, fragment := range candidate {
			if i == 0 || fragment.Document != candidate[i-1].Document {
				keptIn[fragment.Document] = append(keptIn[fragment.Document], candidate)
			}
		}
	}
	return kept
}

// covers reports whether each fragment of small lies in its own fragment of large, but for a fringe.
func covers(large, small group, fringe int) bool {
	for _, fragment := range small {
		// The first fragment of large that ends late enough.
		at := sort.Search(len(large), func(i int) bool {
			other := large[i]
			return other.Document > fragment.Document ||
				other.Document == fragment.Document && other.Start+other.Length+fringe >= fragment.Start+fragment.Length
		})
		if at == len(large) || large[at].Document != fragment.Document || outside(fragment, large[at]) > fringe {
			return false
		}
		large = large[at+1:]
	}
	return true
}

// outside counts the positions of fragment before and after other.
func outside(fragment, other setpm.Fragment) (count int) {
	for _, excess := range [...]int{other.Start - fragment.Start, fragment.Start + fragment.Length - other.Start - other.Length} {
		if excess > 0 {
			count += excess
		}
	}
	return count
}
