# A made-up program. No figure in this folder is a real rate.
program {
  title     = "Small shops"
  publisher = "Example Mutual"
  format    = 1
}

input "business" {
  label         = "Kind of business"
  group         = "Shop"
  help          = "What it mostly sells"
  cite          = "Rule 1"
  type          = "choice"
  values        = { bakery = "Bakery", florist = "Florist", new = "New goods", fireworks = "Fireworks" }
  value_aliases = { bakery = ["Bread shop"] }
  aliases       = ["Trade"]
  suffixes      = ["Store"]
  required      = true
}

input "town" {
  type = "text"
}

input "zone" {
  type        = "choice"
  values_from = "base_rate"
  default     = town_zone(town)
  needed      = "give the zone or the town"
}

input "zip" {
  type   = "text"
  digits = 5
}

input "building" {
  label    = "Building limit"
  type     = "dollars"
  max      = 2000000
  required = true
}

input "stock" {
  type    = "dollars"
  role    = "option"
  default = 0
}

input "floors" {
  type    = "integer"
  min     = 1
  max     = 9
  default = 1
  assume  = "the shop has one floor"
}

input "built" {
  type = "date"
}

input "sales" {
  type    = "money"
  default = 0
}

input "distance" {
  type    = "number"
  default = 0.5
}

input "coinsurance" {
  type    = "percent"
  default = "80%"
}

input "deductible" {
  type    = "dollars_or_percent"
  role    = "option"
  values  = [500, 1000, "2%"]
  default = 500
  audit   = "alternatives"
}

input "alarm" {
  type    = "yes_no"
  default = false
  audit   = "credit"
}

input "ovens" {
  type      = "integer"
  when      = business == "bakery"
  otherwise = "only a bakery has ovens"
  default   = 0
}

input "signs" {
  type    = "yes_no"
  role    = "option"
  default = false
}

input "claims" {
  type = "integer"
  role = "question"
}

input "none_apply" {
  type = "yes_no"
  role = "attestation"
}
