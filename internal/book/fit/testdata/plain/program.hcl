# A made-up program with a field of each kind.
program {
  title = "Plain"
}

input "county" {
  type   = "choice"
  values = ["Wake", "Dare"]
}

input "city" {
  type = "text"
}

input "region" {
  type   = "choice"
  values = ["NA", "EU"]
}

input "construction" {
  type   = "choice"
  values = ["frame", "masonry"]
}

input "bought" {
  type = "date"
}

input "alarm" {
  type = "yes_no"
}

input "class_1" {
  type = "yes_no"
}

input "dwelling" {
  type    = "dollars"
  role    = "option"
  aliases = ["Cov A"]
}

input "contents" {
  type = "dollars"
  role = "option"
}

input "deductible" {
  type    = "dollars"
  role    = "option"
  default = 500
}

input "wind_deductible" {
  type = "dollars_or_percent"
  role = "option"
}
