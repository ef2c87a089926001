# Further coverages

input "fair_rental_value" {
  label     = "Fair rental value"
  group     = "Options"
  type      = "yes_no"
  role      = "option"
  default   = false
  aliases   = ["FRV"]
  cite      = "Rule 25"
  help      = "Pays 80% of lost rent for up to six months, to a limit of 10% of the dwelling limit."
  when      = form == "TDP1"
  otherwise = "Table 14 offers fair rental value on TDP1 only; set fair_rental_value to no, or quote TDP1"
}

input "mold" {
  label   = "Full mold coverage"
  group   = "Options"
  type    = "yes_no"
  role    = "option"
  default = false
  aliases = ["Mold coverage"]
  cite    = "Rule 27"
  help    = "Covers mold up to the dwelling limit; without it, Plus has $5,000 and TDP-1 has none. It needs prior approval, and starts only at inception or renewal."
}

input "liability_limit" {
  label   = "Coverage L, liability"
  group   = "Options"
  type    = "dollars"
  role    = "option"
  values  = [100000, 300000, 500000]
  aliases = ["Liability", "Coverage L", "Cov L", "Personal liability"]
  cite    = "Rule 26"
  help    = "Comes with medical payments (Coverage M): $1,000 at the lowest limit and $5,000 at the others."
}

# Credits

input "fire_alarm" {
  label         = "Fire alarm"
  group         = "Credits"
  type          = "choice"
  values        = { none = "None", local = "Local", central = "Central station" }
  value_aliases = { none = ["No"], local = ["Local alarm"], central = ["Central station reporting"] }
  default       = "none"
  aliases       = ["Alarm"]
  cite          = "Rule 19.A"
  audit         = "credit"
}

input "sprinklers" {
  label   = "Automatic sprinklers"
  group   = "Credits"
  type    = "yes_no"
  default = false
  aliases = ["Sprinkler", "Sprinklered"]
  cite    = "Rule 19.B"
  help    = "A certified system throughout the dwelling. Attics, bathrooms, closets and attached structures may be left out."
  audit   = "credit"
}

input "roof_class" {
  label         = "Impact-resistant roof class"
  group         = "Credits"
  type          = "choice"
  values        = { none = "None", "1" = "Class 1", "2" = "Class 2", "3" = "Class 3", "4" = "Class 4" }
  value_aliases = { none = ["No", "0"] }
  default       = "none"
  aliases       = ["UL 2218 class", "Roof impact class"]
  cite          = "Rule 24"
  help          = "The UL 2218 class on the installer's certificate."
  audit         = "credit"
}

input "roof_installed" {
  label   = "Date the roof was installed"
  group   = "Credits"
  type    = "date"
  aliases = ["Roof installation date"]
  cite    = "Rule 24"
  help    = "An impact-resistant roof earns its credit from this date, unless it is before 1999. The date also answers the questions on the roof's age."
  usual   = { min = "1900-01-01", max = "2035-12-31" }
}

input "purchase_date" {
  label   = "Date of purchase"
  group   = "Credits"
  type    = "date"
  aliases = ["Purchased", "Closing date"]
  cite    = "Rule 22"
  help    = "The first five years of ownership earn a credit."
  audit   = "credit"
  usual   = { min = "1930-01-01", max = "2035-12-31" }
}

input "purchase_year_at_least" {
  label  = "Lowest year of purchase that may apply"
  group  = "Credits"
  type   = "integer"
  min    = 1
  cite   = "Rule 22"
  help   = "Leave it empty for new business. A renewal sets it, so that the purchase credit steps down each term."
  when   = given(purchase_date)
  set_by = "insurer"
}

input "property_manager_year" {
  label   = "Policy year under a certified property manager"
  group   = "Credits"
  type    = "integer"
  min     = 1
  aliases = ["CPM year"]
  cite    = "Rule 23"
  help    = "1 in the first term under a firm that the company has certified. The dwelling must be 30 years old or less."
  audit   = "credit"
}

# Underwriting. The questions are with the edition.

input "none_apply" {
  label   = "None of the unanswered underwriting questions apply"
  group   = "Underwriting"
  type    = "yes_no"
  role    = "attestation"
  aliases = ["None of these apply"]
  help    = "Answers no to every question left empty. Answers that are given still count."
}
