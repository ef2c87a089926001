example "Inland at $59,999 there is no minimum wind deductible" {
  cite  = "Rule 406.D.3"
  like  = "plain"
  risk  = { dwelling = 59999 }
  facts = { mandatory_wind_deductible = null }
}

example "Inland at $60,000 the minimum is $500" {
  cite  = "Rule 406.D.3"
  like  = "plain"
  risk  = { dwelling = 60000 }
  facts = { mandatory_wind_deductible = 500 }
}

example "Inland at $124,999 a $500 deductible needs no more" {
  cite  = "Rule 406.D.3"
  like  = "plain"
  risk  = { dwelling = 124999, deductible = 500 }
  facts = { mandatory_wind_deductible = null }
}

example "Inland at $125,000 the minimum is $1,000" {
  cite   = "Rule 406.D.3"
  like   = "plain"
  risk   = { dwelling = 125000, deductible = 500 }
  status = "unrated"
  facts  = { mandatory_wind_deductible = 1000 }
}

example "Inland at $249,999 a $1,000 deductible needs no more" {
  cite  = "Rule 406.D.3"
  like  = "plain"
  risk  = { dwelling = 249999, deductible = 1000 }
  facts = { mandatory_wind_deductible = null }
}

example "Inland at $250,000 the minimum is $2,000" {
  cite  = "Rule 406.D.3"
  like  = "plain"
  risk  = { dwelling = 250000, deductible = 1000 }
  facts = { mandatory_wind_deductible = 2000 }
}

example "Inland at $599,999 the minimum is still $2,000" {
  cite  = "Rule 406.D.3"
  like  = "plain"
  risk  = { dwelling = 599999, deductible = 1000 }
  facts = { mandatory_wind_deductible = 2000 }
}

example "Inland at $600,000 the minimum is $5,000" {
  cite   = "Rule 406.D.3"
  like   = "plain"
  risk   = { dwelling = 600000, deductible = 1000 }
  status = "unrated"
  facts  = { mandatory_wind_deductible = 5000 }
}

example "On the coast a 1% minimum that only equals the deductible does not apply" {
  cite  = "Rule 406.D.3"
  like  = "plain"
  risk  = { near_coast = true, deductible = 500 }
  facts = { mandatory_wind_deductible = null }
}

example "On the coast at $499,999 the minimum is 1%" {
  cite  = "Rule 406.D.3"
  like  = "plain"
  risk  = { near_coast = true, deductible = 500, dwelling = 499999 }
  facts = { mandatory_wind_deductible = "1%" }
}

example "On the coast at $500,000 the minimum is 2%" {
  cite  = "Rule 406.D.3"
  like  = "plain"
  risk  = { near_coast = true, deductible = 500, dwelling = 500000 }
  facts = { mandatory_wind_deductible = "2%" }
}

example "In territory 37 at $199,999 the county does not matter" {
  cite  = "Rule 406.D.3"
  like  = "plain"
  risk  = { territory = "37", deductible = 500, dwelling = 199999 }
  facts = { mandatory_wind_deductible = "2%" }
}

example "In territory 37 at $200,000 the county is needed" {
  like   = "plain"
  risk   = { territory = "37", deductible = 500, dwelling = 200000 }
  status = "invalid"
  errors = ["county_needed"]
}

example "On Nantucket at $200,000 the minimum is 5%" {
  cite  = "Rule 406.D.3"
  like  = "plain"
  risk  = { territory = "37", deductible = 500, county = "Nantucket", dwelling = 200000 }
  facts = { mandatory_wind_deductible = "5%" }
}

example "On Barnstable's coast at $599,999 the minimum is 2%" {
  cite  = "Rule 406.D.3"
  like  = "plain"
  risk  = { territory = "37", deductible = 500, county = "Barnstable", near_coast = true, dwelling = 599999 }
  facts = { mandatory_wind_deductible = "2%" }
}

example "On the coast of territory 37 at $600,000 it is 5% in every county" {
  cite  = "Rule 406.D.3"
  like  = "plain"
  risk  = { territory = "37", deductible = 500, near_coast = true, dwelling = 600000 }
  facts = { mandatory_wind_deductible = "5%" }
}

# 60 x 6.285 = 377, x 0.71
example "A 5% deductible meets the minimum of every county" {
  like  = "plain"
  risk  = { territory = "37", deductible = 500, dwelling = 250000, wind_deductible = "5%" }
  steps = { "dwelling.extended_coverage" = [377, 268] }
  forms = ["DP 03 12"]
}

# 74 x 10.29
example "Fire alone has no wind deductible" {
  like  = "plain"
  risk  = { dwelling = 600000, extended_coverage = false }
  total = 761
}

example "Mitigation in Dukes County lowers 5% to 1%, at the factor for 5%" {
  cite        = "Rule 406.D.6, first example"
  like        = "plain"
  risk        = { territory = "37", deductible = 500, county = "Dukes", dwelling = 250000, wind_mitigation = "roof_and_foundation" }
  steps       = { "dwelling.extended_coverage" = [377, 268] }
  facts       = { policy_wind_deductible = "1%" }
  notices     = ["mitigation_certificate", "wind_deductible"]
  assumptions = ["minimum_wind_deductible"]
  says        = ["$2,500"]
}

example "Mitigation in Barnstable County removes 2%, at the factor for 2%" {
  cite  = "Rule 406.D.6, second example"
  like  = "plain"
  risk  = { territory = "37", deductible = 500, county = "Barnstable", dwelling = 250000, wind_mitigation = "roof_and_foundation" }
  steps = { "dwelling.extended_coverage" = [377, 305] }
  facts = { policy_wind_deductible = null }
  forms = ["!DP 03 12"]
}

example "Choosing the mitigated deductible keeps the factor of the minimum" {
  like  = "plain"
  risk  = { territory = "37", deductible = 500, county = "Dukes", dwelling = 250000, wind_mitigation = "roof_only", wind_deductible = "2%" }
  steps = { "dwelling.extended_coverage" = [377, 268] }
}

example "Mitigation with no minimum to lower brings a warning" {
  like     = "plain"
  risk     = { wind_mitigation = "all" }
  warnings = ["mitigation_has_no_effect"]
  total    = 171
}

example "A wind deductible below the minimum is refused" {
  like   = "plain"
  risk   = { territory = "37", deductible = 500, county = "Dukes", dwelling = 250000, wind_deductible = "2%" }
  status = "invalid"
  errors = ["wind_deductible_below_minimum"]
}

example "A wind deductible must exceed the all-perils one" {
  like   = "plain"
  risk   = { deductible = 500, wind_deductible = "1%" }
  status = "invalid"
  errors = ["wind_deductible_not_higher"]
}

example "Contents alone have no wind deductible" {
  like   = "plain"
  risk   = { dwelling = 0, contents = 10000, wind_deductible = 500 }
  status = "invalid"
  errors = ["not_offered"]
}

example "A missing factor comes with the choices that can be rated" {
  like   = "plain"
  risk   = { dwelling = 300000 }
  status = "unrated"
  errors = ["missing_figure"]
  says   = ["deductible $1,000 with wind_deductible $2,000"]
}
