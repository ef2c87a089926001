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

risk "unplaced" {
  form             = "DP1"
  protection_class = "3"
  construction     = "frame"
  dwelling         = 100000
}

example "The day before the first edition has no rates" {
  cite   = "Circular P-18-7"
  like   = "inland"
  risk   = { effective_date = "2019-01-31" }
  status = "invalid"
  says   = ["the first starts on 2019-02-01"]
}

example "The first edition starts on 2019-02-01" {
  cite  = "Rule 301"
  like  = "coastal"
  risk  = { contents = 40000 }
  total = 1893
  steps = {
    "dwelling.fire"              = [252]
    "dwelling.extended_coverage" = [141, 1451]
    "contents.fire"              = [49]
    "contents.extended_coverage" = [21, 141]
  }
  edition  = "2019-02-01"
  decision = "accept"
  warnings = []
  forms    = ["DP 00 03", "DP 32 32", "DP 32 46", "!DP 32 61"]
  notices  = ["perils_not_covered"]
  says     = ["flood, earthquake, mudslide, mudflow and landslide"]
}

example "The first edition still holds on 2020-06-30" {
  cite    = "Rule 301"
  like    = "coastal"
  risk    = { effective_date = "2020-06-30", contents = 40000 }
  total   = 1893
  edition = "2019-02-01"
}

example "The year built, occupancy and families are not needed before 2021" {
  cite  = "Rule 301"
  like  = "inland"
  risk  = { year_built = "" }
  total = 324
  forms = ["DP 00 01"]
}

example "Masonry veneer rates as masonry" {
  cite  = "Rule 301"
  like  = "inland"
  risk  = { construction = "masonry_veneer", form = "DP2" }
  total = 341
  steps = { "dwelling.fire" = [92], "dwelling.extended_coverage" = [47, 249] }
  forms = ["DP 00 02"]
}

example "Key factors are interpolated between printed limits" {
  cite  = "Rule 301"
  like  = "inland"
  risk  = { dwelling = 12500, contents = 7250 }
  total = 72
  steps = {
    "dwelling.fire"              = [26]
    "dwelling.extended_coverage" = [37, 32]
    "contents.fire"              = [12]
    "contents.extended_coverage" = [2, 2]
  }
}

example "Key factors grow pro rata past $50,000" {
  cite  = "Rule 301"
  like  = "inland"
  risk  = { dwelling = 50500, contents = 50500 }
  total = 259
  steps = {
    "dwelling.fire"              = [70]
    "dwelling.extended_coverage" = [37, 104]
    "contents.fire"              = [68]
    "contents.extended_coverage" = [2, 17]
  }
}

example "A limit under $1,000 takes the $1,000 factor, and the minimum premium applies" {
  cite  = "Rules 301 and 206"
  like  = "inland"
  risk  = { dwelling = 600 }
  total = 50
  steps = { "dwelling.fire" = [11], "dwelling.extended_coverage" = [37, 9] }
}

example "Class 8 has its own key premium and the lower miscellaneous rate" {
  cite  = "Rules 301 and 500"
  like  = "inland"
  risk  = { protection_class = "8", other_structures = 10000 }
  total = 403
  items = {
    "dwelling.fire"                      = 172
    "other_structures.fire"              = 25
    "dwelling.extended_coverage"         = 196
    "other_structures.extended_coverage" = 10
  }
}

example "Class 8B shares the key premium of class 9 and the higher miscellaneous rate" {
  cite  = "Rules 301 and 500"
  like  = "inland"
  risk  = { protection_class = "8B", other_structures = 10000 }
  total = 440
  items = {
    "dwelling.fire"                      = 189
    "other_structures.fire"              = 45
    "dwelling.extended_coverage"         = 196
    "other_structures.extended_coverage" = 10
  }
}

example "Five families are rated" {
  cite  = "Rule 301"
  like  = "inland"
  risk  = { families = 5 }
  total = 324
}

example "Six families are not" {
  cite   = "Rule 301"
  like   = "inland"
  risk   = { families = 6 }
  status = "invalid"
}

example "Fire alone has no extended coverage, and the warning names wind" {
  cite  = "Rule A1.D"
  like  = "inland"
  risk  = { territory = "110", extended_coverage = "no" }
  total = 70
  items = { "dwelling.extended_coverage" = null }
  forms = ["!DP 32 61"]
  says  = ["landslide, and windstorm or hail"]
}

example "Extended coverage in a beach area carries the paint exclusion" {
  cite  = "Rule A1.B"
  like  = "coastal"
  risk  = { territory = "120" }
  total = 2099
  forms = ["DP 32 61"]
}

example "A seasonal DP3 in territory 160 takes the coastal factor" {
  cite  = "Table 301.A.#42"
  like  = "coastal"
  risk  = { territory = "160", seasonal = "yes", contents = 30000 }
  total = 1995
  steps = {
    "dwelling.extended_coverage" = [130, 1338, 1606]
    "contents.extended_coverage" = [14, 70, 84]
  }
}

example "A seasonal DP2 in territory 170 takes the inland factor" {
  cite  = "Table 301.A.#42"
  like  = "inland"
  risk  = { territory = "170", form = "DP2", seasonal = "yes", contents = 30000 }
  total = 764
  steps = { "dwelling.extended_coverage" = [62, 328, 492], "contents.extended_coverage" = [5, 25, 38] }
}

example "The vandalism rate for an ordinary dwelling is $.17" {
  cite  = "Rule 302"
  like  = "inland"
  risk  = { vandalism = "yes" }
  total = 341
  steps = { "dwelling.vandalism" = [17] }
}

example "The vandalism rate for a seasonal dwelling is $1.40" {
  cite  = "Rule 302"
  like  = "inland"
  risk  = { vandalism = "yes", seasonal = "yes" }
  total = 464
  steps = { "dwelling.vandalism" = [140] }
}

example "The vandalism rate for a vacant dwelling is $9.30" {
  cite  = "Rule 302"
  like  = "inland"
  risk  = { vandalism = "yes", seasonal = "yes", vacant = "yes" }
  total = 1254
  steps = { "dwelling.vandalism" = [930] }
}

example "The vandalism rate for a rental under construction is $.19" {
  cite  = "Rule 302"
  like  = "inland"
  risk  = { vandalism = "yes", under_construction = "yes", vacant = "yes", occupancy = "non_owner" }
  total = 343
  steps = { "dwelling.vandalism" = [19] }
}

example "Vandalism is already part of DP2" {
  cite  = "Rule 302"
  like  = "inland"
  risk  = { form = "DP2", vandalism = "yes" }
  total = 393
  items = { "dwelling.vandalism" = null }
}

example "Coverages B, D and E take the miscellaneous rates and no seasonal or mobile home factor" {
  cite = "Rule 500"
  like = "inland"
  risk = {
    construction     = "mobile_home"
    seasonal         = "yes"
    vandalism        = "yes"
    other_structures = 12500
    rental_value     = 9000
    living_expense   = 4300
  }
  total = 628
  items = {
    "dwelling.fire"                      = 115
    "other_structures.fire"              = 31
    "rental_value.fire"                  = 23
    "living_expense.fire"                = 11
    "dwelling.extended_coverage"         = 245
    "other_structures.extended_coverage" = 13
    "rental_value.extended_coverage"     = 9
    "living_expense.extended_coverage"   = 4
    "dwelling.vandalism"                 = 140
    "other_structures.vandalism"         = 18
    "rental_value.vandalism"             = 13
    "living_expense.vandalism"           = 6
  }
}

example "Coverage D takes the special form rate on DP3" {
  cite  = "Rule 500"
  like  = "coastal"
  risk  = { rental_value = 20000 }
  total = 1793
  items = {
    "dwelling.fire"                  = 252
    "rental_value.fire"              = 50
    "dwelling.extended_coverage"     = 1451
    "rental_value.extended_coverage" = 40
  }
}

example "Coverage E takes the broad form rate on DP2" {
  cite  = "Rule 500"
  like  = "coastal"
  risk  = { form = "DP2", living_expense = 15000 }
  total = 1712
  items = {
    "dwelling.fire"                    = 252
    "living_expense.fire"              = 38
    "dwelling.extended_coverage"       = 1399
    "living_expense.extended_coverage" = 23
  }
}

example "A mobile home takes .9 on fire and 1.25 on extended coverage" {
  cite  = "Rule 404"
  like  = "inland"
  risk  = { construction = "mobile_home", dwelling = 60000, contents = 10000 }
  total = 244
  steps = {
    "dwelling.fire"              = [81, 73]
    "dwelling.extended_coverage" = [37, 122, 153]
    "contents.fire"              = [15, 14]
    "contents.extended_coverage" = [2, 3, 4]
  }
}

example "A mobile home cannot have DP2 in the first edition" {
  cite   = "Rule 404"
  like   = "inland"
  risk   = { construction = "mobile_home", form = "DP2" }
  status = "invalid"
  errors = ["mobile_home_form"]
}

example "A policy must insure something" {
  cite   = "Rule 301"
  like   = "inland"
  risk   = { dwelling = "" }
  status = "invalid"
  errors = ["no_coverage"]
}

example "Coverage D without a dwelling is unrated" {
  cite   = "Rule 500"
  like   = "inland"
  risk   = { dwelling = "", contents = 20000, rental_value = 5000 }
  status = "unrated"
  errors = ["coverage_without_dwelling"]
}

example "DP3 cannot drop extended coverage" {
  cite   = "Rule 301"
  like   = "coastal"
  risk   = { extended_coverage = "no" }
  status = "invalid"
  errors = ["extended_coverage_is_part_of_form"]
}

example "Vandalism needs extended coverage" {
  cite   = "Rule 302"
  like   = "inland"
  risk   = { extended_coverage = "no", vandalism = "yes" }
  status = "invalid"
  errors = ["vandalism_without_extended_coverage"]
}
