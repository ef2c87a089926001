# The life of a policy. The attested risk's premium is $1,111, for the 365 days from 2024-06-01.

example "A $1,000 premium has five ways to be paid" {
  cite    = "Rule 11"
  like    = "attested"
  risk    = { dwelling = 135000 }
  premium = 1000
  payments = {
    full        = [1080]
    semi_annual = [640, 458]
    four_pay    = [340, 258, 258, 258]
    quarterly   = [490, 208, 208, 208]
    monthly     = [190.04, 90.96, 90.96, 90.96, 90.96, 90.96, 90.96, 90.96, 90.96, 90.96, 91.32]
  }
  due = {
    full        = ["2024-06-01"]
    semi_annual = ["2024-06-01", "2024-11-28"]
    four_pay    = ["2024-06-01", "2024-07-31", "2024-09-29", "2024-11-28"]
    quarterly   = ["2024-06-01", "2024-08-30", "2024-11-28", "2025-02-26"]
    monthly = [
      "2024-06-01", "2024-07-01", "2024-08-01", "2024-09-01", "2024-10-01", "2024-11-01",
      "2024-12-01", "2025-01-01", "2025-02-01", "2025-03-01", "2025-04-01",
    ]
  }
}

example "The minimum premium pays the lowest installment fee" {
  cite     = "Rule 11.G"
  like     = "attested"
  risk     = { dwelling = 20000 }
  total    = 330
  payments = { semi_annual = [227.50, 114.50] }
}

example "A total of $949 pays a $7 installment fee" {
  cite     = "Rule 11.G"
  like     = "attested"
  risk     = { dwelling = 117300 }
  total    = 949
  payments = { semi_annual = [567.95, 398.05] }
}

example "A total of $950 pays an $8 installment fee" {
  cite     = "Rule 11.G"
  like     = "attested"
  risk     = { dwelling = 117500 }
  total    = 950
  payments = { semi_annual = [568.50, 399.50] }
}

example "The application is due seven days after binding" {
  cite = "Section 6.A"
  like = "attested"
  bind {
    amount = 1191
    due    = { signed_application = "2024-06-08" }
  }
}

example "A risk with open questions does not bind" {
  cite = "Section 5"
  like = "plain"
  bind { refused = "incomplete" }
}

example "An ineligible risk does not bind" {
  cite = "Section 5"
  like = "attested"
  risk = { families = 3 }
  bind { refused = "declined" }
}

example "A higher limit is charged pro rata" {
  cite = "Rule 13.B"
  like = "attested"
  change {
    date   = "2024-12-01"
    set    = { dwelling = 200000 }
    amount = 184
    says   = ["$370 × 182 / 365 days"]
  }
}

example "A change of $5 is waived" {
  cite = "Rule 17"
  like = "attested"
  change {
    date   = "2025-05-27"
    set    = { dwelling = 200000 }
    amount = 0
  }
}

example "A change of $6 is charged" {
  cite = "Rule 17"
  like = "attested"
  change {
    date   = "2025-05-26"
    set    = { dwelling = 200000 }
    amount = 6
  }
}

example "A lower limit cannot take the premium under $250" {
  cite = "Rules 13.B and 15"
  like = "attested"
  change {
    date   = "2024-06-01"
    set    = { dwelling = 20000 }
    amount = -861
  }
}

example "Mold starts only at inception or renewal" {
  cite = "Rule 27"
  like = "attested"
  change {
    date    = "2024-06-02"
    set     = { mold = true }
    refused = "mold_mid_term"
  }
  renew {
    set    = { mold = true }
    amount = 1624
  }
}

example "Mold can be dropped mid-term, and put back only on the same day" {
  cite = "Rule 27"
  like = "attested"
  risk = { mold = true }
  change {
    date   = "2024-12-01"
    set    = { mold = false }
    amount = -208
  }
  change {
    date    = "2024-12-02"
    set     = { mold = true }
    refused = "mold_mid_term"
  }
  change {
    date   = "2024-12-01"
    set    = { mold = true }
    amount = 208
  }
}

example "The dwelling cannot be dropped while contents stay" {
  cite = "Rule 13.A"
  like = "attested"
  risk = { contents = 20000 }
  change {
    date    = "2024-12-01"
    set     = { dwelling = 0 }
    refused = "mandatory_coverage"
  }
}

example "A policy cannot pass to someone else" {
  cite = "Rule 16"
  like = "attested"
  change {
    date    = "2024-12-01"
    set     = { named_insured = "Second Insured" }
    refused = "no_transfer"
  }
  renew {
    set     = { named_insured = "Second Insured" }
    refused = "no_transfer"
  }
}

example "Cancellation is pro rata, and keeps the fee" {
  cite = "Rules 13.B and 29"
  like = "attested"
  cancel {
    date   = "2024-12-01"
    amount = -554
    says   = ["$80 is kept"]
  }
}

example "Cancellation on the second day keeps the minimum premium" {
  cite = "Rules 13.B and 15"
  like = "attested"
  cancel {
    date   = "2024-06-02"
    amount = -861
  }
}

example "Cancellation on the first day returns the premium but not the fee" {
  cite = "Rule 29"
  like = "attested"
  cancel {
    date   = "2024-06-01"
    amount = -1111
  }
}

example "A renewal is a year older, pays the fee again, and has twelve monthly payments" {
  cite = "Rules 11.E, 12 and 29"
  like = "attested"
  renew {
    set      = { pay_plan = "monthly" }
    amount   = 1202
    payments = [111.13, 101.13, 101.13, 101.13, 101.13, 101.13, 101.13, 101.13, 101.13, 101.13, 101.13, 101.57]
    due      = { signed_application = null }
  }
}

example "The purchase credit steps down at each renewal, even on day 365, and then ends" {
  cite    = "Rule 22"
  like    = "attested"
  risk    = { purchase_date = "2024-06-01" }
  premium = 944
  renew { amount = 1069 }
  renew { amount = 1113 }
  renew { amount = 1146 }
  renew { amount = 1191 }
  renew { amount = 1236 }
}

example "The manager credit moves on a year at renewal" {
  cite = "Rule 23"
  like = "attested"
  risk = { property_manager_year = 2 }
  renew { amount = 1058 }
}

example "The manager credit ends in the eleventh year" {
  cite = "Rule 23"
  like = "attested"
  risk = { property_manager_year = 10 }
  renew { amount = 1202 }
}

example "The Plus form does not renew past 30 years of age" {
  cite = "Section 2"
  like = "attested"
  risk = { form = "TDP1_PLUS", year_built = 1994 }
  renew { refused = "declined" }
}

example "A storm in the Gulf stops new business in tier 1" {
  cite = "Section 5"
  like = "attested"
  risk = { territory = "", county = "Nueces" }
  suspend {
    latitude  = 20.1
    longitude = -80.1
  }
  bind {
    refused = "suspended"
    says    = ["Nueces County is in coastal tier 1"]
  }
}

example "A storm stops new business in tier 2, whose list is doubtful" {
  cite = "Section 5"
  like = "attested"
  risk = { territory = "", county = "Victoria" }
  suspend {
    latitude  = "25N"
    longitude = "90W"
  }
  bind {
    refused = "suspended"
    says    = ["doubtful"]
  }
}

example "A coastal territory with no county is in the tiers" {
  cite = "Section 5"
  like = "attested"
  risk = { territory = "1B" }
  suspend {
    latitude  = 25
    longitude = -90
  }
  bind { refused = "suspended" }
}

example "A storm leaves inland counties open" {
  cite = "Section 5"
  like = "attested"
  risk = { county = "Travis" }
  suspend {
    latitude  = 25
    longitude = -90
  }
  bind { amount = 1191 }
}

example "A storm on either edge of the box suspends nothing" {
  cite = "Section 5"
  like = "attested"
  suspend {
    latitude  = 20
    longitude = -90
    refused   = "outside_storm_area"
  }
  suspend {
    latitude  = 25
    longitude = -80
    refused   = "outside_storm_area"
  }
}

example "A suspension blocks more coverage and a lower deductible, but not less coverage or a renewal" {
  cite = "Section 5"
  like = "attested"
  risk = { deductible = "2%" }
  bind { amount = 1086 }
  suspend {}
  change {
    date    = "2024-12-01"
    set     = { dwelling = 150001 }
    refused = "suspended"
  }
  change {
    date    = "2024-12-01"
    set     = { deductible = "1%", dwelling = 70000 }
    refused = "suspended"
  }
  change {
    date    = "2024-12-01"
    set     = { liability_limit = 100000 }
    refused = "suspended"
  }
  change {
    date    = "2024-12-01"
    set     = { form = "TDP1_PLUS" }
    refused = "suspended"
  }
  renew {
    set     = { vandalism = true }
    refused = "suspended"
  }
  change {
    date   = "2024-12-01"
    set    = { dwelling = 100000 }
    amount = -166
  }
  renew { amount = 761 }
}
