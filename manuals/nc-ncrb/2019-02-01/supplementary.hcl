# The premiums that follow fire, extended coverage and vandalism, in the order worked.

table "minimum_deductible_charge" {
  label = "Minimum charge for a $100 or $250 deductible"
  cite  = "Rule 406.B"
  type  = "dollars"
}

premium "deductible_minimum" {
  label = "Minimum charge for a lower deductible"
  when  = deductible < 500 && !has_storm_deductible && tally("all_perils_deductible") < minimum_deductible_charge()

  step "Minimum charge, less what the deductible has added" {
    cite  = "Rule 406.B"
    value = minimum_deductible_charge() - tally("all_perils_deductible")
    note  = "Reading 10: the minimum is tested once for the location, on all its perils and coverages."
  }
}

table "fire_department_rate" {
  label = "Fire department service charge rate"
  cite  = "Rule 507"
}

premium "fire_department" {
  label = "Fire department service charge"
  when  = fire_department_charge > 0

  step "Rate per $1,000" {
    cite  = "Rule 507"
    value = fire_department_rate() * fire_department_charge / 1000
    round = 0
  }
}

coverage "trees" {
  label = "Trees, shrubs and other plants"
  limit = trees
}

table "trees_fire_rate" {
  label  = "Fire rate"
  cite   = "Table 508.C.1"
  keys   = [protection_class]
  expect = { protection_class = "increasing" }
}

table "trees_ec_rate" {
  label  = "Extended coverage rate"
  cite   = "Table 508.C.1"
  keys   = [territory, trees_wind]
  across = trees_wind
  expect = { territory = "decreasing" }
}

table "trees_wind_rate" {
  label  = "Windstorm or hail rate"
  cite   = "Table 508.C.1"
  keys   = [territory]
  expect = { territory = "decreasing" }
}

reject "trees_without_wind" {
  cite    = "Rule 508"
  when    = trees > 0 && form != "DP1" && !trees_wind
  field   = trees
  message = "on form ${form} the only cover to add for plants is windstorm and hail; leave trees empty, or cover wind on the policy and the plants"
}

premium "trees_fire" {
  label    = "Fire"
  coverage = "trees"
  when     = form == "DP1"

  step "Rate per $1,000" {
    cite  = "Rule 508; reading 15"
    value = trees_fire_rate(protection_class) * limit / 1000
    round = 0
  }
}

premium "trees_extended_coverage" {
  label    = form == "DP1" ? "Extended coverage" : "Windstorm or hail"
  coverage = "trees"
  when     = has_extended_coverage

  step "Rate per $1,000" {
    cite  = "Rule 508; reading 15"
    value = (form == "DP1" ? trees_ec_rate(territory, trees_wind) : trees_wind_rate(territory)) * limit / 1000
    round = 0
  }
}

table "assisted_living_unit_rate" {
  label = "Rate for each unit"
  cite  = "Rule 514.C"
}

table "assisted_living_contents_rate" {
  label = "Rate for more Coverage C"
  cite  = "Rule 514.C"
}

premium "assisted_living" {
  label = "Assisted living care"
  when  = assisted_living_units > 0

  step "Basic limits" {
    cite  = "Rule 514.C; reading 15"
    value = assisted_living_unit_rate() * assisted_living_units
    round = 0
  }
  step "Increased Coverage C" {
    cite  = "Rule 514.C; reading 15"
    when  = assisted_living_contents > 0
    plus  = assisted_living_contents_rate() * assisted_living_contents / 1000
    round = 0
  }
}

reject "deviation_above_bureau" {
  cite    = "Rule A8"
  when    = chosen(deviation_factor) && deviation_factor > 1
  field   = deviation_factor
  message = "a deviation factor of ${deviation_factor} would charge more than the Bureau premium; give 1.00 or less"
}

reject "deviation_of_zero" {
  cite    = "Rule A8"
  when    = first(deviation_factor, 1) <= 0
  field   = deviation_factor
  message = "a deviation factor of 0 would charge nothing; give 1.00 for no deviation"
}

premium "deviation" {
  label = "Company deviation"
  when  = chosen(deviation_factor) && deviation_factor < 1

  figure "deviated" {
    label = "Bureau premium times the company's factor"
    cite  = "Rule A8"
    value = subtotal * deviation_factor
    round = 0
  }
  step "Difference from the Bureau premium" {
    cite  = "Rule A8"
    value = deviated - subtotal
    note  = "Reading 14: the factor goes once on the sum of the premiums above."
  }
}
