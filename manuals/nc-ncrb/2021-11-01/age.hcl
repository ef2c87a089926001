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
  value = under_construction ? 0 : year(effective_date) - year_built
}

reject "built_after_effective_date" {
  cite    = "Rule A11.A"
  when    = dwelling > 0 && given(year_built) && dwelling_age < 0
  field   = year_built
  message = "the year built is after the effective date; correct it, or set under_construction to yes"
}

routine "age_of_construction" {
  step "Age of construction" {
    cite  = "Rule A11.B"
    times = age_factor(dwelling_age, premium)
    round = 0
    note  = "Reading 6: age is the effective year less the year built."
  }
}
