package user_test

import (
	"testing"

	. "terraform-provider-ard/internal/acctest"
	"terraform-provider-ard/internal/fakeard"
)

func TestValidateRefusesLimitsThatCannotBeRead(t *testing.T) {
	w := NewWorld(t)
	const notAnAmount = "limits." + Annual + " must be a number that is 0 or more"
	for limits, problem := range map[string]string{
		"{ anual_subscription_fee_limit = 500, " + Tasking + " = 0 }": "did you mean " + Annual + "?",
		"tomap({ tasking_limit = 0 })":                                "did you mean " + Tasking + "?",
		"{ sqkm_limit = 5 }":                                          "write it outside limits",
		"500":                                                         "limits must be an object",
		"[500]":                                                       "limits must be an object",
		"{ " + Annual + ` = "$500" }`:                                 notAnAmount,
		"{ " + Annual + ` = "" }`:                                     notAnAmount,
		"{ " + Annual + ` = "Inf" }`:                                  notAnAmount,
		"{ " + Annual + ` = "NaN" }`:                                  notAnAmount,
		"{ " + Annual + " = true }":                                   notAnAmount,
		"{ " + Annual + " = -2 }":                                     notAnAmount,
	} {
		w.Config(User("ada", Ada, "limits = "+limits)).Fails("validate").Has("Invalid limits", problem)
	}

	late, waitedFor := Late("{ anual_subscription_fee_limit = 500 }")
	w.Config(User("ada", Ada, "limits = "+late), waitedFor).Fails("apply").Has("did you mean " + Annual)
	w.WantWrites()
}

func TestLimitsInEveryShapeAreSetKeptAndPutBack(t *testing.T) {
	lateObject, objectSource := Late("{ " + Annual + " = 500.1, " + Tasking + " = 0 }")
	lateAmount, amountSource := Late("500.1")
	t.Parallel()
	for name, c := range map[string]struct{ limits, other string }{
		"an object":          {"{ " + Annual + " = 500.1, " + Tasking + " = 0 }", ""},
		"with a null":        {"{ " + Annual + " = 500.1, " + Tasking + " = 0, " + Fresh + " = null }", ""},
		"in quotes":          {"{ " + Annual + ` = "500.10", ` + Tasking + " = 0 }", ""},
		"a map":              {"tomap({ " + Annual + " = 500.1, " + Tasking + " = 0 })", ""},
		"a map of texts":     {"tomap({ " + Annual + ` = "500.1", ` + Tasking + ` = "0", ` + Fresh + " = null })", ""},
		"a sensitive amount": {"{ " + Annual + " = sensitive(500.1), " + Tasking + " = 0 }", ""},
		"an unknown object":  {lateObject, objectSource},
		"an unknown amount":  {"{ " + Annual + " = " + lateAmount + ", " + Tasking + " = 0 }", amountSource},
	} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t)
			w.Setenv("ARD_DESCRIBE_CHANGES=true")
			w.Config(User("ada", Ada, "limits = "+c.limits), c.other).Run("apply")
			Want(t, "limits", w.Record(Ada).Limits, map[string]float64{Annual: 500.1, Tasking: 0})
			w.SetLimit(Ada, Fresh, 7)
			w.Run("plan", "-detailed-exitcode").Lacks("Warning")

			w.Edit(Ada, func(u *fakeard.User) { u.Limits = map[string]float64{Annual: 9, Fresh: 7} })
			w.Run("apply").Has("Annual limit raised from $9 to $500.10. Tasking limit set to $0")
			Want(t, "limits", w.Record(Ada).Limits, map[string]float64{Annual: 500.1, Fresh: 7, Tasking: 0})
			w.WantEmptyPlan()
		})
	}
}

func TestTheSameLimitsInAnotherShapeAreNoChange(t *testing.T) {
	w := NewWorld(t)
	w.Setenv("ARD_DESCRIBE_CHANGES=true")
	const typedNull = "limits = true ? null : { " + Annual + " = 1 }"
	w.Config(User("ada", Ada, AnnualLimit(5)), User("ben", Ben), User("cy", Cy, typedNull)).Run("apply")

	w.Config(User("ada", Ada, "limits = tomap({ "+Annual+` = "5", `+Fresh+" = null })"), User("ben", Ben, typedNull), User("cy", Cy)).
		Run("plan", "-detailed-exitcode").Lacks("Warning")
}

func TestIgnoreChangesLeavesALimitToTheDashboard(t *testing.T) {
	const amounts = "{ " + Annual + " = 100, " + Tasking + " = 900 }"
	t.Parallel()
	for name, c := range map[string]struct{ limits, path string }{
		"an object": {amounts, "." + Tasking},
		"a map":     {"tomap(" + amounts + ")", `["` + Tasking + `"]`},
	} {
		t.Run(name, func(t *testing.T) {
			w := NewWorld(t)
			ignoring := "lifecycle { ignore_changes = [limits" + c.path + "] }"
			w.Config(User("ada", Ada, "limits = "+c.limits, ignoring)).Run("apply")
			w.SetLimit(Ada, Tasking, 5)
			w.WantEmptyPlan()

			w.SetLimit(Ada, Annual, 1)
			w.Run("apply")
			Want(t, "limits", w.Record(Ada).Limits, map[string]float64{Annual: 100, Tasking: 5})
			w.WantEmptyPlan()
		})
	}
}

// An import gives the state an object, as the upgrade from schema version 0 does.
func TestAMapThatDefeatsIgnoreChangesRaisesNoLimitOfAnOlderState(t *testing.T) {
	const limits, ignoring = "tomap({ " + Tasking + " = 900 })", "lifecycle { ignore_changes = [limits." + Tasking + "] }"
	w := NewWorld(t)
	w.AddUser(fakeard.User{Email: Ada, Active: true, Limits: map[string]float64{Tasking: 5}})
	w.Config(User("ada", Ada, "limits = "+limits, ignoring)).Run("import", "ard_user.ada", Ada)

	w.Fails("apply").Has("Cannot raise a limit of "+Ada+" from a map", "limits = { for key, amount in MAP : key => amount }")
	w.WantWrites()
	w.Config(User("ada", Ada, "limits = { for key, amount in "+limits+" : key => amount }", ignoring)).WantEmptyPlan()
}

func TestAnUnknownValueMayTurnOutAsTheStateHasItInAnotherShape(t *testing.T) {
	w := NewWorld(t)
	w.AddUser(fakeard.User{Email: Ada, Active: true, Limits: map[string]float64{Annual: 5}})
	w.Config(User("ada", Ada, AnnualLimit(5))).Run("import", "ard_user.ada", Ada)
	w.WantEmptyPlan()

	late, waitedFor := Late("5")
	w.Config(waitedFor,
		User("ada", Ada, "limits = { "+Annual+" = tonumber("+late+") }"),
		User("ben", Ben, "limits = "+late+" == 5 ? null : { "+Annual+" = 1 }"),
	).Run("apply")
	w.WantRequests("PATCH", 0)
	w.WantAccess(Ben, true, 1)
	w.WantEmptyPlan()
	w.Run("plan", "-detailed-exitcode", "-refresh=false")
}
