terraform {
  required_providers {
    ard = { source = "terraform.local/local/ard" }
  }
}

variable "roster_file" {
  description = "CSV file with the columns email, name and country_code, and any of admin, active, job_title, sqkm_limit and the five fee limits."
  type        = string
  default     = "team.csv"
}

variable "ignored_columns" {
  description = "Headings of extra columns to pass over. Any other unknown column is an error: it could be a misspelt limit."
  type        = list(string)
  default     = []
}

variable "encoding" {
  description = "Code page of a file that is neither UTF-8 nor UTF-16, such as windows-1252."
  type        = string
  default     = null
}

resource "ard_roster" "team" {
  users = provider::ard::decode_roster(filebase64(var.roster_file), {
    encoding = var.encoding

    # These columns are read even when they are listed, so that the variable cannot lift a limit or demote an admin.
    ignored_columns = [for column in var.ignored_columns : column if !can(regex("^(email|name|country_code|admin|job_title|sqkm_limit|(annual_subscription|(fresh|standard|training|tasking)_imagery)_fee_limit)$", column))]
  })
}
