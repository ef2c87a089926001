# The rate tables. Tables 8, 9, 12 and 13 are in credits.hcl.

table "fire_rate" {
  label  = "Fire rate per $1,000"
  cite   = "Table 1"
  keys   = [fire_class, walls]
  across = walls
  expect = { fire_class = "increasing", walls = "increasing" }
}

table "superior_fire_factor" {
  label = "Fire resistive factor, fire"
  cite  = "Table 1"
}

table "ec_rate" {
  label   = "Extended coverage rate per $1,000"
  cite    = "Table 2"
  keys    = [coverage, walls]
  expect  = { walls = "increasing" }
  field   = contents
  message = "the dwelling can be rated without contents"
}

table "superior_ec_factor" {
  label = "Fire resistive factor, extended coverage"
  cite  = "Table 2"
  keys  = [territory]
}

table "vandalism_rate" {
  label = "Vandalism rate per $1,000"
  cite  = "Table 3"
}

table "aec_rate" {
  label = "Additional extended coverage rate per $1,000"
  cite  = "Table 4"
}

table "ec_territory_multiplier" {
  label  = "Extended coverage territory multiplier"
  cite   = "Table 5"
  keys   = [territory, coverage, walls]
  across = walls
}

table "aec_territory_multiplier" {
  label = "Additional extended coverage territory multiplier"
  cite  = "Table 5"
  keys  = [territory]
}

key "amount_of_insurance" {
  label = "Limit"
  type  = "dollars"
}

table "deductible_factor" {
  label     = "2% deductible factor"
  cite      = "Table 6"
  keys      = [amount_of_insurance, coverage]
  across    = coverage
  expect    = { amount_of_insurance = "decreasing" }
  otherwise = "not_offered"
  field     = deductible
  message   = "a 2% deductible needs a dwelling limit of $65,000 to $300,000 and contents under $90,000; choose 1%"
}

table "protective_device_factor" {
  label  = "Protective device factor"
  cite   = "Table 7"
  keys   = [fire_alarm, sprinklers]
  expect = { fire_alarm = "decreasing" }
}

table "mold_factor" {
  label = "Mold factor"
  cite  = "Table 10"
}

table "townhouse_factor" {
  label = "Townhouse or rowhouse factor"
  cite  = "Table 11"
  keys  = [coverage]
}

table "fair_rental_value_rate" {
  label = "Fair rental value rate per $1,000"
  cite  = "Table 14"
}

table "liability_premium" {
  label     = "Liability premium"
  cite      = "Table 15"
  keys      = [liability_limit, families]
  across    = families
  expect    = { liability_limit = "increasing", families = "increasing" }
  otherwise = "not_offered"
  field     = families
  message   = "liability is written for one or two families; leave liability_limit empty to price the rest"
}

table "medical_payments_limit" {
  label  = "Medical payments limit"
  cite   = "Table 15"
  keys   = [liability_limit]
  type   = "dollars"
  expect = { liability_limit = "increasing" }
}
