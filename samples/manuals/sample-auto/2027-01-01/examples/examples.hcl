# Expected values are model-computed from the program's rules, apart from the engine. Each comment has the working.

# The second driver's factor is 1.85 x 1.12 x 1.12 = 2.32064, and goes with the dearest car:
# 310 x 2.321 x 0.85 = 611.58, and 330 x 2.321 x 0.85 = 651.04. The other two take the first driver's 1.00.
example "The dearest car takes the dearest driver, and one left over takes the last" {
  sample = true
  risk = {
    drivers  = [{ age = 45, points = 0 }, { age = 19, points = 2 }]
    vehicles = [{ value = 12000, use = "commute" }, { value = 30000, use = "pleasure" }, { value = 8000, use = "pleasure" }]
  }
  facts = { "drivers.2.driver_factor" = 2.321, "vehicles.1.driver_rank" = 2, "vehicles.2.driver_rank" = 1, "vehicles.3.driver_rank" = 2 }
  items = {
    "vehicles.1.liability" = 303, "vehicles.1.collision" = 112
    "vehicles.2.liability" = 612, "vehicles.2.collision" = 651
    "vehicles.3.liability" = 264, "vehicles.3.collision" = 75
  }
  total = 2017
}

# 310 x 1.85 x 0.85 = 487.475 and 110 x 1.85 x 0.85 = 172.975; 356.5 x 0.85 = 303.025 and 110 x 0.85 = 93.5.
example "Cars of one value are ranked in the order given" {
  risk = {
    drivers  = [{ age = 24 }, { age = 25 }]
    vehicles = [{ value = 10000, use = "pleasure" }, { value = 10000, use = "commute" }]
  }
  items = { "vehicles.1.liability" = 487, "vehicles.1.collision" = 173, "vehicles.2.liability" = 303, "vehicles.2.collision" = 94 }
  total = 1057
}

# 1.20 x 1.12 to the ninth is 3.3277; 356.5 x 3.328 = 1186.43, and 220 x 3.328 = 732.16.
example "Nine points" {
  risk  = { drivers = [{ age = 70, points = 9 }], vehicles = [{ value = 20000, use = "commute" }] }
  total = 1918
}

example "A driver is 16 or older" {
  risk   = { drivers = [{ age = 15 }], vehicles = [{ value = 20000, use = "commute" }] }
  status = "invalid"
  says   = ["Driver 1: age"]
}
