# Expected values are model-computed from the program's rules, apart from the engine. Each comment has the working.

example "Locations come and go pro rata, and the tax follows" {
  like = "two"

  # 5.25 x 100 = 525, and 525 x 184 / 365 = 264.66; 4.85% of 265 = 12.8525.
  change {
    date   = "2027-07-01"
    set    = { "locations.3.territory" = "2", "locations.3.construction" = "frame", "locations.3.year_built" = 2000, "locations.3.dwelling" = 100000 }
    amount = 277.85
  }

  # 1304 x 92 / 365 = 328.68; 4.85% of 329 = 15.9565.
  change {
    date   = "2027-10-01"
    set    = { "locations.2" = "" }
    amount = -344.96
  }

  # 923 + 525 = 1448, and 1448 x 31 / 365 = 122.98; 4.85% of 123 = 5.9655.
  cancel {
    date   = "2027-12-01"
    amount = -128.97
  }
}

# 4.85% of 2227 = 108.0095.
example "A cancellation on the first day keeps the fee and its tax" {
  like = "two"
  cancel {
    date   = "2027-01-01"
    amount = -2335.01
  }
}

# The first dwelling turns 10: 4.10 x 250 = 1025. With 1304 and the fee that is 2354, and 4.85% of it is 114.169.
example "Each location is a year older at renewal" {
  like = "two"
  renew { amount = 2468.17 }
}
