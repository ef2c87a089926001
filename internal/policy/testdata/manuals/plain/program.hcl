# A made-up program with no terms blocks. Its premium is $1 for each $100 of limit.

program {
  title = "Plain"
}

input "dwelling" {
  type    = "dollars"
  role    = "option"
  aliases = ["Coverage A"]
}

input "deductible" {
  type    = "dollars"
  role    = "option"
  values  = [500, 1000]
  default = 500
}

input "county" {
  type = "text"
}
