# Expected values are model-computed from the program's rules, apart from the engine. Each comment has the working.

# It comes to 310 + 220 = 530 on the first edition, and 356 + 250 = 606 on the second.
risk "one_car" {
  drivers  = [{ age = 45 }]
  vehicles = [{ value = 20000, use = "pleasure" }]
}

example "New business takes the second edition on its first day" {
  like  = "one_car"
  total = 606
}

example "A renewal stays on the first edition until 15 August" {
  like    = "one_car"
  risk    = { business = "renewal", effective_date = "2027-08-14" }
  edition = "2027-01-01"
  total   = 530
}

example "A renewal with no expiring premium is not capped, and says so" {
  like        = "one_car"
  risk        = { business = "renewal", effective_date = "2027-08-15" }
  total       = 606
  assumptions = ["not_capped"]
}

# 530 x 1.10 = 583.
example "A rate change raises a renewal by 10% at most" {
  like  = "one_car"
  risk  = { business = "renewal", effective_date = "2027-08-15", expiring_premium = 530 }
  items = { "policy.renewal_cap" = -23 }
  total = 583
}

# 606 x 0.9 x 1.10 = 599.94.
example "The expiring term's cap factor counts" {
  like  = "one_car"
  risk  = { business = "renewal", effective_date = "2028-02-15", expiring_premium = 606, expiring_cap_factor = 0.9 }
  total = 600
}

# With a point it comes to 399 + 280 = 679, and 679 x 583 / 606 = 653.23.
example "The cap factor holds through the term" {
  like  = "one_car"
  risk  = { business = "renewal", effective_date = "2027-08-15", cap_factor = "583/606", "drivers.1.points" = 1 }
  total = 653
}
