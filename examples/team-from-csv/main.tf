terraform {
  required_providers {
    ard = { source = "terraform.local/local/ard" }
  }
}

variable "roster_file" {
  description = "CSV file with the columns email, name and country_code, and any of admin, job_title, sqkm_limit and the five fee limits."
  type        = string
  default     = "team.csv"
}

variable "ignored_columns" {
  description = "Columns to pass over, in lower case with underscores. Any other unknown column is an error: it could be a misspelt limit."
  type        = list(string)
  default     = []
}

locals {
  required = ["email", "name", "country_code"]
  fees     = [for kind in ["annual_subscription", "fresh_imagery", "standard_imagery", "training_imagery", "tasking_imagery"] : "${kind}_fee_limit"]
  amounts  = concat(local.fees, ["sqkm_limit"])
  columns  = concat(local.required, ["admin", "job_title"], local.amounts)
  answers  = { "" = false, "false" = false, "no" = false, "0" = false, "true" = true, "yes" = true, "1" = true }

  people = [for row in local.rows : { for column in local.columns : column => try(row.cells[column][0], "") }]
  emails = [for person in local.people : lower(person.email)]

  file_problems = local.decoded == null ? ["The file is neither UTF-8 nor UTF-16. Save it as CSV UTF-8."] : compact(flatten([
    [for column in local.required : "The header has no ${column} column." if !contains(local.header, column)],
    [for i, column in local.header : "The header repeats ${column}." if column != "" && index(local.header, column) < i],
    [for column in compact(local.header) : "The column ${column} is unknown. Correct it, or add it to ignored_columns."
    if !contains(concat(local.columns, var.ignored_columns), column)],
    length(local.rows) == 0 ? "The file lists nobody." : "",
  ]))

  row_problems = flatten([for i, row in local.rows : [for problem in compact(flatten([
    [for column in local.required : "has no ${column}" if local.people[i][column] == ""],
    local.emails[i] != "" && index(local.emails, local.emails[i]) < i ?
    "repeats ${local.emails[i]} from row ${local.rows[index(local.emails, local.emails[i])].number}" : "",
    row.width < length(compact(local.header)) ? "has fewer cells than the header" : "",
    [for column in keys(row.cells) : "has a value in ${column}, which has no heading" if !contains(local.header, column)],
    can(local.answers[lower(local.people[i].admin)]) ? "" : "has \"${local.people[i].admin}\" for admin; write true or false",
    # Three digits after a comma or a point could be thousands or decimals.
    [for column in local.amounts : "has \"${local.people[i][column]}\" for ${column}; write a plain number such as 1500 or 1500.50"
    if !can(regex("^(|-1|[0-9]+([.,][0-9]{1,2})?)$", local.people[i][column]))],
  ])) : "Row ${row.number} ${problem}."]])

  problems = length(local.file_problems) > 0 ? local.file_problems : local.row_problems
}

resource "ard_roster" "team" {
  users = { for person in local.people : lower(person.email) => {
    name         = person.name
    country_code = person.country_code
    admin        = local.answers[lower(person.admin)]
    job_title    = person.job_title == "" ? null : person.job_title
    limits       = { for fee in local.fees : fee => replace(person[fee], ",", ".") if person[fee] != "" }
    sqkm_limit   = person.sqkm_limit == "" ? null : replace(person.sqkm_limit, ",", ".")
  } if length(local.problems) == 0 }

  # Keep this: a file with problems gives no users, which would deactivate everyone.
  lifecycle {
    precondition {
      condition     = length(local.problems) == 0
      error_message = "Mend ${var.roster_file}:\n${join("\n", local.problems)}"
    }
  }
}
