# Answers that no rule counts, and values outside the usual ranges.

example "One family has no tenants to relocate" {
  like     = "plain"
  risk     = { rental_units = 1 }
  warnings = ["rental_units_not_used"]
}

example "A commercial building bears only on contents" {
  like     = "plain"
  risk     = { commercial_building = "yes" }
  warnings = ["commercial_building_not_used"]
}

example "An owner's own home needs no terrorism disclosure" {
  like     = "plain"
  risk     = { terrorism_disclosure = "declarations" }
  warnings = ["terrorism_disclosure_not_due"]
}

example "A $250 dwelling is rated with a warning" {
  like     = "plain"
  risk     = { dwelling = 250 }
  warnings = ["unusual_value"]
}

example "Declining contents is not unusual" {
  like     = "plain"
  risk     = { contents = 0, other_structures = "none" }
  warnings = []
}
