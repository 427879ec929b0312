package rosterfile

import (
	"fmt"
	"slices"
	"strings"

	"terraform-provider-ard/internal/ard"
)

const readableShapes = "The team must be a list of people, or a map from each email to that person"

const reshapeAdvice = readableShapes + ". Reshape this file with yamldecode or jsondecode, and pass only the team to check_roster, " +
	`as the guide "A team from a file" shows`

// Terraform's yamldecode does not merge as YAML says, so the way out could let a leaver in.
const mergeAdvice = "First make << the first key of each person. yamldecode lets it overwrite the keys above it, even active: false"

// checkFileShape gives one error for a file that keeps its people in another way. Errors about their fields would mislead.
func checkFileShape(root *Value, text string, columns columns) error {
	pair, found := foreignPair(root, columns)
	if !found {
		return nil
	}
	err := fmt.Errorf("line %d has the key %s, which is not an email. %s", pair.Place, clip(pair.Key), reshapeAdvice)
	if strings.Contains(text, mergeKey) {
		return fmt.Errorf("%w. %s", err, mergeAdvice)
	}
	return err
}

// checkValueShape is checkFileShape for a value from Terraform.
func checkValueShape(root *Value) error {
	pair, found := foreignPair(root, columns{})
	if !found {
		return nil
	}
	return fmt.Errorf("the value has the key %s, which is not an email. %s. Pass only the team. If it is a map with other keys, make a list of it with values()",
		clip(pair.Key), readableShapes)
}

// foreignPair finds a key at the top that is not meant as an email: a handle, a block of defaults, or a key above the team.
// The last may as well be "leavers" as "users", so the people below it are never taken for the team.
func foreignPair(root *Value, columns columns) (Pair, bool) {
	hasAnEmail := slices.ContainsFunc(root.Pairs, func(pair Pair) bool { return strings.Contains(pair.Key, "@") })
	for _, pair := range root.Pairs {
		if strings.Contains(pair.Key, "@") {
			continue
		}
		key, _ := columns.field(pair.Key)
		isLonePerson := key == emailKey && !hasAnEmail
		holdsMore := pair.Value.Kind == Map || pair.Value.Kind == List
		isIndentedTooLittle := key == limitsKey
		isUnderAMistypedEmail := hasKey(pair.Value, ard.FieldName.Name(), columns) && !hasKey(pair.Value, emailKey, columns)
		if isLonePerson || holdsMore && !isIndentedTooLittle && !isUnderAMistypedEmail {
			return pair, true
		}
	}
	return Pair{}, false
}

func hasKey(value *Value, wanted string, columns columns) bool {
	return slices.ContainsFunc(value.Pairs, func(pair Pair) bool {
		key, _ := columns.field(pair.Key)
		return key == wanted
	})
}
