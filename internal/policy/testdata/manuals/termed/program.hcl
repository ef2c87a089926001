# A made-up program with the terms that the bundled ones do not use.

program {
  title = "Termed"
}

input "dwelling" {
  type = "dollars"
  role = "option"
}

input "boat" {
  type    = "dollars"
  role    = "option"
  default = 0
}

input "inspected" {
  type    = "yes_no"
  default = false
}

input "county" {
  type = "text"
}
