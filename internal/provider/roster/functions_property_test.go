package roster_test

import (
	"encoding/base64"
	"encoding/csv"
	"fmt"
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-go/tftypes"
	"pgregory.net/rapid"

	. "terraform-provider-ard/internal/acctest"
)

// drawAwkwardFile has cells that decode_roster accepts only just, and a few that it refuses.
func drawAwkwardFile(t *rapid.T) string {
	oneOf := func(cells ...string) string { return rapid.SampledFrom(cells).Draw(t, "cell") }
	text := func() string {
		return oneOf("", "'=", "'#N/A ", "'Ada #REF! ", "''+", "# ") + oneOf("Ada", "Zoe\u0308", "007", "null", "1.500", "山田", "a\nb", rapid.String().Draw(t, "text"))
	}
	amount := func() string { return oneOf("", "0", "-1", "$ -", "12.1250", "$12,000", "1e21", "0.000001", "0.1") }
	records := [][]string{{"email", "name", "country_code", "job_title", "admin", "active", Annual, "sqkm_limit"}}
	for i := range rapid.IntRange(1, 2).Draw(t, "people") {
		records = append(records, []string{
			fmt.Sprint(oneOf("ada", "O'Brien", "'=x", "ÉMILE", "İ", "a#b"), i, "@example.org"), text(), oneOf("NO", "Namibia", "Ivory Coast", "st"), text(),
			oneOf("", "1", "no"), oneOf("", "Suspended", "y"), amount(), strings.Trim(amount(), "$ -"),
		})
	}
	var file strings.Builder
	if err := csv.NewWriter(&file).WriteAll(records); err != nil {
		t.Fatal(err)
	}
	return file.String()
}

// The calls go through the plugin protocol, so that the values are converted as they are for Terraform.
func TestCheckRosterAcceptsWhateverDecodeRosterReturns(t *testing.T) {
	server, err := NewServer()
	if err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, func(rt *rapid.T) {
		call := func(name string, argument *tfprotov6.DynamicValue) *tfprotov6.CallFunctionResponse {
			resp, err := server.CallFunction(t.Context(), &tfprotov6.CallFunctionRequest{Name: name, Arguments: []*tfprotov6.DynamicValue{argument}})
			if err != nil {
				rt.Fatal(err)
			}
			return resp
		}
		file := drawAwkwardFile(rt)
		content, err := tfprotov6.NewDynamicValue(tftypes.String, tftypes.NewValue(tftypes.String, base64.StdEncoding.EncodeToString([]byte(file))))
		if err != nil {
			rt.Fatal(err)
		}
		decoded := call("decode_roster", &content)
		if decoded.Error != nil {
			rt.Skip(decoded.Error.Text) // rapid fails if too many cases are skipped
		}

		checked := call("check_roster", decoded.Result)
		if checked.Error != nil {
			rt.Fatalf("%s\nfrom:\n%s", checked.Error.Text, file)
		}
		expected, err := decoded.Result.Unmarshal(tftypes.DynamicPseudoType)
		if err != nil {
			rt.Fatal(err)
		}
		if got, err := checked.Result.Unmarshal(expected.Type()); err != nil || !got.Equal(expected) {
			rt.Fatalf("%v: got %v, want %v", err, got, expected)
		}
	})
}
