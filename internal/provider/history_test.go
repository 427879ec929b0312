package provider_test

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

var histories = flag.Int("histories", 4, "how many random histories to run, each with its number as its seed")

// TestRandomHistoriesDoNoHarm has the real CLI apply careless changes under default settings, with colleagues in the dashboard,
// faults and Ctrl-C. Any run may fail. Each is judged only by what the fake holds before and after it.
func TestRandomHistoriesDoNoHarm(t *testing.T) {
	t.Parallel()
	var appliesThatWrote atomic.Int64
	t.Cleanup(func() {
		t.Logf("%d applies wrote to ARD", appliesThatWrote.Load())
		if appliesThatWrote.Load() == 0 && !testing.Short() {
			t.Error("these histories show nothing")
		}
	})
	for seed := range uint64(*histories) { //nolint:gosec // a count is not negative
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			h := newHistory(t, seed)
			for range 15 {
				h.step()
			}
			appliesThatWrote.Add(h.appliesThatWrote)
		})
	}
}

// listing is how a configuration has one person.
type listing struct {
	address  string
	isActive bool
	isAdmin  bool
	limits   map[string]int // that are written
}

type history struct {
	*World
	random           *rand.Rand
	people           map[string]listing // by email
	named            []string
	story            []string
	appliesThatWrote int64
}

var historyEmails = []string{Ada, Ben, Cy, "dee@example.org", "eli@example.org", "fay@example.org"}

func newHistory(t *testing.T, seed uint64) *history {
	t.Helper()
	random := rand.New(rand.NewPCG(seed, 0)) //nolint:gosec // a seed must repeat
	quirks := pick(random, fakeard.Quirks{}, fakeard.Quirks{ReplaceLimits: true, Unset: fakeard.UnsetAbsent},
		fakeard.Quirks{Summaries: true, HideInactive: true, ReplaceLimits: true},
		fakeard.Quirks{WriteReply: fakeard.ReplyWithoutBody, Duplicate: fakeard.SecondRecord, IgnoreInactive: true})
	h := &history{World: NewWorld(t, quirks), random: random, people: map[string]listing{}}
	for i, address := range []string{"ard_user.a", "ard_user.b", "ard_roster.x", "ard_roster.y"} {
		h.people[historyEmails[i]] = listing{address: address, isActive: true, limits: map[string]int{Annual: 100}}
	}
	h.writeConfig()
	h.Run("apply")
	return h
}

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

func (h *history) sometimes(oneIn int) bool { return h.random.IntN(oneIn) == 0 }

func (h *history) tell(words ...any) {
	h.story = append(h.story, strings.TrimSpace(fmt.Sprintln(words...)))
}

func (h *history) step() {
	lastGood := maps.Clone(h.people)
	for range 1 + h.random.IntN(2) {
		h.editConfig()
	}
	h.named = nil
	if h.sometimes(3) {
		h.named = []string{pick(h.random, historyEmails...), pick(h.random, historyEmails...)}
	}
	h.writeConfig()
	h.useDashboard()

	flags := h.disturbState()
	h.tell("plan", flags, h.people, "naming", h.named)
	out, err := h.Try(append([]string{"plan", "-out=saved"}, flags...)...)
	out.Lacks("Provider produced", "panic")
	h.WantWrites()
	if err != nil {
		h.tell("the plan failed")
		h.people = lastGood
		return
	}

	h.useDashboard()
	before, held := h.Users(), h.State()
	h.apply().Lacks("Provider produced", "panic")
	h.judge(before, held)
}

func (h *history) editConfig() {
	email := pick(h.random, historyEmails...)
	person, isListed := h.people[email]
	person.limits = maps.Collect(maps.All(person.limits))
	switch edit := pick(h.random, "leave", "move", "new email", "access", "access", "role", "limit", "limit", "no limit"); {
	case !isListed || edit == "move":
		person.address, person.isActive = h.freeAddress(), !h.sometimes(5)
	case edit == "leave":
		delete(h.people, email)
		return
	case edit == "new email":
		delete(h.people, email)
		email = pick(h.random, historyEmails...)
	case edit == "access":
		person.isActive = !person.isActive
	case edit == "role":
		person.isAdmin = !person.isAdmin
	case edit == "limit":
		person.limits[pick(h.random, Annual, Tasking)] = pick(h.random, 0, 50, 200, -1)
	default:
		delete(person.limits, pick(h.random, Annual, Tasking))
	}
	h.people[email] = person
}

func (h *history) freeAddress() string {
	address := pick(h.random, "ard_user.a", "ard_user.b", "ard_user.c", "ard_user.d", "ard_roster.x", "ard_roster.y")
	for _, person := range h.people {
		if person.address == address && strings.HasPrefix(address, "ard_user") {
			return "ard_roster.x"
		}
	}
	return address
}

func (h *history) writeConfig() {
	var config []string
	if h.named != nil {
		config = append(config, Allowing(h.named...))
	}
	entries := map[string]string{}
	for _, email := range slices.Sorted(maps.Keys(h.people)) {
		person := h.people[email]
		limits := "limits = {"
		for _, name := range slices.Sorted(maps.Keys(person.limits)) {
			limits += fmt.Sprintf("%s = %d, ", name, person.limits[name])
		}
		lines := []string{fmt.Sprint("active = ", person.isActive), fmt.Sprint("admin = ", person.isAdmin), limits + "}"}
		if name, isUser := strings.CutPrefix(person.address, "ard_user."); isUser {
			config = append(config, User(name, email, lines...))
		} else {
			entries[strings.TrimPrefix(person.address, "ard_roster.")] += Entry(email, lines...)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(entries)) {
		config = append(config, strings.Replace(Roster("", entries[name]), `"team"`, `"`+name+`"`, 1))
	}
	h.Config(config...)
}

func (h *history) useDashboard() {
	email := pick(h.random, historyEmails...)
	if !h.sometimes(2) {
		return
	}
	if len(h.Records(email)) == 0 {
		h.AddUser(fakeard.User{Email: email})
	}
	action := pick(h.random, "deactivates", "reactivates", "limits", "limits")
	h.tell("a colleague", action, email)
	switch action {
	case "deactivates":
		h.Deactivate(email)
	case "reactivates":
		h.Reactivate(email)
	default:
		h.SetLimit(email, pick(h.random, Annual, Tasking, Fresh), 7)
	}
}

// disturbState gives the flags for the plan.
func (h *history) disturbState() (flags []string) {
	address := h.people[pick(h.random, historyEmails...)].address
	switch choice := h.random.IntN(20); {
	case choice == 0:
		h.tell("the state is lost")
		h.Must(os.WriteFile(filepath.Join(h.Work.Dir, "terraform.tfstate"), nil, 0o600))
	case choice < 3:
		return []string{"-refresh=false"}
	case choice < 6 && address != "":
		return []string{"-replace=" + address}
	case choice < 9 && address != "":
		h.tell("taint", address)
		h.Run("taint", "-allow-missing", address)
	}
	return nil
}

func (h *history) apply() (out Output) {
	defer h.Heal()
	fault := fakeard.Fault{Match: pick(h.random, "POST A", "PATCH", "DELETE", "GET A/user"), Skip: h.random.IntN(2), Applied: h.sometimes(2)}
	switch h.random.IntN(4) {
	case 0:
		fault.Delay = time.Hour
		h.tell("Ctrl-C at", fault.Match)
		out, _ = h.TryToInterrupt(fault, "saved")
		return out
	case 1:
		fault.Status = pick(h.random, http.StatusForbidden, http.StatusBadGateway, http.StatusGatewayTimeout)
		fault.Applied = fault.Applied && fault.Status != http.StatusForbidden
		h.tell("fault", fault.Status, "at", fault.Match, "carried out:", fault.Applied)
		h.Inject(fault)
	}
	out, _ = h.Try("apply", "saved")
	return out
}

// judge takes the fake's users and the state from before the apply.
func (h *history) judge(before []fakeard.User, held map[string]Stored) {
	if len(h.Writes()) > 0 {
		h.appliesThatWrote++
	}
	byID := map[string]fakeard.User{}
	for _, user := range before {
		byID[user.ID] = user
	}
	for _, now := range h.Users() {
		was, existed := byID[now.ID]
		wanted := h.people[now.Email]
		gotAccess := !existed || now.Reactivations > was.Reactivations
		wasInactive, limitsBefore := existed && !was.Active, was.Limits
		if old := byID[held[strings.TrimPrefix(wanted.address, "ard_user.")].ID]; gotAccess && old.ID != "" && old.ID != now.ID {
			wasInactive = wasInactive || !old.Active // a new email
			h.wantNoLimitGone(old.Limits, now, wanted)
		}

		h.wantNoLimitGone(limitsBefore, now, wanted)
		switch {
		case gotAccess && !wanted.isActive:
			h.T.Errorf("%s got access, and is not to have any", now.Email)
		case gotAccess && wasInactive && !slices.Contains(h.named, now.Email):
			h.T.Errorf("%s got access back, and is not named", now.Email)
		case now.Deactivations > was.Deactivations && wanted.isActive:
			h.T.Errorf("%s is to stay active, and was deactivated", now.Email)
		case len(h.Records(now.Email)) > 1:
			h.T.Errorf("%s was invited twice", now.Email)
		}
	}
	if h.T.Failed() {
		h.T.Fatalf("after %v, in this history:\n%s", h.Writes(), strings.Join(h.story, "\n"))
	}
}

func (h *history) wantNoLimitGone(before map[string]float64, now fakeard.User, wanted listing) {
	for name := range before {
		if _, hasLimit := now.Limits[name]; !hasLimit && wanted.limits[name] != -1 {
			h.T.Errorf("%s has lost %s without a -1", now.Email, name)
		}
	}
}
