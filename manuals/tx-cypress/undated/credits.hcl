# Rules 21 to 23, which make one combined factor, and Rule 24's roof credit.

# A credit that has a date is earned from then on, so a mid-term change is judged on its own day.
let "applies_from" {
  value = first(change_date, effective_date)
}

reject "change_outside_term" {
  field   = change_date
  when    = given(change_date) && (change_date < effective_date || change_date >= add_years(effective_date, 1))
  message = "the change on ${change_date} is outside the year that starts on ${effective_date}; correct it, or leave change_date empty"
}

key "years_old" {
  label = "Age of the dwelling"
  type  = "integer"
}

table "age_factor" {
  label  = "Year of construction factor"
  cite   = "Table 8"
  keys   = [years_old]
  expect = { years_old = "increasing" }
}

let "age" {
  label = "Age of the dwelling"
  cite  = "Rule 21"
  type  = "integer"
  value = max(year(effective_date) - year_built, 0)
}

reject "built_after_effective_date" {
  cite    = "Rule 21"
  field   = year_built
  when    = year_built > year(applies_from)
  message = "year_built is later than ${given(change_date) ? "the change" : "the effective date"}, ${applies_from}; for a dwelling still being built, give the year of that date"
}

key "days_owned" {
  label = "Days from purchase"
  type  = "integer"
}

key "year_of_purchase" {
  label = "Year of purchase"
  type  = "integer"
  min   = 1
}

table "purchase_band" {
  label  = "Year of purchase"
  cite   = "Table 12"
  keys   = [days_owned]
  type   = "integer"
  expect = { days_owned = "increasing" }
}

table "purchase_credit" {
  label  = "New purchase credit"
  cite   = "Table 12"
  keys   = [year_of_purchase]
  type   = "percent"
  expect = { year_of_purchase = "decreasing" }
}

# The band in use: 1 to 5 earn a credit. Empty without a purchase date.
let "purchase_year" {
  label = "Year of purchase for the credit"
  cite  = "Rule 22"
  type  = "integer"
  value = max(purchase_band(days_between(purchase_date, effective_date)), first(purchase_year_at_least, 1))
}

reject "purchased_after_effective_date" {
  cite    = "Rule 22"
  field   = purchase_date
  when    = given(purchase_date) && purchase_date > effective_date
  message = "the purchase on ${purchase_date} comes after the effective date, ${effective_date}; start the policy on or after the day of purchase"
}

warning "purchase_year_without_date" {
  cite    = "Rule 22"
  when    = given(purchase_year_at_least) && !given(purchase_date)
  message = "no purchase credit is given: purchase_year_at_least counts only together with purchase_date"
}

table "manager_credit" {
  label  = "Certified property manager credit"
  cite   = "Table 13"
  keys   = [property_manager_year]
  type   = "percent"
  expect = { property_manager_year = "decreasing" }
}

warning "too_old_for_manager_credit" {
  cite    = "Rule 23"
  when    = given(property_manager_year) && over_30_years
  message = "no property manager credit is given: the dwelling is ${age} years old, and the credit stops after 30"
}

let "combined_factor" {
  label = "Combined factor: age, less purchase and manager credits"
  cite  = "Rules 21 to 23"
  type  = "number"
  value = (
    age_factor(age)
    -(given(purchase_date) ? purchase_credit(purchase_year) : 0)
    -(given(property_manager_year) && !over_30_years ? manager_credit(property_manager_year) : 0)
  )
}

table "roof_factor" {
  label  = "Roof covering factor"
  cite   = "Table 9"
  keys   = [territory, roof_class]
  across = roof_class
  expect = { roof_class = "decreasing" }
}

let "roof_before_1999" {
  value = given(roof_installed) && roof_installed < "1999-01-01"
}

let "roof_not_yet_installed" {
  value = given(roof_installed) && roof_installed > applies_from
}

let "has_roof_credit" {
  value = roof_class != "none" && !roof_before_1999 && !roof_not_yet_installed
}

warning "roof_not_yet_installed" {
  cite    = "Rule 24"
  when    = roof_not_yet_installed
  message = "the roof dated ${roof_installed} is not yet installed on ${applies_from}, so it earns no credit and answers no question; once it is, add it by a change"
}

warning "too_old_for_roof_credit" {
  cite    = "Rule 24"
  when    = roof_class != "none" && roof_before_1999
  message = "no roof credit is given: the roof was installed on ${roof_installed}, and the credit is for roofs from 1999 on"
}
