term { months = 6 }

table "age_factor" {
  cite = "Rule 1"
  keys = [age]
}

table "liability_rate" {
  cite = "Rule 3"
  type = "dollars"
}

table "collision_rate" { cite = "Rule 4" }

let "driver_factor" {
  label = "Driver factor"
  cite  = "Rule 1"
  value = round(age_factor(age) * pow(1.12, points), 3)
}

# Vehicles left over take the lowest-ranked driver.
let "driver_rank" {
  label = "Rank of its driver"
  cite  = "Rule 2"
  value = min(rank(vehicles, value), count(drivers))
}

premium "liability" {
  each = vehicles
  cite = "Rule 3"

  step "Base premium" { value = liability_rate() }
  step "Commuting" {
    when  = use == "commute"
    times = 1.15
  }
  use "adjustments" {}
}

premium "collision" {
  each = vehicles
  cite = "Rule 4"

  step "Base premium" { value = collision_rate() * value }
  use "adjustments" {}
}

routine "adjustments" {
  step "Driver" {
    cite  = "Rules 2 and 5"
    times = at_rank(drivers, driver_factor, driver_rank, driver_factor)
  }
  step "Multi-car discount" {
    cite  = "Rule 5"
    when  = count(vehicles) >= 2
    times = 0.85
  }
  step "Rounded" {
    cite  = "Rule 5"
    round = 0
  }
}

renewal_cap {
  cite     = "Rule 6"
  increase = "10%"
}
