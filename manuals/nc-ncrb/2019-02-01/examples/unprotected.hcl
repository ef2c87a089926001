example "Suspended utilities add a tenth to each premium" {
  cite = "Rule A6.B"
  like = "inland"
  risk = {
    protection_class    = "9"
    seasonal            = "yes"
    utilities_suspended = "yes"
    vandalism           = "yes"
    wind_deductible     = 2000
    other_structures    = 10000
  }
  total = 623
  steps = {
    "dwelling.fire"              = [189, 208]
    "dwelling.extended_coverage" = [37, 196, 169, 186]
    "dwelling.vandalism"         = [140, 154]
    "other_structures.fire"      = [45, 50]
  }
  forms = ["DP 32 47"]
}

example "A seasonal unprotected dwelling is taken to keep its utilities" {
  cite        = "Rule A6.B"
  like        = "inland"
  risk        = { protection_class = "10", seasonal = "yes" }
  total       = 429
  steps       = { "dwelling.fire" = [233] }
  forms       = ["!DP 32 47"]
  assumptions = ["utilities_suspended"]
}

example "Class 8B is not unprotected" {
  cite   = "Rule A6.A"
  like   = "inland"
  risk   = { protection_class = "8B", seasonal = "yes", utilities_suspended = "yes" }
  status = "invalid"
  says   = ["9, 9E, 9S or 10"]
}

example "A 30-day vacancy permit costs a tenth of the premium" {
  cite  = "Rule A6.C.1"
  like  = "inland"
  risk  = { protection_class = "9E", contents = 20000, rental_value = 5000, vacancy_permit_days = 30 }
  total = 505
  items = {
    "dwelling.fire"                  = 189
    "contents.fire"                  = 39
    "rental_value.fire"              = 23
    "dwelling.extended_coverage"     = 196
    "contents.extended_coverage"     = 7
    "rental_value.extended_coverage" = 5
    "policy.vacancy_permit"          = 46
  }
  forms = ["DP 32 52"]
}

example "A 31-day vacancy permit costs two tenths" {
  cite  = "Rule A6.C.1"
  like  = "inland"
  risk  = { protection_class = "9E", contents = 20000, rental_value = 5000, vacancy_permit_days = 31 }
  total = 551
  items = {
    "dwelling.fire"                  = 189
    "contents.fire"                  = 39
    "rental_value.fire"              = 23
    "dwelling.extended_coverage"     = 196
    "contents.extended_coverage"     = 7
    "rental_value.extended_coverage" = 5
    "policy.vacancy_permit"          = 92
  }
  forms = ["DP 32 52"]
}

example "A long vacancy permit costs $1.50 per $1,000 of all limits" {
  cite  = "Rule A6.C.1"
  like  = "inland"
  risk  = { protection_class = "9E", contents = 20000, rental_value = 5000, vacancy_permit_days = 180 }
  total = 647
  items = {
    "dwelling.fire"                  = 189
    "contents.fire"                  = 39
    "rental_value.fire"              = 23
    "dwelling.extended_coverage"     = 196
    "contents.extended_coverage"     = 7
    "rental_value.extended_coverage" = 5
    "policy.vacancy_permit"          = 188
  }
  forms = ["DP 32 52"]
}

example "A vacancy permit with vandalism asks whether the dwelling is vacant" {
  cite     = "Rules 302 and A6.C"
  like     = "inland"
  risk     = { protection_class = "9S", vandalism = "yes", vacancy_permit_days = 30 }
  total    = 442
  warnings = ["vacancy_not_stated"]
}

example "The two-thirds clause is free" {
  cite  = "Rule A6.C.2"
  like  = "inland"
  risk  = { protection_class = "10", two_thirds_vacancy = "yes" }
  total = 429
  forms = ["DP 32 53", "!DP 32 52"]
}

example "The unoccupancy permit is free" {
  cite  = "Rule A6.D"
  like  = "inland"
  risk  = { protection_class = "10", unoccupancy_permit = "yes" }
  total = 429
  forms = ["DP 32 52"]
}

example "The two vacancy options do not go together" {
  cite   = "Rule A6.C"
  like   = "inland"
  risk   = { protection_class = "10", two_thirds_vacancy = "yes", vacancy_permit_days = 30 }
  status = "invalid"
  errors = ["two_vacancy_options"]
}

example "A protected dwelling has no vacancy permit" {
  cite   = "Rule A6.C"
  like   = "inland"
  risk   = { vacancy_permit_days = 30 }
  status = "invalid"
  says   = ["only for protection classes"]
}
