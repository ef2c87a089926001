# Credits that wait for their date, and values outside the usual ranges.

example "A roof that is not yet installed earns no credit" {
  cite     = "Rule 24"
  like     = "plain"
  risk     = { roof_class = 4, roof_installed = "2024-06-02" }
  total    = 1191
  forms    = ["!TDP-022"]
  warnings = ["roof_not_yet_installed"]
}

# Extended coverage: .64 takes it from 418 to 267.
example "A roof installed on the effective date earns it" {
  cite     = "Rule 24"
  like     = "plain"
  risk     = { roof_class = 4, roof_installed = "2024-06-01" }
  total    = 1040
  warnings = []
}

# 151 x 182 / 365 = 75.29. A later change leaves the credit alone.
example "A roof added mid-term earns the credit from its date" {
  cite = "Rules 13.B and 24"
  like = "attested"
  change {
    date   = "2024-11-01"
    set    = { roof_class = 4, roof_installed = "2024-12-01" }
    amount = 0
  }
  change {
    date   = "2024-12-01"
    set    = { roof_class = 4, roof_installed = "2024-12-01" }
    amount = -75
  }
  change {
    date   = "2025-01-01"
    set    = { occupancy = "owner" }
    amount = 0
  }
}

example "A change cannot bring its own date" {
  like = "attested"
  change {
    date    = "2024-11-01"
    set     = { roof_class = 4, roof_installed = "2024-12-01", change_date = "2024-12-01" }
    refused = "fixed_field"
  }
}

example "A quoted change falls within the term" {
  like   = "plain"
  risk   = { change_date = "2025-06-01" }
  status = "invalid"
  errors = ["change_outside_term"]
}

example "A dwelling finished in the term's second year keeps age 0" {
  cite = "Rule 21"
  like = "attested"
  risk = { year_built = 2024 }
  change {
    date    = "2024-12-31"
    set     = { year_built = 2025 }
    refused = "invalid"
  }
  change {
    date   = "2025-01-15"
    set    = { year_built = 2025 }
    amount = 0
  }
}

example "A $250 dwelling is rated at the minimum, with a warning" {
  cite     = "Rule 15"
  like     = "plain"
  risk     = { dwelling = 250 }
  total    = 330
  warnings = ["unusual_value"]
  says     = ["dwelling is $250, outside the usual range of $5,000 to $3,000,000"]
}

example "A policy dated 2045 is rated with a warning" {
  like     = "plain"
  risk     = { effective_date = "2045-06-01", year_built = 2031 }
  total    = 1191
  warnings = ["unusual_value"]
}
