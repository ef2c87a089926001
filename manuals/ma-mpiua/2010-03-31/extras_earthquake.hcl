# Rule 509. The whole state is earthquake territory 21.

key "earthquake_class" {
  type   = "choice"
  values = ["frame", "masonry", "superior"]
}

let "earthquake_class" {
  cite = "Rule 509.E"
  value = (superior_construction ? "superior"
    : construction == "masonry_veneer" && veneer_excluded ? "frame"
  : rated_as)
}

table "earthquake_rate" {
  label     = "Earthquake rate"
  cite      = "Table 509.E"
  keys      = [earthquake_deductible, earthquake_class, coverage]
  across    = coverage
  otherwise = "not_offered" # a higher deductible starts from the 10% rates
  expect    = { earthquake_deductible = "decreasing" }
}

table "earthquake_deductible_factor" {
  label     = "Higher deductible factor"
  cite      = "Table 509.F"
  keys      = [earthquake_deductible, earthquake_class]
  across    = earthquake_class
  otherwise = "not_offered"
  expect    = { earthquake_deductible = "decreasing" }
}

table "earthquake_code_credit" {
  label  = "Building code credit"
  cite   = "Table 410.E.1.c.(2)"
  keys   = [bceg_grade]
  expect = { bceg_grade = "decreasing" }
}

let "earthquake_charge" {
  params = [of, dollars]
  value  = per_thousand(earthquake_rate(min(earthquake_deductible, "10%"), earthquake_class, of), dollars)
}

# The running amount is whole dollars, so rounding it after each addition rounds each part by itself.
premium "earthquake" {
  label = "Earthquake"
  when  = given(earthquake_deductible)

  step "Coverage A" {
    cite = "Rule 509.E; reading 9"
    when = dwelling > 0
    value = (adds_ordinance_or_law
      ? earthquake_charge("dwelling", dwelling) * ordinance_or_law_factor(form, ordinance_or_law)
    : earthquake_charge("dwelling", dwelling))
    round = 0
  }
  step "Coverage B" {
    cite  = "Rule 509.E; reading 9"
    when  = other_structures > 0
    plus  = earthquake_charge("other_structures", other_structures)
    round = 0
  }
  step "Ordinance or law on Coverage B" {
    cite  = "Rule 509.E; reading 9"
    when  = other_structures_ordinance_or_law > 0
    plus  = earthquake_charge("other_structures", other_structures_ordinance_or_law) * ordinance_or_law_rate_share()
    round = 0
  }
  step "Coverage C" {
    cite  = "Rule 509.E; reading 9"
    when  = contents > 0
    plus  = earthquake_charge("contents", contents)
    round = 0
  }
  step "Coverages D and E" {
    cite  = "Rule 509.E; reading 9"
    when  = rental_value + living_expense > 0
    plus  = earthquake_charge(rental_value > 0 ? "rental_value" : "living_expense", rental_value + living_expense)
    round = 0
  }
  step "Higher deductible" {
    cite  = "Rule 509.F"
    when  = earthquake_deductible > "10%"
    times = earthquake_deductible_factor(earthquake_deductible, earthquake_class)
    round = 0
  }
  step "Building code grading" {
    cite  = "Rule 410; reading 7"
    when  = is_graded
    times = 1 - earthquake_code_credit(bceg_grade)
    round = 0
  }
}
