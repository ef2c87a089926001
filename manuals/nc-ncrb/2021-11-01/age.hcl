key "age" {
  label = "Age"
  type  = "integer"
}

table "age_factor" {
  label     = "Age of construction factor"
  cite      = "Table A11.B"
  keys      = [age, peril]
  across    = peril
  otherwise = "not_offered"
  expect    = { age = "increasing" }
}

let "dwelling_age" {
  label = "Age of construction"
  cite  = "Rule A11.A"
  type  = "integer"
  value = under_construction ? 0 : max(year(effective_date) - year_built, 0)
}

reject "built_after_effective_date" {
  cite    = "Rule A11.A"
  when    = dwelling > 0 && given(year_built) && !under_construction && year_built > year(applies_from)
  field   = year_built
  message = "the year built is after ${given(change_date) ? "the change" : "the effective date"}; correct it, or set under_construction to yes"
}

warning "year_built_not_used" {
  cite    = "Rule A11.A"
  when    = dwelling > 0 && under_construction && year_built < year(effective_date)
  message = "a dwelling under construction is rated at age 0, though year_built is ${year_built}; if it was finished and occupied then, set under_construction to no"
}

routine "age_of_construction" {
  step "Age of construction" {
    cite  = "Rule A11.B"
    times = age_factor(dwelling_age, premium)
    round = 0
    note  = "Reading 6: age is the effective year less the year built."
  }
}
