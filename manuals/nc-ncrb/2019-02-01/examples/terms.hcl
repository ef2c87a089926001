# The life of a policy. From 2019-02-01 the inland risk's premium is $324 and the coastal risk's $1,703.

example "Each installment costs $3" {
  cite     = "Rule A5"
  like     = "inland"
  payments = { full = [324], semi_annual = [165, 165], quarterly = [84, 84, 84, 84] }
  due      = { quarterly = ["2019-02-01", "2019-05-01", "2019-08-01", "2019-11-01"] }
}

example "The first installment covers the days until the second" {
  cite = "Rule A5.B"
  like = "inland"
  risk = { effective_date = "2019-03-01" }
  payments = {
    semi_annual = [165.89, 164.11]
    monthly     = [30.45, 29.96, 29.96, 29.96, 29.96, 29.96, 29.96, 29.96, 29.96, 29.96, 29.96, 29.95]
  }
}

example "A term from 29 February has its last installment a month before the 28th" {
  cite = "Rule A5.A"
  like = "inland"
  risk = { effective_date = "2020-02-29" }
  due = {
    monthly = [
      "2020-02-29", "2020-03-29", "2020-04-29", "2020-05-29", "2020-06-29", "2020-07-29",
      "2020-08-29", "2020-09-29", "2020-10-29", "2020-11-29", "2020-12-29", "2021-01-28",
    ]
  }
}

example "Mitigation added mid-term is credited pro rata, even while binding is suspended" {
  cite = "Rule A9"
  like = "coastal"
  bind { due = { perils_not_covered = "2019-02-01" } }
  suspend {}
  change {
    date   = "2019-08-01"
    set    = { wind_mitigation = "silver_1" }
    amount = -31
  }
  change {
    date   = "2019-08-01"
    set    = { wind_mitigation = "" }
    amount = 31
  }
}

example "A return of $3 is waived" {
  cite = "Rule 208"
  like = "coastal"
  change {
    date   = "2020-01-12"
    set    = { wind_mitigation = "silver_1" }
    amount = 0
  }
}

example "A return of $4 is made" {
  cite = "Rule 208"
  like = "coastal"
  change {
    date   = "2020-01-11"
    set    = { wind_mitigation = "silver_1" }
    amount = -4
  }
}

example "A change after a revision stays on the edition at inception" {
  like = "inland"
  risk = { effective_date = "2021-10-31", dwelling = 50500, contents = 50500 }
  change {
    date = "2021-11-01"
    set  = { dwelling = 100000, contents = "" }
    says = ["from $259 to $324 a year"]
  }
}

example "Cancellation keeps the minimum premium" {
  cite = "Rule 206"
  like = "inland"
  cancel {
    date   = "2019-02-02"
    amount = -274
  }
}

example "A notice for one territory blocks a smaller wind deductible there" {
  like = "coastal"
  risk = { wind_deductible = "2%" }
  suspend { where = { territory = ["110", "120"] } }
  bind {}
  suspend { where = { territory = ["130"] } }
  change {
    date    = "2019-08-01"
    set     = { wind_deductible = "1%", dwelling = 150000 }
    refused = "suspended"
  }
}

example "A renewal onto the 2021 rates needs 15 days' notice" {
  cite = "G.S. 58-36-45"
  like = "inland"
  risk = { effective_date = "2020-11-01" }
  renew {
    amount = 354
    due    = { rate_change = "2021-10-17", perils_not_covered = "2021-11-01", coverage_change = null }
  }
}

example "A renewal a day earlier keeps its rates, and needs no notice of them" {
  cite = "G.S. 58-36-45"
  like = "inland"
  risk = { effective_date = "2020-10-31" }
  renew {
    amount = 324
    due    = { rate_change = null }
  }
}

example "A revision that leaves this risk's rates alone needs no notice" {
  cite = "G.S. 58-36-45"
  like = "inland"
  risk = { effective_date = "2019-08-01" }
  renew {
    amount = 324
    due    = { rate_change = null }
  }
}

example "A designation that runs out mid-term loses its credit at renewal" {
  cite  = "Rule A9.C.2"
  like  = "coastal"
  risk  = { wind_mitigation = "silver_1", designation_date = "2014-06-01" }
  total = 1641
  renew {
    amount = 1703
    due    = { mitigation_expired = "2020-01-17", rate_change = null }
  }
}

example "A designation with no date is asked for at renewal" {
  cite = "Rule A9.C.2"
  like = "coastal"
  risk = { wind_mitigation = "silver_1" }
  renew {
    amount = 1641
    due    = { designation_date = "2020-02-01", mitigation_expired = null }
  }
}

example "A vacancy permit is not renewed" {
  cite  = "Rule A6.C.1"
  like  = "inland"
  risk  = { protection_class = "9E", contents = 20000, rental_value = 5000, vacancy_permit_days = 30 }
  total = 505
  renew {
    amount = 459
    due    = { coverage_change = "2020-01-17" }
  }
}

# A tenth of the other premiums, $459, for one period of 30 days.
example "A vacancy permit added mid-term is charged whole" {
  cite  = "Rule A6.C.1"
  like  = "inland"
  risk  = { protection_class = "9E", contents = 20000, rental_value = 5000 }
  total = 459
  change {
    date   = "2019-12-01"
    set    = { vacancy_permit_days = 30 }
    amount = 46
  }
}
