# A table's figures are in tables/NAME.csv. A rule looks one up as NAME(keys).

table "base_rate" {
  label  = "Rate per $1,000"
  cite   = "Table 1"
  keys   = [class]
  expect = { class = "increasing" }
}

# Each step changes the running amount, and is a line of the worksheet.

premium "basic" {
  label = "Basic premium"

  step "Base premium" {
    cite  = "Rule 1"
    value = base_rate(class) * amount_insured / 1000
    round = 0
  }
  step "Alarm credit" {
    cite  = "Rule 2"
    when  = alarm
    times = 0.90
    round = 0
  }
}

minimum_premium {
  cite   = "Rule 3"
  amount = 50
}

underwriting "large_risk" {
  cite     = "Rule 4"
  when     = amount_insured > 1000000
  decision = "refer"
  message  = "${amount_insured} is more than an agent may bind"
}
