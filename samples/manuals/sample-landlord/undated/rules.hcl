key "age" { type = "integer" }

key "number_of_locations" { type = "integer" }

table "rate" {
  label  = "Rate per $1,000"
  cite   = "Rule 1"
  keys   = [territory, construction]
  across = construction
}

table "age_factor" {
  cite = "Rule 1"
  keys = [age]
}

table "multiple_location_credit" {
  cite = "Rule 2"
  type = "percent"
  keys = [number_of_locations]
}

let "dwelling_age" {
  label = "Age of the dwelling"
  cite  = "Rule 1"
  value = year(effective_date) - year_built
}

warning "not_yet_built" {
  when    = dwelling_age < 0
  message = "year_built is after the effective year, so the dwelling is rated as new"
}

coverage "dwelling" { limit = dwelling }

premium "property" {
  each     = locations
  coverage = dwelling
  cite     = "Rule 1"

  step "Base premium" { value = rate(territory, construction) * limit / 1000 }
  step "Age" {
    times = age_factor(dwelling_age)
    round = 0
  }
}

premium "location_credit" {
  label = "Multiple location credit"
  cite  = "Rule 2"
  when  = multiple_location_credit(count(locations)) > 0

  step "Credit" {
    minus = sum_of("property") * multiple_location_credit(count(locations))
    round = 0
  }
}

minimum_premium {
  cite   = "Rule 3"
  amount = 500
}

fee "policy_fee" {
  cite   = "Rule 3"
  amount = 25
}

tax "tax" {
  cite = "Rule 4"
  rate = "4.85%"
  on   = ["premium", "fees"]
}

let "territory_3_limits" { value = sum(locations, dwelling, territory == "3") }

underwriting "territory_3_concentration" {
  cite     = "Rule 5"
  when     = territory_3_limits > 2000000
  decision = "refer"
  message  = "the locations in territory 3 come to ${territory_3_limits}, which is more than $2,000,000"
}
