# The deductibles that the declarations show.

deductible "all_perils" {
  label = "All perils"
  cite  = "Rule 406"
  value = deductible
  note  = known(policy_wind_deductible) || given(earthquake_deductible) ? "Except as shown below." : ""
}

deductible "wind" {
  label   = "Windstorm or hail"
  cite    = "Rule 406"
  value   = policy_wind_deductible
  dollars = in_dollars(policy_wind_deductible, dwelling)
  note    = is_percent(policy_wind_deductible) ? "A percentage of the Coverage A limit." : ""
}

deductible "earthquake" {
  cite  = "Rule 509"
  value = earthquake_deductible
}
