# Credits that wait for their date, answers that earn nothing, and values outside the usual ranges.

example "A designation earns no credit before its date" {
  cite     = "Rule A9.C"
  like     = "coastal"
  risk     = { wind_mitigation = "silver_1", designation_date = "2019-02-02" }
  total    = 1703
  warnings = ["not_yet_designated"]
}

example "Safer Living earns no credit before its date" {
  cite     = "Rule A9.C"
  like     = "coastal"
  risk     = { wind_mitigation = "safer_living", designation_date = "2019-02-02" }
  total    = 1703
  warnings = ["not_yet_designated"]
}

example "Opening protection earns no credit before its date" {
  cite     = "Rule A9.C"
  like     = "coastal"
  risk     = { wind_mitigation = "opening_protection", designation_date = "2019-02-02" }
  total    = 1703
  warnings = ["not_yet_designated"]
}

example "A designation on the effective date earns it" {
  cite     = "Rule A9.C.2"
  like     = "coastal"
  risk     = { wind_mitigation = "silver_1", designation_date = "2019-02-01" }
  total    = 1641
  warnings = []
}

# 62 x 184 / 365 = 31.25
example "A designation added mid-term earns the credit from its date" {
  cite = "Rule A9"
  like = "coastal"
  change {
    date   = "2019-08-01"
    set    = { wind_mitigation = "silver_1", designation_date = "2019-08-01" }
    amount = -31
  }
  renew { amount = 1641 }
}

example "A change dated before the designation earns nothing" {
  cite = "Rule A9"
  like = "coastal"
  change {
    date   = "2019-07-31"
    set    = { wind_mitigation = "silver_1", designation_date = "2019-08-01" }
    amount = 0
  }
}

example "A date alone earns nothing" {
  cite     = "Rule A9"
  like     = "coastal"
  risk     = { designation_date = "2018-01-01" }
  total    = 1703
  warnings = ["designation_without_mitigation"]
}

example "Having had replacement cost does not keep it" {
  cite     = "Rule A4.B"
  like     = "inland"
  risk     = { had_replacement_cost = "yes" }
  warnings = ["replacement_cost_not_kept"]
}

example "A $250 dwelling is rated at the minimum, with a warning" {
  cite     = "Rule 206"
  like     = "inland"
  risk     = { dwelling = 250 }
  total    = 50
  warnings = ["unusual_value"]
}
