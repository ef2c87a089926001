# A made-up program with slips for manual check and manual test to find.
program {
  title = "Draft"
}

input "size" {
  type = "integer"
  min  = 1
  max  = 6
}

input "unused" {
  type = "yes_no"
}
