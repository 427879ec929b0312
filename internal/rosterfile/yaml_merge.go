package rosterfile

import (
	"fmt"
	"slices"
	"strings"

	"go.yaml.in/yaml/v4"

	"terraform-provider-ard/internal/ard"
)

// pairsOf carries out merge keys: a map's own keys win, and then the first merged map that has one.
func pairsOf(node *yaml.Node, children []*Value) ([]Pair, error) {
	sources := mergeSources(node, children)
	if len(sources) == 1 {
		return sources[0].Pairs, nil
	}

	type winner struct {
		source int
		pair   Pair
	}
	var pairs []Pair
	winners := map[string]winner{}
	for i, source := range sources {
		for _, pair := range source.Pairs {
			first, taken := winners[pair.Key]
			if !taken || first.source == i { // a key that repeats within its winning source stays, for the checker to find
				winners[pair.Key] = winner{i, pair}
				pairs = append(pairs, pair)
			} else if err := checkNoLimitIsDropped(node.Line, first.pair, pair); err != nil {
				return nil, err
			}
		}
	}
	return pairs, nil
}

// mergeSources gives a map of the node's own pairs, and then each map that it merges.
func mergeSources(node *yaml.Node, children []*Value) []*Value {
	own := &Value{}
	sources := []*Value{own}
	isNoMap := func(value *Value) bool { return value.Kind != Map }
	for i := 0; i < len(children); i += 2 {
		key, value := node.Content[i], children[i+1]
		switch isFirstMerge := key.ShortTag() == "!!merge" && len(sources) == 1; {
		case isFirstMerge && value.Kind == Map:
			sources = append(sources, value)
		case isFirstMerge && value.Kind == List && !slices.ContainsFunc(value.Items, isNoMap):
			sources = append(sources, value.Items...)
		default:
			own.Pairs = append(own.Pairs, Pair{Key: children[i].Text, Value: value, Place: key.Line})
		}
	}
	return sources
}

// checkNoLimitIsDropped is needed because a merge goes only one level deep: one map of limits replaces another as a whole.
func checkNoLimitIsDropped(line int, winner, loser Pair) error {
	if plain(loser.Key) != limitsKey {
		return nil
	}
	dropped := feesIn(loser.Value) &^ feesIn(winner.Value)
	if dropped == 0 {
		return nil
	}
	return fmt.Errorf("the entry on line %d loses %s, because the limits on line %d replace all of the merged limits on line %d. "+
		"Merge inside limits too:\n  give those on line %[4]d an anchor, as in  limits: &usual_limits\n  under the entry's own limits, add  <<: *usual_limits\n"+
		"Or write each of those limits in the entry", line, strings.Join(dropped.Names(), ", "), winner.Place, loser.Place)
}

func feesIn(limits *Value) (fees ard.Fields) {
	for _, pair := range limits.Pairs {
		fee, _ := ard.FeeLimits.Named(plain(pair.Key))
		fees |= fee
	}
	return fees
}
