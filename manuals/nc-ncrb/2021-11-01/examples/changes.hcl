# Expected values in this folder are model-computed from the circulars, apart from the engine.

risk "inland" {
  territory        = "270"
  form             = "DP1"
  protection_class = "3"
  construction     = "frame"
  year_built       = 1990
  dwelling         = 100000
}

risk "coastal" {
  territory        = "130"
  form             = "DP3"
  protection_class = "3"
  construction     = "frame"
  year_built       = 1990
  dwelling         = 200000
}

example "The 2021 edition starts on 2021-11-01" {
  cite  = "Rule 301"
  like  = "coastal"
  risk  = { protection_class = "5", contents = 40000 }
  total = 2235
  steps = {
    "dwelling.fire"              = [269, 269]
    "dwelling.extended_coverage" = [170, 1749, 1749]
    "contents.fire"              = [49]
    "contents.extended_coverage" = [25, 168]
  }
  edition  = "2021-11-01"
  warnings = []
}

example "The 2021 edition is current on 2023-05-31" {
  cite     = "Circular P-21-6"
  like     = "coastal"
  risk     = { effective_date = "2023-05-31" }
  total    = 2001
  edition  = "2021-11-01"
  warnings = []
}

example "From 2023-06-01 the 2021 edition rates with a warning" {
  cite     = "Circular P-21-6"
  like     = "coastal"
  risk     = { effective_date = "2023-06-01" }
  total    = 2001
  edition  = "2021-11-01"
  warnings = ["stale_edition"]
}

example "A dwelling aged 0 takes the factor .860" {
  cite  = "Rule A11"
  like  = "coastal"
  risk  = { year_built = 2021 }
  total = 1721
  steps = { "dwelling.fire" = [252, 217], "dwelling.extended_coverage" = [170, 1749, 1504] }
  facts = { dwelling_age = 0 }
}

example "A dwelling aged 1 takes the factor .869" {
  cite  = "Rule A11"
  like  = "coastal"
  risk  = { year_built = 2020 }
  total = 1739
  steps = { "dwelling.fire" = [252, 219], "dwelling.extended_coverage" = [170, 1749, 1520] }
  facts = { dwelling_age = 1 }
}

example "A dwelling aged 14 takes the factor .990" {
  cite  = "Rule A11"
  like  = "coastal"
  risk  = { year_built = 2007 }
  total = 1981
  steps = { "dwelling.fire" = [252, 249], "dwelling.extended_coverage" = [170, 1749, 1732] }
  facts = { dwelling_age = 14 }
}

example "A dwelling aged 15 takes the factor 1.000" {
  cite  = "Rule A11"
  like  = "coastal"
  risk  = { year_built = 2006 }
  total = 2001
  steps = { "dwelling.fire" = [252, 252], "dwelling.extended_coverage" = [170, 1749, 1749] }
  facts = { dwelling_age = 15 }
}

example "Age turns with the calendar year" {
  cite  = "Rule A11"
  like  = "coastal"
  risk  = { effective_date = "2022-01-01", year_built = 2021 }
  total = 1739
  facts = { dwelling_age = 1 }
}

example "A dwelling under construction is aged 0 and needs no year" {
  cite  = "Rule A11"
  like  = "coastal"
  risk  = { year_built = "", under_construction = "yes", occupancy = "non_owner" }
  total = 1721
  steps = { "dwelling.fire" = [252, 217], "dwelling.extended_coverage" = [170, 1749, 1504] }
}

example "Age leaves contents, vandalism and Coverage B alone" {
  cite  = "Rule A11"
  like  = "inland"
  risk  = { year_built = 2020, vandalism = "yes", contents = 20000, other_structures = 10000 }
  total = 400
  items = {
    "dwelling.fire"                      = 115
    "contents.fire"                      = 28
    "other_structures.fire"              = 25
    "dwelling.extended_coverage"         = 193
    "contents.extended_coverage"         = 7
    "other_structures.extended_coverage" = 10
    "dwelling.vandalism"                 = 17
    "contents.vandalism"                 = 3
    "other_structures.vandalism"         = 2
  }
}

example "Age comes after the mobile home factor and before the deductible" {
  cite  = "Rule A11"
  like  = "coastal"
  risk  = { form = "DP2", construction = "mobile_home", year_built = 2019, wind_deductible = 5000 }
  total = 1690
  steps = { "dwelling.fire" = [252, 227, 199], "dwelling.extended_coverage" = [205, 2109, 1852, 1491] }
}

example "A dwelling needs its year built" {
  cite   = "Rule A11"
  like   = "coastal"
  risk   = { year_built = "" }
  status = "invalid"
  says   = ["give year_built"]
}

example "Contents alone need no year built" {
  cite  = "Rule A11"
  like  = "coastal"
  risk  = { year_built = "", dwelling = "", contents = 40000 }
  total = 217
}

example "A dwelling cannot be built after the effective year" {
  cite   = "Rule A11"
  like   = "coastal"
  risk   = { year_built = 2022 }
  status = "invalid"
  errors = ["built_after_effective_date"]
}

example "The exclusion credits are revised" {
  cite  = "Rule A3"
  like  = "coastal"
  risk  = { wind_excluded = "yes", contents = 40000 }
  total = 922
  steps = {
    "dwelling.extended_coverage" = [170, 57, 587, 587]
    "contents.extended_coverage" = [25, 5, 34]
  }
}

example "The mitigation credits are revised" {
  cite = "Rule A9"
  like = "coastal"
  risk = {
    territory       = "140"
    wind_mitigation = "FORTIFIED Home - Hurricane - Gold - New Roof"
    contents        = 40000
  }
  total = 2091
  steps = {
    "dwelling.extended_coverage" = [183, 162, 1667, 1667]
    "contents.extended_coverage" = [25, 22, 148]
  }
}

example "A supplement to the first edition carries forward" {
  cite = "Rule 406.B.1"
  like = "coastal"
  risk = { deductible = 2500, year_built = 2015 }
  supplement = {
    fire_building_deductible = "deductible,<=125000,125001 to 175000,175001 to 250000,250001+\n2500,0.85,0.85,0.85,0.85"
  }
  total = 1616
  steps = { "dwelling.fire" = [252, 230, 196], "dwelling.extended_coverage" = [170, 1749, 1599, 1420] }
}

example "Under construction outweighs an earlier year built, with a warning" {
  cite     = "Rule A11.A"
  like     = "inland"
  risk     = { under_construction = "yes", occupancy = "non_owner" }
  facts    = { dwelling_age = 0 }
  warnings = ["year_built_not_used"]
}

example "A dwelling finished in the term's second year keeps age 0" {
  cite = "Rule A11.A"
  like = "inland"
  risk = { under_construction = "yes", occupancy = "non_owner", year_built = "" }
  change {
    date    = "2021-12-31"
    set     = { under_construction = "no", year_built = 2022 }
    refused = "invalid"
  }
  change {
    date   = "2022-03-01"
    set    = { under_construction = "no", year_built = 2022 }
    amount = 0
  }
}
