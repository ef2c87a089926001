edition {
  source = "Made-up circular 2"
  remove = ["reject.no_tall_florists", "fee.taxes"]
}

input "floors" {
  type    = "integer"
  min     = 1
  max     = 12
  default = 2
}

minimum_premium {
  cite   = "Rule 8"
  amount = 150
}

fee "inspection" {
  when   = effective_date >= "2024-08-01"
  amount = 12.50
}
