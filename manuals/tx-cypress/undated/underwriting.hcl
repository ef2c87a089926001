# The parts of the underwriting guide that the rating facts answer. The
# questions are in the underwriting_*.hcl files.

let "over_30_years" {
  value = age > 30
}

let "under_65000" {
  value = dwelling > 0 && dwelling < 65000
}

# Empty if the roof has no date, or is not yet installed.
let "roof_installed_on" {
  value = roof_not_yet_installed ? null : roof_installed
}

let "has_optional_coverage" {
  value = form == "TDP1_PLUS" || vandalism || mold || fair_rental_value || has_liability
}

underwriting "too_old_for_plus" {
  cite     = "Section 2"
  when     = form == "TDP1_PLUS" && over_30_years
  decision = "decline"
  message  = "the dwelling is ${age} years old, and the Plus form takes none over 30; quote TDP1 instead"
}

underwriting "contents_only" {
  cite     = "Section 3"
  when     = dwelling == 0
  decision = "decline"
  message  = "contents are insured only together with the dwelling that holds them"
}

underwriting "older_dwelling" {
  cite     = "Section 4.A"
  when     = over_30_years
  decision = "refer"
  message  = "the dwelling is ${age} years old; one over 30 must be submitted and inspected before binding"
}

underwriting "low_dwelling_limit" {
  cite     = "Section 4.A"
  when     = under_65000
  decision = "refer"
  message  = "the dwelling limit is ${dwelling}; one under $65,000 must be submitted and inspected before binding"
}

underwriting "too_many_families" {
  cite     = "Section 4.C"
  when     = families > 2
  decision = "decline"
  message  = "the dwelling houses ${families} families, and two is the most"
}

# Section 4.E repeats day care from Section 4.C, so one answer serves both.
underwriting "day_care_liability" {
  cite     = "Section 4.E"
  when     = has_liability && home_day_care
  decision = "decline"
  message  = "liability is not written where day care is provided"
}

underwriting "mold_approval" {
  cite     = "Rule 27"
  when     = mold
  decision = "refer"
  message  = "full mold coverage needs approval before binding, with an engineer's report"
}
