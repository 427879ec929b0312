# Turns `terraform show -json` of a saved plan into a table, with a row for each person who changes.

def limit_names: {
  annual_subscription_fee_limit: "annual", fresh_imagery_fee_limit: "fresh imagery", standard_imagery_fee_limit: "standard imagery",
  training_imagery_fee_limit: "training imagery", tasking_imagery_fee_limit: "tasking", sqkm_limit: "area"
};

# Text from a person's record must not become Markdown, HTML or a link.
def as_text:
  split("") | map(if . < " " then " " elif inside("\\`*_~[]<>|&:#$!") then "&#\(explode[0]);" else . end) | join("")
  | split("www.") | join("www&#46;");
def as_name: .[:100] | as_text | split("@") | join("@&#8288;");

def capitalized: (.[:1] | ascii_upcase) + .[1:];
def with_commas: if length > 3 then (.[:-3] | with_commas) + "," + .[-3:] else . end;
def amount($key):
  tostring | split(".") | (.[0] | with_commas) + (.[1] // "" | if length == 0 then "" elif length == 1 then ".\(.)0" else ".\(.)" end)
  | if $key == "sqkm_limit" then "\(.) km²" else "$\(.)" end;

# A person's limit, or null if they have none.
def limit_of($key): .limits[$key] // .[$key] | if . == -1 then null else . end;

def with_limits:
  [(limit_names | to_entries[]) as {$key, value: $name} | limit_of($key) | values
    | "\(if $name | startswith("a") then "an" else "a" end) \($name) limit of \(amount($key))"]
  | if length == 0 then "with **no limits**" else "with " + join(" and ") end;

# Each of the next functions gives remarks on one person. A row with a lower rank comes first.
def access_changes($old; $new):
  (if $new.admin then " as an admin" else "" end) as $role
  | if $old == null and $new.active and $new.admin then {rank: 3, counts: "join", text: "**Joins\($role)**, \($new | with_limits)"}
    elif $old == null and $new.active then {rank: 5, counts: "join", text: "Joins, \($new | with_limits)"}
    elif $old == null then {rank: 7, text: "Is added\($role) without access"}
    elif $old.active and ($new.active | not) then {rank: 1, counts: "lose", text: "**Loses access**"}
    elif $new.active and ($old.active | not) then {rank: 2, counts: "get", text: "**Gets access back\($role)**, \($new | with_limits)"}
    else empty end;

def limit_changes($old; $new):
  (limit_names | to_entries[]) as {$key, value: $name}
  | ($old | limit_of($key)) as $from | ($new | limit_of($key)) as $to | "\($name | capitalized) limit" as $limit
  | if $from == $to then empty
    elif $to == null then {rank: 4, text: "**\($limit) of \($from | amount($key)) is lifted**"}
    elif $from == null then {rank: 7, text: "\($limit) set to \($to | amount($key))"}
    elif $to > $from then {rank: 6, text: "\($limit) raised from \($from | amount($key)) to \($to | amount($key))"}
    else {rank: 7, text: "\($limit) lowered from \($from | amount($key)) to \($to | amount($key))"} end;

def detail_changes($old; $new):
  (select($new.admin and ($old.admin | not)) | {rank: 3, text: "**Becomes an admin**"}),
  (select($old.admin and ($new.admin | not)) | {rank: 7, text: "Is no longer an admin"}),
  (({name: "Name", job_title: "Job title", country_code: "Country"} | to_entries[]) as {$key, value: $detail}
    | ($old[$key] // "") as $from | ($new[$key] // "") as $to | select($from != $to)
    | {rank: 7, text: "\($detail) changed from \"\($from | as_name)\" to \"\($to | as_name)\""});

# The people of some resource changes, by email. $side is "before" or "after".
def people($side):
  [.[] | .type as $type | .change[$side] | values
    | if $type == "ard_roster" then .users | to_entries[] | .value + {email: .key} elif $type == "ard_user" then . else empty end]
  | INDEX(.email | ascii_downcase);

def is_about_people:
  (.type | IN("ard_roster", "ard_user", "ard_resend_verification"))
  and ([.change.after_unknown | objects | del(.id, .account_id, .user_ids, .unlisted_emails, .found_as, .created, .modified) | ..] | all(. != true));

def also_changes_settings:
  .change | (.actions | length > 1) or (.before != null and .after != null and .before.exclusive != .after.exclusive)
  or (.after != null and (.before.exempt_emails // []) != (.after.exempt_emails // []));

def resends:
  (.change.before | .trigger // .resend_verification_trigger) as $from | (.change.after | .trigger // .resend_verification_trigger) as $to
  | if .change.actions == ["update"] then $to != $from and ($to // "" | test("\\S"))
    else .type == "ard_resend_verification" and .change.after != null end;

def headline:
  . as $rows
  | [["join", "joins", "join"], ["lose", "loses access", "lose access"], ["get", "gets access back", "get access back"], [null, "changes", "change"]]
  | map(. as [$counts, $one, $several] | $rows | map(select(.counts == $counts)) | length | select(. > 0) | "\(.) \(if . == 1 then $one else $several end)")
  | "**\(join(", "))**";

# A plan does not show what ARD holds of someone who is new to the roster, so account.tf reads that.
(.prior_state.values.root_module.resources // [] | INDEX(.address)) as $read
| ($read["data.ard_users.everyone"].values.users // [] | sort_by(.active) | INDEX(.email | ascii_downcase)) as $account
| [.resource_changes[]? | select(.change.actions != ["no-op"] and .mode == "managed")] as $all
| ($all | map(select(is_about_people))) as $changes
| ($changes | people("before")) as $before
| ($changes | people("after")) as $after
| ([($changes | map(select(.change.actions == ["forget"])) | people("before") | keys[]),
    $changes[].change.after.exempt_emails[]?, $read["data.ard_current_user.pipeline"].values.email | values] | INDEX(ascii_downcase)) as $left_alone
| [$changes[].change | select(.after.exclusive) | .before.unlisted_emails[]?] as $unlisted
| ([$changes[] | select(resends) | .change.after.email] | INDEX(ascii_downcase)) as $resent
| [ ($before + $after + $resent | keys + $unlisted | unique[]) as $email
    | ($before[$email] // $account[$email]) as $old
    | (($before[$email] or ($email | IN($unlisted[]))) and $after[$email] == null) as $is_removed
    | ($after[$email] // if $is_removed and ($left_alone[$email] | not) then $old + {active: false} else $old end) as $new
    | [ (select($new) | access_changes($old; $new)),
        (select($old) | detail_changes($old; $new), limit_changes($old; $new)),
        (select($before[$email] and $is_removed and $new.active) | {rank: 4, text: "**Keeps access**, but Terraform stops managing them"}),
        (select($after[$email] and $before[$email] == null and $old.active and $new.active) | {rank: 8, text: "Already has access, and Terraform starts managing them"}),
        (select($resent[$email]) | {rank: 7, text: "Gets a new invitation"}) ]
    | select(length > 0) | sort_by(.rank)
    | {rank: .[0].rank, counts: (map(.counts | values) | first),
       line: "| \([($new.name | values | as_name), ($email | as_text)] | join(", ")) | \(map(.text) | join(". ")) |"}
  ] as $rows
| ([$all[] | select((is_about_people | not) or also_changes_settings) | .address]
    + [.output_changes // {} | to_entries[] | select(.value.before != .value.after or .value.after_unknown == true) | "output.\(.key)"]) as $others
| (if $rows != [] then $rows | headline elif $others == [] then "**Nobody changes**" else empty end),
  (select($others != []) | "\n**The plan also makes changes that a table of people cannot describe.** Read the full plan for \($others[:20] | map(as_name) | join(", "))\(if ($others | length) > 20 then " and others" else "" end)."),
  (select($rows != []) | "\n| Person | Change |\n|---|---|", ($rows | sort_by(.rank)[].line))
