coverage "dwelling" {
  label = "Coverage A, dwelling"
  limit = dwelling
}

coverage "other_structures" {
  label = "Coverage B, other structures"
  limit = other_structures
}

coverage "contents" {
  label = "Coverage C, contents"
  limit = contents
}

coverage "rental_value" {
  label = "Coverage D, fair rental value"
  limit = rental_value
}

coverage "living_expense" {
  label = "Coverage E, additional living expense"
  limit = living_expense
}

# Coverages A and C are rated from key premiums; B, D and E from Rule 500.
let "keyed" {
  params = [cover]
  value  = one_of(cover, ["dwelling", "contents"])
}

let "is_mobile_home" {
  value = construction == "mobile_home"
}

let "has_extended_coverage" {
  value = form != "DP1" || extended_coverage
}

let "covers_wind" {
  value = has_extended_coverage && !wind_excluded
}

let "has_miscellaneous_coverage" {
  value = other_structures + rental_value + living_expense > 0
}

reject "no_coverage" {
  when    = dwelling == 0 && contents == 0 && !has_miscellaneous_coverage
  field   = dwelling
  message = "nothing is insured; give a limit for dwelling, contents or both"
}

reject "coverage_without_dwelling" {
  cite    = "Rule 500; reading 5"
  status  = "unrated"
  when    = has_miscellaneous_coverage && dwelling == 0
  field   = dwelling
  message = "without a dwelling, Coverages B, D and E are rated by ISO's multistate rules, which are not in this copy of the manual; give a dwelling limit, or leave them empty"
}

reject "extended_coverage_is_part_of_form" {
  cite    = "Rule 301"
  when    = form != "DP1" && !extended_coverage
  field   = extended_coverage
  message = "extended coverage is part of form ${form}; use DP1 for fire alone"
}

reject "vandalism_without_extended_coverage" {
  cite    = "Rule 302; reading 4"
  when    = form == "DP1" && vandalism && !extended_coverage
  field   = vandalism
  message = "vandalism is written only with extended coverage; set extended_coverage to yes, or vandalism to no"
}

reject "mobile_home_form" {
  cite    = "Rule 404"
  when    = is_mobile_home && form != "DP1"
  field   = form
  message = "a mobile home cannot be written on form ${form}; use DP1"
}

reject "replacement_cost_closed" {
  cite    = "Rule A4.B"
  when    = replacement_cost && !had_replacement_cost
  field   = replacement_cost
  message = "replacement cost on DP1 is closed to new business; set replacement_cost to no, or had_replacement_cost to yes if the policy already has it"
}

underwriting "restriction_requested" {
  cite     = "Rule A2"
  when     = restriction_requested
  decision = "refer"
  message  = "the insured asks to restrict the policy, which the company must decide; the premium stays the same"
}

warning "replacement_cost_not_kept" {
  cite    = "Rule A4.B"
  when    = had_replacement_cost && !replacement_cost
  message = "had_replacement_cost is yes, but the endorsement is not on this policy; to keep it on DP1, set replacement_cost to yes"
}
