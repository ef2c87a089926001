# One case for each question of underwriting_dwelling.hcl.

example "It is declined because the dwelling is insured for less than its actual cash value" {
  cite     = "Section 2"
  like     = "attested"
  risk     = { below_actual_cash_value = "yes" }
  decision = "decline"
  reasons  = ["below_actual_cash_value"]
}

example "It is declined because the Plus form needs a dwelling limit of the full replacement cost" {
  cite     = "Section 2"
  like     = "attested"
  risk     = { form = "TDP1_PLUS", below_replacement_cost = "yes" }
  decision = "decline"
  reasons  = ["below_replacement_cost"]
}

example "It is declined because the kitchen or a sleeping area has no working smoke detector nearby" {
  cite     = "Section 2"
  like     = "attested"
  risk     = { lacks_smoke_detectors = "yes" }
  decision = "decline"
  reasons  = ["lacks_smoke_detectors"]
}

example "It is declined because the dwelling is not kept in sound condition" {
  cite     = "Section 2"
  like     = "attested"
  risk     = { unsound_condition = "yes" }
  decision = "decline"
  reasons  = ["unsound_condition"]
}

example "It is referred because optional coverages depend on the applicant's prior insurance, losses and insurance score, which the company must judge" {
  cite     = "Section 2"
  like     = "attested"
  risk     = { vandalism = "yes", record_limits_options = "yes" }
  decision = "refer"
  reasons  = ["record_limits_options"]
}

example "It is referred because an exception to the manual needs the home office's approval before binding" {
  cite     = "Section 5"
  like     = "attested"
  risk     = { exception_requested = "yes" }
  decision = "refer"
  reasons  = ["exception_requested"]
}

example "It is declined because the dwelling is not used only as a private residence" {
  cite     = "Sections 3 and 4.A"
  like     = "attested"
  risk     = { not_private_residence = "yes" }
  decision = "decline"
  reasons  = ["not_private_residence"]
}

example "It is declined because the dwelling contains more than two units" {
  cite     = "Sections 3 and 4.A"
  like     = "attested"
  risk     = { over_two_units = "yes" }
  decision = "decline"
  reasons  = ["over_two_units"]
}

example "It is declined because construction will not be finished within six months" {
  cite     = "Section 4.A"
  like     = "attested"
  risk     = { unfinished_construction = "yes" }
  decision = "decline"
  reasons  = ["unfinished_construction"]
}

example "It is declined because the dwelling is in poor repair or badly kept" {
  cite     = "Section 4.A"
  like     = "attested"
  risk     = { poor_upkeep = "yes" }
  decision = "decline"
  reasons  = ["poor_upkeep"]
}

example "It is declined because the dwelling has damage that has not been repaired" {
  cite     = "Section 4.A"
  like     = "attested"
  risk     = { unrepaired_damage = "yes" }
  decision = "decline"
  reasons  = ["unrepaired_damage"]
}

example "It is declined because the dwelling is built with synthetic stucco (EIFS)" {
  cite     = "Section 4.A"
  like     = "attested"
  risk     = { synthetic_stucco = "yes" }
  decision = "decline"
  reasons  = ["synthetic_stucco"]
}

example "It is declined because the dwelling has aluminum wiring" {
  cite     = "Section 4.A"
  like     = "attested"
  risk     = { aluminum_wiring = "yes" }
  decision = "decline"
  reasons  = ["aluminum_wiring"]
}

example "It is referred because a dwelling sent for inspection should be in very good condition, with an actual cash value of 80% of replacement cost or more" {
  cite     = "Section 4.A"
  like     = "attested"
  risk     = { year_built = 1980, depreciated_dwelling = "yes" }
  decision = "refer"
  reasons  = ["older_dwelling", "depreciated_dwelling"]
}

example "It is declined because mobile, modular, prefabricated, log, motor and trailer homes and houseboats are not written" {
  cite     = "Section 4.A"
  like     = "attested"
  risk     = { ineligible_home_type = "yes" }
  decision = "decline"
  reasons  = ["ineligible_home_type"]
}

example "It is declined because the dwelling stands on pilings, stilts or an open foundation" {
  cite     = "Section 4.A"
  like     = "attested"
  risk     = { open_foundation = "yes" }
  decision = "decline"
  reasons  = ["open_foundation"]
}

example "It is declined because the dwelling was not built by a licensed contractor" {
  cite     = "Section 4.A"
  like     = "attested"
  risk     = { unlicensed_builder = "yes" }
  decision = "decline"
  reasons  = ["unlicensed_builder"]
}

example "It is declined because the applicant built the dwelling" {
  cite     = "Section 4.A"
  like     = "attested"
  risk     = { built_by_insured = "yes" }
  decision = "decline"
  reasons  = ["built_by_insured"]
}

example "It is declined because the townhouse or rowhouse lacks a masonry firewall at every second unit" {
  cite     = "Section 4.A and Rule 28"
  like     = "attested"
  risk     = { townhouse_lacks_firewalls = "yes" }
  decision = "decline"
  reasons  = ["townhouse_lacks_firewalls"]
}

example "It is declined because the townhouse or rowhouse is in a building of more than eight units" {
  cite     = "Sections 3 and 4.A, and Rule 28"
  like     = "attested"
  risk     = { townhouse_over_eight_units = "yes" }
  decision = "decline"
  reasons  = ["townhouse_over_eight_units"]
}

example "It is declined because the dwelling has an underground storage tank" {
  cite     = "Section 4.A"
  like     = "attested"
  risk     = { underground_tank = "yes" }
  decision = "decline"
  reasons  = ["underground_tank"]
}

example "It is declined because the roof is wood" {
  cite     = "Section 4.A"
  like     = "attested"
  risk     = { wood_roof = "yes" }
  decision = "decline"
  reasons  = ["wood_roof"]
}

example "It is declined because the roof is asbestos" {
  cite     = "Section 4.A"
  like     = "attested"
  risk     = { asbestos_roof = "yes" }
  decision = "decline"
  reasons  = ["asbestos_roof"]
}

example "It is declined because the roof is corrugated metal" {
  cite     = "Section 4.A"
  like     = "attested"
  risk     = { corrugated_metal_roof = "yes" }
  decision = "decline"
  reasons  = ["corrugated_metal_roof"]
}

example "It is referred because a flat roof is ineligible unless the company approves it before binding" {
  cite     = "Section 4.A"
  like     = "attested"
  risk     = { flat_roof = "yes" }
  decision = "refer"
  reasons  = ["flat_roof"]
}

example "It is referred because a tin or aluminum roof needs approval before binding" {
  cite     = "Section 4.A"
  like     = "attested"
  risk     = { tin_or_aluminum_roof = "yes" }
  decision = "refer"
  reasons  = ["tin_or_aluminum_roof"]
}

example "It is declined because the composition shingle roof has more than one overlay" {
  cite     = "Section 4.A"
  like     = "attested"
  risk     = { multiple_roof_overlays = "yes" }
  decision = "decline"
  reasons  = ["multiple_roof_overlays"]
}

example "It is declined because composition shingles are laid over wood shingles" {
  cite     = "Section 4.A"
  like     = "attested"
  risk     = { shingles_over_wood = "yes" }
  decision = "decline"
  reasons  = ["shingles_over_wood"]
}

example "It is referred because a composition shingle roof over 15 years old must be submitted before binding, with a contractor's statement" {
  cite     = "Section 4.A"
  like     = "attested"
  risk     = { old_shingle_roof = "yes" }
  decision = "refer"
  reasons  = ["old_shingle_roof"]
  notices  = ["roof_statement"]
}

example "It is declined because a composition shingle roof over 15 years old is considered only if a licensed general contractor gives it more than five years" {
  cite     = "Section 4.A"
  like     = "attested"
  risk     = { old_shingle_roof = "yes", worn_shingle_roof = "yes" }
  decision = "decline"
  reasons  = ["old_shingle_roof", "worn_shingle_roof"]
}

example "It is declined because the dwelling is heated by a solid fuel device" {
  cite     = "Section 4.A"
  like     = "attested"
  risk     = { solid_fuel_heat = "yes" }
  decision = "decline"
  reasons  = ["solid_fuel_heat"]
}

example "It is declined because the dwelling has a heater that no wall thermostat controls" {
  cite     = "Section 4.A"
  like     = "attested"
  risk     = { heat_without_thermostat = "yes" }
  decision = "decline"
  reasons  = ["heat_without_thermostat"]
}

example "It is declined because the dwelling is heated by a portable space heater" {
  cite     = "Section 4.A"
  like     = "attested"
  risk     = { portable_heater = "yes" }
  decision = "decline"
  reasons  = ["portable_heater"]
}

example "It is referred because a fireplace insert must be submitted before binding, with its installation papers" {
  cite     = "Section 4.A"
  like     = "attested"
  risk     = { fireplace_insert = "yes" }
  decision = "refer"
  reasons  = ["fireplace_insert"]
  notices  = ["insert_papers"]
}
