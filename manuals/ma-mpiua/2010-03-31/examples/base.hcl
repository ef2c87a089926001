# Key premiums 74 (fire) and 36 (DP1), 49 (DP2) or 54 (DP3); contents 8 and 5. At $50,000 the key
# factors are 1.49 and 1.685, so the base premiums are 110 and 61, and there is no minimum wind deductible.
risk "plain" {
  territory        = "50"
  protection_class = 1
  construction     = "frame"
  occupancy        = "owner"
  families         = 1
  form             = "DP1"
  dwelling         = 50000
}

example "A plain DP1 is fire and extended coverage" {
  cite        = "Rule 301"
  like        = "plain"
  items       = { "dwelling.fire" = 110, "dwelling.extended_coverage" = 61 }
  total       = 171
  decision    = "accept"
  warnings    = []
  assumptions = ["deductible", "extended_coverage"]
  forms       = ["DP 00 01", "DP 01 20", "DP 02 10", "DP 04 22", "DP 16 10", "!DP 16 09", "!DP 04 97", "!DP 05 38", "!DP 03 12"]
}

# 74 x 1.53, and 36 x 1.743 (1.7425 rounded)
example "A limit between two rows is interpolated, to three places" {
  like  = "plain"
  risk  = { dwelling = 52500 }
  items = { "dwelling.fire" = 113, "dwelling.extended_coverage" = 63 }
}

# 8 x 6.785, and 5 x 8.505
example "A limit past the last row adds the step pro rata" {
  like  = "plain"
  risk  = { dwelling = 0, contents = 50500 }
  items = { "contents.fire" = 54, "contents.extended_coverage" = 43 }
}

example "A limit below $1,000 takes the first row, and the minimum premium tops it up" {
  cite  = "Rule 206"
  like  = "plain"
  risk  = { dwelling = 0, contents = 500 }
  items = { "contents.fire" = 3, "contents.extended_coverage" = 1, "policy.minimum_premium" = 46 }
  total = 50
}

# 8 x 4.77, and 5 x 5.87
example "Contents of $35,000 use the recovered key factor" {
  like  = "plain"
  risk  = { dwelling = 0, contents = 35000 }
  total = 67
  says  = ["recovered"]
}

# 12 x 1.52
example "Contents alone can be insured among five families or more" {
  like  = "plain"
  risk  = { dwelling = 0, contents = 10000, families = 12, occupancy = "" }
  items = { "contents.fire" = 18, "policy.tenant_relocation" = null }
}

example "A dwelling of five families cannot be insured" {
  like   = "plain"
  risk   = { families = 5 }
  status = "invalid"
  errors = ["too_many_families"]
}

example "A risk needs a limit" {
  like   = "plain"
  risk   = { dwelling = 0 }
  status = "invalid"
  errors = ["nothing_insured"]
}

example "DP1 can be fire alone" {
  like  = "plain"
  risk  = { extended_coverage = false }
  total = 110
}

example "DP2 cannot be fire alone" {
  like   = "plain"
  risk   = { form = "DP2", extended_coverage = false }
  status = "invalid"
  errors = ["extended_coverage_is_included"]
}

# 49 x 1.685
example "DP2 has vandalism already, and its own water exclusion" {
  like  = "plain"
  risk  = { form = "DP2", vandalism = true }
  items = { "dwelling.extended_coverage" = 83, "dwelling.vandalism" = null }
  forms = ["DP 00 02", "DP 16 09", "!DP 16 10"]
}

example "A seasonal DP3 starts from the rounded DP1 premium" {
  like  = "plain"
  risk  = { form = "DP3", seasonal = true, contents = 10000 }
  steps = { "dwelling.extended_coverage" = [61, 104, 104], "contents.extended_coverage" = [8, 13, 13] }
  total = 239
  forms = ["DP 00 03"]
}

example "A seasonal DP1 pays more only for vandalism" {
  cite  = "Rule 302"
  like  = "plain"
  risk  = { seasonal = true, vandalism = true }
  items = { "dwelling.extended_coverage" = 61, "dwelling.vandalism" = 21 }
}

# 0.09 x 50 = 4.50
example "Half a dollar rounds up" {
  like  = "plain"
  risk  = { vandalism = true }
  items = { "dwelling.vandalism" = 5 }
}

example "A vacant dwelling cannot have vandalism" {
  cite   = "Rule 302"
  like   = "plain"
  risk   = { vacant = true, vandalism = true }
  status = "invalid"
  errors = ["not_offered"]
}

example "Vandalism needs extended coverage" {
  like   = "plain"
  risk   = { extended_coverage = false, vandalism = true }
  status = "invalid"
  errors = ["vandalism_needs_extended_coverage"]
}

# 59 x 1.49
example "Masonry veneer is rated as masonry" {
  like  = "plain"
  risk  = { construction = "masonry_veneer" }
  items = { "dwelling.fire" = 88 }
}

example "A mobile home is rated as a one-family frame dwelling" {
  cite  = "Rule 404"
  like  = "plain"
  risk  = { construction = "mobile_home", families = 2 }
  steps = { "dwelling.fire" = [110, 110, 110] }
  total = 175
}

example "A mobile home cannot be on DP3" {
  like   = "plain"
  risk   = { construction = "mobile_home", form = "DP3" }
  status = "invalid"
  errors = ["mobile_home_form"]
}

example "A building code grade lowers extended coverage and not fire" {
  cite  = "Rule 410"
  like  = "plain"
  risk  = { bceg_grade = 3 }
  steps = { "dwelling.fire" = [110, 110], "dwelling.extended_coverage" = [61, 59, 59] }
}

# 60 x 1.685, x 0.94, x 0.86
example "The code credit comes before the deductible" {
  like  = "plain"
  risk  = { territory = "37", bceg_grade = 4 }
  steps = { "dwelling.extended_coverage" = [101, 95, 82] }
}

# x 1.30; vandalism gains 0.42 x 50 x 0.30
example "Ordinance or law multiplies fire and extended coverage, and adds to vandalism" {
  cite = "Rule 303"
  like = "plain"
  risk = { ordinance_or_law = "100%", seasonal = true, vandalism = true }
  steps = {
    "dwelling.fire"              = [110, 143, 143]
    "dwelling.extended_coverage" = [61, 79, 79]
    "dwelling.vandalism"         = [21, 27, 27]
  }
}

# 1.27 + 0.16
example "Ordinance or law past 100% adds 0.08 for each 25%" {
  like  = "plain"
  risk  = { form = "DP2", ordinance_or_law = "150%" }
  items = { "dwelling.fire" = 157, "dwelling.extended_coverage" = 119 }
}

example "DP2 has 10% of ordinance or law at no charge" {
  like  = "plain"
  risk  = { form = "DP2", ordinance_or_law = "10%" }
  total = 193
}

example "Ordinance or law comes in steps of 25%" {
  like   = "plain"
  risk   = { ordinance_or_law = "30%" }
  status = "invalid"
  errors = ["ordinance_or_law_share"]
}

example "The factors in ISO's multistate rules are missing" {
  like   = "plain"
  risk   = { superior_construction = true }
  status = "unrated"
  errors = ["missing_figure"]
  says   = ["superior_construction_factor"]
}

example "With made-up ISO factors, the adjustments come in the order of the sequence rule" {
  cite = "Sequence rule, II"
  like = "plain"
  risk = {
    contents           = 10000, extended_coverage = false, superior_construction = true, commercial_building = true,
    under_construction = true, automatic_increase = "4%", fire_alarm = "local",
  }
  supplement = {
    superior_construction_factor = "peril,value\nfire,0.5"
    commercial_building_factor   = "peril,value\nfire,1.1"
    under_construction_factor    = "peril,value\nfire,0.8"
    automatic_increase_factor    = "automatic_increase,value\n4%,1.02"
    protective_device_factor     = "fire_alarm,sprinklers,fire\nlocal,no,0.9"
  }
  steps = {
    "dwelling.fire" = [110, 55, 44, 44, 45, 41]
    "contents.fire" = [12, 6, 7, 7, 6]
  }
  says = ["supplied"]
}

example "The day before July 2014 brings no warning" {
  like     = "plain"
  risk     = { effective_date = "2014-06-30" }
  warnings = []
}

example "From July 2014 the edition may be out of date" {
  like     = "plain"
  risk     = { effective_date = "2014-07-01" }
  warnings = ["stale_edition"]
  total    = 171
}

example "The day before the edition has none" {
  like   = "plain"
  risk   = { effective_date = "2010-03-30" }
  status = "invalid"
  errors = ["no_edition"]
}
