# Part I of the sequence rule: the base premiums of the dwelling and its contents.

coverage "dwelling" {
  label = "Coverage A, dwelling"
  limit = dwelling
}

coverage "contents" {
  label = "Coverage C, contents"
  limit = contents
}

key "limit" {
  type = "dollars"
}

key "rated_as" {
  type   = "choice"
  values = ["masonry", "frame"]
}

let "rated_as" {
  value = one_of(construction, ["masonry", "masonry_veneer"]) ? "masonry" : "frame"
}

let "is_mobile_home" {
  value = construction == "mobile_home"
}

let "rated_families" {
  cite  = "Rule 404"
  value = is_mobile_home ? 1 : families
}

let "has_extended_coverage" {
  value = form != "DP1" || extended_coverage
}

let "has_vandalism_option" {
  value = form == "DP1" && vandalism
}

let "per_thousand" {
  params = [rate, dollars]
  value  = rate * dollars / 1000
}

reject "nothing_insured" {
  when    = dwelling + contents + other_structures + rental_value + living_expense == 0
  field   = dwelling
  message = "there is nothing to insure; give a dwelling limit, a contents limit or both"
}

reject "too_many_families" {
  cite    = "Table 301.A"
  when    = dwelling > 0 && families > 4
  field   = families
  message = "families is ${families}, and a dwelling can be insured only for 1 to 4"
}

reject "extended_coverage_is_included" {
  when    = form != "DP1" && !extended_coverage
  field   = extended_coverage
  message = "extended_coverage is no, but it is part of ${form}; use DP1 for fire alone"
}

reject "vandalism_needs_extended_coverage" {
  cite    = "Rule 302; reading 5"
  when    = has_vandalism_option && !extended_coverage
  field   = vandalism
  message = "vandalism is yes, which needs extended_coverage"
}

reject "mobile_home_form" {
  cite    = "Rule 404"
  when    = is_mobile_home && form != "DP1"
  field   = form
  message = "form is ${form}, and a mobile home can be insured only on DP1"
}

# Fire

table "dwelling_fire_key_premium" {
  label  = "Key premium"
  cite   = "Table 301.A, fire, Coverage A"
  keys   = [territory, occupancy, protection_class, rated_as, families]
  across = families
  expect = { occupancy = "increasing", protection_class = "increasing", rated_as = "increasing", families = "increasing" }
}

table "contents_fire_key_premium" {
  label  = "Key premium"
  cite   = "Table 301.A, fire, Coverage C"
  keys   = [territory, protection_class, rated_as, families]
  across = families
  expect = { protection_class = "increasing", rated_as = "increasing" }
}

table "dwelling_fire_key_factor" {
  label   = "Key factor"
  cite    = "Table 301.A, fire, Coverage A"
  keys    = [limit]
  between = "interpolate"
  below   = "first"
  round   = 3
  expect  = { limit = "increasing" }
}

table "contents_fire_key_factor" {
  label   = "Key factor"
  cite    = "Table 301.A, fire, Coverage C"
  keys    = [limit]
  between = "interpolate"
  below   = "first"
  round   = 3
  expect  = { limit = "increasing" }
}

premium "fire" {
  label    = "Fire"
  coverage = ["dwelling", "contents"]

  step "Base premium" {
    cite = "Rule 301; reading 1"
    value = (coverage == "dwelling"
      ? dwelling_fire_key_premium(territory, occupancy, protection_class, rated_as, rated_families) * dwelling_fire_key_factor(limit)
    : contents_fire_key_premium(territory, protection_class, rated_as, rated_families) * contents_fire_key_factor(limit))
    round = 0
  }
  use "adjustments" { deductible_factor = all_perils_factor(deductible, dwelling, "fire") }
}

# Extended coverage, broad form and special form

table "ec_key_premium" {
  label  = "Key premium"
  cite   = "Table 301.A, extended coverage, broad and special forms"
  keys   = [coverage, territory, form]
  across = form
  expect = { form = "increasing" }
}

table "dwelling_ec_key_factor" {
  label   = "Key factor"
  cite    = "Table 301.A, extended coverage, Coverage A"
  keys    = [limit]
  between = "interpolate"
  below   = "first"
  round   = 3
  expect  = { limit = "increasing" }
}

table "contents_ec_key_factor" {
  label   = "Key factor"
  cite    = "Table 301.A, extended coverage, Coverage C"
  keys    = [limit]
  between = "interpolate"
  below   = "first"
  round   = 3
  expect  = { limit = "increasing" }
}

table "seasonal_factor" {
  label     = "Seasonal factor"
  cite      = "Table 301.A, seasonal"
  keys      = [coverage, form]
  across    = form
  otherwise = "not_offered"
  expect    = { form = "increasing" }
}

let "has_seasonal_factor" {
  value = form != "DP1" && seasonal
}

let "form_perils" {
  value = form == "DP1" ? "Extended coverage" : form == "DP2" ? "Broad form perils" : "Special form perils"
}

premium "extended_coverage" {
  label    = form_perils
  coverage = ["dwelling", "contents"]
  when     = has_extended_coverage

  step "Base premium" {
    cite = "Rule 301; reading 1"
    value = (ec_key_premium(coverage, territory, has_seasonal_factor ? "DP1" : form) *
    (coverage == "dwelling" ? dwelling_ec_key_factor(limit) : contents_ec_key_factor(limit)))
    round = 0
  }
  step "Seasonal" {
    cite  = "Rule 301; reading 2"
    when  = has_seasonal_factor
    times = seasonal_factor(coverage, form)
    round = 0
  }
  use "adjustments" {
    deductible_factor = (known(rated_wind_deductible)
      ? wind_deductible_factor(deductible, dwelling, rated_wind_deductible)
    : all_perils_factor(deductible, dwelling, "extended_coverage"))
  }
}

# Vandalism and malicious mischief

key "use" {
  type   = "choice"
  values = ["year_round", "seasonal", "vacant", "under_construction"]
}

table "vandalism_rate" {
  label = "Vandalism rate"
  cite  = "Table 302"
  keys  = [use]
  field = vandalism
}

let "policy_vandalism_rate" {
  value = vandalism_rate(under_construction ? "under_construction" : vacant ? "vacant" : seasonal ? "seasonal" : "year_round")
}

premium "vandalism" {
  label    = "Vandalism and malicious mischief"
  coverage = ["dwelling", "contents"]
  when     = has_vandalism_option

  step "Base premium" {
    cite  = "Rule 302"
    value = per_thousand(policy_vandalism_rate, limit)
    round = 0
  }
  use "adjustments" { deductible_factor = all_perils_factor(deductible, dwelling, "extended_coverage") }
}
