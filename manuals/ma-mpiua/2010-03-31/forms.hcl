form "DP 00 01" {
  title = "Dwelling property, basic form"
  when  = form == "DP1"
}

form "DP 00 02" {
  title = "Dwelling property, broad form"
  when  = form == "DP2"
}

form "DP 00 03" {
  title = "Dwelling property, special form"
  when  = form == "DP3"
}

form "DP 01 20" {
  title = "Special provisions"
  cite  = "Rule A1.A"
}

form "DP 02 10" {
  title = "Amendatory nonrenewal"
  cite  = "Rule A1.B"
}

form "DP 03 12" {
  title = "Windstorm or hail percentage deductible"
  cite  = "Rule 406.B.2.a.(2)"
  when  = is_percent(policy_wind_deductible)
}

form "DP 04 22" {
  title = "Limited fungi, wet or dry rot, or bacteria coverage"
  cite  = "Rule 517.F"
}

form "DP 04 65" {
  title = "Special coverage"
  cite  = "Rule 500"
  when  = special_coverage
}

form "DP 04 97" {
  title = "Tenants relocation expense, $750 for each rental unit"
  cite  = "Rule A1.C"
  when  = has_tenant_relocation
}

form "DP 05 37" {
  title = "Cap on losses from certified acts of terrorism"
  cite  = "Rule A3.D"
  when  = is_commercial_exposure && terrorism_disclosure == "declarations"
}

form "DP 05 38" {
  title = "Cap on losses from certified acts of terrorism, with disclosure"
  cite  = "Rule A3.D"
  when  = is_commercial_exposure && terrorism_disclosure == "endorsement"
}

form "DP 16 09" {
  title = "Water exclusion"
  cite  = "Rule A1.D"
  when  = form == "DP2"
}

form "DP 16 10" {
  title = "Water exclusion"
  cite  = "Rule A1.D"
  when  = form != "DP2"
}

let "is_commercial_exposure" {
  cite  = "Rule A3.B"
  value = dwelling > 0 && occupancy == "non_owner" || incidental_business
}

notice "terrorism_disclosure" {
  title   = "Terrorism disclosure"
  cite    = "Rule A3.C; reading 14"
  when    = is_commercial_exposure
  message = "at offer, purchase and renewal, tell the insured the premium for certified acts of terrorism (these pages add none) and the federal share of such losses, 85% above the insurer's retention"
  wording = "declarations"
}

notice "wind_deductible" {
  title   = "Declarations"
  cite    = "Rule 406"
  when    = known(policy_wind_deductible)
  message = "show a deductible of ${deductible}, and for windstorm or hail ${in_dollars(policy_wind_deductible, dwelling)}${is_percent(policy_wind_deductible) ? ", which is ${policy_wind_deductible} of Coverage A" : ""}"
}

notice "mitigation_certificate" {
  kind    = "document"
  title   = "Contractor's certificate"
  cite    = "Rule 406.D.7"
  when    = is_mitigated
  message = "a qualified contractor's signed statement of the wind mitigation goes with the application; it takes the ${minimum_wind_deductible} minimum wind deductible down to ${in_dollars(lowest_wind_deductible, dwelling) > deductible ? lowest_wind_deductible : "the all-perils deductible"}"
}

warning "terrorism_disclosure_not_due" {
  cite    = "Rule A3"
  when    = given(terrorism_disclosure) && !is_commercial_exposure
  message = "terrorism_disclosure is not used: no disclosure is due on this risk"
}
