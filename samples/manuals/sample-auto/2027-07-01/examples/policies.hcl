# Expected values are model-computed from the program's rules, apart from the engine. Each comment has the working.

example "A policy renews on the first edition until 15 August" {
  like = "one_car"
  risk = { effective_date = "2027-02-01" }
  renew { amount = 530 }
  renew { amount = 583 }
}

example "A capped renewal holds its factor for a change" {
  like = "one_car"
  risk = { effective_date = "2027-03-01" }

  # 530 x 1.10 = 583, which is less than 606.
  renew { amount = 583 }

  # With a point it comes to 679, and 679 x 583 / 606 = 653.23; (653 - 583) x 91 / 182 = 35.
  change {
    date   = "2027-12-01"
    set    = { "drivers.1.points" = 1 }
    amount = 35
  }

  # 679 x 583 / 606 x 1.10 = 718.55, which is more than 679.
  renew { amount = 679 }
}

# On the first edition two cars come to 264 + 187 + 264 + 94 = 809, and 809 x 1.10 = 889.9. On the second they come to 925.
example "A car added at renewal is charged in full" {
  like = "one_car"
  risk = { effective_date = "2027-03-01" }
  renew {
    set    = { "vehicles.2.value" = 10000, "vehicles.2.use" = "pleasure" }
    amount = 890
  }
}

# With a point the first term comes to 347 + 246 = 593, and 63 x 92 / 184 = 31.5. The cap becomes 593 x 1.10 = 652.3, which is 69 more.
example "A change to the expiring term works the cap again" {
  like = "one_car"
  risk = { effective_date = "2027-03-01" }
  renew { amount = 583 }
  change {
    date   = "2027-06-01"
    set    = { "drivers.1.points" = 1 }
    amount = 101
  }
}
