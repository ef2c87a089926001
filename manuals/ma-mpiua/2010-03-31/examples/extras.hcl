# 2.20 x 5 x 0.30, then 1.37 x 5 x 0.30
example "Ordinance or law on Coverage B is 30% of its rates" {
  cite  = "Rules 500 and 503"
  like  = "plain"
  risk  = { other_structures = 10000, other_structures_ordinance_or_law = 5000 }
  items = { "other_structures.fire" = 22, "other_structures.extended_coverage" = 14 }
  steps = { "other_structures.ordinance_or_law" = [3, 5] }
  total = 212
}

example "DP 04 65 raises the rate of Coverage E" {
  cite  = "Rule 500"
  like  = "plain"
  risk  = { form = "DP2", living_expense = 10000, special_coverage = true }
  items = { "living_expense.extended_coverage" = 28 }
  total = 243
  forms = ["DP 04 65"]
}

example "Class 8 has the lower miscellaneous fire rate" {
  like  = "plain"
  risk  = { protection_class = 8, rental_value = 10000 }
  items = { "rental_value.fire" = 22 }
}

example "Class 8B has the higher one" {
  like  = "plain"
  risk  = { protection_class = "8B", rental_value = 10000 }
  items = { "rental_value.fire" = 39 }
}

example "Coverage D without a dwelling is unrated" {
  like   = "plain"
  risk   = { dwelling = 0, contents = 10000, rental_value = 5000 }
  status = "unrated"
  errors = ["needs_dwelling"]
}

# 0.62 x 50 x 1.15; 0.48 x 10; 0.48 x 5 x 0.30; 0.46 x 10; 0.49 x 5; x 0.70; x 0.90
example "Earthquake adds its rounded parts, then takes the deductible factor and the code credit" {
  cite = "Rule 509"
  like = "plain"
  risk = {
    construction     = "masonry", earthquake_deductible = "20%", bceg_grade = 1, ordinance_or_law = "50%", contents = 10000,
    other_structures = 10000, other_structures_ordinance_or_law = 5000, rental_value = 3000, living_expense = 2000,
  }
  steps = { "policy.earthquake" = [36, 41, 42, 47, 49, 34, 31] }
}

example "Veneer is masonry for earthquake" {
  like  = "plain"
  risk  = { construction = "masonry_veneer", earthquake_deductible = "5%" }
  items = { "policy.earthquake" = 35 }
}

example "Veneer that is left uncovered is frame for earthquake" {
  like  = "plain"
  risk  = { construction = "masonry_veneer", earthquake_deductible = "5%", veneer_excluded = true }
  items = { "policy.earthquake" = 9 }
}

example "Theft is not offered" {
  cite   = "Rule 510"
  like   = "plain"
  risk   = { theft = 5000 }
  status = "invalid"
  errors = ["not_offered"]
}

example "Declining theft is no error" {
  like  = "plain"
  risk  = { theft = false }
  total = 171
}

example "Sinkhole is charged on Coverages A, B and C" {
  cite  = "Rule 511"
  like  = "plain"
  risk  = { sinkhole = true, other_structures = 10000, contents = 10000 }
  items = { "dwelling.sinkhole" = 16, "other_structures.sinkhole" = 3, "contents.sinkhole" = 1 }
}

example "Trees on DP1 pay for fire and extended coverage" {
  cite  = "Rule 508"
  like  = "plain"
  risk  = { trees = 2000 }
  items = { "trees.fire" = 2, "trees.extended_coverage" = 48 }
}

example "Trees on DP1 can leave out wind" {
  like  = "plain"
  risk  = { trees = 2000, trees_wind = false, protection_class = 9 }
  items = { "trees.fire" = 4, "trees.extended_coverage" = 2 }
}

example "Trees on DP3 pay only for wind" {
  like  = "plain"
  risk  = { trees = 2000, form = "DP3" }
  items = { "trees.fire" = null, "trees.extended_coverage" = 46 }
}

example "Wind cover for trees needs extended coverage" {
  like   = "plain"
  risk   = { trees = 2000, trees_wind = true, extended_coverage = false }
  status = "invalid"
  errors = ["trees_wind_not_available"]
}

example "Awnings, signs and antennas share a rate" {
  cite  = "Rule 512"
  like  = "plain"
  risk  = { awnings = 1000, signs = 500, antennas = 2000 }
  items = { "awnings.windstorm" = 32, "signs.windstorm" = 16, "antennas.windstorm" = 64 }
}

example "The water back-up charge is missing" {
  cite   = "Rule 513"
  like   = "plain"
  risk   = { water_backup = true }
  status = "unrated"
  errors = ["missing_figure"]
}

example "A made-up water back-up charge works at once" {
  like       = "plain"
  risk       = { water_backup = true }
  supplement = { water_backup_charge = "value\n12.50" }
  total      = 184
}

example "Assisted living is charged by the unit, and for more contents" {
  cite  = "Rule 514"
  like  = "plain"
  risk  = { assisted_living_units = 2, assisted_living_contents = 5000 }
  steps = { "policy.assisted_living" = [128, 165] }
}

example "Golf carts are charged for each $500 of each cart" {
  cite  = "Rule 515"
  like  = "plain"
  risk  = { golf_carts = 2, golf_cart_limit = 3000, golf_cart_collision = true }
  steps = { "policy.golf_carts" = [77, 154] }
}

example "A golf cart pays at least for $500" {
  like  = "plain"
  risk  = { golf_carts = 1, golf_cart_limit = 300 }
  items = { "policy.golf_carts" = 7 }
}

example "A higher fungi limit costs more on DP3" {
  cite  = "Rule 517"
  like  = "plain"
  risk  = { form = "DP3", fungi_limit = 25000 }
  items = { "policy.fungi" = 49 }
}

example "Conditions charges add up, and refer" {
  cite     = "Rule A2"
  like     = "plain"
  risk     = { unsafe_heating = true, hazardous_conditions_rate = 2.50, contents = 10000 }
  items    = { "dwelling.conditions" = 175, "contents.conditions" = 35 }
  decision = "refer"
  reasons  = ["conditions_charge"]
}

example "The first five conditions are $1 each" {
  like = "plain"
  risk = {
    unsafe_heating        = true, unsafe_wiring = true, overcrowded_conversion = true, poor_repair = true, poor_housekeeping = true,
    outside_exposure_rate = 5,
  }
  items = { "dwelling.conditions" = 500 }
}

example "An entered conditions charge is at most $5" {
  like   = "plain"
  risk   = { outside_exposure_rate = 6 }
  status = "invalid"
  errors = ["bad_value"]
}

example "The rental units can be given" {
  cite  = "Rule A1.C"
  like  = "plain"
  risk  = { families = 4, rental_units = 2 }
  items = { "policy.tenant_relocation" = 8 }
  forms = ["DP 04 97"]
}

example "With no rental units there is no relocation charge" {
  like  = "plain"
  risk  = { families = 2, rental_units = 0 }
  items = { "policy.tenant_relocation" = null }
  forms = ["!DP 04 97"]
}

example "There cannot be more rental units than families" {
  like   = "plain"
  risk   = { families = 2, rental_units = 3 }
  status = "invalid"
  errors = ["too_many_rental_units"]
}

example "A rented dwelling gets the terrorism disclosure" {
  cite    = "Rule A3"
  like    = "plain"
  risk    = { occupancy = "non_owner" }
  forms   = ["DP 05 38", "!DP 05 37"]
  notices = ["terrorism_disclosure"]
}

example "A disclosure on the declarations takes the shorter endorsement" {
  like  = "plain"
  risk  = { incidental_business = true, terrorism_disclosure = "declarations" }
  forms = ["DP 05 37", "!DP 05 38"]
}
