# Expected values are model-computed from the program's rules, apart from the engine. Each comment has the working.

risk "two" {
  effective_date = "2027-01-01"
  locations = [
    { territory = "1", construction = "frame", year_built = 2018, dwelling = 250000 },
    { territory = "3", construction = "masonry", year_built = 1987, dwelling = 180000 },
  ]
}

# 4.10 x 250 x 0.90 = 922.5; 6.30 x 180 x 1.15 = 1304.1; 4.85% of 2252 = 109.222.
example "Two locations, at the edges of their age bands" {
  sample   = true
  like     = "two"
  items    = { "locations.1.dwelling.property" = 923, "locations.2.dwelling.property" = 1304, "policy.location_credit" = null }
  facts    = { "locations.1.dwelling_age" = 9, "locations.2.dwelling_age" = 40 }
  premium  = 2227
  taxes    = 109.22
  total    = 2361.22
  decision = "accept"
}

# 3.55 x 50 = 177.5; 4.85% of 525 = 25.4625.
example "A small policy pays the minimum" {
  like  = "two"
  risk  = { locations = [{ territory = "1", construction = "masonry", year_built = 2017, dwelling = 50000 }] }
  items = { "locations.1.dwelling.property" = 178, "policy.minimum_premium" = 322 }
  total = 550.46
}

# 4 x 525 + 550 = 2650, and 5% of that is 132.5; 4.85% of 2542 = 123.287.
example "Five locations earn 5%, and half a dollar of credit rounds up" {
  like = "two"
  risk = { locations = [
    { territory = "2", construction = "frame", year_built = 2000, dwelling = 100000 },
    { territory = "2", construction = "frame", year_built = 2000, dwelling = 100000 },
    { territory = "2", construction = "frame", year_built = 2000, dwelling = 100000 },
    { territory = "2", construction = "frame", year_built = 2000, dwelling = 100000 },
    { territory = "2", construction = "masonry", year_built = 1988, dwelling = 125000 },
  ] }
  items = { "policy.location_credit" = -133 }
  total = 2665.29
}

# Each is 7.85 x 200 = 1570, but the last is 7.85 x 200.001 = 1570.00785; 15700 less 1570; 4.85% of 14155 = 686.5175.
example "Ten locations earn 10%, and over $2,000,000 in territory 3 refers" {
  like = "two"
  risk = { locations = [
    { territory = "3", construction = "frame", year_built = 2000, dwelling = 200000 },
    { territory = "3", construction = "frame", year_built = 2000, dwelling = 200000 },
    { territory = "3", construction = "frame", year_built = 2000, dwelling = 200000 },
    { territory = "3", construction = "frame", year_built = 2000, dwelling = 200000 },
    { territory = "3", construction = "frame", year_built = 2000, dwelling = 200000 },
    { territory = "3", construction = "frame", year_built = 2000, dwelling = 200000 },
    { territory = "3", construction = "frame", year_built = 2000, dwelling = 200000 },
    { territory = "3", construction = "frame", year_built = 2000, dwelling = 200000 },
    { territory = "3", construction = "frame", year_built = 2000, dwelling = 200000 },
    { territory = "3", construction = "frame", year_built = 2000, dwelling = 200001 },
  ] }
  premium = 14130
  total   = 14841.52
  reasons = ["territory_3_concentration"]
}

example "Exactly $2,000,000 in territory 3 does not" {
  like     = "two"
  risk     = { "locations.2.dwelling" = 2000000 }
  decision = "accept"
}

example "A policy needs a location" {
  like   = "two"
  risk   = { locations = [] }
  status = "invalid"
  errors = ["required"]
}
