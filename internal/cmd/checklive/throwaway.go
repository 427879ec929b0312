package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strings"
	"time"

	"terraform-provider-ard/internal/ard"
)

// patience bounds what goes on after Ctrl-C: a write that is under way, and then the clean-up.
const patience = 2 * time.Minute

type object = map[string]any

// throwaway is the one address that the rehearsal writes to.
type throwaway struct {
	client *ard.Client
	email  string

	records []string // the ids of all its records so far; the first is the one that gets edited
	edits   int
	wrote   bool
	pending bool // ARD may yet carry out a write that got no answer
}

// record is a user as ARD sent them, without the client's tidying.
type record struct {
	ID        json.RawMessage            `json:"user_id"`
	Email     string                     `json:"email"`
	Name      string                     `json:"name"`
	JobTitle  string                     `json:"job_title"`
	Active    bool                       `json:"active"`
	Limits    map[string]json.RawMessage `json:"limits"`
	SqKmLimit json.RawMessage            `json:"sqkm_limit"`

	hidden bool // the GET was answered with 404
}

func decodeRecord(body []byte) (record, error) {
	var reply struct {
		record
		User *record `json:"user"`
	}
	err := json.Unmarshal(body, &reply)
	if reply.User != nil {
		return *reply.User, err
	}
	return reply.record, err
}

// write starts nothing after Ctrl-C, but sees a request through: one that was cut off could land after the clean-up.
func (t *throwaway) write(ctx context.Context, method string, body object, path ...string) ([]byte, error) {
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), patience)
	defer cancel()
	reply, err := t.client.Probe(ctx, ard.Probe{Method: method, Path: path, Body: body})
	t.wrote, t.pending = true, t.pending || ard.EffectOf(err) == ard.PendingEffect
	return reply, err
}

// entry is what every creation holds.
func (t *throwaway) entry() object {
	return object{"email": t.email, "name": "Rehearsal", "country_code": "USA", "admin": false}
}

// noSpending is in every write of limits, so that the record is never free to order.
func noSpending(others object) object {
	limits := object{ard.FieldAnnual.Name(): 0, ard.FieldTasking.Name(): 0}
	maps.Copy(limits, others)
	return limits
}

func firstLimits() object { return noSpending(object{ard.FieldStandard.Name(): 0}) }

// create notes the new record at once, so that it can be deactivated even if no listing works again.
func (t *throwaway) create(ctx context.Context) (id string, err error) {
	body := t.entry()
	body["active"], body["limits"] = false, firstLimits()
	reply, err := t.write(ctx, http.MethodPost, body, "user")
	if err != nil {
		return "", err
	}
	created, err := decodeRecord(reply)
	if id = strings.Trim(string(created.ID), `"`); err != nil || id == "" || !ard.SameEmail(created.Email, t.email) {
		return "", errors.New("ARD's reply to the POST does not describe the new user")
	}
	t.note(id)
	return id, nil
}

func (t *throwaway) note(id string) {
	if !slices.Contains(t.records, id) {
		t.records = append(t.records, id)
	}
}

// list returns the account's users, and those among them who have the address.
func (t *throwaway) list(ctx context.Context) (all, own []ard.User, err error) {
	all, err = t.client.Users(ctx)
	for _, user := range all {
		if ard.SameEmail(user.Email, t.email) {
			own = append(own, user)
			t.note(user.ID)
		}
	}
	return all, own, err
}

// awaitListed outlasts stale listings, and reports whether the address has a record.
func (t *throwaway) awaitListed(ctx context.Context) (user ard.User, found bool, err error) {
	found, err = t.client.Poll(ctx, func() (bool, error) {
		_, own, err := t.list(ctx)
		if len(own) > 0 {
			user = own[0]
		}
		return len(own) > 0, err
	})
	return user, found, err
}

func (t *throwaway) read(ctx context.Context) (record, error) {
	body, err := t.client.Probe(ctx, ard.Probe{Method: http.MethodGet, Path: []string{"user", t.records[0]}})
	if ard.Is404(err) {
		return record{hidden: true}, nil
	}
	if err != nil {
		return record{}, err
	}
	return decodeRecord(body)
}

// await reads until a write shows, and counts the reads that missed it.
func (t *throwaway) await(ctx context.Context, shows func(record) bool) (last record, stale int, err error) {
	shown, err := t.client.Poll(ctx, func() (bool, error) {
		if last, err = t.read(ctx); err != nil || shows(last) {
			return true, err
		}
		stale++
		return false, nil
	})
	if err == nil && !shown {
		err = errors.New("ARD accepted a write, and still did not show it after several seconds")
	}
	return last, stale, err
}

// edited is what came of a PATCH.
type edited struct {
	record
	reply      []byte
	staleReads int
}

// edit sends a new name with each change, which tells a stale read from a change that ARD ignored.
func (t *throwaway) edit(ctx context.Context, change object) (e edited, err error) {
	t.edits++
	name := fmt.Sprint("Rehearsal ", t.edits)
	change["name"] = name
	e.reply, err = t.write(ctx, http.MethodPatch, change, "user", t.records[0])
	if ard.IsRejection(err) {
		return e, fmt.Errorf("%w, as ARD refused the edit with %d", errOpen, ard.StatusOf(err))
	}
	if err != nil {
		return e, err
	}
	e.record, e.staleReads, err = t.await(ctx, func(r record) bool { return r.Name == name || r.hidden && change["active"] == false })
	return e, err
}
