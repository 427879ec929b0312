package checklive

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"regexp"
	"slices"
	"strings"
)

// recorder is a transport that refuses to write and notes the shape of each reply. The checks run one at a time.
type recorder struct {
	next     http.RoundTripper
	statuses []string
	shapes   map[string][]string // the types seen at each JSON path
}

func (r *recorder) RoundTrip(req *http.Request) (*http.Response, error) {
	if req.Method != http.MethodGet && !strings.HasSuffix(req.URL.Path, "/auth/authenticate") {
		return nil, errors.New("check-live does not write")
	}
	resp, err := r.next.RoundTrip(req)
	if err != nil {
		r.statuses = append(r.statuses, "no reply")
		return nil, err
	}
	r.statuses = append(r.statuses, fmt.Sprint(resp.StatusCode))
	body, err := readAndRestore(&resp.Body)
	if err != nil {
		return nil, err
	}

	var value any
	if json.Unmarshal(body, &value) != nil {
		r.note("(body)", "not JSON")
	} else {
		r.walk("", value, true)
	}
	return resp, nil
}

var (
	fieldName = regexp.MustCompile(`^[a-z_]{1,40}$`)
	// Only ARD chooses the keys inside these. Elsewhere, as in an order's settings, a key may be personal.
	containers = strings.Fields("account area available cost data limits links order orders pricing registered_credentials usage user users")
)

func (r *recorder) walk(path string, value any, open bool) {
	switch v := value.(type) {
	case map[string]any:
		if !open || len(v) == 0 {
			r.note(path, "object")
			return
		}
		for key, inner := range v {
			if !fieldName.MatchString(key) {
				key = "(other)"
			}
			r.walk(path+"."+key, inner, slices.Contains(containers, key))
		}
	case []any:
		r.note(path, "list")
		for _, item := range v {
			r.walk(path+"[]", item, open)
		}
	case float64:
		if v == -1 {
			r.note(path, "-1")
		} else {
			r.note(path, "number")
		}
	case nil:
		r.note(path, "null")
	default:
		r.note(path, fmt.Sprintf("%T", v))
	}
}

func (r *recorder) note(path, kind string) {
	if r.shapes == nil {
		r.shapes = map[string][]string{}
	}
	if !slices.Contains(r.shapes[path], kind) {
		r.shapes[path] = append(r.shapes[path], kind)
	}
}

// flush describes the replies since the last call.
func (r *recorder) flush() string {
	var report strings.Builder
	if len(r.statuses) > 0 {
		fmt.Fprintf(&report, "  replies: %s\n", strings.Join(r.statuses, ", "))
	}
	for _, path := range slices.Sorted(maps.Keys(r.shapes)) {
		fmt.Fprintf(&report, "  %s: %s\n", path, strings.Join(r.shapes[path], " or "))
	}
	r.statuses, r.shapes = nil, nil
	return report.String()
}
