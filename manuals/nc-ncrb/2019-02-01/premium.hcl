let "rated_as" {
  value = one_of(construction, ["masonry", "masonry_veneer"]) ? "masonry" : "frame"
}

# The row of the exclusion credits, which have had mobile home rows from the first edition.
let "wind_class" {
  value = is_mobile_home ? "mobile_home" : rated_as
}

# The row of the extended coverage key premiums.
let "ec_class" {
  value = rated_as
}

let "seasonal_broad_or_special" {
  value = seasonal && form != "DP1"
}

# A seasonal DP2 or DP3 starts from the DP1 key premium.
let "key_form" {
  value = seasonal_broad_or_special ? "DP1" : form
}

let "ec_key_factor" {
  params = [cover, insured]
  value  = cover == "dwelling" ? dwelling_ec_key_factor(insured) : contents_ec_key_factor(insured)
}

let "vandalism_occupancy" {
  value = (
    under_construction ? "under_construction" :
    vacant ? "vacant" :
    seasonal ? "seasonal" :
    "not_seasonal_or_vacant"
  )
}

premium "fire" {
  label    = "Fire"
  coverage = ["dwelling", "other_structures", "contents", "rental_value", "living_expense"]

  step "Base premium" {
    cite  = "Rule 301; reading 1"
    when  = coverage == "dwelling"
    value = dwelling_fire_key_premium(territory, rated_as, protection_class) * dwelling_fire_key_factor(limit)
    round = 0
  }
  step "Base premium" {
    cite  = "Rule 301; reading 1"
    when  = coverage == "contents"
    value = contents_fire_key_premium(territory, rated_as, protection_class) * contents_fire_key_factor(limit)
    round = 0
  }
  step "Miscellaneous rate" {
    cite  = "Rule 500; reading 5"
    when  = !keyed(coverage)
    value = miscellaneous_fire_rate(protection_class) * limit / 1000
    round = 0
  }
  use "construction_credits" { when = keyed(coverage) }
  step "Mobile home" {
    cite  = "Rule 404; reading 7"
    when  = keyed(coverage) && is_mobile_home
    times = mobile_home_fire_factor()
    round = 0
  }
  use "age_of_construction" { when = coverage == "dwelling" }
  use "fire_deductible" {}
  use "closing_adjustments" {}
}

premium "extended_coverage" {
  label    = form == "DP1" ? "Extended coverage" : form == "DP2" ? "Broad form perils" : "Special form perils"
  coverage = ["dwelling", "other_structures", "contents", "rental_value", "living_expense"]
  when     = has_extended_coverage

  use "ec_base_premium" { when = keyed(coverage) }
  step "Miscellaneous rate" {
    cite  = "Rule 500; reading 5"
    when  = !keyed(coverage)
    value = miscellaneous_ec_rate(form, special_coverage) * limit / 1000
    round = 0
  }
  use "construction_credits" { when = keyed(coverage) }
  use "mobile_home_ec" { when = keyed(coverage) && is_mobile_home && !wind_excluded }
  use "age_of_construction" { when = coverage == "dwelling" }
  use "all_perils_deductible" { when = !has_storm_deductible }
  use "storm_deductible" { when = has_storm_deductible }
  use "closing_adjustments" {}
}

premium "vandalism" {
  label    = "Vandalism and malicious mischief"
  coverage = ["dwelling", "other_structures", "contents", "rental_value", "living_expense"]
  when     = form == "DP1" && vandalism

  step "Base premium" {
    cite  = "Rule 302; reading 4"
    value = vandalism_rate(vandalism_occupancy) * limit / 1000
    round = 0
  }
  use "construction_credits" { when = keyed(coverage) }
  use "all_perils_deductible" {}
  use "closing_adjustments" {}
}

# A credit comes off the key premium, so with one the seasonal factor goes
# before the key factor and there is a single rounding.
routine "ec_base_premium" {
  step "Key premium" {
    cite = "Rule 301"
    value = (
      coverage == "dwelling" ?
      dwelling_ec_key_premium(territory, ec_class, key_form) :
      contents_ec_key_premium(territory, ec_class, key_form)
    )
  }
  step "Seasonal key premium" {
    cite  = "Rules A3.B.2 and A9.E.2; reading 3"
    when  = seasonal_broad_or_special && has_wind_credit
    times = seasonal_factor(territory, form)
  }
  use "mobile_home_key_premium" { when = is_mobile_home && wind_excluded }
  step "Windstorm or hail exclusion credit" {
    cite  = "Rule A3.B"
    when  = wind_excluded
    minus = wind_exclusion_credit(territory, wind_class, coverage)
  }
  step "Windstorm mitigation credit" {
    cite = "Rule A9.E; reading 11"
    when = earns_mitigation_credit
    minus = (
      coverage == "dwelling" ?
      mitigation_dwelling_credit(wind_mitigation, rated_as, territory) :
      mitigation_contents_credit(wind_mitigation, rated_as, territory)
    )
  }
  step "Base premium" {
    cite  = "Rule 301; reading 1"
    times = ec_key_factor(coverage, limit)
    round = 0
  }
  step "Seasonal base premium" {
    cite  = "Rule 301"
    when  = seasonal_broad_or_special && !has_wind_credit
    times = seasonal_factor(territory, form)
    round = 0
    note  = "Reading 3: the DP1 base premium is rounded before the seasonal factor."
  }
}

routine "mobile_home_key_premium" {
  step "Mobile home key premium" {
    cite  = "Rules 404 and A3.B"
    times = mobile_home_ec_factor()
    note  = "Reading 7: the mobile home credit is 1.25 times the frame one, so the factor goes first."
  }
}

routine "mobile_home_ec" {
  step "Mobile home" {
    cite  = "Rule 404; reading 7"
    times = mobile_home_ec_factor()
    round = 0
  }
}

# Rule A11 arrives in the 2021 edition.
routine "age_of_construction" {}

routine "closing_adjustments" {
  use "multistate_adjustments" { when = keyed(coverage) }
  step "Seasonal dwelling with utilities off" {
    cite  = "Rule A6.B"
    when  = seasonal && unprotected && utilities_suspended
    times = utilities_suspended_factor()
    round = 0
    note  = "Reading 12: the factor goes on each fire, extended coverage and vandalism premium, after the deductible."
  }
}

table "minimum_premium" {
  label = "Minimum premium"
  cite  = "Rule 206.D"
  type  = "dollars"
}

minimum_premium {
  cite   = "Rule 206; reading 2"
  amount = minimum_premium()
}
