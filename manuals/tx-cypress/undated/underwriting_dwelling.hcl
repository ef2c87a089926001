# The guide's questions on the general requirements and the building itself.
# "Yes" is always the problem.

question "below_actual_cash_value" {
  label    = "Is the dwelling limit less than the dwelling's actual cash value?"
  group    = "Underwriting: general"
  cite     = "Section 2"
  when     = form == "TDP1"
  no_when  = !below_replacement_cost
  decision = "decline"
  message  = "the dwelling is insured for less than its actual cash value"
}

question "below_replacement_cost" {
  label    = "Is the dwelling limit less than the dwelling's replacement cost?"
  group    = "Underwriting: general"
  cite     = "Section 2"
  when     = form == "TDP1_PLUS"
  yes_when = below_actual_cash_value
  decision = "decline"
  message  = "the Plus form needs a dwelling limit of the full replacement cost"
}

question "lacks_smoke_detectors" {
  label    = "Is the kitchen or any sleeping area without a working smoke detector nearby?"
  group    = "Underwriting: general"
  cite     = "Section 2"
  decision = "decline"
  message  = "the kitchen or a sleeping area has no working smoke detector nearby"
}

question "unsound_condition" {
  label    = "Is the dwelling neglected or structurally unsound?"
  group    = "Underwriting: general"
  cite     = "Section 2"
  decision = "decline"
  message  = "the dwelling is not kept in sound condition"
}

question "record_limits_options" {
  label    = "Could the applicant's prior insurance, losses or insurance score rule out optional coverages?"
  help     = "The guide sets no thresholds. The score never stands in the way of a plain TDP-1."
  group    = "Underwriting: general"
  cite     = "Section 2"
  when     = has_optional_coverage
  decision = "refer"
  message  = "optional coverages depend on the applicant's prior insurance, losses and insurance score, which the company must judge"
}

question "exception_requested" {
  label    = "Does the applicant want a limit, form or term that the manual does not provide?"
  group    = "Underwriting: general"
  cite     = "Section 5"
  decision = "refer"
  message  = "an exception to the manual needs the home office's approval before binding"
}

question "not_private_residence" {
  label    = "Is the dwelling used as anything but a private residence, an incidental office aside?"
  group    = "Underwriting: property"
  cite     = "Sections 3 and 4.A"
  decision = "decline"
  message  = "the dwelling is not used only as a private residence"
}

question "over_two_units" {
  label    = "Does the dwelling contain more than two units?"
  help     = "For a townhouse or rowhouse, count only the units to be insured."
  group    = "Underwriting: property"
  cite     = "Sections 3 and 4.A"
  decision = "decline"
  message  = "the dwelling contains more than two units"
}

question "unfinished_construction" {
  label    = "Is it under construction, with more than six months to go?"
  group    = "Underwriting: property"
  cite     = "Section 4.A"
  decision = "decline"
  message  = "construction will not be finished within six months"
}

question "poor_upkeep" {
  label    = "Is it in poor repair, or are its paint, stain, caulking, screens, windows or doors badly kept?"
  group    = "Underwriting: property"
  cite     = "Section 4.A"
  decision = "decline"
  message  = "the dwelling is in poor repair or badly kept"
}

question "unrepaired_damage" {
  label    = "Is there damage that has not been repaired?"
  group    = "Underwriting: property"
  cite     = "Section 4.A"
  decision = "decline"
  message  = "the dwelling has damage that has not been repaired"
}

question "synthetic_stucco" {
  label    = "Is it built with synthetic stucco (EIFS)?"
  aliases  = ["EIFS"]
  group    = "Underwriting: property"
  cite     = "Section 4.A"
  decision = "decline"
  message  = "the dwelling is built with synthetic stucco (EIFS)"
}

question "aluminum_wiring" {
  label    = "Is any of the wiring aluminum?"
  group    = "Underwriting: property"
  cite     = "Section 4.A"
  decision = "decline"
  message  = "the dwelling has aluminum wiring"
}

question "depreciated_dwelling" {
  label    = "Is it in less than very good condition, or worth under 80% of its replacement cost?"
  group    = "Underwriting: property"
  cite     = "Section 4.A"
  when     = over_30_years || under_65000
  yes_when = unsound_condition || poor_upkeep
  decision = "refer"
  message  = "a dwelling sent for inspection should be in very good condition, with an actual cash value of 80% of replacement cost or more"
}

question "ineligible_home_type" {
  label    = "Is it a mobile, modular, prefabricated, log, motor or trailer home, or a houseboat?"
  group    = "Underwriting: property"
  cite     = "Section 4.A"
  decision = "decline"
  message  = "mobile, modular, prefabricated, log, motor and trailer homes and houseboats are not written"
}

question "open_foundation" {
  label    = "Does it stand on pilings, stilts or an open foundation?"
  group    = "Underwriting: property"
  cite     = "Section 4.A"
  decision = "decline"
  message  = "the dwelling stands on pilings, stilts or an open foundation"
}

question "unlicensed_builder" {
  label    = "Was it built by someone other than a licensed contractor?"
  group    = "Underwriting: property"
  cite     = "Section 4.A"
  decision = "decline"
  message  = "the dwelling was not built by a licensed contractor"
}

question "built_by_insured" {
  label    = "Did the applicant build it, even as a licensed contractor?"
  group    = "Underwriting: property"
  cite     = "Section 4.A"
  decision = "decline"
  message  = "the applicant built the dwelling"
}

question "townhouse_lacks_firewalls" {
  label    = "Is it a townhouse or rowhouse without a masonry firewall at every second unit?"
  group    = "Underwriting: property"
  cite     = "Section 4.A and Rule 28"
  no_when  = given(townhouse) && !townhouse
  decision = "decline"
  message  = "the townhouse or rowhouse lacks a masonry firewall at every second unit"
}

question "townhouse_over_eight_units" {
  label    = "Is it a townhouse or rowhouse in a building of more than eight units?"
  group    = "Underwriting: property"
  cite     = "Sections 3 and 4.A, and Rule 28"
  no_when  = given(townhouse) && !townhouse
  decision = "decline"
  message  = "the townhouse or rowhouse is in a building of more than eight units"
}

question "underground_tank" {
  label    = "Does the dwelling have an underground storage tank?"
  group    = "Underwriting: property"
  cite     = "Section 4.A"
  yes_when = underground_fuel_tank
  decision = "decline"
  message  = "the dwelling has an underground storage tank"
}

question "wood_roof" {
  label    = "Is the roof wood?"
  group    = "Underwriting: roof and heating"
  cite     = "Section 4.A"
  decision = "decline"
  message  = "the roof is wood"
}

question "asbestos_roof" {
  label    = "Is the roof asbestos?"
  group    = "Underwriting: roof and heating"
  cite     = "Section 4.A"
  decision = "decline"
  message  = "the roof is asbestos"
}

question "corrugated_metal_roof" {
  label    = "Is the roof corrugated metal?"
  group    = "Underwriting: roof and heating"
  cite     = "Section 4.A"
  decision = "decline"
  message  = "the roof is corrugated metal"
}

question "flat_roof" {
  label    = "Is the roof flat?"
  group    = "Underwriting: roof and heating"
  cite     = "Section 4.A"
  decision = "refer"
  message  = "a flat roof is ineligible unless the company approves it before binding"
}

question "tin_or_aluminum_roof" {
  label    = "Is the roof tin or aluminum?"
  group    = "Underwriting: roof and heating"
  cite     = "Section 4.A"
  decision = "refer"
  message  = "a tin or aluminum roof needs approval before binding"
}

question "multiple_roof_overlays" {
  label    = "Does a composition shingle roof have more than one overlay?"
  group    = "Underwriting: roof and heating"
  cite     = "Section 4.A"
  decision = "decline"
  message  = "the composition shingle roof has more than one overlay"
}

question "shingles_over_wood" {
  label    = "Are composition shingles laid over wood shingles?"
  group    = "Underwriting: roof and heating"
  cite     = "Section 4.A"
  decision = "decline"
  message  = "composition shingles are laid over wood shingles"
}

question "old_shingle_roof" {
  label    = "Is the roof composition shingle and more than 15 years old?"
  group    = "Underwriting: roof and heating"
  cite     = "Section 4.A"
  yes_when = !given(old_shingle_roof) && worn_shingle_roof
  no_when  = age < 15 || effective_date <= add_years(roof_installed_on, 15)
  decision = "refer"
  message  = "a composition shingle roof over 15 years old must be submitted before binding, with a contractor's statement"
}

question "worn_shingle_roof" {
  label    = "Does that roof have five years of life or less left, or will no licensed general contractor vouch for more?"
  group    = "Underwriting: roof and heating"
  cite     = "Section 4.A"
  when     = first(old_shingle_roof, worn_shingle_roof, false)
  decision = "decline"
  message  = "a composition shingle roof over 15 years old is considered only if a licensed general contractor gives it more than five years"
}

question "solid_fuel_heat" {
  label    = "Does any heat come from a wood stove or another solid fuel device?"
  help     = "Leave out fireplaces that were professionally installed, and inserts that a licensed contractor installed."
  group    = "Underwriting: roof and heating"
  cite     = "Section 4.A"
  decision = "decline"
  message  = "the dwelling is heated by a solid fuel device"
}

question "heat_without_thermostat" {
  label    = "Is any other heater not controlled by a wall thermostat?"
  help     = "Leave out fireplaces that were professionally installed."
  group    = "Underwriting: roof and heating"
  cite     = "Section 4.A"
  decision = "decline"
  message  = "the dwelling has a heater that no wall thermostat controls"
}

question "portable_heater" {
  label    = "Does any heat come from a portable space heater?"
  group    = "Underwriting: roof and heating"
  cite     = "Section 4.A"
  decision = "decline"
  message  = "the dwelling is heated by a portable space heater"
}

question "fireplace_insert" {
  label    = "Is there a fireplace insert that a licensed contractor installed?"
  help     = "An insert is a wood stove set into a masonry fireplace. One that anyone else installed counts as a solid fuel device."
  group    = "Underwriting: roof and heating"
  cite     = "Section 4.A"
  decision = "refer"
  message  = "a fireplace insert must be submitted before binding, with its installation papers"
}
