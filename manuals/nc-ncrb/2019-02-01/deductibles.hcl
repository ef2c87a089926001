let "greatest_limit" {
  type  = "dollars"
  value = max(dwelling, other_structures, rental_value, living_expense)
}

let "has_storm_deductible" {
  value = chosen(wind_deductible) || chosen(named_storm_deductible)
}

let "storm_deductible_dollars" {
  type  = "money"
  value = in_dollars(first(wind_deductible, named_storm_deductible), greatest_limit)
}

let "wind_building_factor" {
  value = (
    is_percent(wind_deductible) ?
    wind_percent_building(territory, wind_deductible, deductible, greatest_limit) :
    wind_fixed_building(territory, wind_deductible, deductible, greatest_limit)
  )
}

let "wind_contents_factor" {
  value = (
    is_percent(wind_deductible) ?
    wind_percent_contents(territory, wind_deductible, deductible) :
    wind_fixed_contents(territory, wind_deductible, deductible)
  )
}

let "named_storm_building_factor" {
  value = (
    is_percent(named_storm_deductible) ?
    storm_percent_building(named_storm_deductible, deductible, greatest_limit) :
    storm_fixed_building(named_storm_deductible, deductible, greatest_limit)
  )
}

let "named_storm_contents_factor" {
  value = (
    is_percent(named_storm_deductible) ?
    storm_percent_contents(named_storm_deductible, deductible) :
    storm_fixed_contents(named_storm_deductible, deductible)
  )
}

reject "two_storm_deductibles" {
  cite    = "Rule 406.B.2"
  when    = chosen(wind_deductible) && chosen(named_storm_deductible)
  field   = named_storm_deductible
  message = "a policy cannot have both a windstorm or hail deductible and a named storm deductible; leave one empty"
}

reject "wind_deductible_on_contents" {
  cite    = "Rule 406.B.2"
  when    = chosen(wind_deductible) && greatest_limit == 0
  field   = wind_deductible
  message = "a windstorm or hail deductible is not offered on contents alone; leave it empty"
}

reject "named_storm_deductible_on_contents" {
  cite    = "Rule 406.B.3"
  when    = chosen(named_storm_deductible) && greatest_limit == 0
  field   = named_storm_deductible
  message = "a named storm deductible is not offered on contents alone; leave it empty"
}

reject "wind_deductible_too_low" {
  cite    = "Rule 406.B.2"
  when    = chosen(wind_deductible) && greatest_limit > 0 && storm_deductible_dollars <= deductible
  field   = wind_deductible
  message = "the windstorm or hail deductible comes to ${storm_deductible_dollars}, and must exceed the ${deductible} all-perils deductible; choose a higher one, or leave it empty"
}

reject "named_storm_deductible_too_low" {
  cite    = "Rule 406.B.3"
  when    = chosen(named_storm_deductible) && !chosen(wind_deductible) && greatest_limit > 0 && storm_deductible_dollars <= deductible
  field   = named_storm_deductible
  message = "the named storm deductible comes to ${storm_deductible_dollars}, and must exceed the ${deductible} all-perils deductible; choose a higher one, or leave it empty"
}

routine "fire_deductible" {
  step "Deductible" {
    cite  = "Rule 406.B.1; reading 8"
    when  = deductible != 500
    times = coverage == "contents" ? fire_contents_deductible(deductible) : fire_building_deductible(deductible, greatest_limit)
    round = 0
    tally = "all_perils_deductible"
  }
}

routine "all_perils_deductible" {
  step "Deductible" {
    cite  = "Rule 406.B.1; reading 8"
    when  = deductible != 500
    times = coverage == "contents" ? ec_contents_deductible(deductible, territory) : ec_building_deductible(territory, deductible, greatest_limit)
    round = 0
    tally = "all_perils_deductible"
  }
}

routine "storm_deductible" {
  use "capped_deductible" {
    when   = chosen(wind_deductible)
    factor = coverage == "contents" ? wind_contents_factor : wind_building_factor
  }
  use "capped_deductible" {
    when   = chosen(named_storm_deductible)
    factor = coverage == "contents" ? named_storm_contents_factor : named_storm_building_factor
  }
}

# On the coast, a deductible may not earn more than nine tenths of what excluding wind would.
routine "capped_deductible" {
  params = [factor]

  figure "exclusion_credit" {
    label = "Cap step 1: credit if wind were excluded"
    cite  = "Rule 406.B.2 and B.3"
    when  = coastal && keyed(coverage)
    value = wind_exclusion_credit(territory, wind_class, coverage) * ec_key_factor(coverage, limit)
  }
  figure "adjusted_credit" {
    label = "Cap step 2: adjusted deductible credit"
    cite  = "Rule 406.B.2 and B.3"
    when  = known(exclusion_credit)
    value = exclusion_credit * 0.9
  }
  figure "credit_share" {
    label = "Cap step 3: one less the deductible factor"
    cite  = "Rule 406.B.2 and B.3"
    when  = known(exclusion_credit)
    value = 1 - factor
  }
  figure "deductible_credit" {
    label = "Cap step 4: calculated deductible credit"
    cite  = "Rule 406.B.2 and B.3"
    when  = known(exclusion_credit)
    value = credit_share * amount
    note  = "Step 5 gives the smaller of the credits in steps 2 and 4. Reading 9: both are unrounded, and step 4 is on the premium before the deductible."
  }
  figure "capped" {
    value = known(exclusion_credit) && adjusted_credit < deductible_credit
  }
  step "Cap step 5: adjusted deductible credit, as the smaller" {
    cite  = "Rule 406.B.2 and B.3"
    when  = capped
    minus = adjusted_credit
    round = 0
  }
  step "Windstorm or hail deductible" {
    cite  = "Rule 406.B.2"
    when  = !capped && chosen(wind_deductible)
    times = factor
    round = 0
  }
  step "Named storm deductible" {
    cite  = "Rule 406.B.3"
    when  = !capped && chosen(named_storm_deductible)
    times = factor
    round = 0
  }
}
