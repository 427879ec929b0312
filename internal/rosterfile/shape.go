package rosterfile

import (
	"fmt"
	"slices"
	"strings"
)

const oneTeamAdvice = "Keep everyone in one team, and give active: false to those who have left"

// findTeam gives the list or map of people in a YAML or JSON file. Whatever it passes over holds nobody.
func findTeam(value *Value, columns columns) (*Value, error) {
	if value.Kind != Map {
		return value, nil
	}
	if isLonePerson(value, columns) {
		return &Value{Kind: List, Items: []*Value{value}}, nil
	}
	pairs, err := withoutSkippedKeys(value.Pairs, columns)
	if err != nil {
		return nil, err
	}
	at := slices.IndexFunc(pairs, func(pair Pair) bool { return isGroup(pair) && (len(pairs) == 1 || findEmail(pair, columns) != "") })
	if at < 0 {
		return &Value{Kind: Map, Pairs: pairs}, nil
	}

	team, others := pairs[at], slices.Delete(slices.Clone(pairs), at, at+1)
	switch {
	case len(others) > 0:
		return nil, besideTheTeamError(others[0], team, columns)
	case meansLeft(team.Key):
		return nil, fmt.Errorf("line %d has the team under %q, but people have access whatever key they are under. Rename the key to users, and give active: false to those who have left",
			team.Place, clip(team.Key))
	}
	return findTeam(team.Value, columns)
}

// isLonePerson finds a file with a JSON object on each line, and only one line.
func isLonePerson(value *Value, columns columns) bool {
	isAnEmailField := func(pair Pair) bool {
		key, _ := columns.field(pair.Key)
		return key == emailKey && pair.Value.IsScalar()
	}
	return !slices.ContainsFunc(value.Pairs, Pair.isKeyedByEmail) && slices.ContainsFunc(value.Pairs, isAnEmailField)
}

// isGroup tells a key above people, such as users, from the email or the handle of one person, who has values of their own.
func isGroup(pair Pair) bool {
	hasOwnValue := slices.ContainsFunc(pair.Value.Pairs, func(inner Pair) bool { return inner.Value.IsScalar() && !hasDefaultsKey(inner) })
	return !pair.isKeyedByEmail() && !pair.Value.IsScalar() && !hasOwnValue
}

// withoutSkippedKeys leaves out the blocks of defaults, and the keys that ignored_columns names.
func withoutSkippedKeys(pairs []Pair, columns columns) (kept []Pair, err error) {
	for _, pair := range pairs {
		isIgnored := columns.ignored[plain(pair.Key)]
		if pair.isKeyedByEmail() || !isIgnored && !hasDefaultsKey(pair) {
			kept = append(kept, pair)
			continue
		}
		if email := findEmail(pair, columns); email != "" {
			return nil, fmt.Errorf("line %d has the key %q, which would be skipped, but it holds %q. "+
				"Move that person out of it. %s", pair.Place, clip(pair.Key), clip(email), oneTeamAdvice)
		}
		if !isIgnored && !pair.Value.holdsAnchor && (restrictsAccess(pair) || slices.ContainsFunc(pair.Value.Pairs, restrictsAccess)) {
			return nil, fmt.Errorf("line %d has the defaults %q, which apply to nobody. Write them in each person instead. "+
				"Or in YAML, put them under _usual: &usual, and give each person <<: *usual", pair.Place, clip(pair.Key))
		}
	}
	return kept, nil
}

func hasDefaultsKey(pair Pair) bool { return strings.HasPrefix(pair.Key, "_") }

func restrictsAccess(pair Pair) bool {
	key := plain(strings.TrimPrefix(pair.Key, "_"))
	return key == limitsKey || guardsAccess(key) || meansLeft(pair.Key)
}

// findEmail gives the first email in a pair, at any depth. It passes over a value that an option names, such as a manager's email.
func findEmail(pair Pair, columns columns) string {
	if pair.isKeyedByEmail() {
		return pair.Key
	}
	if pair.Value.IsScalar() {
		switch key, ignored := columns.field(pair.Key); {
		case ignored:
			return ""
		case key == emailKey:
			return pair.Value.Text
		}
	}
	return findEmailIn(pair.Value, columns)
}

func findEmailIn(value *Value, columns columns) (email string) {
	if isEmail(value.Text) {
		return value.Text
	}
	for i := 0; i < len(value.Items) && email == ""; i++ {
		email = findEmailIn(value.Items[i], columns)
	}
	for i := 0; i < len(value.Pairs) && email == ""; i++ {
		email = findEmail(value.Pairs[i], columns)
	}
	return email
}

func besideTheTeamError(other, team Pair, columns columns) error {
	found := fmt.Sprintf("line %d has the key %q beside the people under %q", other.Place, clip(other.Key), clip(team.Key))
	if findEmail(other, columns) != "" && !other.Value.IsScalar() {
		return fmt.Errorf("%s. %s", found, oneTeamAdvice)
	}
	return fmt.Errorf("%s. If it holds defaults, start the key with _. If it has nothing to do with access, name it in ignored_columns", found)
}
