let "both" { value = p && q }
let "either" { value = p || q }
let "chosen_first" { value = first(a, b, 7) }
let "negative" { value = -a }
let "rounded" { value = round(-a, 1) }
let "floored" { value = floor(-a) }
let "ceiled" { value = ceil(a / 3, 2) }
let "remainder" { value = a % b }
let "extremes" { value = max(a, b, 2) - min(a, b) + abs(-1) }
let "is_large" { value = one_of(size, ["Medium", "LARGE"]) }
let "share_dollars" { value = in_dollars(share, 150000) }
let "days" { value = days_between(start, effective_date) }
let "years" { value = years_between(start, effective_date) }
let "anniversary" { value = add_years(start, 1) }
let "next_day" { value = add_days(start, 1) }
let "stamp" { value = year(start) * 10000 + month(start) * 100 + day(start) }
let "is_recent" { value = start >= "2024-01-01" }
let "zone_of_place" { value = zone(town, zip) }
let "has_zone" { value = listed(zone(town, "00000")) }
let "lower_row" { value = lower(a) }
let "higher_row" { value = higher(a) }
let "worded_row" { value = worded(a - 10) }
let "tiered_share" { value = share_tiers(second_size, a) }

table "worded" {
  keys = [b]
}

table "share_tiers" {
  keys    = [size, a]
  type    = "percent"
  between = "tiers"
}

table "zone" {
  keys = [town, zip]
  type = "text"
}

table "band" {
  keys = [size, a]
}

table "line" {
  keys    = [size, a]
  across  = size
  between = "interpolate"
  round   = 2
}

table "lower" {
  keys    = [a]
  between = "lower"
}

table "higher" {
  keys    = [a]
  between = "higher"
}

table "tiers" {
  keys    = [a]
  between = "tiers"
  per     = 100
}

premium "flat" {
  step "Flat" { value = 10 }
}

routine "discount" {
  params = [factor]

  step "Discount" {
    times = factor
    tally = "discounts"
  }
}

premium "steps" {
  when = test == "steps"

  step "Value" { value = a }
  figure "before" { value = amount }
  use "discount" {
    when   = first(p, false)
    factor = 0.5
  }
  step "Minus" { minus = 1 }
  step "At least" { at_least = before / 4 }
  step "At most" { at_most = 50 }
  step "Even" {
    round    = 0
    rounding = "half_even"
  }
}

premium "after" {
  when = test == "steps"

  step "Sums" { value = sum_of("flat", "policy.steps") - tally("discounts") + subtotal }
}

premium "early" {
  before = "flat"
  when   = test == "steps"

  step "First of all" { value = subtotal + 1 }
}

premium "quotient" {
  when = test == "quotient"

  step "Rounded once" {
    value = a / b
    round = 2
  }
}

premium "pro_rata" {
  when = test == "pro_rata"

  step "Year" { value = 1000 }
  step "Part of it" {
    times = a / 365
    round = 0
  }
  step "Load" {
    plus  = p ? amount / b : 0.4
    round = 0
  }
  step "Credit" {
    minus = 10 / b
    round = 2
  }
}

premium "other" {
  when = !one_of(test, ["none", "steps", "quotient", "pro_rata", "both_open", "either_open"])

  step "Other" {
    value = (test == "exact_quotient" ? a / b
      : test == "square" ? a * a
      : test == "band" ? band(size, a)
      : test == "line" ? line(size, a)
      : test == "tiers" ? tiers(a)
      : test == "refund" ? -10
    : null)
  }
}

fee "stamp_duty" {
  when   = test == "tiers"
  amount = 2.50
}

warning "says" {
  when    = known(share)
  message = "${share} in ${town}${is_percent(share) ? ", a share" : ""}"
}

underwriting "old_roof" {
  when     = roof_age > 15
  decision = "refer"
  message  = "the roof is ${roof_age} years old"
}

underwriting "fact_and_question" {
  when     = test == "both_open" && b > 1 && roof_age > 30
  decision = "decline"
  message  = "both hold"
}

underwriting "question_or_fact" {
  when     = test == "either_open" && (roof_age > 30 || b > 1)
  decision = "decline"
  message  = "one holds"
}

question "flooded" {
  label    = "Has it flooded?"
  when     = first(p, false)
  decision = "decline"
  message  = "it has flooded"
}
