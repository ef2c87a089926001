# A made-up program that exercises the language. Its examples are the tests.
program {
  title = "The language"
}

input "a" { type = "number" }
input "b" { type = "number" }
input "p" { type = "yes_no" }
input "q" { type = "yes_no" }
input "start" { type = "date" }
input "town" { type = "text" }
input "share" { type = "dollars_or_percent" }

input "zip" {
  type   = "text"
  digits = 5
}

input "size" {
  type   = "choice"
  values = ["small", "medium", "large"]
}

input "second_size" {
  type        = "choice"
  values_from = "share_tiers.size"
}

input "test" {
  type    = "choice"
  values  = ["none", "steps", "quotient", "exact_quotient", "square", "band", "line", "tiers", "empty", "refund", "pro_rata", "both_open", "either_open"]
  default = "none"
}

input "roof_age" {
  type = "integer"
  role = "question"
}

input "none_apply" {
  type = "yes_no"
  role = "attestation"
}
