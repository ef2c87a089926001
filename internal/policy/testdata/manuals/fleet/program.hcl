program {
  title     = "A made-up program with terms that go by element"
  publisher = "Made up"
}

list "boats" { label = "Boat" }

input "hull" {
  list     = boats
  role     = "option"
  type     = "dollars"
  required = true
}

input "port" {
  list    = boats
  type    = "choice"
  values  = ["home", "away"]
  default = "home"
}

input "schedule_factor" {
  list    = boats
  type    = "number"
  set_by  = "insurer"
  default = 1
}

input "months" {
  type    = "integer"
  default = 12
}

input "taxed" {
  type    = "yes_no"
  default = "no"
}
