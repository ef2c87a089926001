# The premium worksheet, its options and its refusals.

example "A plain TDP-1 pays fire, extended coverage and the policy fee" {
  cite  = "Worksheet"
  like  = "plain"
  total = 1191
  steps = {
    "dwelling.fire"              = [4.62, 693.000, 693.000, 693]
    "dwelling.extended_coverage" = [3.88, 582.000, 417.876, 417.876, 418]
  }
  fees        = 80
  forms       = ["TDP-1", "!TDP-470", "!TDP-435", "!TDP-022", "!TDP-471", "!TDP-004", "!CTL-210"]
  notices     = ["signed_application", "inspection"]
  assumptions = ["deductible"]
  warnings    = []
}

example "A TDP-1 with every credit and option follows the worksheet line by line" {
  cite = "Worksheet"
  like = "plain"
  risk = {
    territory             = "8"
    year_built            = 2001
    dwelling              = 187300
    contents              = 41500
    deductible            = "2%"
    townhouse             = "yes"
    fire_alarm            = "central"
    sprinklers            = "yes"
    roof_class            = 3
    purchase_date         = "2023-01-15"
    property_manager_year = 4
    vandalism             = "yes"
    mold                  = "yes"
    fair_rental_value     = "yes"
    liability_limit       = 300000
    families              = 2
  }
  total = 3494
  steps = {
    "dwelling.fire"              = [4.62, 865.326, 718.221, 718.221, 610.488, 610]
    "dwelling.extended_coverage" = [3.88, 726.724, 1931.632, 1757.785, 1318.339, 1120.588, 2241.176, 2241]
    "dwelling.vandalism"         = [0.23, 43.079, 32.309, 27.463, 27]
    "dwelling.fair_rental_value" = [0.40, 74.920, 75]
    "contents.fire"              = [4.62, 191.730, 159.136, 159.136, 135.266, 135]
    "contents.extended_coverage" = [1.35, 56.025, 152.556, 138.826, 113.837, 96.761, 193.522, 194]
    "contents.vandalism"         = [0.23, 9.545, 7.827, 6.653, 7]
    "liability.liability"        = [125]
  }
  forms   = ["TDP-022", "TDP-471", "TDP-004", "CTL-210", "CTL-211"]
  notices = ["alarm_certificate", "sprinkler_certificate", "roof_certificate", "signed_hail_exclusion", "engineering_report"]
}

example "The Plus form adds additional extended coverage to dwelling and contents" {
  cite = "Table 4"
  like = "plain"
  risk = {
    form         = "TDP1_PLUS"
    territory    = "1B"
    construction = "asbestos_stucco"
    year_built   = 2017
    dwelling     = 212700
    contents     = 33300
    deductible   = "2%"
    mold         = "yes"
  }
  total = 3672
  steps = {
    "dwelling.fire"                         = [3.12, 663.624, 570.717, 571]
    "dwelling.extended_coverage"            = [3.88, 825.276, 1489.623, 1117.217, 960.807, 1921.614, 1922]
    "dwelling.additional_extended_coverage" = [1.38, 293.526, 586.758, 440.069, 378.459, 756.918, 757]
    "contents.fire"                         = [3.12, 103.896, 89.351, 89]
    "contents.extended_coverage"            = [1.35, 44.955, 83.032, 69.747, 59.982, 119.964, 120]
    "contents.additional_extended_coverage" = [1.38, 45.954, 91.862, 77.164, 66.361, 132.722, 133]
  }
  forms = ["TDP-1", "TDP-470", "TDP-435"]
}

example "A brick veneer dwelling has its own fire rate and territory multiplier" {
  cite  = "Tables 1, 2 and 5"
  like  = "plain"
  risk  = { territory = "9", construction = "brick_veneer" }
  total = 1633
  steps = {
    "dwelling.fire"              = [1.42, 213.000, 213.000, 213]
    "dwelling.extended_coverage" = [3.22, 483.000, 1339.842, 1339.842, 1340]
  }
}

example "A brick dwelling has its own fire rate and territory multiplier" {
  cite  = "Tables 1, 2 and 5"
  like  = "plain"
  risk  = { territory = "9", construction = "brick" }
  total = 1372
  steps = {
    "dwelling.fire"              = [1.19, 178.500, 178.500, 179]
    "dwelling.extended_coverage" = [3.22, 483.000, 1112.832, 1112.832, 1113]
  }
}

example "Fire resistive takes 0.60 of brick for fire and 0.50 inland for extended coverage" {
  cite  = "Tables 1 and 2"
  like  = "plain"
  risk  = { territory = "18", construction = "fire_resistive" }
  total = 1030
  steps = {
    "dwelling.fire"              = [1.19, 178.500, 107.100, 107.100, 107]
    "dwelling.extended_coverage" = [3.22, 483.000, 1685.670, 842.835, 842.835, 843]
  }
}

example "Semi-fire resistive takes 0.60 of brick for both in territory 1A" {
  cite  = "Tables 1 and 2"
  like  = "plain"
  risk  = { territory = "1A", construction = "semi_fire_resistive" }
  total = 633
  steps = {
    "dwelling.fire"              = [1.19, 178.500, 107.100, 107.100, 107]
    "dwelling.extended_coverage" = [3.22, 483.000, 743.337, 446.002, 446.002, 446]
  }
}

example "The fire resistive factor for extended coverage is 0.60 in territory 11D" {
  cite  = "Table 2"
  like  = "plain"
  risk  = { territory = "11D", construction = "fire_resistive" }
  total = 587
}

example "The fire resistive factor for extended coverage is 0.50 in territory 12A" {
  cite  = "Table 2"
  like  = "plain"
  risk  = { territory = "12A", construction = "fire_resistive" }
  total = 541
}

example "Contents in a brick dwelling have no rate in this copy" {
  cite   = "Table 2"
  like   = "plain"
  risk   = { construction = "brick", contents = 30000 }
  status = "unrated"
  errors = ["missing_figure"]
  says   = ["Table 2"]
}

example "Contents in a brick veneer dwelling have no rate in this copy" {
  cite   = "Table 2"
  like   = "plain"
  risk   = { construction = "brick_veneer", contents = 30000 }
  status = "unrated"
  errors = ["missing_figure"]
  says   = ["Table 2"]
}

example "Contents in a fire resistive dwelling have no rate in this copy" {
  cite   = "Table 2"
  like   = "plain"
  risk   = { construction = "fire_resistive", contents = 30000 }
  status = "unrated"
  errors = ["missing_figure"]
  says   = ["Table 2"]
}

example "A made-up rate for brick contents lets a fire resistive risk be rated" {
  cite  = "Table 2"
  like  = "plain"
  risk  = { territory = "8", construction = "fire_resistive", contents = 30000 }
  total = 1280
  steps = {
    "contents.fire"              = [1.19, 35.700, 21.420, 21.420, 21]
    "contents.extended_coverage" = [9.99, 299.700, 674.025, 404.415, 404.415, 404]
  }
  supplement = { ec_rate = "coverage,walls,value\ncontents,brick,9.99\n" }
}

example "Fire of 466.49988 rounds to three places first, and so up to the next dollar" {
  cite  = "Worksheet"
  like  = "plain"
  risk  = { dwelling = 100974 }
  total = 828
  steps = { "dwelling.fire" = [4.62, 466.500, 466.500, 467] }
}

example "Half a dollar rounds up" {
  cite  = "Rule 18"
  like  = "plain"
  risk  = { dwelling = 125000 }
  total = 1006
  steps = { "dwelling.fire" = [4.62, 577.500, 577.500, 578] }
}

example "A premium of $249 is raised to the minimum before the fee" {
  cite    = "Rule 15"
  like    = "plain"
  risk    = { dwelling = 33570 }
  total   = 330
  items   = { "dwelling.fire" = 155, "dwelling.extended_coverage" = 94 }
  premium = 250
}

example "A premium of $250 needs no raising" {
  cite    = "Rule 15"
  like    = "plain"
  risk    = { dwelling = 33660 }
  total   = 330
  items   = { "dwelling.fire" = 156, "dwelling.extended_coverage" = 94 }
  premium = 250
}

example "A premium of $251 stands" {
  cite    = "Rule 15"
  like    = "plain"
  risk    = { dwelling = 33880 }
  total   = 331
  items   = { "dwelling.fire" = 157, "dwelling.extended_coverage" = 94 }
  premium = 251
}

example "Liability counts toward the minimum premium" {
  cite    = "Rule 15.B"
  like    = "plain"
  risk    = { dwelling = 20000, liability_limit = 100000 }
  total   = 330
  items   = { "dwelling.fire" = 92, "dwelling.extended_coverage" = 56, "liability.liability" = 80 }
  premium = 250
}

example "Liability of $100,000 for one family is a flat charge" {
  cite  = "Table 15"
  like  = "plain"
  risk  = { liability_limit = 100000, families = 1 }
  total = 1271
  items = { "dwelling.fire" = 693, "dwelling.extended_coverage" = 418, "liability.liability" = 80 }
}

example "Liability of $100,000 for two families is a flat charge" {
  cite  = "Table 15"
  like  = "plain"
  risk  = { liability_limit = 100000, families = 2 }
  total = 1291
  items = { "dwelling.fire" = 693, "dwelling.extended_coverage" = 418, "liability.liability" = 100 }
}

example "Liability of $300,000 for one family is a flat charge" {
  cite  = "Table 15"
  like  = "plain"
  risk  = { liability_limit = 300000, families = 1 }
  total = 1291
  items = { "dwelling.fire" = 693, "dwelling.extended_coverage" = 418, "liability.liability" = 100 }
}

example "Liability of $300,000 for two families is a flat charge" {
  cite  = "Table 15"
  like  = "plain"
  risk  = { liability_limit = 300000, families = 2 }
  total = 1316
  items = { "dwelling.fire" = 693, "dwelling.extended_coverage" = 418, "liability.liability" = 125 }
}

example "Liability of $500,000 for one family is a flat charge" {
  cite  = "Table 15"
  like  = "plain"
  risk  = { liability_limit = 500000, families = 1 }
  total = 1311
  items = { "dwelling.fire" = 693, "dwelling.extended_coverage" = 418, "liability.liability" = 120 }
}

example "Liability of $500,000 for two families is a flat charge" {
  cite  = "Table 15"
  like  = "plain"
  risk  = { liability_limit = 500000, families = 2 }
  total = 1336
  items = { "dwelling.fire" = 693, "dwelling.extended_coverage" = 418, "liability.liability" = 145 }
}

example "An owner's liability needs no premises endorsement" {
  cite     = "Rule 26.A"
  like     = "plain"
  risk     = { liability_limit = 100000, occupancy = "owner" }
  total    = 1271
  forms    = ["CTL-210", "!CTL-211"]
  warnings = []
}

example "Liability without an occupancy is priced, with a warning about its forms" {
  cite     = "Rule 26.B"
  like     = "plain"
  risk     = { liability_limit = 100000, occupancy = "" }
  total    = 1271
  warnings = ["liability_form_unsettled"]
}

example "Without liability, the price needs neither families nor occupancy" {
  cite  = "Worksheet"
  like  = "plain"
  risk  = { families = "", occupancy = "" }
  total = 1191
}

example "Liability needs the number of families" {
  cite   = "Table 15"
  like   = "plain"
  risk   = { liability_limit = 100000, families = "" }
  status = "invalid"
  errors = ["required"]
}

example "Liability has no rate for three families" {
  cite   = "Table 15"
  like   = "plain"
  risk   = { liability_limit = 100000, families = 3 }
  status = "invalid"
  errors = ["not_offered"]
}

example "Vandalism is refused on the Plus form" {
  cite   = "Worksheet"
  like   = "plain"
  risk   = { form = "TDP1_PLUS", vandalism = "yes" }
  status = "invalid"
  errors = ["not_offered"]
}

example "Fair rental value is refused on the Plus form" {
  cite   = "Table 14"
  like   = "plain"
  risk   = { form = "TDP1_PLUS", fair_rental_value = "yes" }
  status = "invalid"
  errors = ["not_offered"]
}

example "Extended coverage cannot be left out" {
  cite   = "Rule 8.A"
  like   = "plain"
  risk   = { extended_coverage = "no" }
  status = "invalid"
  errors = ["extended_coverage_mandatory"]
}

example "A risk with no limits is refused" {
  cite   = "Section 3"
  like   = "plain"
  risk   = { dwelling = 0 }
  status = "invalid"
  errors = ["no_coverage"]
}

example "Fair rental value needs a dwelling limit" {
  cite   = "Rule 25"
  like   = "plain"
  risk   = { dwelling = "", contents = 30000, fair_rental_value = "yes" }
  status = "invalid"
  errors = ["rental_value_needs_dwelling"]
}

example "Mold needs a dwelling limit" {
  cite   = "Rule 27"
  like   = "plain"
  risk   = { dwelling = "", contents = 30000, mold = "yes" }
  status = "invalid"
  errors = ["mold_needs_dwelling"]
}
