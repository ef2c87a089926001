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

example "The 2020 edition starts on 2020-07-01 and leaves fire alone" {
  cite  = "Rule 301"
  like  = "coastal"
  risk  = { contents = 40000 }
  total = 2020
  steps = {
    "dwelling.fire"              = [252]
    "dwelling.extended_coverage" = [152, 1564]
    "contents.fire"              = [49]
    "contents.extended_coverage" = [23, 155]
  }
  edition  = "2020-07-01"
  warnings = []
}

example "The 2020 edition still holds on 2021-10-31, with no age factor" {
  cite    = "Rule 301"
  like    = "coastal"
  risk    = { effective_date = "2021-10-31", year_built = 2020 }
  total   = 1816
  steps   = { "dwelling.fire" = [252], "dwelling.extended_coverage" = [152, 1564] }
  edition = "2020-07-01"
}

example "A mobile home has its own key premiums and no 1.25" {
  cite  = "Table 301.A.#41"
  like  = "inland"
  risk  = { construction = "mobile_home", dwelling = 60000, contents = 10000 }
  total = 243
  steps = {
    "dwelling.fire"              = [81, 73]
    "dwelling.extended_coverage" = [46, 151]
    "contents.extended_coverage" = [3, 5]
  }
  forms = ["!DP 04 76"]
}

example "A mobile home with wind excluded has no 1.25 either" {
  cite  = "Rule A3"
  like  = "coastal"
  risk  = { form = "DP1", construction = "mobile_home", dwelling = 60000, wind_excluded = "yes" }
  total = 221
  steps = { "dwelling.extended_coverage" = [172, 44, 145] }
}

example "A mobile home on DP2 carries DP 04 76" {
  cite  = "Table 301.A.#41"
  like  = "inland"
  risk  = { construction = "mobile_home", form = "DP2", dwelling = 60000 }
  total = 277
  steps = { "dwelling.extended_coverage" = [62, 204] }
  forms = ["DP 04 76"]
  says  = ["add no factor"]
}

example "A mobile home cannot have DP3" {
  cite   = "Table 301.A.#41"
  like   = "coastal"
  risk   = { construction = "mobile_home" }
  status = "invalid"
  errors = ["mobile_home_form"]
}

example "DP1 in territory 200 is unrated" {
  cite   = "Table 301.A.#41"
  like   = "inland"
  risk   = { territory = "200" }
  status = "unrated"
  says   = ["301.A.#41"]
}

example "A seasonal DP2 in territory 200 needs the same figure" {
  cite   = "Table 301.A.#42"
  like   = "inland"
  risk   = { territory = "200", form = "DP2", seasonal = "yes" }
  status = "unrated"
  says   = ["301.A.#41"]
}

example "DP2 in territory 200 is rated" {
  cite  = "Table 301.A.#41"
  like  = "inland"
  risk  = { territory = "200", form = "DP2" }
  total = 888
  steps = { "dwelling.extended_coverage" = [118, 624] }
}

example "The exclusion credits are the struck ones" {
  cite  = "Rule A3"
  like  = "coastal"
  risk  = { wind_excluded = "yes", contents = 40000 }
  total = 883
  steps = { "dwelling.extended_coverage" = [152, 50, 515], "contents.extended_coverage" = [23, 10, 67] }
}

example "The mitigation credits are the struck ones" {
  cite  = "Rule A9"
  like  = "coastal"
  risk  = { territory = "120", wind_mitigation = "safer_living", contents = 40000 }
  total = 2199
  steps = {
    "dwelling.extended_coverage" = [211, 181, 1862]
    "contents.extended_coverage" = [32, 27, 181]
  }
}

example "The coastal cap binds on contents but not on the dwelling" {
  cite  = "Rule 406.B.2.a.(7)"
  like  = "coastal"
  risk  = { dwelling = 300000, contents = 80000, seasonal = "yes", wind_deductible = "10%" }
  total = 1970
  steps = {
    "dwelling.extended_coverage" = [138, 2110, 2532, 1319]
    "contents.extended_coverage" = [21, 284, 341, 183]
  }
}

example "The coastal cap binds on a named storm deductible too" {
  cite = "Rule 406.B.3.a.(7)"
  like = "coastal"
  risk = {
    construction           = "masonry"
    contents               = 80000
    seasonal               = "yes"
    named_storm_deductible = "10%"
  }
  total = 1297
  steps = {
    "dwelling.extended_coverage" = [131, 1348, 1618, 870]
    "contents.extended_coverage" = [20, 270, 324, 178]
  }
}
