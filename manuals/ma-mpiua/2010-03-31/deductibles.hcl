# Rule 406. A supplement may band the factors by the dwelling limit, as ISO's tables do.

table "all_perils_factor" {
  label  = "Deductible factor"
  cite   = "Rule 406.B.1"
  keys   = [deductible, dwelling, peril]
  across = peril
  try    = [deductible, wind_deductible]
  expect = { deductible = "decreasing" }
}

table "wind_deductible_factor" {
  label  = "Wind deductible factor"
  cite   = "Rule 406.B.2"
  keys   = [deductible, dwelling, wind_deductible]
  field  = wind_deductible
  try    = [deductible, wind_deductible]
  expect = { deductible = "decreasing", wind_deductible = "decreasing" }
}

# The minimum windstorm or hail deductible. 0 stands for none.

key "area" {
  type   = "choice"
  values = ["rest_of_state", "barnstable", "dukes_and_nantucket"]
}

table "coastal_minimum_wind_deductible" {
  label     = "Minimum wind deductible"
  cite      = "Rule 406.D.3, Table A"
  keys      = [area, near_coast, dwelling]
  type      = "dollars_or_percent"
  otherwise = "not_offered" # Table B has the rest of the state, away from the coast
  expect    = { area = "increasing", near_coast = "increasing", dwelling = "increasing" }
}

table "inland_minimum_wind_deductible" {
  label  = "Minimum wind deductible"
  cite   = "Rule 406.D.3, Table B"
  keys   = [deductible, dwelling]
  across = dwelling
  type   = "dollars_or_percent"
  expect = { deductible = "decreasing", dwelling = "increasing" }
}

table "mitigated_wind_deductible" {
  label     = "Wind deductible after mitigation"
  cite      = "Rule 406.D.5, Table C"
  keys      = [wind_deductible, wind_mitigation]
  across    = wind_mitigation
  type      = "dollars_or_percent"
  otherwise = "not_offered" # Table C lowers a $500 minimum only for every measure
}

let "has_wind_deductible_rule" {
  value = dwelling > 0 && has_extended_coverage
}

let "island_minimum" {
  value = coastal_minimum_wind_deductible("dukes_and_nantucket", near_coast, dwelling)
}

let "barnstable_minimum" {
  value = coastal_minimum_wind_deductible("barnstable", near_coast, dwelling)
}

let "minimum_wind_deductible" {
  value = (territory == "37" ? (known(county) && county != "Barnstable" ? island_minimum : barnstable_minimum)
    : near_coast ? coastal_minimum_wind_deductible("rest_of_state", near_coast, dwelling)
  : inland_minimum_wind_deductible(deductible, dwelling))
}

let "minimum_applies" {
  value = has_wind_deductible_rule && in_dollars(minimum_wind_deductible, dwelling) > deductible
}

let "mandatory_wind_deductible" {
  label = "Minimum wind deductible"
  cite  = "Rule 406.D; reading 6"
  value = minimum_applies ? minimum_wind_deductible : null
}

let "is_mitigated" {
  value = given(wind_mitigation) && minimum_applies && listed(mitigated_wind_deductible(minimum_wind_deductible, wind_mitigation))
}

let "lowest_wind_deductible" {
  value = is_mitigated ? mitigated_wind_deductible(minimum_wind_deductible, wind_mitigation) : minimum_wind_deductible
}

let "chosen_wind_dollars" {
  value = in_dollars(wind_deductible, dwelling)
}

# The one whose factor is charged. Mitigation never takes it below the minimum.
let "rated_wind_deductible" {
  cite = "Rule 406.D.6"
  value = (!minimum_applies ? wind_deductible
    : given(wind_deductible) && chosen_wind_dollars >= in_dollars(minimum_wind_deductible, dwelling) ? wind_deductible
  : mandatory_wind_deductible)
}

# The one that the policy shows; empty if the all-perils deductible applies to wind too.
let "policy_wind_deductible" {
  value = (given(wind_deductible) ? wind_deductible
    : minimum_applies && in_dollars(lowest_wind_deductible, dwelling) > deductible ? lowest_wind_deductible
  : null)
}

reject "county_needed" {
  cite = "Rule 406.D.3, Table A"
  when = (territory == "37" && !known(county) && has_wind_deductible_rule && island_minimum != barnstable_minimum &&
  !(given(wind_deductible) && chosen_wind_dollars >= in_dollars(island_minimum, dwelling)))
  field   = county
  message = "county is required: the minimum wind deductible is ${barnstable_minimum} in Barnstable, and ${island_minimum} in Dukes and Nantucket"
}

reject "wind_deductible_below_minimum" {
  cite    = "Rule 406.D.1"
  when    = given(wind_deductible) && minimum_applies && chosen_wind_dollars < in_dollars(lowest_wind_deductible, dwelling)
  field   = wind_deductible
  message = "wind_deductible ${wind_deductible} is below this risk's minimum; use ${lowest_wind_deductible} or more, or leave it empty"
}

reject "wind_deductible_not_higher" {
  cite    = "Rule 406"
  when    = given(wind_deductible) && has_wind_deductible_rule && chosen_wind_dollars <= deductible
  field   = wind_deductible
  message = "wind_deductible ${wind_deductible} must come to more than the ${deductible} all-perils deductible"
}

assumption "minimum_wind_deductible" {
  cite    = "Rule 406.D"
  when    = minimum_applies && !given(wind_deductible)
  field   = wind_deductible
  message = "no wind deductible is chosen, so the premium is that for the minimum one, ${minimum_wind_deductible}"
}

warning "mitigation_has_no_effect" {
  cite    = "Rule 406.D.5"
  when    = given(wind_mitigation) && !is_mitigated
  message = "wind_mitigation ${wind_mitigation} changes nothing: this risk has no minimum wind deductible that it lowers"
}
