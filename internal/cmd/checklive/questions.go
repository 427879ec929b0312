package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"terraform-provider-ard/internal/ard"
)

// questions are in the order of the record's life: made, edited while active, deactivated.
func (t *throwaway) questions() []question {
	return []question{
		{12, "A batch with a bad country code", t.badBatch},
		{9, `"active": false in a POST`, t.createInactive},
		{6, "Email case", t.emailCase},
		{1, "Key of the user list", t.listKey},
		{2, "Items in lists", t.listItems},
		{2, "Place of the newest user", t.listOrder},
		{3, "Paging", t.paging},
		{3, "Pages shorter than asked for", t.shortPages},
		{14, "Lists", t.listedLimits},
		{14, "Times in lists", t.listedTimes},
		{4, "Reply to PATCH", t.patchReply},
		{13, "Reads just after a write", t.staleness},
		{8, "An unset limit", t.unsetLimit},
		{7, "limits in a PATCH", t.omittedLimit},
		{11, "sqkm_limit", t.sqKmLimit},
		{15, "Text", t.untidyText},
		{15, "Amounts", t.untidyAmount},
		{5, "Creating the email of an active user", t.duplicate},
		{9, `"active": false in a PATCH`, t.patchInactive},
		{4, "Reply to DELETE", t.deleteReply},
		{10, "GET of an inactive user", t.getInactive},
		{10, "A second DELETE", t.secondDelete},
		{5, "Creating the email of an inactive user", t.duplicate},
	}
}

func either(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}

// badBatch comes first, as only a new address can show a partial batch. The bad entry has that address too.
func (t *throwaway) badBatch(ctx context.Context) (string, error) {
	bad := t.entry()
	bad["country_code"] = "none"
	_, batchErr := t.write(ctx, http.MethodPost, object{"users": []object{t.entry(), bad}, "limits": firstLimits()}, "users")
	if batchErr != nil && !ard.IsRejection(batchErr) {
		return "", batchErr
	}
	_, created, err := t.awaitListed(ctx)
	if batchErr == nil {
		return "", cmp.Or(err, fmt.Errorf("%w, as ARD accepted the batch", errOpen))
	}
	return either(created, "those before it are created", "nothing is created"), err
}

func (t *throwaway) createInactive(ctx context.Context) (string, error) {
	if len(t.records) > 0 {
		return "", fmt.Errorf("%w, as the batch made the record", errOpen)
	}
	if _, err := t.create(ctx); err != nil {
		return "", err
	}
	user, err := t.listed(ctx)
	return either(user.Active, "ignored", "honoured"), err
}

func (t *throwaway) emailCase(ctx context.Context) (string, error) {
	user, err := t.listed(ctx)
	if err == nil && t.email == strings.ToLower(t.email) {
		err = fmt.Errorf("%w, as the address has no letter to put in capitals", errOpen)
	}
	return either(user.Email == strings.ToLower(user.Email), "lowered", "kept"), err
}

func replyKind(reply []byte) string {
	if len(bytes.TrimSpace(reply)) == 0 {
		return "empty"
	}
	user, _ := decodeRecord(reply) // what does not decode has no id
	return either(user.ID != nil, "the user", "other JSON")
}

func (t *throwaway) patchReply(ctx context.Context) (string, error) {
	e, err := t.edit(ctx, object{"active": true})
	return replyKind(e.reply), err
}

func (t *throwaway) staleness(ctx context.Context) (string, error) {
	e, err := t.edit(ctx, object{})
	return either(e.staleReads > 0, "briefly stale", "current"), err
}

func (t *throwaway) unsetLimit(ctx context.Context) (string, error) {
	r, _, err := t.await(ctx, func(r record) bool { return !r.hidden })
	switch raw, present := r.Limits[ard.FieldFresh.Name()]; {
	case !present:
		return "absent", err
	case string(raw) == "null":
		return "null", err
	default:
		return either(isAmount(raw, ard.Unlimited), "-1", "another value"), err
	}
}

func isAmount(raw json.RawMessage, expected float64) bool {
	var amount *float64
	return json.Unmarshal(raw, &amount) == nil && amount != nil && *amount == expected
}

func (t *throwaway) omittedLimit(ctx context.Context) (string, error) {
	e, err := t.edit(ctx, object{"limits": noSpending(nil)})
	return either(isAmount(e.Limits[ard.FieldStandard.Name()], 0), "merged", "replaced"), err
}

func (t *throwaway) sqKmLimit(ctx context.Context) (string, error) {
	e, err := t.edit(ctx, object{ard.FieldSqKmLimit.Name(): 1})
	if errors.Is(err, errOpen) {
		return "rejected", nil
	}
	return either(isAmount(e.SqKmLimit, 1), "stored", "dropped"), err
}

func (t *throwaway) untidyText(ctx context.Context) (string, error) {
	const title = " Caf\u00e9  cafe\u0301 " // spare spaces, and one letter in both Unicode forms
	e, err := t.edit(ctx, object{"job_title": title})
	return either(e.JobTitle == title, "stored as sent", "tidied"), err
}

func (t *throwaway) untidyAmount(ctx context.Context) (string, error) {
	const amount = 0.125
	e, err := t.edit(ctx, object{"limits": noSpending(object{ard.FieldFresh.Name(): amount})})
	return either(isAmount(e.Limits[ard.FieldFresh.Name()], amount), "stored as sent", "tidied"), err
}

func (t *throwaway) duplicate(ctx context.Context) (string, error) {
	known := slices.Clone(t.records)
	if len(known) > 1 {
		return "", fmt.Errorf("%w, so as not to leave a third record", errOpen)
	}
	id, err := t.create(ctx)
	if ard.IsRejection(err) {
		return strconv.Itoa(ard.StatusOf(err)), nil
	}
	return either(slices.Contains(known, id), "the same record", "a second record"), err
}

func (t *throwaway) patchInactive(ctx context.Context) (string, error) {
	e, err := t.edit(ctx, object{"active": false})
	return either(e.Active, "ignored", "honoured"), err
}

// deleteReply reactivates first, so that the DELETE has something to do.
func (t *throwaway) deleteReply(ctx context.Context) (string, error) {
	if _, err := t.edit(ctx, object{"active": true}); err != nil && !errors.Is(err, errOpen) {
		return "", err
	}
	reply, err := t.write(ctx, http.MethodDelete, nil, "user", t.records[0])
	return replyKind(reply), err
}

func (t *throwaway) getInactive(ctx context.Context) (string, error) {
	r, _, err := t.await(ctx, func(r record) bool { return !r.Active })
	return either(r.hidden, "404", "succeeds"), err
}

func (t *throwaway) secondDelete(ctx context.Context) (string, error) {
	_, err := t.write(ctx, http.MethodDelete, nil, "user", t.records[0])
	if ard.IsRejection(err) {
		return strconv.Itoa(ard.StatusOf(err)), nil
	}
	return "succeeds", err
}
