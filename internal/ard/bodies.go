package ard

// wireLimits holds the fee limits that stay the same too, as ARD may drop those that a request lacks. It leaves out only
// a limit that ARD did not show, and that the request is not meant to change: -1 would lift it if ARD held it unseen.
func (p Profile) wireLimits(fields, unshown Fields) wireLimits {
	var limits wireLimits
	leftOut := unshown &^ fields &^ p.LimitsSet()
	for fee, limit := range limits.byField() {
		if !leftOut.HasAny(fee) {
			*limit = mentioned[Limit]{value: *p.Limit(fee), present: true}
		}
	}
	return limits
}

// body is a request that writes the fields. It takes the limits that ARD did not show of the user.
func (p Profile) body(fields, unshown Fields) map[string]any {
	body := map[string]any{}
	for field := range fields.Each() {
		switch {
		case FeeLimits.HasAny(field):
			body["limits"] = p.wireLimits(fields, unshown)
		case p.Cleared(field) != 0:
			body[field.Name()] = nil
		case field == FieldSqKmLimit:
			body[field.Name()] = p.SqKmLimit
		case field == FieldAdmin || field == FieldActive:
			body[field.Name()] = *p.flag(field)
		default:
			body[field.Name()] = *p.text(field)
		}
	}
	return body
}

// bodyWithoutNull clears a title with an empty text and sqkm_limit with -1.
func (p Profile) bodyWithoutNull(fields, unshown Fields) map[string]any {
	body := p.body(fields, unshown)
	if fields.HasAny(FieldJobTitle) {
		body[FieldJobTitle.Name()] = p.JobTitle
	}
	if fields.HasAny(FieldSqKmLimit) {
		body[FieldSqKmLimit.Name()] = p.SqKmLimit
	}
	return body
}

// creationEntry holds the email and the fields that have a value. The limits stand beside the list of entries.
func (p Profile) creationEntry() map[string]any {
	body := p.body(Diff(Profile{Active: true}, p)&^AllLimits|FieldAdmin, 0)
	body["email"] = p.Email
	return body
}
