# Turns each line that `terraform plan -json` prints into plain text. Any other line passes as it is.
# plain.sh gives it each line as a JSON string.

# An indented line is a list or a piece of code, which stays whole.
def wrapped:
  if . == "" or startswith(" ") then .
  else scan(".{1,78}(?: +|$)|[^ ]+ *") | rtrimstr(" ")
  end;

def place: [
  (.address | values | "  with \(.)"),
  (.range | values | "  on \(.filename) line \(.start.line)")
];

def diagnostic_as_text:
  (if .severity == "error" then "Error" else "Warning" end) as $severity
  | "",
    "\($severity): \(.summary)",
    (place | select(. != []) | "", .[]),
    "",
    (.detail // "" | split("\n")[] | wrapped);

# Terraform counts "0 to add" even for a plan that has failed. If the plan succeeds, `terraform show` gives the count.
def message_as_text:
  if .type == "diagnostic" then .diagnostic | diagnostic_as_text
  elif .type == "change_summary" and .changes.operation == "plan" then empty
  else .["@message"]
  end;

. as $line
| if startswith("{\"@") then try (fromjson | message_as_text) catch $line
  else $line
  end
| gsub("[\u0000-\u0008\u000b-\u001f\u007f-\u009f]"; " ")
