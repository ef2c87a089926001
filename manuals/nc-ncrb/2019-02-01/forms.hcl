form "DP 00 01" {
  title = "Dwelling Property 1, Basic Form"
  when  = form == "DP1"
}

form "DP 00 02" {
  title = "Dwelling Property 2, Broad Form"
  when  = form == "DP2"
}

form "DP 00 03" {
  title = "Dwelling Property 3, Special Form"
  when  = form == "DP3"
}

form "DP 32 32" {
  title = "Special Provisions"
  cite  = "Rule A1.A"
}

form "DP 32 46" {
  title = "North Carolina Endorsement"
  cite  = "Rule A1.E"
}

form "DP 32 61" {
  title = "Windstorm Exterior Paint and Waterproofing Exclusion"
  cite  = "Rule A1.B"
  when  = beach && has_extended_coverage
}

form "DP 32 87" {
  title = "Windstorm or Hail Exclusion, North Carolina"
  cite  = "Rule A3.C"
  when  = wind_excluded
}

form "DP 32 62" {
  title = "Replacement Cost"
  cite  = "Rule A4"
  when  = replacement_cost
}

form "DP 32 47" {
  title = "Seasonal Dwelling"
  cite  = "Rule A6.B"
  when  = utilities_suspended
}

form "DP 32 52" {
  title = "Vacancy and/or Unoccupancy Permit, Unprotected Dwellings"
  cite  = "Rule A6.C.1 and D"
  when  = vacancy_permit_days > 0 || unoccupancy_permit
}

form "DP 32 53" {
  title = "Two Thirds Vacancy Clause, Unprotected Dwellings"
  cite  = "Rule A6.C.2"
  when  = two_thirds_vacancy
}

form "DP 04 65" {
  title = "Special Coverage"
  cite  = "Rule 500"
  when  = special_coverage
}

form "DP 03 12" {
  title = "Windstorm or Hail Percentage Deductible"
  cite  = "Rule 406.B.2.a"
  when  = chosen(wind_deductible) && is_percent(wind_deductible)
}

form "DP 32 18" {
  title = "Named Storm Deductible, North Carolina"
  cite  = "Rule 406.B.3"
  when  = chosen(named_storm_deductible)
}

let "perils_not_covered" {
  value = (
    covers_wind ?
    "flood, earthquake, mudslide, mudflow and landslide" :
    "flood, earthquake, mudslide, mudflow, landslide, and windstorm or hail"
  )
}

notice "perils_not_covered" {
  title   = "Warning of perils not covered"
  cite    = "Rule A1.D"
  message = "The statute's warning must name ${perils_not_covered}. It goes with each new policy and renewal, on its own page just before the Declarations, in 16-point Times New Roman or an equivalent. The insurer supplies the wording."
  wording = "own_page"
}

notice "wind_exclusion_declaration" {
  title   = "Declarations: wind excluded"
  cite    = "Rule A3.C"
  when    = wind_excluded
  message = "The Declarations must carry the rule's statement that windstorm and hail are not covered."
  wording = "declarations"
}

notice "wind_deductible_declaration" {
  title   = "Declarations: windstorm or hail deductible"
  cite    = "Rule 406.B.2"
  when    = chosen(wind_deductible)
  message = "The Declarations must show ${wind_deductible} for windstorm or hail and ${deductible} for all other perils."
}

notice "named_storm_declaration" {
  title   = "Declarations: named storm deductible"
  cite    = "Rule 406.B.3"
  when    = chosen(named_storm_deductible)
  message = "The Declarations must show ${named_storm_deductible} for a named storm and ${deductible} for all other perils."
}

notice "wind_rejection_form" {
  kind    = "document"
  title   = "Windstorm or hail rejection form"
  cite    = "Rule A3.A"
  when    = wind_excluded
  message = "The company must obtain the form and keep it on file."
}

notice "ibhs_certificate" {
  kind    = "document"
  title   = "IBHS designation certificate"
  cite    = "Rule A9.C"
  when    = earns_mitigation_credit && (existing_home_designation || wind_mitigation == "safer_living")
  message = "The insured must give a copy of the certificate for this dwelling."
}

notice "opening_protection_proof" {
  kind    = "document"
  title   = "Proof that opening protection is installed"
  cite    = "Rule A9.C.3 and D.1.b"
  when    = earns_mitigation_credit && one_of(wind_mitigation, ["opening_protection", "hip_roof_and_opening_protection"])
  message = "Every outside opening needs protection that meets ASTM E 1886 and E 1996, fitted by a qualified contractor. Wood panels and homemade devices do not count."
}

notice "hip_roof_proof" {
  kind    = "document"
  title   = "Proof of a total hip roof"
  cite    = "Rule A9.C.4"
  when    = earns_mitigation_credit && one_of(wind_mitigation, ["hip_roof", "hip_roof_and_opening_protection"])
  message = "Photographs will do, if they show the roof sloping in all four directions."
}
