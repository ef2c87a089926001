# The Dwelling Premium Calculation Worksheet, line by line. Each step rounds to
# three places, and each peril of each coverage ends on a whole dollar.

coverage "dwelling" {
  label = "Coverage A, dwelling"
  limit = dwelling
}

coverage "contents" {
  label = "Coverage B, contents"
  limit = contents
}

coverage "liability" {
  label = "Coverages L and M, liability"
  limit = liability_limit
}

let "has_liability" {
  value = chosen(liability_limit)
}

reject "no_coverage" {
  cite    = "Section 3"
  field   = dwelling
  when    = dwelling == 0 && contents == 0
  message = "there is nothing to insure; give a dwelling limit"
}

reject "extended_coverage_mandatory" {
  cite    = "Rule 8.A"
  field   = extended_coverage
  when    = given(extended_coverage) && !extended_coverage
  message = "both forms always include extended coverage; set extended_coverage to yes, or leave it empty"
}

reject "rental_value_needs_dwelling" {
  cite    = "Rule 25"
  field   = fair_rental_value
  when    = fair_rental_value && dwelling == 0
  message = "fair rental value is a share of the dwelling limit; give one, or set fair_rental_value to no"
}

reject "mold_needs_dwelling" {
  cite    = "Rule 27"
  field   = mold
  when    = mold && dwelling == 0
  message = "full mold coverage takes its limit from the dwelling; give a dwelling limit, or set mold to no"
}

premium "fire" {
  label    = "Fire"
  coverage = ["dwelling", "contents"]

  step "Base rate" {
    cite  = "Table 1"
    value = fire_rate(rated_class, rated_walls)
  }
  use "amount_of_insurance" {}
  step "Protective devices" {
    cite  = "Rule 19"
    when  = fire_alarm != "none" || sprinklers
    times = protective_device_factor(fire_alarm, sprinklers)
    round = 3
  }
  step "Townhouse or rowhouse" {
    cite  = "Rule 28"
    when  = townhouse
    times = townhouse_factor(coverage)
    round = 3
    note  = "The one printed factor is read as serving every eligible townhouse."
  }
  step "Superior construction" {
    cite  = "Table 1"
    when  = superior_construction
    times = superior_fire_factor()
    round = 3
    note  = "Fire resistive starts from the brick rate."
  }
  use "age_and_credits" {}
  use "whole_dollars" {}
}

premium "extended_coverage" {
  label    = "Extended coverage"
  coverage = ["dwelling", "contents"]

  step "Base rate" {
    cite  = "Table 2"
    value = ec_rate(coverage, rated_walls)
  }
  use "amount_of_insurance" {}
  step "Territory multiplier" {
    cite  = "Table 5"
    times = ec_territory_multiplier(territory, coverage, rated_walls)
    round = 3
  }
  step "Roof covering credit" {
    cite  = "Rule 24"
    when  = has_roof_credit
    times = roof_factor(territory, roof_class)
    round = 3
    note  = "Taken after the territory multiplier, as on the printed worksheet."
  }
  use "deductible" {}
  step "Superior construction" {
    cite  = "Table 2"
    when  = superior_construction
    times = superior_ec_factor(territory)
    round = 3
    note  = "Fire resistive starts from the brick rate and the brick multiplier."
  }
  use "age_and_credits" {}
  use "mold" {}
  use "whole_dollars" {}
}

premium "vandalism" {
  label    = "Vandalism and malicious mischief"
  coverage = ["dwelling", "contents"]
  when     = vandalism

  step "Base rate" {
    cite  = "Table 3"
    value = vandalism_rate()
  }
  use "amount_of_insurance" {}
  use "deductible" {}
  step "Age and credits" {
    cite  = "Rules 21 to 23"
    times = combined_factor
    round = 3
    note  = "Rule 21 leaves vandalism out; the printed worksheet includes it, and governs."
  }
  use "whole_dollars" {}
}

premium "additional_extended_coverage" {
  label    = "Additional extended coverage"
  coverage = ["dwelling", "contents"]
  when     = form == "TDP1_PLUS"

  step "Base rate" {
    cite  = "Table 4"
    value = aec_rate()
  }
  use "amount_of_insurance" {}
  step "Territory multiplier" {
    cite  = "Table 5"
    times = aec_territory_multiplier(territory)
    round = 3
  }
  use "deductible" {}
  use "age_and_credits" {}
  use "mold" {}
  use "whole_dollars" {}
}

premium "fair_rental_value" {
  label    = "Fair rental value"
  coverage = "dwelling"
  when     = fair_rental_value

  step "Base rate" {
    cite  = "Rule 25"
    value = fair_rental_value_rate()
  }
  use "amount_of_insurance" {}
  use "whole_dollars" {}
}

premium "liability" {
  label    = "Liability, with ${medical_payments_limit(liability_limit)} medical payments"
  coverage = "liability"

  step "Flat premium" {
    cite  = "Rule 26"
    value = liability_premium(liability_limit, families)
  }
}

routine "amount_of_insurance" {
  step "Amount of insurance, in thousands" {
    cite  = "Worksheet"
    times = limit / 1000
    round = 3
  }
}

routine "deductible" {
  step "2% deductible" {
    cite  = "Rule 20"
    when  = deductible == "2%"
    times = deductible_factor(limit, coverage)
    round = 3
    note  = "Table 6's factors govern over the percent signs in Rule 20."
  }
}

routine "age_and_credits" {
  step "Age and credits" {
    cite  = "Rules 21 to 23"
    times = combined_factor
    round = 3
    note  = "The purchase and manager credits are subtracted from the age factor."
  }
}

routine "mold" {
  step "Full mold coverage" {
    cite  = "Rule 27"
    when  = mold
    times = mold_factor()
    round = 3
    note  = "The factor gives the whole premium, as on the printed worksheet, and not an addition to it."
  }
}

routine "whole_dollars" {
  step "Whole dollars" {
    cite  = "Rule 18"
    round = 0
    note  = "Each peril of each coverage is rounded half up by itself, as on the printed worksheet."
  }
}

minimum_premium {
  cite   = "Rule 15"
  amount = 250
}

fee "policy_fee" {
  label  = "Policy fee"
  cite   = "Rule 29"
  amount = 80
}
