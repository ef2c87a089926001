# The circulars leave these adjustments to ISO's multistate rules. The steps
# are in place, and work as soon as a supplement gives their figures.

key "peril" {
  type   = "choice"
  values = ["fire", "extended_coverage", "vandalism"]
}

routine "construction_credits" {
  step "Superior construction" {
    cite  = "ISO multistate rules; reading 17"
    when  = superior_construction
    times = superior_construction_factor(premium)
    round = 0
  }
  step "Under construction, for the insured to live in" {
    cite  = "ISO multistate rules; reading 17"
    when  = coverage == "dwelling" && under_construction && occupancy == "owner"
    times = under_construction_factor(premium)
    round = 0
  }
}

routine "multistate_adjustments" {
  step "Automatic increase" {
    cite  = "ISO multistate rules; reading 17"
    when  = coverage == "dwelling" && given(automatic_increase)
    times = automatic_increase_factor(automatic_increase)
    round = 0
  }
  step "Alarm or sprinklers" {
    cite  = "ISO multistate rules; reading 17"
    when  = fire_alarm != "none" || sprinklers
    times = protective_device_factor(fire_alarm, sprinklers, premium)
    round = 0
  }
}

table "superior_construction_factor" {
  label = "Superior construction factor"
  cite  = "ISO multistate rules, superior construction"
  keys  = [peril]
  field = superior_construction
}

table "under_construction_factor" {
  label = "Under construction factor"
  cite  = "ISO multistate rules, dwelling under construction"
  keys  = [peril]
  field = under_construction
}

table "automatic_increase_factor" {
  label  = "Automatic increase factor"
  cite   = "ISO multistate rules, automatic increase in insurance"
  keys   = [automatic_increase]
  field  = automatic_increase
  expect = { automatic_increase = "increasing" }
}

table "protective_device_factor" {
  label  = "Protective device factor"
  cite   = "ISO multistate rules, protective devices"
  keys   = [fire_alarm, sprinklers, peril]
  across = peril
  expect = { fire_alarm = "decreasing", sprinklers = "decreasing" }
}
