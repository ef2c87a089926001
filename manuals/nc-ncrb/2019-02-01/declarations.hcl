# The deductibles that the declarations show.

deductible "all_perils" {
  label = "All perils"
  cite  = "Rule 406.B.1"
  value = deductible
  note  = has_storm_deductible ? "Except as shown below." : ""
}

deductible "wind" {
  label   = "Windstorm or hail"
  cite    = "Rule 406.B.2"
  when    = chosen(wind_deductible)
  value   = wind_deductible
  dollars = storm_deductible_dollars
  note    = is_percent(wind_deductible) ? "A percentage of the greatest limit of Coverages A, B, D and E." : ""
}

deductible "named_storm" {
  cite    = "Rule 406.B.3"
  when    = chosen(named_storm_deductible)
  value   = named_storm_deductible
  dollars = storm_deductible_dollars
  note    = is_percent(named_storm_deductible) ? "A percentage of the greatest limit of Coverages A, B, D and E." : ""
}
