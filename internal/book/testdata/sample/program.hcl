# A made-up program whose premiums can be worked in the head.
program {
  title = "Sample fire"
}

input "territory" {
  type     = "choice"
  values   = ["A", "B", "C", "D"]
  audit    = "alternatives"
  required = true
}

input "county" {
  type   = "choice"
  values = ["North", "South"]
}

input "dwelling" {
  type     = "dollars"
  aliases  = ["Cov A"]
  required = true
}

input "year_built" {
  type    = "integer"
  default = 1950
}

input "alarm" {
  type    = "yes_no"
  default = false
  audit   = "credit"
}
