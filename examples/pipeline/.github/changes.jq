# Formats a plan as a table. The provider says what happens to each person, in its warnings "This plan changes".
# $report is what `terraform plan` printed, and the input is `terraform show -json` of the saved plan.

# Text from a person's record must not become Markdown, HTML or a link.
def as_text:
  split("") | map(if . < " " then " " elif inside("\\`*_~[]<>|&:#$!") then "&#\(explode[0]);" else . end) | join("")
  | split("www.") | join("www&#46;");
def as_name: .[:100] | as_text | split("@") | join("@&#8288;");

# The provider puts such text in quotes. The rest of a line is its own words.
def pieces: scan("\"(?:\\\\.|[^\"\\\\])*\"|[^\"]+");
def own_words: [pieces | select(startswith("\"") | not)] | join("");
def emphasized:
  gsub("(?<phrase>Loses access|Gets access back( as an admin)?|(Joins as|Becomes) an admin|Keeps access|no limits|[A-Z][^A-Z]* is lifted|May [a-z ]+)"; "**\(.phrase)**");
def as_markdown: [pieces | if startswith("\"") then "\"\(.[1:-1] | as_name)\"" else emphasized end] | join("");

# Each warning is in order already. These phrases keep that order when the table joins several.
def rank:
  own_words as $words
  | ["[Ll]oses? access", "access back", "Joins as an admin|[Bb]ecomes? an admin", "is lifted|Keeps access|lose a limit", "Joins", "raised from", "^(?!Already)", ""]
  | map(. as $phrase | $words | test($phrase)) | index(true);

def described:
  $report | split("\nWarning: ")[1:][] | select(startswith("This plan changes "))
  | split("\n\n")[] | select(test("^  (with|on) ") | not) # Terraform adds a paragraph that points at the resource.
  | split("\n")[] | capture("^  (?<email>[^ ].*?)( \\((?<name>.*?)\\))?: (?<text>.*)");

def is_resend:
  (.change.before | .trigger // .resend_verification_trigger) as $from | (.change.after | .trigger // .resend_verification_trigger) as $to
  | if .change.actions == ["update"] then $to != $from and ($to // "" | test("\\S"))
    else .type == "ard_resend_verification" and .change.after != null end;

def resent:
  [.resource_changes[]?] as $all
  | $all[] | select((.type | startswith("ard_")) and .change.actions != ["no-op"] and is_resend) | .change.after | .email as $email | select($email)
  | {$email, name: (.name // first($all[] | select(.type == "ard_roster").change.after.users[$email].name | values) // null), text: "Gets a new invitation"};

def is_known: [.change.after_unknown | objects | .users, .email, .trigger, .resend_verification_trigger] | all(. != true);

# The provider sees neither a replacement nor a removed block, and it has no line for a roster's settings.
def is_described:
  (.type | IN("ard_roster", "ard_user")) and (.change
    | (.actions | IN(["create"], ["update"], ["delete"]))
      and (.before == null or .after == null or .before.exclusive == .after.exclusive)
      and (.after == null or (.before.exempt_emails // []) == (.after.exempt_emails // [])));

def headline:
  map(.text | own_words | first(match("Joins|Loses access|Gets access back").string) // "other") as $kinds
  | [["Joins", "joins", "join"], ["Loses access", "loses access", "lose access"], ["Gets access back", "gets access back", "get access back"], ["other", "changes", "change"]]
  | map(. as [$kind, $one, $several] | $kinds | map(select(. == $kind)) | length | select(. > 0) | "\(.) \(if . == 1 then $one else $several end)")
  | "**\(join(", "))**";

[described] as $lines
| ($lines + [resent] | map(.rank = (.text | rank)) | group_by(.email | ascii_downcase)
    | map(unique_by(.rank, .text) | .[0] + {text: (map(.text) | join(". "))}) | sort_by(.rank)) as $rows
| ([.resource_changes[]? | select(.mode == "managed" and (.change.actions != ["no-op"] or .change.importing))
      | select(is_known and (.type == "ard_resend_verification" or $lines != [] and is_described) | not) | .address]
    + [.output_changes // {} | to_entries[] | select(.value.before != .value.after or .value.after_unknown == true) | "output.\(.key)"]) as $others
| (if $rows != [] then $rows | headline elif $others == [] then "**Nobody changes**" else empty end),
  (select($others != []) | "\n**The plan also makes changes that a table of people cannot describe.** Read the full plan for \($others[:20] | map(as_name) | join(", "))\(if ($others | length) > 20 then " and others" else "" end)."),
  (select($rows != []) | "\n| Person | Change |\n|---|---|",
    ($rows[] | "| \([(.name | values | as_name), (.email | as_text)] | join(", ")) | \(.text | as_markdown) |"))
