key "rated_as" {
  label  = "Construction class"
  type   = "choice"
  values = ["masonry", "frame", "mobile_home"]
}

key "limit" {
  label = "Limit"
  type  = "dollars"
}

key "vandalism_class" {
  label  = "Occupancy class"
  type   = "choice"
  values = ["not_seasonal_or_vacant", "seasonal", "vacant", "under_construction"]
}

table "dwelling_fire_key_premium" {
  label     = "Key premium"
  cite      = "Tables 301.A.#1 to #19, fire, Coverage A"
  keys      = [territory, rated_as, protection_class]
  across    = protection_class
  otherwise = "not_offered"
  expect    = { rated_as = "increasing", protection_class = "increasing" }
}

table "dwelling_fire_key_factor" {
  label   = "Key factor"
  cite    = "Table 301.A.#2"
  keys    = [limit]
  between = "interpolate"
  below   = "first"
  round   = 3
  expect  = { limit = "increasing" }
}

table "contents_fire_key_premium" {
  label     = "Key premium"
  cite      = "Tables 301.A.#21 to #39, fire, Coverage C"
  keys      = [territory, rated_as, protection_class]
  across    = protection_class
  otherwise = "not_offered"
  expect    = { rated_as = "increasing", protection_class = "increasing" }
}

table "contents_fire_key_factor" {
  label   = "Key factor"
  cite    = "Table 301.A.#22"
  keys    = [limit]
  between = "interpolate"
  below   = "first"
  round   = 3
  expect  = { limit = "increasing" }
}

table "dwelling_ec_key_premium" {
  label     = "Key premium"
  cite      = "Table 301.A.#41"
  keys      = [territory, rated_as, form]
  across    = form
  otherwise = "not_offered"
  expect    = { rated_as = "increasing", form = "increasing" }
}

table "dwelling_ec_key_factor" {
  label   = "Key factor"
  cite    = "Table 301.A.#43"
  keys    = [limit]
  between = "interpolate"
  below   = "first"
  round   = 3
  expect  = { limit = "increasing" }
}

table "contents_ec_key_premium" {
  label     = "Key premium"
  cite      = "Table 301.A.#44"
  keys      = [territory, rated_as, form]
  across    = form
  otherwise = "not_offered"
  expect    = { rated_as = "increasing", form = "increasing" }
}

table "contents_ec_key_factor" {
  label   = "Key factor"
  cite    = "Table 301.A.#46"
  keys    = [limit]
  between = "interpolate"
  below   = "first"
  round   = 3
  expect  = { limit = "increasing" }
}

table "seasonal_factor" {
  label     = "Seasonal factor"
  cite      = "Tables 301.A.#42 and #45"
  keys      = [territory, form]
  across    = form
  otherwise = "not_offered"
  expect    = { form = "increasing" }
}

table "vandalism_rate" {
  label = "Vandalism rate"
  cite  = "Table 302"
  keys  = [vandalism_class]
}

table "mobile_home_fire_factor" {
  label = "Mobile home factor, fire"
  cite  = "Rule 404"
}

table "mobile_home_ec_factor" {
  label = "Mobile home factor, extended coverage"
  cite  = "Rule 404"
}

table "miscellaneous_fire_rate" {
  label  = "Fire rate"
  cite   = "Table 500"
  keys   = [protection_class]
  expect = { protection_class = "increasing" }
}

table "miscellaneous_ec_rate" {
  label     = "Extended coverage rate"
  cite      = "Table 500"
  keys      = [form, special_coverage]
  otherwise = "not_offered"
  expect    = { form = "increasing", special_coverage = "increasing" }
}
