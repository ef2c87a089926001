edition {
  source        = "Made-up circular 1"
  stale_from    = "2024-06-01"
  stale_message = "a revision is due"
}

key "amount_key" {
  type  = "number"
  label = "Amount"
}

key "years" {
  type = "integer"
  min  = 0
  max  = 500
}

table "town_zone" {
  keys      = [town]
  type      = zone
  otherwise = "not_offered"
  field     = town
  message   = "we do not write there"
}

table "base_rate" {
  label  = "Base rate"
  cite   = "Table 1"
  keys   = [zone, business, floors]
  across = floors
  expect = { floors = "increasing" }
  try    = [business]
}

table "size_factor" {
  cite    = "Table 2"
  keys    = [coverage, amount_key]
  between = "interpolate"
  round   = 3
  below   = "first"
}

table "sales_rate" {
  keys    = [amount_key]
  between = "tiers"
  per     = 1000
}

table "distance_factor" {
  keys    = [distance]
  between = "higher"
  below   = "first"
  beyond  = "last"
}

table "oven_charge" {
  keys    = [ovens]
  between = "lower"
}

table "age_factor" {
  keys = [years]
}

table "deductible_factor" {
  keys = [deductible, alarm]
}

table "sign_charge" {
  label = "Charge for signs"
}

let "age" {
  label = "Age of the building"
  cite  = "Rule 2"
  type  = "integer"
  value = years_between(built, effective_date)
}

let "per_thousand" {
  params = [rate, base]
  value  = rate * base / 1000
}

let "deductible_dollars" {
  label = "Deductible in dollars"
  type  = "money"
  value = in_dollars(deductible, building)
}

let "season" {
  label = "Days left in the year"
  value = days_between(effective_date, add_days(add_years(effective_date, 1), -day(effective_date))) + month(effective_date) + year(effective_date) % 4
}

coverage "building" {
  label = "Building"
  limit = building
}

coverage "stock" {
  label = "Stock"
  limit = stock
}

routine "credits" {
  params = [factor]
  step "Deductible" {
    cite     = "Rule 4"
    times    = factor
    round    = 2
    rounding = "half_even"
    tally    = "credits"
  }
  step "Coinsurance" {
    when  = coinsurance < "80%"
    times = 1 + abs(coinsurance - 0.8)
    note  = "A penalty for insuring to less"
  }
  step "Whole dollars" {
    round = 0
  }
}

premium "fire" {
  label    = "Fire on a limit of ${limit}"
  cite     = "Rule 3"
  coverage = ["building", "stock"]
  figure "rate" {
    label = "Rate"
    cite  = "Rule 3"
    value = base_rate(zone, business, floors) * distance_factor(distance)
    round = 3
  }
  step "Base premium" {
    value    = per_thousand(rate, limit) * size_factor(coverage, limit)
    round    = 1
    rounding = "up"
  }
  step "Age" {
    when     = coverage == "building" && known(age)
    times    = age_factor(age)
    round    = 1
    rounding = "down"
  }
  use "credits" {
    factor = deductible_factor(deductible, alarm)
  }
}

premium "signs" {
  cite = "Rule 6"
  when = signs
  step "Flat charge" {
    value = sign_charge()
  }
}

premium "liability" {
  cite   = "Rule 5"
  before = "signs"
  when   = chosen(sales)
  step "Sales" {
    value = sales_rate(sales)
  }
  step "Ovens" {
    when = given(ovens)
    plus = oven_charge(ovens)
  }
  step "Package credit" {
    minus = min(floor(sum_of("building.fire", "stock") / 30), ceil(season / 7), 40)
  }
  step "Least" {
    at_least = max(25, first(claims, 0) * 10)
  }
  step "Most" {
    at_most = 900
    round   = 0
  }
}

premium "credit_cap" {
  cite = "Rule 7"
  item = "fire"
  when = tally("credits") < -150
  step "Credit given back" {
    value = round(-tally("credits") - 150 + amount)
  }
}

minimum_premium {
  cite   = "Rule 8"
  amount = 100
}

fee "policy_fee" {
  label  = "Policy fee"
  cite   = "Rule 9"
  amount = 25
}

fee "taxes" {
  label  = "Stamp"
  when   = subtotal > 500
  amount = round(subtotal * 0.015, 2)
}

reject "no_tall_florists" {
  cite    = "Rule 10"
  when    = business == "florist" && floors > 4
  field   = floors
  message = "a florist may have four floors, not ${floors}"
}

reject "large_stock" {
  when    = stock > 500000
  status  = "unrated"
  message = "the company rates a stock of ${stock}"
}

warning "high_deductible" {
  cite    = "Rule 4"
  when    = deductible_dollars > 2000 || is_percent(deductible)
  message = alarm ? "the deductible is ${deductible_dollars}" : "the deductible is high"
}

assumption "unknown_age" {
  when    = !known(built)
  field   = built
  message = "the building's age is not rated"
}

form "SH 1" {
  title = "Shop policy"
  cite  = "Rule 1"
}

form "SH 2" {
  title = "Signs"
  when  = signs
}

notice "photo" {
  title   = "Photograph"
  kind    = "document"
  cite    = "Rule 11"
  when    = one_of(zone, ["01", "02"]) && (listed(town_zone(town)) || zip != "00000")
  message = "obtain one of the front"
}

underwriting "large" {
  cite     = "Guide 1"
  when     = building > 500000
  decision = "refer"
  message  = "the limit is ${building}"
}

underwriting "claims" {
  cite     = "Guide 2"
  when     = claims >= 3
  decision = "decline"
  message  = "it has had ${claims} claims"
}

question "fryer" {
  label    = "Is there a deep fryer?"
  help     = "Count portable ones"
  aliases  = ["Deep fryer"]
  group    = "Shop"
  cite     = "Guide 3"
  when     = business == "bakery"
  decision = "refer"
  message  = "it has a deep fryer"
}
