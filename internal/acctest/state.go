package acctest

import (
	"bytes"
	"encoding/json"
	"maps"
	"os"
	"path/filepath"
	"slices"
)

// Attributes is all that a state file holds of a resource, as JSON by name. The JSON is compact, because not every CLI indents its state.
func (w *World) Attributes(file, name string) map[string]string {
	w.T.Helper()
	var state struct {
		Resources []struct {
			Name      string
			Instances []struct{ Attributes map[string]json.RawMessage }
		}
	}
	w.Must(json.Unmarshal([]byte(w.File(file)), &state))
	attributes := map[string]string{}
	for _, r := range state.Resources {
		if r.Name == name {
			for key, value := range r.Instances[0].Attributes {
				var compact bytes.Buffer
				w.Must(json.Compact(&compact, value))
				attributes[key] = compact.String()
			}
		}
	}
	if len(attributes) == 0 {
		w.T.Fatalf("%s lacks %s", file, name)
	}
	return attributes
}

func (w *World) WantMembers(emails ...string) {
	w.T.Helper()
	ids := map[string]string{}
	for _, email := range emails {
		ids[email] = w.Record(email).ID
	}
	Want(w.T, "user_ids", w.State()["team"].UserIDs, ids)
}

// PrivateStates is the private state of each instance that has one, as JSON.
func PrivateStates(w *World) (states [][]byte) {
	w.T.Helper()
	var file struct {
		Resources []struct{ Instances []struct{ Private []byte } }
	}
	w.Must(json.Unmarshal([]byte(w.File("terraform.tfstate")), &file))
	for _, r := range file.Resources {
		for _, instance := range r.Instances {
			if instance.Private != nil {
				states = append(states, instance.Private)
			}
		}
	}
	return states
}

// Private is all the private state in the state file, decoded.
func Private(w *World) Output {
	w.T.Helper()
	var keys map[string][]byte
	for _, private := range PrivateStates(w) {
		w.Must(json.Unmarshal(private, &keys))
	}
	var all string
	for _, value := range keys {
		all += string(value)
	}
	return OutputOf(w.T, all)
}

func (w *World) File(name string) string {
	w.T.Helper()
	content, err := os.ReadFile(filepath.Join(w.Work.Dir, name))
	w.Must(err)
	return string(content)
}

// Stored is the attributes of a resource in the state file that tests look at.
type Stored struct {
	ID       string            `json:"id"`
	Name     string            `json:"name"`
	Active   bool              `json:"active"`
	Trigger  string            `json:"resend_verification_trigger"`
	UserIDs  map[string]string `json:"user_ids"`
	Unlisted []string          `json:"unlisted_emails"`
}

// State maps the name of each managed resource to its attributes.
func (w *World) State() map[string]Stored {
	w.T.Helper()
	var file struct {
		Resources []struct {
			Mode, Name string
			Instances  []struct{ Attributes Stored }
		}
	}
	resources := map[string]Stored{}
	if content, _ := os.ReadFile(filepath.Join(w.Work.Dir, "terraform.tfstate")); len(content) > 0 {
		w.Must(json.Unmarshal(content, &file))
	}
	for _, r := range file.Resources {
		if r.Mode == "managed" && len(r.Instances) > 0 {
			resources[r.Name] = r.Instances[0].Attributes
		}
	}
	return resources
}

func (w *World) WantState(names ...string) {
	w.T.Helper()
	Want(w.T, "resources in the state", slices.Sorted(maps.Keys(w.State())), names)
}
