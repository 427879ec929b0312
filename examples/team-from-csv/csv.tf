# Reads the file into local.header and local.rows. Terraform's csvdecode takes
# only commas, and loses the row numbers that a spreadsheet shows.

locals {
  bytes    = filebase64(var.roster_file)
  is_utf16 = contains(["//4", "//5", "//6", "//7", "/v8"], substr(local.bytes, 0, 3)) # a byte-order mark, in base64
  decoded  = try(local.is_utf16 ? textdecodebase64(local.bytes, "UTF-16") : base64decode(local.bytes), null)
  text     = "${replace(trimprefix(coalesce(local.decoded, "\n"), "\uFEFF"), "/\r\n?/", "\n")}\n"

  # The separator is whichever one stands beside the email heading.
  separator = try(compact(regex("(?im)^[ \"]*e-?mail[ \"]*([,;\t])|([,;\t])[ \"]*e-?mail[ \"]*(?:[,;\t]|$)", local.text))[0], ",")
  cell      = " *\"(?:[^\"]|\"\")*\" *|[^${local.separator}\n]*"

  table = [for line in regexall("(?:(?:${local.cell})${local.separator})*(?:${local.cell})\n", local.text) : [
    for match in regexall("(${local.cell})[${local.separator}\n]", line) :
    trimspace(try(replace(regex("(?s)^ *\"(.*)\" *$", match[0])[0], "\"\"", "\""), match[0]))
  ]]

  # A title may stand above the header.
  header_index = try([for i, cells in local.table : i if anytrue([for cell in cells : can(regex("(?i)^e-?mail$", cell))])][0], null)
  header       = try([for cell in local.table[local.header_index] : replace(replace(lower(cell), "e-mail", "email"), "/[ -]+/", "_")], [])

  rows = [for i, cells in local.table : {
    number = i + 1
    cells  = { for n, cell in cells : try(coalesce(local.header[n]), "column ${n + 1}") => cell... if cell != "" }
    width  = length(cells)
  } if i > coalesce(local.header_index, length(local.table)) && join("", cells) != ""]
}
