table "utilities_suspended_factor" {
  label = "Seasonal dwelling factor"
  cite  = "Rule A6.B"
}

table "vacancy_rate" {
  label = "Vacancy permit rate"
  cite  = "Table A6.C.1.a"
}

table "vacancy_factor" {
  label = "Factor for each period"
  cite  = "Rule A6.C.1.b"
}

let "unprotected" {
  value = one_of(protection_class, ["9", "9E", "9S", "10"])
}

let "all_limits" {
  label = "Limits of all coverages"
  cite  = "Rule A6.C.1.a"
  type  = "dollars"
  value = (
    dwelling + other_structures + contents +
    rental_value + living_expense + trees +
    fire_department_charge + assisted_living_contents +
    outdoor_property_limits
  )
}

let "vacancy_periods" {
  label = "Added 30-day periods of vacancy, or parts of one"
  cite  = "Rule A6.C.1.b"
  type  = "integer"
  value = ceil(vacancy_permit_days / 30)
}

reject "two_vacancy_options" {
  cite    = "Rule A6.C"
  when    = vacancy_permit_days > 0 && two_thirds_vacancy
  field   = two_thirds_vacancy
  message = "the vacancy period is extended by the permit or by the two-thirds clause, not both; choose one"
}

warning "vacancy_not_stated" {
  cite    = "Rules 302 and A6.C"
  when    = (vacancy_permit_days > 0 || two_thirds_vacancy) && form == "DP1" && vandalism && !given(vacant) && !under_construction
  message = "the vacancy period is extended, but vandalism is rated as if the dwelling were not vacant; set vacant to yes or no"
}

premium "vacancy_permit" {
  label = "Vacancy permit"
  when  = vacancy_permit_days > 0

  step "Charge on the limits" {
    cite  = "Rule A6.C.1.a"
    value = vacancy_rate() * all_limits / 1000
    note  = "Reading 13: every limit on the policy counts, and the rate is charged once however long the permit."
  }
  step "Charge on the policy premium, if lower" {
    cite    = "Rule A6.C.1.b"
    at_most = subtotal * vacancy_factor() * vacancy_periods
    round   = 0
    note    = "Reading 13: the permit is worked last, on all the other premiums, before the minimum premium."
  }
}
