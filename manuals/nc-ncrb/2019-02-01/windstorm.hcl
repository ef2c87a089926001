table "wind_exclusion_credit" {
  label     = "Windstorm or hail exclusion credit"
  cite      = "Table A3.B.2"
  keys      = [territory, rated_as, coverage]
  across    = coverage
  otherwise = "not_offered"
  expect    = { rated_as = "increasing" }
}

table "mitigation_dwelling_credit" {
  label     = "Mitigation credit"
  cite      = "Table A9.E.#1"
  keys      = [wind_mitigation, rated_as, territory]
  across    = territory
  otherwise = "not_offered"
  expect    = { rated_as = "increasing" }
}

table "mitigation_contents_credit" {
  label     = "Mitigation credit"
  cite      = "Table A9.E.#2"
  keys      = [wind_mitigation, rated_as, territory]
  across    = territory
  otherwise = "not_offered"
  expect    = { rated_as = "increasing" }
}

# A credit that has a date is earned from then on, so a mid-term change is judged on its own day.
let "applies_from" {
  value = first(change_date, effective_date)
}

reject "change_outside_term" {
  field   = change_date
  when    = given(change_date) && (change_date < effective_date || change_date >= add_years(effective_date, 1))
  message = "the change on ${change_date} is outside the year that starts on ${effective_date}; correct it, or leave change_date empty"
}

let "existing_home_designation" {
  value = one_of(wind_mitigation, ["bronze_1", "bronze_2", "silver_1", "silver_2", "gold_1", "gold_2"])
}

let "mitigation_eligible" {
  value = coastal && covers_wind && dwelling > 0 && !is_mobile_home && !under_construction && !condominium
}

let "designation_lapsed" {
  value = existing_home_designation && given(designation_date) && effective_date > add_years(designation_date, 5)
}

let "not_yet_designated" {
  value = given(designation_date) && designation_date > applies_from
}

let "earns_mitigation_credit" {
  value = chosen(wind_mitigation) && mitigation_eligible && !designation_lapsed && !not_yet_designated
}

let "has_wind_credit" {
  value = wind_excluded || earns_mitigation_credit
}

let "mitigation_bar" {
  value = (
    !coastal ? "outside territories 110 to 160" :
    !covers_wind ? "on a policy that does not cover wind" :
    dwelling == 0 ? "on a policy that does not insure the dwelling" :
    is_mobile_home ? "on a mobile home" :
    under_construction ? "on a dwelling under construction" :
    "on a condominium"
  )
}

warning "mitigation_not_eligible" {
  cite    = "Rule A9.A and B.2"
  when    = chosen(wind_mitigation) && !mitigation_eligible
  message = "no windstorm mitigation credit is given ${mitigation_bar}"
}

warning "designation_lapsed" {
  cite    = "Rule A9.C.2"
  when    = designation_lapsed && mitigation_eligible
  message = "the IBHS designation of ${designation_date} is over five years old, so it earns no credit until the dwelling is inspected and designated again"
}

warning "not_yet_designated" {
  cite    = "Rule A9.C"
  when    = chosen(wind_mitigation) && mitigation_eligible && not_yet_designated
  message = "no windstorm mitigation credit is given on ${applies_from}, which is before its date, ${designation_date}; add it by a change from that day"
}

warning "designation_without_mitigation" {
  cite    = "Rule A9"
  when    = given(designation_date) && !chosen(wind_mitigation)
  message = "designation_date earns no credit by itself; give the designation as wind_mitigation"
}

assumption "designation_current" {
  cite    = "Rule A9.C.2"
  when    = existing_home_designation && earns_mitigation_credit && !given(designation_date)
  field   = designation_date
  message = "the IBHS designation is taken to be no more than five years old"
}

warning "no_exclusion_credit" {
  cite    = "Rules A3 and 500"
  when    = wind_excluded && has_miscellaneous_coverage
  message = "the manual prints no wind exclusion credit for Coverages B, D and E, so their rate is charged in full although wind is excluded"
}
