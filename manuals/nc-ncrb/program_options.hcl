input "special_coverage" {
  label     = "Special coverage endorsement, DP 04 65"
  group     = "Options"
  help      = "It changes the rate of Coverages B, D and E."
  cite      = "Rule 500"
  type      = "yes_no"
  role      = "option"
  default   = false
  when      = form == "DP2" && has_miscellaneous_coverage
  otherwise = "special_coverage (DP 04 65) has a rate only for Coverages B, D and E on DP2"
}

input "trees" {
  label   = "Trees, shrubs and other plants"
  group   = "Options"
  type    = "dollars"
  role    = "option"
  aliases = ["Trees and shrubs"]
  cite    = "Rule 508"
  help    = "On DP1, the limit for the policy's perils. On DP2 and DP3, the limit for windstorm and hail."
  default = 0
  usual   = { min = 100, max = 250000 }
}

input "trees_wind" {
  label     = "Cover the trees against windstorm and hail"
  group     = "Options"
  type      = "yes_no"
  role      = "option"
  default   = covers_wind
  cite      = "Rule 508"
  when      = trees > 0 && covers_wind
  otherwise = "windstorm cover for plants needs a limit in trees and a policy that covers wind; set trees_wind to no"
  assume    = "the trees are taken to be covered against windstorm and hail whenever the dwelling is"
}

input "fire_department_charge" {
  label   = "Added limit for fire department service charges"
  group   = "Options"
  type    = "dollars"
  role    = "option"
  aliases = ["Fire department service charge"]
  cite    = "Rule 507"
  default = 0
  usual   = { min = 100, max = 25000 }
}

input "assisted_living_units" {
  label   = "Assisted living care, units"
  group   = "Options"
  type    = "integer"
  role    = "option"
  cite    = "Rule 514"
  default = 0
}

input "assisted_living_contents" {
  label     = "Assisted living care, increase in Coverage C"
  group     = "Options"
  type      = "dollars"
  role      = "option"
  cite      = "Rule 514"
  help      = "The increase over the basic limit, for all the units together."
  when      = assisted_living_units > 0
  otherwise = "an added contents limit needs assisted living care coverage; give assisted_living_units"
  default   = 0
  usual     = { min = 100, max = 250000 }
}

input "replacement_cost" {
  label     = "Replacement cost on buildings"
  group     = "Options"
  type      = "yes_no"
  role      = "option"
  default   = false
  cite      = "Rule A4"
  help      = "Closed to new business: only a DP1 policy that has it may keep it."
  when      = form == "DP1" && dwelling > 0
  otherwise = "the replacement cost endorsement is only for a dwelling on form DP1; set replacement_cost to no"
}

input "had_replacement_cost" {
  label   = "The policy already has replacement cost (DP 32 62)"
  group   = "Options"
  type    = "yes_no"
  default = false
  cite    = "Rule A4.B"
  when    = replacement_cost
}

input "deviation_factor" {
  label   = "Company deviation factor"
  group   = "Options"
  type    = "number"
  role    = "option"
  aliases = ["Deviation", "Company deviation"]
  cite    = "Rule A8"
  help    = "The combined factor for the company's own rating characteristics, such as 0.95. It cannot exceed 1.00."
  set_by  = "insurer"
}

input "restriction_requested" {
  label   = "The insured asks to restrict the policy"
  group   = "Options"
  type    = "yes_no"
  role    = "option"
  default = false
  cite    = "Rule A2"
  help    = "For a risk that would otherwise be turned down. It goes to the company, and earns no credit."
}

input "vacancy_permit_days" {
  label     = "Vacancy permit: days beyond the first 60"
  group     = "Unprotected dwellings"
  type      = "integer"
  role      = "option"
  max       = 366
  cite      = "Rule A6.C.1"
  when      = unprotected
  otherwise = "the vacancy permit is only for protection classes 9, 9E, 9S and 10; leave vacancy_permit_days empty"
  default   = 0
}

input "two_thirds_vacancy" {
  label     = "Two-thirds vacancy clause"
  group     = "Unprotected dwellings"
  type      = "yes_no"
  role      = "option"
  default   = false
  cite      = "Rule A6.C.2"
  help      = "Extends the vacancy period at no charge, with limits cut by a third while the extension lasts."
  when      = unprotected
  otherwise = "the two-thirds vacancy clause is only for protection classes 9, 9E, 9S and 10; set two_thirds_vacancy to no"
}

input "unoccupancy_permit" {
  label     = "Unoccupancy permit"
  group     = "Unprotected dwellings"
  type      = "yes_no"
  role      = "option"
  default   = false
  cite      = "Rule A6.D"
  help      = "Extends the 90 days of unoccupancy at no charge: 90 days at a time, or 10 months for a seasonal dwelling."
  when      = unprotected
  otherwise = "the unoccupancy permit is only for protection classes 9, 9E, 9S and 10; set unoccupancy_permit to no"
}

# The figures for these are in ISO's multistate rules.

input "superior_construction" {
  label   = "Superior construction"
  group   = "Needs a supplement"
  type    = "yes_no"
  audit   = "credit"
  default = false
}

input "automatic_increase" {
  label     = "Automatic increase in insurance, each year"
  group     = "Needs a supplement"
  type      = "percent"
  role      = "option"
  max       = "100%"
  when      = dwelling > 0
  otherwise = "automatic_increase needs a dwelling limit"
}

input "fire_alarm" {
  label         = "Fire alarm"
  group         = "Needs a supplement"
  type          = "choice"
  values        = { none = "None", local = "Local", central = "Central station" }
  value_aliases = { central = ["Central station"] }
  audit         = "credit"
  default       = "none"
}

input "sprinklers" {
  label   = "Automatic sprinklers"
  group   = "Needs a supplement"
  type    = "yes_no"
  audit   = "credit"
  default = false
}
