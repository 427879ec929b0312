package provider_test

import (
	"strings"
	"testing"

	. "terraform-provider-ard/internal/acctest"
)

func TestTeamFromAnExportThatNeedsReshaping(t *testing.T) {
	w := example(NewWorld(t), "team-from-export")
	w.Run("apply")
	Want(t, "name", w.Record(Ada).Name, "Ada Example")
	Want(t, "limits", w.Record(Ada).Limits, map[string]float64{Annual: 12000})
	Want(t, "limits", w.Record(Ben).Limits, map[string]float64{Annual: 0})

	staff := w.File("staff.csv")
	w.Must(w.Work.Write("staff.csv", strings.Replace(staff, "Canada,No", "Canada,Pending", 1)))
	w.Fails("apply").Has("Invalid index", "Pending")
	w.WantWrites()

	w.Must(w.Work.Write("staff.csv", "\ufeff"+strings.Replace(staff, "Canada,No", "Canada,YES", 1)))
	w.Run("apply")
	w.WantAccess(Ada, true, 1)
	w.WantAccess(Ben, false, 1)
}
