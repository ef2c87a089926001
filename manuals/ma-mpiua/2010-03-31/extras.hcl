# Part III of the sequence rule: additional premiums, each rounded by itself.

coverage "other_structures" {
  label = "Coverage B, other structures"
  limit = other_structures
}

coverage "rental_value" {
  label = "Coverage D, fair rental value"
  limit = rental_value
}

coverage "living_expense" {
  label = "Coverage E, additional living expense"
  limit = living_expense
}

coverage "trees" {
  label = "Trees, shrubs and other plants"
  limit = trees
}

coverage "awnings" {
  label = "Awnings"
  limit = awnings
}

coverage "signs" {
  label = "Signs"
  limit = signs
}

coverage "antennas" {
  label = "Outdoor radio and television equipment"
  limit = antennas
}

# Coverages B, D and E

table "miscellaneous_fire_rate" {
  label  = "Fire rate"
  cite   = "Table 500"
  keys   = [protection_class]
  expect = { protection_class = "increasing" }
}

table "miscellaneous_ec_rate" {
  label     = "Rate"
  cite      = "Table 500"
  keys      = [form, special_coverage]
  otherwise = "not_offered"
  expect    = { form = "increasing", special_coverage = "increasing" }
}

reject "needs_dwelling" {
  cite    = "Rule 500; reading 3"
  when    = dwelling == 0 && other_structures + rental_value + living_expense > 0
  status  = "unrated"
  field   = dwelling
  message = "this copy of the manual rates Coverages B, D and E only beside a dwelling limit; ISO's multistate rules have the rest"
}

premium "miscellaneous_fire" {
  item     = "fire"
  label    = "Fire"
  coverage = ["other_structures", "rental_value", "living_expense"]

  step "Miscellaneous rate" {
    cite  = "Rule 500; reading 3"
    value = per_thousand(miscellaneous_fire_rate(protection_class), limit)
    round = 0
  }
}

premium "miscellaneous_extended_coverage" {
  item     = "extended_coverage"
  label    = form_perils
  coverage = ["other_structures", "rental_value", "living_expense"]
  when     = has_extended_coverage

  step "Miscellaneous rate" {
    cite  = "Rule 500; reading 3"
    value = per_thousand(miscellaneous_ec_rate(form, special_coverage), limit)
    round = 0
  }
}

premium "miscellaneous_vandalism" {
  item     = "vandalism"
  label    = "Vandalism and malicious mischief"
  coverage = ["other_structures", "rental_value", "living_expense"]
  when     = has_vandalism_option

  step "Vandalism rate" {
    cite  = "Rule 302; reading 3"
    value = per_thousand(policy_vandalism_rate, limit)
    round = 0
  }
}

premium "ordinance_or_law" {
  label    = "Ordinance or law"
  coverage = "other_structures"
  when     = other_structures_ordinance_or_law > 0

  step "Fire" {
    cite  = "Rule 503.C; reading 8"
    value = per_thousand(miscellaneous_fire_rate(protection_class), other_structures_ordinance_or_law) * ordinance_or_law_rate_share()
    round = 0
  }
  step "Extended coverage, broad or special form" {
    cite  = "Rule 503.C; reading 8"
    when  = has_extended_coverage
    plus  = per_thousand(miscellaneous_ec_rate(form, special_coverage), other_structures_ordinance_or_law) * ordinance_or_law_rate_share()
    round = 0
  }
}

# Trees, shrubs and other plants

table "trees_fire_rate" {
  label  = "Fire rate"
  cite   = "Table 508.C.1"
  keys   = [protection_class]
  expect = { protection_class = "increasing" }
}

table "trees_ec_rate" {
  label  = "Rate"
  cite   = "Table 508.C.1"
  keys   = [form, trees_wind]
  field  = trees_wind
  expect = { trees_wind = "increasing" }
}

reject "trees_wind_not_available" {
  cite    = "Rule 508.C.1"
  when    = chosen(trees_wind) && (trees == 0 || !has_extended_coverage)
  field   = trees_wind
  message = "trees_wind is yes, which needs a trees limit and extended coverage"
}

premium "trees_fire" {
  item     = "fire"
  label    = "Fire"
  coverage = "trees"
  when     = form == "DP1"

  step "Rate" {
    cite  = "Rule 508.C.1"
    value = per_thousand(trees_fire_rate(protection_class), limit)
    round = 0
  }
}

premium "trees_extended_coverage" {
  item     = "extended_coverage"
  label    = form == "DP1" ? "Extended coverage" : "Windstorm or hail"
  coverage = "trees"
  when     = has_extended_coverage

  step "Rate" {
    cite  = "Rule 508.C.1"
    value = per_thousand(trees_ec_rate(form, trees_wind), limit)
    round = 0
  }
}

# Other coverages

table "sinkhole_rate" {
  label     = "Sinkhole rate"
  cite      = "Table 511.B"
  keys      = [coverage]
  otherwise = "not_offered"
}

premium "sinkhole" {
  label    = "Sinkhole collapse"
  coverage = ["dwelling", "contents", "other_structures"]
  when     = sinkhole

  step "Rate" {
    cite  = "Rule 511.B"
    value = per_thousand(sinkhole_rate(coverage), limit)
    round = 0
  }
}

table "outdoor_property_rate" {
  label     = "Rate"
  cite      = "Table 512.B"
  keys      = [coverage]
  otherwise = "not_offered"
}

premium "windstorm" {
  label    = "Windstorm or hail"
  coverage = ["awnings", "signs", "antennas"]

  step "Rate" {
    cite  = "Rule 512.B"
    value = per_thousand(outdoor_property_rate(coverage), limit)
    round = 0
  }
}

table "water_backup_charge" {
  label = "Water back-up charge"
  cite  = "Rule 513.C"
  field = water_backup
}

premium "water_backup" {
  label = "Water back-up and sump overflow"
  when  = water_backup

  step "Charge" {
    cite  = "Rule 513.C"
    value = water_backup_charge()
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
    cite  = "Rule 514.C; reading 11"
    value = assisted_living_unit_rate() * assisted_living_units
    round = 0
  }
  step "Increased Coverage C" {
    cite  = "Rule 514.C; reading 11"
    when  = assisted_living_contents > 0
    plus  = per_thousand(assisted_living_contents_rate(), assisted_living_contents)
    round = 0
  }
}

table "golf_cart_rate" {
  label  = "Rate for each $500"
  cite   = "Table 515.E"
  keys   = [golf_cart_collision]
  expect = { golf_cart_collision = "increasing" }
}

premium "golf_carts" {
  label = "Motorized golf carts"
  when  = golf_carts > 0

  step "One cart" {
    cite  = "Rule 515.E; reading 11"
    value = golf_cart_rate(golf_cart_collision) * max(golf_cart_limit, 500) / 500
    round = 0
  }
  step "All carts" {
    cite  = "Rule 515.E"
    times = golf_carts
  }
}

table "fungi_charge" {
  label  = "Charge"
  cite   = "Table 517.D.2"
  keys   = [form, fungi_limit]
  across = fungi_limit
  expect = { form = "increasing", fungi_limit = "increasing" }
}

premium "fungi" {
  label = "Fungi, wet or dry rot, or bacteria"
  when  = given(fungi_limit)

  step "Increased limit" {
    cite  = "Rule 517.D.2"
    value = fungi_charge(form, fungi_limit)
    round = 0
  }
}
