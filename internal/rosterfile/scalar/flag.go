package scalar

import (
	"errors"
	"strings"

	"terraform-provider-ard/internal/ard"
)

var (
	flagWords = map[string]bool{"true": true, "false": false, "t": true, "f": false, "yes": true, "no": false, "y": true, "n": false, "1": true, "0": false}
	// yamlWords count only without quotes.
	yamlWords = map[string]bool{"on": true, "off": false}
	// statusWords count only for active, so that a status in the wrong column makes no admins.
	statusWords = map[string]bool{
		"active": true, "enabled": true, "inactive": false, "disabled": false,
		"suspended": false, "archived": false, "deprovisioned": false, "terminated": false, "deactivated": false,
	}
)

// Flag reads admin or active. A bare value is one without quotes in YAML.
func Flag(field ard.Fields, text string, isBare bool) (bool, error) {
	word := strings.ToLower(text)
	if flag, known := flagWords[word]; known {
		return flag, nil
	}
	if flag, known := yamlWords[word]; known && isBare {
		return flag, nil
	}
	if field != ard.FieldActive {
		return false, errors.New("write true or false")
	}
	if flag, known := statusWords[word]; known {
		return flag, nil
	}
	return false, errors.New("write true if the person may have access, or else false")
}
