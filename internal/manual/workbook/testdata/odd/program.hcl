# A made-up program. Its table "rate" has every kind of cell that a spreadsheet likes to change.
program { title = "=Odd" }
input "zone" {
  type   = "choice"
  values = ["02", "03", "=A1"]
}
input "floors" { type = "integer" }
table "rate" { keys = [zone, floors] }
table "about" { type = "dollars_or_percent" }
table "a_name_that_is_too_long_for_a_sheet_1" {}
table "a_name_that_is_too_long_for_a_sheet_2" {}
premium "p" {
  step "s" { value = rate(zone, floors) }
}
