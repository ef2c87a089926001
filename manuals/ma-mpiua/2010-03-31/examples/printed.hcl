# The five worksheets printed in the manual, line by line.

example "Printed example 1: an owner's two-family DP1 with contents, in Boston District A" {
  cite = "Rating examples, 1"
  risk = {
    territory = "02", protection_class = 1, construction = "frame", occupancy = "owner", families = 2,
    form      = "DP1", vandalism = true, dwelling = 100000, contents = 25000, deductible = 250,
  }
  steps = {
    "dwelling.fire"              = [307, 307]
    "dwelling.extended_coverage" = [136, 129]
    "dwelling.vandalism"         = [9, 9]
    "contents.fire"              = [42, 42]
    "contents.extended_coverage" = [29, 28]
    "contents.vandalism"         = [2, 2]
    "policy.tenant_relocation"   = [4]
  }
  facts = { rated_wind_deductible = 500 }
  total = 521
}

example "Printed example 2: fair rental value and a higher fungi limit" {
  cite = "Rating examples, 2"
  risk = {
    territory = "50", protection_class = 9, construction = "frame", occupancy = "non_owner", families = 2,
    form      = "DP1", vandalism = true, dwelling = 100000, deductible = 500, rental_value = 10000, fungi_limit = 50000,
  }
  steps = {
    "dwelling.fire"                  = [412, 400]
    "dwelling.extended_coverage"     = [102, 93]
    "dwelling.vandalism"             = [9, 8]
    "rental_value.fire"              = [39]
    "rental_value.extended_coverage" = [14]
    "rental_value.vandalism"         = [1]
    "policy.fungi"                   = [33]
    "policy.tenant_relocation"       = [8]
  }
  total = 596
}

example "Printed example 3: a $1,000 deductible and earthquake" {
  cite   = "Rating examples, 3"
  sample = true
  risk = {
    territory    = "30", protection_class = 3, construction = "frame", occupancy = "non_owner", families = 3,
    form         = "DP1", vandalism = true, dwelling = 100000, contents = 25000, deductible = 1000,
    rental_value = 10000, earthquake_deductible = "10%",
  }
  steps = {
    "dwelling.fire"                  = [465, 442]
    "dwelling.extended_coverage"     = [133, 101]
    "dwelling.vandalism"             = [9, 7]
    "contents.fire"                  = [42, 40]
    "contents.extended_coverage"     = [33, 25]
    "contents.vandalism"             = [2, 2]
    "rental_value.fire"              = [22]
    "rental_value.extended_coverage" = [14]
    "rental_value.vandalism"         = [1]
    "policy.earthquake"              = [16, 19, 20]
    "policy.tenant_relocation"       = [12]
  }
  total = 686
}

example "Printed example 4: a DP2 past the last key factor, with a $2,000 wind deductible" {
  cite = "Rating examples, 4"
  risk = {
    territory = "41", protection_class = 2, construction = "frame", occupancy = "non_owner", families = 4,
    form      = "DP2", dwelling = 350000, contents = 50000, deductible = 1000,
  }
  steps = {
    "dwelling.fire"              = [1013, 962]
    "dwelling.extended_coverage" = [438, 298]
    "contents.fire"              = [67, 64]
    "contents.extended_coverage" = [84, 57]
    "policy.tenant_relocation"   = [16]
  }
  facts = { rated_wind_deductible = 2000 }
  total = 1397
}

example "Printed example 5: a DP3 in Barnstable County, with a 2% wind deductible" {
  cite = "Rating examples, 5"
  risk = {
    territory = "37", county = "Barnstable", protection_class = 4, construction = "frame", occupancy = "non_owner", families = 1,
    form      = "DP3", dwelling = 200000, deductible = 250,
  }
  steps = {
    "dwelling.fire"              = [665, 665]
    "dwelling.extended_coverage" = [462, 397]
  }
  items = { "policy.tenant_relocation" = null }
  facts = { rated_wind_deductible = "2%" }
  total = 1062
}
