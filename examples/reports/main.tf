terraform {
  required_providers {
    ard = { source = "terraform.local/local/ard" }
  }
}

variable "near_limit_share" {
  description = "near_limit lists the people who have spent more than this share of their annual limit."
  type        = number
  default     = 0.8

  validation {
    condition     = var.near_limit_share >= 0 && var.near_limit_share <= 1
    error_message = "Write the share as a number from 0 to 1, such as 0.8 for 80%."
  }
}

data "ard_users" "all" {
  active_only = false
}

data "ard_usage" "person" {
  for_each = toset(data.ard_users.all.users[*].id)
  user_id  = each.key
}

locals {
  limit_names = [
    "annual_subscription_fee_limit", "fresh_imagery_fee_limit", "standard_imagery_fee_limit",
    "training_imagery_fee_limit", "tasking_imagery_fee_limit",
  ]

  spending = [for user in data.ard_users.all.users : {
    user  = user
    spent = data.ard_usage.person[user.id].cost.total_imagery_cost
    limit = user.limits.annual_subscription_fee_limit
  }]

  # Each table is a list of rows, and its first row holds the headings.
  tables = {
    access = concat(
      [concat(["email", "name", "job_title", "country_code", "active", "role"], local.limit_names, ["sqkm_limit", "created", "modified"])],
      [for user in data.ard_users.all.users : concat(
        [user.email, user.name, user.job_title, user.country_code, user.active ? "yes" : "no", user.admin ? "admin" : "user"],
        [for name in local.limit_names : user.limits[name]],
        [user.sqkm_limit, user.created, user.modified],
      )],
    )
    spend = concat(
      [["email", "name", "active", "spent", "annual_limit", "share_used"]],
      [for row in local.spending : [
        row.user.email, row.user.name, row.user.active ? "yes" : "no", row.spent, row.limit,
        try(row.limit > 0 ? format("%.2f", row.spent / row.limit) : null, null),
      ]],
    )
  }

  # A spreadsheet that splits at semicolons or tabs ignores the quotes, so it can also start a cell inside a name.
  formula_start = "/((?:^|[;\\t\\r\\n])[\\s\\pZ\"]*)([-=+@])/"

  # An apostrophe keeps a spreadsheet from running a name such as =1+1, and quotes keep a comma in its cell.
  lines = { for name, rows in local.tables : name => [
    for row in rows : join(",", [
      for cell in row : cell == null ? "" : format("\"%s\"", replace(replace(cell, local.formula_start, "$1'$2"), "\"", "\"\""))
    ])
  ] }

  # The first character tells Excel that the file is UTF-8.
  csv = { for name, lines in local.lines : name => "\ufeff${join("\n", lines)}\n" }
}

output "access_csv" {
  description = "For an auditor: everyone, active or not, with their role, limits and dates."
  value       = local.csv.access
}

output "spend_csv" {
  description = "For finance: what each person has spent in this subscription period, and their annual limit."
  value       = local.csv.spend
}

output "near_limit" {
  description = "The emails of the people who have spent more than near_limit_share of their annual limit."
  value       = [for row in local.spending : row.user.email if try(row.spent > var.near_limit_share * row.limit, false)]
}
