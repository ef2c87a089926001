# The fire factors in these supplements are made up.

example "A $1,000 deductible is unrated for want of its fire factor" {
  cite   = "Rule 406.B.1"
  like   = "inland"
  risk   = { deductible = 1000, contents = 20000 }
  status = "unrated"
  says   = ["406.B.1.#1"]
}

example "A supplement of fire factors rates the $1,000 deductible" {
  cite = "Rule 406.B.1"
  like = "inland"
  risk = { deductible = 1000, contents = 20000 }
  supplement = {
    fire_building_deductible = "deductible,<=125000,125001 to 175000,175001 to 250000,250001+\n1000,0.95,0.95,0.95,0.95"
    fire_contents_deductible = "deductible,value\n1000,0.96"
  }
  total = 334
  steps = {
    "dwelling.fire"              = [128, 122]
    "dwelling.extended_coverage" = [37, 196, 178]
    "contents.fire"              = [28, 27]
    "contents.extended_coverage" = [2, 7, 7]
  }
  says = ["supplied"]
}

example "A coastal $5,000 deductible applies to vandalism and Coverage B too" {
  cite = "Rule 406.B.1"
  like = "coastal"
  risk = {
    form             = "DP1"
    vandalism        = "yes"
    deductible       = 5000
    contents         = 20000
    other_structures = 30000
  }
  supplement = {
    fire_building_deductible = "deductible,<=125000,125001 to 175000,175001 to 250000,250001+\n5000,0.80,0.80,0.80,0.80"
    fire_contents_deductible = "deductible,value\n5000,0.85"
  }
  total = 1434
  items = {
    "dwelling.fire"                      = 202
    "contents.fire"                      = 21
    "other_structures.fire"              = 60
    "dwelling.extended_coverage"         = 1042
    "contents.extended_coverage"         = 52
    "other_structures.extended_coverage" = 24
    "dwelling.vandalism"                 = 27
    "contents.vandalism"                 = 2
    "other_structures.vandalism"         = 4
  }
}

example "A $250 deductible that adds under $25 is topped up" {
  cite = "Rule 406.B"
  like = "inland"
  risk = { deductible = 250, vandalism = "yes" }
  supplement = {
    fire_building_deductible = "deductible,<=125000,125001 to 175000,175001 to 250000,250001+\n250,1.05,1.05,1.05,1.05"
  }
  total = 366
  items = {
    "dwelling.fire"              = 134
    "dwelling.extended_coverage" = 208
    "dwelling.vandalism"         = 18
    "policy.deductible_minimum"  = 6
  }
}

example "A $100 deductible that adds over $25 is not topped up" {
  cite = "Rule 406.B"
  like = "coastal"
  risk = { deductible = 100 }
  supplement = {
    fire_building_deductible = "deductible,<=125000,125001 to 175000,175001 to 250000,250001+\n100,1.10,1.10,1.10,1.10"
  }
  total = 1779
  items = { "policy.deductible_minimum" = null }
}

example "The $25 minimum does not apply with a wind deductible" {
  cite = "Rule 406.B"
  like = "inland"
  risk = { deductible = 250, wind_deductible = "2%" }
  supplement = {
    fire_building_deductible = "deductible,<=125000,125001 to 175000,175001 to 250000,250001+\n250,1.05,1.05,1.05,1.05"
  }
  total = 311
  items = { "policy.deductible_minimum" = null }
}

example "Vandalism keeps the all-perils factor beside a wind deductible" {
  cite = "Rule 406.B.2"
  like = "inland"
  risk = { deductible = 1000, wind_deductible = "2%", vandalism = "yes", seasonal = "yes" }
  supplement = {
    fire_building_deductible = "deductible,<=125000,125001 to 175000,175001 to 250000,250001+\n1000,0.95,0.95,0.95,0.95"
  }
  total = 414
  steps = { "dwelling.extended_coverage" = [37, 196, 165], "dwelling.vandalism" = [140, 127] }
}

example "A limit of $125,000 is in the first band" {
  cite  = "Table 406.B.2.b.(7)#3"
  like  = "inland"
  risk  = { dwelling = 125000, wind_deductible = 5000 }
  total = 334
  steps = { "dwelling.extended_coverage" = [37, 242, 177] }
  forms = ["!DP 03 12"]
}

example "A limit of $125,001 is in the second band" {
  cite  = "Table 406.B.2.b.(7)#3"
  like  = "inland"
  risk  = { dwelling = 125001, wind_deductible = 5000 }
  total = 342
  steps = { "dwelling.extended_coverage" = [37, 242, 185] }
  forms = ["!DP 03 12"]
}

example "A limit of $175,000 is in the second band" {
  cite  = "Table 406.B.2.b.(7)#3"
  like  = "inland"
  risk  = { dwelling = 175000, wind_deductible = 5000 }
  total = 471
  steps = { "dwelling.extended_coverage" = [37, 334, 256] }
  forms = ["!DP 03 12"]
}

example "A limit of $175,001 is in the third band" {
  cite  = "Table 406.B.2.b.(7)#3"
  like  = "inland"
  risk  = { dwelling = 175001, wind_deductible = 5000 }
  total = 480
  steps = { "dwelling.extended_coverage" = [37, 334, 265] }
  forms = ["!DP 03 12"]
}

example "A limit of $250,000 is in the third band" {
  cite  = "Table 406.B.2.b.(7)#3"
  like  = "inland"
  risk  = { dwelling = 250000, wind_deductible = 5000 }
  total = 677
  steps = { "dwelling.extended_coverage" = [37, 473, 375] }
  forms = ["!DP 03 12"]
}

example "A limit of $250,001 is in the fourth band" {
  cite  = "Table 406.B.2.b.(7)#3"
  like  = "inland"
  risk  = { dwelling = 250001, wind_deductible = 5000 }
  total = 695
  steps = { "dwelling.extended_coverage" = [37, 473, 393] }
  forms = ["!DP 03 12"]
}

example "The greatest of Coverages A, B, D and E picks the band" {
  cite  = "Rule 406.B.2"
  like  = "inland"
  risk  = { other_structures = 130000, wind_deductible = "2%" }
  total = 727
  steps = {
    "dwelling.extended_coverage"         = [37, 196, 165]
    "other_structures.extended_coverage" = [130, 109]
  }
}

example "An inland percentage wind deductible has its own contents factor" {
  cite    = "Rule 406.B.2.a"
  like    = "inland"
  risk    = { territory = "170", wind_deductible = "5%", contents = 40000 }
  total   = 520
  steps   = { "dwelling.extended_coverage" = [62, 328, 246], "contents.extended_coverage" = [5, 34, 24] }
  forms   = ["DP 03 12"]
  notices = ["wind_deductible_declaration"]
}

example "A coastal fixed wind deductible stays under the cap" {
  cite  = "Rule 406.B.2.b"
  like  = "coastal"
  risk  = { territory = "160", wind_deductible = 10000, contents = 40000, rental_value = 20000 }
  total = 1475
  steps = {
    "dwelling.extended_coverage"     = [143, 1471, 1003]
    "contents.extended_coverage"     = [15, 101, 75]
    "rental_value.extended_coverage" = [40, 27]
  }
}

example "A percentage named storm deductible has its own tables" {
  cite  = "Rule 406.B.3.a"
  like  = "coastal"
  risk  = { named_storm_deductible = "2%", contents = 40000 }
  total = 1628
  steps = {
    "dwelling.extended_coverage" = [141, 1451, 1210]
    "contents.extended_coverage" = [21, 141, 117]
  }
  forms   = ["DP 32 18", "!DP 03 12"]
  notices = ["named_storm_declaration"]
}

example "A fixed named storm deductible has its own tables" {
  cite  = "Rule 406.B.3.b"
  like  = "coastal"
  risk  = { named_storm_deductible = 7500, contents = 40000 }
  total = 1491
  steps = {
    "dwelling.extended_coverage" = [141, 1451, 1078]
    "contents.extended_coverage" = [21, 141, 112]
  }
  forms = ["DP 32 18"]
}

example "The coastal cap binds on seasonal contents with a 10% wind deductible" {
  cite  = "Rule 406.B.2.a.(7)"
  like  = "coastal"
  risk  = { seasonal = "yes", wind_deductible = "10%", contents = 200000 }
  total = 1731
  steps = {
    "dwelling.extended_coverage" = [128, 1317, 1580, 836]
    "contents.extended_coverage" = [19, 644, 773, 407]
  }
}

example "The doubtful coastal 1% factor is charged as read" {
  cite  = "Table 406.B.2.a.(7)#1"
  like  = "coastal"
  risk  = { dwelling = 100000, wind_deductible = "1%" }
  total = 842
  steps = { "dwelling.extended_coverage" = [141, 746, 710] }
  says  = ["Above the .950"]
}

example "A factor that the scan lost is unrated" {
  cite = "Table 406.B.2.a.(7)#3"
  like = "inland"
  risk = { deductible = 1000, dwelling = 200000, wind_deductible = "1%" }
  supplement = {
    fire_building_deductible = "deductible,<=125000,125001 to 175000,175001 to 250000,250001+\n1000,0.95,0.95,0.95,0.95"
  }
  status = "unrated"
  says   = ["406.B.2.a.(7)#3"]
}

example "1% of $50,000 does not exceed the all-perils deductible" {
  cite   = "Rule 406.B.2.a"
  like   = "inland"
  risk   = { dwelling = 50000, wind_deductible = "1%" }
  status = "invalid"
  errors = ["wind_deductible_too_low"]
}

example "1% of $50,001 does" {
  cite  = "Rule 406.B.2.a"
  like  = "inland"
  risk  = { dwelling = 50001, wind_deductible = "1%" }
  total = 168
  steps = { "dwelling.extended_coverage" = [37, 103, 98] }
}

example "A named storm deductible must exceed the all-perils deductible" {
  cite   = "Rule 406.B.3.b"
  like   = "coastal"
  risk   = { deductible = 1000, named_storm_deductible = 1000 }
  status = "invalid"
  errors = ["named_storm_deductible_too_low"]
}

example "Wind and named storm deductibles do not go together" {
  cite   = "Rule 406.B.2"
  like   = "coastal"
  risk   = { wind_deductible = "2%", named_storm_deductible = "2%" }
  status = "invalid"
  errors = ["two_storm_deductibles"]
}

example "Contents alone cannot have a wind deductible" {
  cite   = "Rule 406.B.2"
  like   = "coastal"
  risk   = { dwelling = "", contents = 40000, wind_deductible = 2000 }
  status = "invalid"
  errors = ["wind_deductible_on_contents"]
}

example "Contents alone cannot have a named storm deductible" {
  cite   = "Rule 406.B.3"
  like   = "coastal"
  risk   = { dwelling = "", contents = 40000, named_storm_deductible = 2000 }
  status = "invalid"
  errors = ["named_storm_deductible_on_contents"]
}

example "A named storm deductible is not offered inland" {
  cite   = "Rule 406.B.3"
  like   = "coastal"
  risk   = { territory = "170", named_storm_deductible = "2%" }
  status = "invalid"
  says   = ["inland use wind_deductible"]
}

example "A wind deductible is not offered with wind excluded" {
  cite   = "Rule 406.B.2"
  like   = "coastal"
  risk   = { wind_excluded = "yes", wind_deductible = "2%" }
  status = "invalid"
  says   = ["needs a policy that covers wind"]
}

# 141 x 7.79 = 1,098; x .925 = 1,015.65
example "Coastal 1% with $500 in band 2 is charged as read, with a warning" {
  cite     = "Table 406.B.2.a.(7)#1"
  like     = "coastal"
  risk     = { dwelling = 150000, wind_deductible = "1%" }
  items    = { "dwelling.extended_coverage" = 1016 }
  warnings = ["doubtful_figure"]
}

# 141 x 10.29 = 1,451; x .917 = 1,330.567
example "Named storm 1% with $500 in band 3 is charged as read, with a warning" {
  cite     = "Table 406.B.3.a.(7)#1"
  like     = "coastal"
  risk     = { named_storm_deductible = "1%" }
  items    = { "dwelling.extended_coverage" = 1331 }
  warnings = ["doubtful_figure"]
}
