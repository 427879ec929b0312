# Formats a plan as a table. The provider says what happens to each person, in its warnings "This plan changes".
# $descriptions holds those warnings, and the input is `terraform show -json` of the saved plan.

## Text

# Text from a person's record must not become Markdown, HTML or a link.
def escaped_character:
  if . < " " then " "
  elif inside("\\`*_~[]<>|&:#$!") then "&#\(explode[0]);"
  else .
  end;

def as_text:
  split("")
  | map(escaped_character)
  | join("")
  | split("www.")
  | join("www&#46;");

def as_name:
  .[:100]
  | as_text
  | split("@")
  | join("@&#8288;");

# The provider puts a person's text in quotes. The rest of a line is its own words.
def pieces: scan("\"(?:\\\\.|[^\"\\\\])*\"|[^\"]+");

def is_quoted: startswith("\"");

def own_words:
  [pieces | select(is_quoted | not)]
  | join("");

def bold_phrases: [
  "Loses access",
  "Gets access back( as an admin)?",
  "(Joins as|Becomes) an admin",
  "Keeps access",
  "no limits",
  "[A-Z][^A-Z]* is lifted",
  "May [a-z ]+"
];

def piece_as_markdown:
  if is_quoted then "\"\(.[1:-1] | as_name)\""
  else gsub("(?<phrase>\(bold_phrases | join("|")))"; "**\(.phrase)**")
  end;

def as_markdown:
  [pieces | piece_as_markdown]
  | join("");

## What the provider has described

def lines_of_one_description:
  .diagnostic.detail
  | split("\n")[]
  | capture("^  (?<email>[^ ].*?)( \\((?<name>.*?)\\))?: (?<text>.*)");

def described_lines: $descriptions[] | lines_of_one_description;

# The warning of a resource that is destroyed may have no address. Then only its emails say whose it is.
def described_addresses_and_emails:
  [$descriptions[] | .diagnostic.address // lines_of_one_description.email]
  | INDEX(.);

## The table

# Each warning is in order already. These phrases keep that order when the table joins several.
def ranked_phrases: [
  "[Ll]oses? access",
  "access back",
  "(Joins|May join) as an admin|[Bb]ecomes? an admin",
  "is lifted|Keeps access|lose a limit",
  "Joins|May join",
  "raised from",
  "^(?!Already)",
  ""
];

def rank:
  own_words as $words
  | ranked_phrases
  | map(. as $phrase | $words | test($phrase))
  | index(true);

def one_persons_row:
  unique_by(.rank, .text)
  | (map(.text) | join(". ")) as $text
  | first + {$text};

def rows:
  [described_lines]
  | map(.rank = (.text | rank))
  | group_by(.email | ascii_downcase)
  | map(one_persons_row)
  | sort_by(.rank);

def kind:
  own_words
  | first(match("Joins|Loses access|Gets access back").string) // "other";

def counted($kind; $one; $several):
  map(select(. == $kind))
  | length
  | select(. > 0)
  | if . == 1 then "1 \($one)" else "\(.) \($several)" end;

def headline:
  map(.text | kind)
  | [
      counted("Joins"; "joins"; "join"),
      counted("Loses access"; "loses access"; "lose access"),
      counted("Gets access back"; "gets access back"; "get access back"),
      counted("other"; "changes"; "change")
    ]
  | "**\(join(", "))**";

def row_as_markdown:
  [(.name | values | as_name), (.email | as_text)] as $person
  | "| \($person | join(", ")) | \(.text | as_markdown) |";

def table:
  "\n| Person | Change |",
  "|---|---|",
  (.[] | row_as_markdown);

## Changes that the table does not show

def changed_resources:
  .resource_changes[]?
  | select(.mode == "managed")
  | select(.change.actions != ["no-op"] or .change.importing);

def changed_outputs:
  .output_changes // {}
  | to_entries[]
  | select(.value.before != .value.after or .value.after_unknown == true)
  | "output.\(.key)";

def invoked_actions: [.action_invocations[]?.address] | unique[];

def is_known:
  [.change.after_unknown | objects | .users, .email]
  | all(. != true);

def keeps_its_settings:
  .change
  | (.before == null or .after == null or .before.exclusive == .after.exclusive)
    and (.after == null or (.before.exempt_emails // []) == (.after.exempt_emails // []));

# The provider sees neither a replacement nor a removed block, and it has no line for a roster's settings.
def can_be_described:
  (.type | IN("ard_roster", "ard_user", "ard_resend_verification"))
  and (.change.actions | IN(["create"], ["update"], ["delete"]))
  and is_known
  and keeps_its_settings;

# A roster has users, and an ard_user has an email.
def emails_before:
  .change.before
  | if .users then .users | keys else [.email] end;

# An update that changes nobody has a warning too, without any line.
def is_described($described):
  if $described[.address] then true
  else .change.actions == ["delete"] and (emails_before | all($described[.]))
  end;

def is_in_the_table($described):
  (.type == "ard_resend_verification" and .change.actions == ["delete"]) # which sends nothing
  or (can_be_described and is_described($described));

def listed:
  (.[:20] | map(as_name) | join(", ")) as $first
  | if length > 20 then "\($first) and others" else $first end;

def notice:
  "\n**The plan also makes changes that a table of people cannot describe.** Read the full plan for \(listed).";

def missing_description_notice:
  "\n**The provider has not described \(listed).** Check that no provider block sets `describe_changes = false`.";

## The summary

rows as $rows
| described_addresses_and_emails as $described
| [changed_resources | select(is_in_the_table($described) | not)] as $other_resources
| [$other_resources[].address, invoked_actions, changed_outputs] as $others
| [$other_resources[] | select(can_be_described) | .address] as $undescribed
| (select($rows == [] and $others == []) | "**Nobody changes**"),
  ($rows | select(. != []) | headline),
  ($others | select(. != []) | notice),
  ($undescribed | select(. != []) | missing_description_notice),
  ($rows | select(. != []) | table)
