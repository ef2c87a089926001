key "building_limit" {
  label = "Greatest of Coverages A, B, D and E"
  type  = "dollars"
}

table "fire_building_deductible" {
  label  = "Deductible factor"
  cite   = "Table 406.B.1.#1, fire"
  keys   = [deductible, building_limit]
  across = building_limit
  field  = deductible
  try    = [deductible]
  expect = { deductible = "decreasing" }
}

table "fire_contents_deductible" {
  label  = "Deductible factor"
  cite   = "Table 406.B.1.#2, fire"
  keys   = [deductible]
  field  = deductible
  try    = [deductible]
  expect = { deductible = "decreasing" }
}

table "ec_building_deductible" {
  label  = "Deductible factor"
  cite   = "Tables 406.B.1.#3 and #5"
  keys   = [territory, deductible, building_limit]
  across = building_limit
  expect = { deductible = "decreasing" }
}

table "ec_contents_deductible" {
  label  = "Deductible factor"
  cite   = "Tables 406.B.1.#4 and #6"
  keys   = [deductible, territory]
  across = territory
  expect = { deductible = "decreasing" }
}

table "wind_percent_building" {
  label     = "Deductible factor"
  cite      = "Tables 406.B.2.a.(7)#1 and #3"
  keys      = [territory, wind_deductible, deductible, building_limit]
  across    = building_limit
  otherwise = "not_offered"
  field     = wind_deductible
  try       = [wind_deductible]
  expect    = { wind_deductible = "decreasing", deductible = "decreasing" }
}

table "wind_percent_contents" {
  label     = "Deductible factor"
  cite      = "Tables 406.B.2.a.(7)#2 and #4"
  keys      = [territory, wind_deductible, deductible]
  across    = deductible
  otherwise = "not_offered"
  field     = wind_deductible
  expect    = { wind_deductible = "decreasing", deductible = "decreasing" }
}

table "wind_fixed_building" {
  label     = "Deductible factor"
  cite      = "Tables 406.B.2.b.(7)#1 and #3"
  keys      = [territory, wind_deductible, deductible, building_limit]
  across    = building_limit
  otherwise = "not_offered"
  field     = wind_deductible
  expect    = { wind_deductible = "decreasing", deductible = "decreasing" }
}

table "wind_fixed_contents" {
  label     = "Deductible factor"
  cite      = "Tables 406.B.2.b.(7)#2 and #4"
  keys      = [territory, wind_deductible, deductible]
  across    = deductible
  otherwise = "not_offered"
  field     = wind_deductible
  expect    = { wind_deductible = "decreasing", deductible = "decreasing" }
}

table "storm_percent_building" {
  label     = "Deductible factor"
  cite      = "Table 406.B.3.a.(7)#1"
  keys      = [named_storm_deductible, deductible, building_limit]
  across    = building_limit
  otherwise = "not_offered"
  field     = named_storm_deductible
  try       = [named_storm_deductible]
  expect    = { named_storm_deductible = "decreasing", deductible = "decreasing" }
}

table "storm_percent_contents" {
  label     = "Deductible factor"
  cite      = "Table 406.B.3.a.(7)#2"
  keys      = [named_storm_deductible, deductible]
  across    = deductible
  otherwise = "not_offered"
  field     = named_storm_deductible
  expect    = { named_storm_deductible = "decreasing", deductible = "decreasing" }
}

table "storm_fixed_building" {
  label     = "Deductible factor"
  cite      = "Table 406.B.3.b.(7)#1"
  keys      = [named_storm_deductible, deductible, building_limit]
  across    = building_limit
  otherwise = "not_offered"
  field     = named_storm_deductible
  expect    = { named_storm_deductible = "decreasing", deductible = "decreasing" }
}

table "storm_fixed_contents" {
  label     = "Deductible factor"
  cite      = "Table 406.B.3.b.(7)#2"
  keys      = [named_storm_deductible, deductible]
  across    = deductible
  otherwise = "not_offered"
  field     = named_storm_deductible
  expect    = { named_storm_deductible = "decreasing", deductible = "decreasing" }
}
