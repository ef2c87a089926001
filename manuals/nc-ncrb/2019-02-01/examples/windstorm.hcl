example "The exclusion credit comes off the key premium" {
  cite     = "Rule A3.B.1"
  like     = "coastal"
  risk     = { wind_excluded = "yes", contents = 40000 }
  total    = 886
  steps    = { "dwelling.extended_coverage" = [141, 51, 525], "contents.extended_coverage" = [21, 9, 60] }
  warnings = []
  forms    = ["DP 32 87"]
  notices  = ["wind_rejection_form", "wind_exclusion_declaration"]
  says     = ["landslide, and windstorm or hail"]
}

example "A seasonal key premium takes the exclusion credit with one rounding" {
  cite  = "Rule A3.B.2"
  like  = "coastal"
  risk  = { territory = "160", wind_excluded = "yes", seasonal = "yes", construction = "masonry" }
  total = 777
  steps = { "dwelling.extended_coverage" = [124, 148.8, 56.8, 584] }
}

example "A mobile home takes its own exclusion credit after the 1.25" {
  cite = "Rules A3 and 404"
  like = "coastal"
  risk = {
    form          = "DP1"
    construction  = "mobile_home"
    wind_excluded = "yes"
    dwelling      = 60000
    contents      = 10000
  }
  total = 262
  steps = {
    "dwelling.extended_coverage" = [128, 160, 48, 158]
    "contents.extended_coverage" = [19, 23.75, 8.75, 15]
  }
}

example "Coverage B has no exclusion credit" {
  cite  = "Rules A3 and 500"
  like  = "coastal"
  risk  = { wind_excluded = "yes", other_structures = 20000 }
  total = 867
  items = {
    "dwelling.fire"                      = 252
    "other_structures.fire"              = 50
    "dwelling.extended_coverage"         = 525
    "other_structures.extended_coverage" = 40
  }
  warnings = ["no_exclusion_credit"]
}

example "Wind cannot be excluded in territory 170" {
  cite   = "Rule A3"
  like   = "coastal"
  risk   = { territory = "170", wind_excluded = "yes" }
  status = "invalid"
  says   = ["territories 110 to 160"]
}

example "Wind cannot be excluded from fire alone" {
  cite   = "Rule A3"
  like   = "coastal"
  risk   = { form = "DP1", extended_coverage = "no", wind_excluded = "yes" }
  status = "invalid"
  says   = ["only from extended coverage"]
}

example "A hip roof with opening protection earns a credit on dwelling and contents" {
  cite  = "Rule A9.E.1"
  like  = "coastal"
  risk  = { wind_mitigation = "hip_roof_and_opening_protection", contents = 40000 }
  total = 1793
  steps = {
    "dwelling.extended_coverage" = [141, 132, 1358]
    "contents.extended_coverage" = [21, 20, 134]
  }
  warnings = []
  notices  = ["hip_roof_proof", "opening_protection_proof", "!ibhs_certificate"]
}

example "A seasonal key premium takes the mitigation credit with one rounding" {
  cite        = "Rule A9.E.2"
  like        = "coastal"
  risk        = { territory = "110", wind_mitigation = "gold_2", seasonal = "yes" }
  total       = 1854
  steps       = { "dwelling.extended_coverage" = [156, 187.2, 167.2, 1720] }
  notices     = ["ibhs_certificate"]
  assumptions = ["designation_date"]
}

example "A FORTIFIED name earns the credit of its older row" {
  cite  = "Rule A9"
  like  = "coastal"
  risk  = { wind_mitigation = "FORTIFIED Home – Hurricane – Silver – New Roof" }
  total = 1631
  facts = { wind_mitigation = "silver_2" }
}

example "A designation exactly five years old still earns its credit" {
  cite     = "Rule A9.C.2"
  like     = "coastal"
  risk     = { wind_mitigation = "silver_1", designation_date = "2014-02-01" }
  total    = 1641
  steps    = { "dwelling.extended_coverage" = [141, 135, 1389] }
  warnings = []
}

example "A designation a day older has lapsed" {
  cite     = "Rule A9.C.2"
  like     = "coastal"
  risk     = { wind_mitigation = "silver_1", designation_date = "2014-01-31" }
  total    = 1703
  steps    = { "dwelling.extended_coverage" = [141, 1451] }
  warnings = ["designation_lapsed"]
}

example "Safer Living does not lapse" {
  cite     = "Rule A9.C.1"
  like     = "coastal"
  risk     = { wind_mitigation = "FORTIFIED for Safer Living®", designation_date = "2010-01-01" }
  total    = 1600
  steps    = { "dwelling.extended_coverage" = [141, 131, 1348] }
  warnings = []
}

example "Mitigation earns no credit inland" {
  cite     = "Rule A9.B"
  like     = "coastal"
  risk     = { wind_mitigation = "hip_roof", territory = "170" }
  total    = 1310
  warnings = ["mitigation_not_eligible"]
  says     = ["outside territories"]
}

example "Mitigation earns no credit with wind excluded" {
  cite     = "Rule A9.B"
  like     = "coastal"
  risk     = { wind_mitigation = "hip_roof", wind_excluded = "yes" }
  total    = 777
  warnings = ["mitigation_not_eligible"]
  says     = ["does not cover wind"]
}

example "Mitigation earns no credit on contents alone" {
  cite     = "Rule A9.B"
  like     = "coastal"
  risk     = { wind_mitigation = "hip_roof", dwelling = "", contents = 40000 }
  total    = 190
  warnings = ["mitigation_not_eligible"]
  says     = ["does not insure the dwelling"]
}

example "Mitigation earns no credit on a mobile home" {
  cite     = "Rule A9.B"
  like     = "coastal"
  risk     = { wind_mitigation = "hip_roof", form = "DP1", construction = "mobile_home" }
  total    = 1873
  warnings = ["mitigation_not_eligible"]
  says     = ["on a mobile home"]
}

example "Mitigation earns no credit under construction" {
  cite     = "Rule A9.B"
  like     = "coastal"
  risk     = { wind_mitigation = "hip_roof", under_construction = "yes", occupancy = "non_owner" }
  total    = 1703
  warnings = ["mitigation_not_eligible"]
  says     = ["under construction"]
}

example "Mitigation earns no credit on a condominium" {
  cite     = "Rule A9.B"
  like     = "coastal"
  risk     = { wind_mitigation = "hip_roof", condominium = "yes" }
  total    = 1703
  warnings = ["mitigation_not_eligible"]
  says     = ["on a condominium"]
}
