program { title = "Made-up shops" }

input "trade" {
  type   = "choice"
  values = ["bakery", "florist", "grocer"]
}

input "building" {
  label = "Limit"
  type  = "dollars"
}

input "floor_area" { type = "integer" }

input "sprinklers" {
  type    = "yes_no"
  default = false
}
