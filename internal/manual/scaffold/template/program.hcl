# A small program that works, with made-up figures. Change it into your own.
# Every risk has an id, a program and an effective_date; each other field is an input.

program {
  title     = "New program"
  publisher = "Example Mutual"
}

input "class" {
  label    = "Class"
  type     = "choice"
  values   = { low = "Low hazard", high = "High hazard" }
  required = true
}

input "amount_insured" {
  label    = "Amount insured"
  type     = "dollars"
  min      = 1000
  required = true
}

input "alarm" {
  label   = "Is there an alarm?"
  type    = "yes_no"
  default = false
}
