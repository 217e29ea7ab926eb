package main

import (
	"context"

	"setpm"
)

// A group is one entry of the report: a fragment and its copies.
type group struct {
	first  setpm.Fragment
	exact  []setpm.Fragment
	edited setpm.Family
}

func (c *corpus) findGroups(ctx context.Context, limits limits) (groups []group, err error) {
	finder := setpm.Finder{Threads: -1, Classes: true, SkipOverlapping: true, SkipRenamedLists: true, MinVariety: limits.variety}
	if limits.similarity == 1 {
		classes, err := finder.FindClones(ctx, c.documents, limits.tokens)
		for _, class := range classes {
			groups = append(groups, group{first: class[0], exact: class[1:]})
		}
		return groups, err
	}
	pairs, err := finder.FindNearClones(ctx, c.documents, limits.tokens, limits.similarity)
	if err != nil {
		return nil, err
	}
	families, err := setpm.Families(pairs, c.documents, limits.similarity)
	for _, family := range families {
		groups = append(groups, group{first: family[0].A, edited: family})
	}
	return groups, err
}
