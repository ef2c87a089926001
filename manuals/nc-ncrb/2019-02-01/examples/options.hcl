example "A request to restrict the policy is referred at the full premium" {
  cite     = "Rule A2"
  like     = "inland"
  risk     = { restriction_requested = "yes" }
  total    = 324
  decision = "refer"
  reasons  = ["restriction_requested"]
}

example "A policy that has replacement cost may keep it" {
  cite  = "Rule A4"
  like  = "inland"
  risk  = { replacement_cost = "yes", had_replacement_cost = "yes" }
  total = 324
  forms = ["DP 32 62"]
}

example "Replacement cost is closed to new business" {
  cite   = "Rule A4.B"
  like   = "inland"
  risk   = { replacement_cost = "yes" }
  status = "invalid"
  errors = ["replacement_cost_closed"]
}

example "The replacement cost endorsement is not for DP3" {
  cite   = "Rule A4"
  like   = "coastal"
  risk   = { replacement_cost = "yes", had_replacement_cost = "yes" }
  status = "invalid"
  says   = ["on form DP1"]
}

example "A company deviation lowers the premium" {
  cite  = "Rule A8"
  like  = "coastal"
  risk  = { deviation_factor = "0.85" }
  total = 1448
  items = { "dwelling.fire" = 252, "dwelling.extended_coverage" = 1451, "policy.deviation" = -255 }
}

example "A deviation factor of 1.00 changes nothing" {
  cite  = "Rule A8"
  like  = "coastal"
  risk  = { deviation_factor = "1.00" }
  total = 1703
  items = { "policy.deviation" = null }
}

example "A deviation factor cannot exceed 1.00" {
  cite   = "Rule A8"
  like   = "coastal"
  risk   = { deviation_factor = "1.01" }
  status = "invalid"
  errors = ["deviation_above_bureau"]
}

example "A deviation factor of 0 does not mean none" {
  cite   = "Rule A8"
  like   = "coastal"
  risk   = { deviation_factor = 0 }
  status = "invalid"
  errors = ["deviation_of_zero"]
}

example "A deviation cannot go below the minimum premium" {
  cite  = "Rules A8 and 206"
  like  = "inland"
  risk  = { dwelling = 12000, deviation_factor = "0.5" }
  total = 50
}

example "The fire department charge is $15 per $1,000" {
  cite  = "Rule 507"
  like  = "inland"
  risk  = { fire_department_charge = 1500 }
  total = 347
  items = { "dwelling.fire" = 128, "dwelling.extended_coverage" = 196, "policy.fire_department" = 23 }
}

example "Assisted living care is charged by the unit and on added contents" {
  cite  = "Rule 514"
  like  = "inland"
  risk  = { assisted_living_units = 2, assisted_living_contents = 5000 }
  total = 467
  items = { "dwelling.fire" = 128, "dwelling.extended_coverage" = 196, "policy.assisted_living" = 143 }
}

example "Added assisted living contents need the basic coverage" {
  cite   = "Rule 514"
  like   = "inland"
  risk   = { assisted_living_contents = 5000 }
  status = "invalid"
  says   = ["give assisted_living_units"]
}

example "Plants on DP1 pay fire and extended coverage with wind" {
  cite  = "Rule 508"
  like  = "inland"
  risk  = { trees = 5000 }
  total = 412
  items = {
    "dwelling.fire"                 = 128
    "dwelling.extended_coverage"    = 196
    "trees.trees_fire"              = 13
    "trees.trees_extended_coverage" = 75
  }
}

example "Plants on DP1 may leave out wind" {
  cite  = "Rule 508"
  like  = "coastal"
  risk  = { form = "DP1", protection_class = "8B", trees = 5000, trees_wind = "no" }
  total = 1715
  items = {
    "dwelling.fire"                 = 370
    "dwelling.extended_coverage"    = 1317
    "trees.trees_fire"              = 23
    "trees.trees_extended_coverage" = 5
  }
}

example "Plants on DP1 lose wind when the policy excludes it" {
  cite  = "Rule 508"
  like  = "coastal"
  risk  = { form = "DP1", trees = 5000, wind_excluded = "yes" }
  total = 661
  items = {
    "dwelling.fire"                 = 252
    "dwelling.extended_coverage"    = 391
    "trees.trees_fire"              = 13
    "trees.trees_extended_coverage" = 5
  }
}

example "Plants on DP3 have nothing to add when wind is excluded" {
  cite   = "Rule 508"
  like   = "coastal"
  risk   = { trees = 5000, wind_excluded = "yes" }
  status = "invalid"
  errors = ["trees_without_wind"]
}

example "Territory 120 is in the first group for plants and outdoor property" {
  cite  = "Rules 508 and 512"
  like  = "coastal"
  risk  = { territory = "120", trees = 5000, awnings = 3000 }
  total = 2547
  items = {
    "dwelling.fire"                 = 134
    "dwelling.extended_coverage"    = 1965
    "trees.trees_extended_coverage" = 280
    "awnings.windstorm"             = 168
  }
}

example "Territory 130 is in the second group for plants and outdoor property" {
  cite  = "Rules 508 and 512"
  like  = "coastal"
  risk  = { territory = "130", trees = 5000, awnings = 3000 }
  total = 1927
  items = {
    "dwelling.fire"                 = 252
    "dwelling.extended_coverage"    = 1451
    "trees.trees_extended_coverage" = 140
    "awnings.windstorm"             = 84
  }
}

example "Territory 160 is in the second group for plants and outdoor property" {
  cite  = "Rules 508 and 512"
  like  = "coastal"
  risk  = { territory = "160", trees = 5000, awnings = 3000 }
  total = 1955
  items = {
    "dwelling.fire"                 = 260
    "dwelling.extended_coverage"    = 1471
    "trees.trees_extended_coverage" = 140
    "awnings.windstorm"             = 84
  }
}

example "Territory 170 is in the third group for plants and outdoor property" {
  cite  = "Rules 508 and 512"
  like  = "coastal"
  risk  = { territory = "170", trees = 5000, awnings = 3000 }
  total = 1422
  items = {
    "dwelling.fire"                 = 353
    "dwelling.extended_coverage"    = 957
    "trees.trees_extended_coverage" = 70
    "awnings.windstorm"             = 42
  }
}

example "Territory 290 is in the third group for plants and outdoor property" {
  cite  = "Rules 508 and 512"
  like  = "coastal"
  risk  = { territory = "290", trees = 5000, awnings = 3000 }
  total = 1108
  items = {
    "dwelling.fire"                 = 286
    "dwelling.extended_coverage"    = 710
    "trees.trees_extended_coverage" = 70
    "awnings.windstorm"             = 42
  }
}

example "Territory 300 is in the fourth group for plants and outdoor property" {
  cite  = "Rules 508 and 512"
  like  = "coastal"
  risk  = { territory = "300", trees = 5000, awnings = 3000 }
  total = 1082
  items = {
    "dwelling.fire"                 = 378
    "dwelling.extended_coverage"    = 607
    "trees.trees_extended_coverage" = 61
    "awnings.windstorm"             = 36
  }
}

example "Each class of outdoor property has its own rate" {
  cite = "Rule 512"
  like = "coastal"
  risk = {
    metal_signs          = 10000
    other_signs          = 10000
    awnings              = 10000
    antennas             = 10000
    masonry_pool         = 10000
    pool_superstructure  = 10000
    other_pool           = 10000
    inflated_pool        = 10000
    screens              = 10000
    masonry_fences       = 10000
    other_fences         = 10000
    masonry_cabanas      = 10000
    enclosed_cabanas     = 10000
    open_cabanas         = 10000
    outdoor_equipment    = 10000
    greenhouse           = 10000
    greenhouse_structure = 10000
    greenhouse_glass     = 10000
    greenhouse_plants    = 10000
  }
  total = 6549
  items = {
    "dwelling.fire"                  = 252
    "dwelling.extended_coverage"     = 1451
    "metal_signs.windstorm"          = 168
    "other_signs.windstorm"          = 560
    "awnings.windstorm"              = 280
    "antennas.windstorm"             = 560
    "masonry_pool.windstorm"         = 5
    "pool_superstructure.windstorm"  = 163
    "other_pool.windstorm"           = 163
    "inflated_pool.windstorm"        = 840
    "screens.windstorm"              = 163
    "masonry_fences.windstorm"       = 14
    "other_fences.windstorm"         = 280
    "masonry_cabanas.windstorm"      = 23
    "enclosed_cabanas.windstorm"     = 33
    "open_cabanas.windstorm"         = 89
    "outdoor_equipment.windstorm"    = 24
    "greenhouse.windstorm"           = 653
    "greenhouse_structure.windstorm" = 58
    "greenhouse_glass.windstorm"     = 331
    "greenhouse_plants.windstorm"    = 439
  }
}

example "Signs need their construction" {
  cite   = "Rule 512"
  like   = "coastal"
  risk   = { signs = 2000 }
  status = "invalid"
  says   = ["metal_signs or other_signs"]
}

example "Outdoor property cannot have wind cover when wind is excluded" {
  cite   = "Rule 512"
  like   = "coastal"
  risk   = { wind_excluded = "yes", screens = 2000 }
  status = "invalid"
  errors = ["outdoor_property_without_wind"]
}

example "Endorsement DP 04 65 raises the broad form rate of Coverage B" {
  cite  = "Rule 500"
  like  = "coastal"
  risk  = { form = "DP2", other_structures = 15000, special_coverage = "yes" }
  total = 1719
  items = {
    "dwelling.fire"                      = 252
    "other_structures.fire"              = 38
    "dwelling.extended_coverage"         = 1399
    "other_structures.extended_coverage" = 30
  }
  forms = ["DP 04 65"]
}
