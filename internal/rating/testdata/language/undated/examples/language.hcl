risk "base" {
  effective_date = "2024-02-28"
}

example "No settles && whatever the other side is" {
  like  = "base"
  risk  = { q = false }
  facts = { both = false, either = null }
}

example "Yes settles || whatever the other side is" {
  like  = "base"
  risk  = { q = true }
  facts = { both = null, either = true }
}

example "first skips what is empty" {
  like  = "base"
  risk  = { b = 3 }
  facts = { chosen_first = 3, negative = null }
}

example "Rounding goes away from zero, down and up" {
  like  = "base"
  risk  = { a = 1.25, b = 1 }
  facts = { rounded = -1.3, floored = -2, ceiled = 0.42, remainder = 0.25, extremes = 2 }
}

example "Quoted choices are spelled loosely" {
  like  = "base"
  risk  = { size = "large" }
  facts = { is_large = true }
}

example "A share is of its base, and a message writes it as one" {
  like  = "base"
  risk  = { share = "2%", town = "Atlantis" }
  facts = { share_dollars = 3000 }
  says  = ["2% in Atlantis, a share"]
}

example "Dollars stay dollars" {
  like  = "base"
  risk  = { share = 2000 }
  facts = { share_dollars = 2000 }
  says  = ["$2,000 in (not given)"]
}

example "Dates know about leap years" {
  like  = "base"
  risk  = { start = "2020-02-29" }
  facts = { days = 1460, years = 3, anniversary = "2021-02-28", next_day = "2020-03-01", stamp = 20200229, is_recent = false }
}

example "The row with the fewest stars wins" {
  like  = "base"
  risk  = { town = "port  ROYAL", zip = "2134" }
  facts = { zone_of_place = "nearest", has_zone = true }
}

example "A star takes a text that the manual never mentions" {
  like  = "base"
  risk  = { town = "Port Royal", zip = "99999-1234" }
  facts = { zone_of_place = "near" }
}

example "A row can be for an empty value" {
  like  = "base"
  risk  = { town = "" }
  facts = { zone_of_place = "nowhere", has_zone = false }
}

example "Between rows, lower and higher take a neighbour" {
  like  = "base"
  risk  = { a = 15 }
  facts = { lower_row = 1, higher_row = 2 }
}

example "Past the last row, lower counts whole steps and higher counts parts" {
  like  = "base"
  risk  = { a = 26 }
  facts = { lower_row = 3, higher_row = 4 }
}

example "Below the first row only higher has a figure" {
  like  = "base"
  risk  = { a = 5 }
  facts = { lower_row = null, higher_row = 1 }
}

example "Each operation changes the amount, and later premiums read it" {
  like  = "base"
  risk  = { test = "steps", a = 11, p = true }
  steps = { "policy.steps" = [11, 5.5, 4.5, 4.5, 4.5, 4] }
  items = { "policy.early" = 1, "policy.after" = 34.5 }
  total = 49.5
}

example "A routine is skipped when its condition fails" {
  like  = "base"
  risk  = { test = "steps", a = 100 }
  steps = { "policy.steps" = [100, 99, 99, 50, 50] }
}

example "A floor can rest on a figure kept from earlier" {
  like  = "base"
  risk  = { test = "steps", a = 1 }
  steps = { "policy.steps" = [1, 0, 0.25, 0.25, 0] }
}

example "A quotient is rounded once" {
  like  = "base"
  risk  = { test = "quotient", a = 2, b = 3 }
  total = 10.67
}

example "Division by zero is an error" {
  like   = "base"
  risk   = { test = "quotient", a = 2, b = 0 }
  status = "invalid"
  errors = ["arithmetic"]
  says   = ["divides by zero"]
}

example "A quotient that ends needs no rounding" {
  like  = "base"
  risk  = { test = "exact_quotient", a = 1, b = 8 }
  total = 10.125
}

example "A quotient that does not end is never cut short" {
  like   = "base"
  risk   = { test = "exact_quotient", a = 1, b = 3 }
  status = "invalid"
  errors = ["arithmetic"]
  says   = ["does not come out exact"]
}

example "Overflow is an error" {
  like   = "base"
  risk   = { test = "square", a = 99999999999 }
  status = "invalid"
  errors = ["arithmetic"]
  says   = ["too large"]
}

example "A step names the field that it lacks" {
  like   = "base"
  risk   = { test = "square" }
  status = "invalid"
  errors = ["required"]
  says   = ["a is required for this risk"]
}

example "A step with no value is a fault of the manual" {
  like   = "base"
  risk   = { test = "empty" }
  status = "unrated"
  errors = ["manual_fault"]
  says   = ["has no value"]
}

example "A premium of zero is no premium" {
  like   = "base"
  risk   = { test = "refund" }
  status = "invalid"
  errors = ["no_premium"]
  says   = ["no premium"]
}

example "A band takes in 9.99" {
  like     = "base"
  risk     = { test = "band", size = "small", a = 9.99 }
  total    = 11
  warnings = []
}

example "A band takes in 10" {
  like     = "base"
  risk     = { test = "band", size = "small", a = 10 }
  total    = 12
  warnings = []
}

example "A band takes in 19.999" {
  like     = "base"
  risk     = { test = "band", size = "small", a = 19.999 }
  total    = 12
  warnings = []
}

example "A band takes in 20.01" {
  like     = "base"
  risk     = { test = "band", size = "small", a = 20.01 }
  total    = 14
  warnings = []
}

example "A band takes in 30.5" {
  like     = "base"
  risk     = { test = "band", size = "small", a = 30.5 }
  total    = 14
  warnings = []
}

example "A doubtful figure is charged with a warning" {
  like     = "base"
  risk     = { test = "band", size = "small", a = 20 }
  total    = 13
  warnings = ["doubtful_figure"]
  says     = ["A smudge"]
}

example "A group takes in each of its values" {
  like  = "base"
  risk  = { test = "band", size = "large", a = 3 }
  total = 15
}

example "A key with no row is missing" {
  like   = "base"
  risk   = { test = "band", size = "large", a = 4 }
  status = "unrated"
  errors = ["missing_figure"]
  says   = ["for size large, a 4 in the table band"]
}

example "A row can rule a risk out" {
  like   = "base"
  risk   = { test = "band", size = "large", a = 100 }
  status = "invalid"
  errors = ["not_offered"]
  says   = ["is not offered for size large, a 100"]
}

example "A table names the key that it lacks" {
  like   = "base"
  risk   = { test = "band", a = 1 }
  status = "invalid"
  errors = ["required"]
  says   = ["size is required"]
}

example "A line is rounded once" {
  like  = "base"
  risk  = { test = "line", size = "small", a = 30 }
  total = 11.67
}

example "A line goes on past its last row" {
  like  = "base"
  risk  = { test = "line", size = "small", a = 45 }
  total = 12.13
}

example "A line does not go below its first row unless told to" {
  like   = "base"
  risk   = { test = "line", size = "small", a = 9 }
  status = "unrated"
  errors = ["missing_figure"]
  says   = ["line"]
}

example "A line is not drawn to a missing figure" {
  like   = "base"
  risk   = { test = "line", size = "large", a = 11 }
  status = "unrated"
  errors = ["missing_figure"]
  says   = ["line"]
}

example "Tiers add up, and a fee is outside the premium" {
  like    = "base"
  risk    = { test = "tiers", a = 6000 }
  premium = 172.50
  fees    = 2.50
  total   = 175
}

example "The first tier is charged in part" {
  like    = "base"
  risk    = { test = "tiers", a = 150 }
  premium = 17.50
}

example "An unanswered question is no pass" {
  like       = "base"
  risk       = { p = true }
  decision   = "incomplete"
  unanswered = ["roof_age", "flooded"]
}

example "A question that is not asked is not open" {
  like     = "base"
  risk     = { roof_age = 3, flooded = true }
  decision = "accept"
}

example "An attestation answers the open questions" {
  like     = "base"
  risk     = { p = true, none_apply = true }
  decision = "accept"
}

example "An attestation does not undo an answer, and every reason is listed" {
  like     = "base"
  risk     = { p = true, none_apply = true, roof_age = 16, flooded = true }
  decision = "decline"
  reasons  = ["old_roof", "flooded"]
  total    = 10
}

example "Bands in words and below zero take in -5" {
  like  = "base"
  risk  = { a = 5 }
  facts = { worded_row = 1 }
}

example "Bands in words and below zero take in -4" {
  like  = "base"
  risk  = { a = 6 }
  facts = { worded_row = 2 }
}

example "Bands in words and below zero take in 4" {
  like  = "base"
  risk  = { a = 14 }
  facts = { worded_row = 3 }
}

example "Bands in words and below zero take in 24" {
  like  = "base"
  risk  = { a = 34 }
  facts = { worded_row = 4 }
}

example "Bands in words and below zero take in 25" {
  like  = "base"
  risk  = { a = 35 }
  facts = { worded_row = 5 }
}

example "Bands in words and below zero take in 65" {
  like  = "base"
  risk  = { a = 75 }
  facts = { worded_row = 6 }
}

example "Tiers of percentages sum to an amount" {
  like  = "base"
  risk  = { second_size = "small", a = 20000 }
  facts = { tiered_share = 910 }
}

example "values_from can name a column" {
  like   = "base"
  risk   = { second_size = "large" }
  status = "invalid"
  says   = ["second_size"]
}

example "A step that rounds divides last" {
  # 1000 x 100 / 365 = 273.97; 274 + 274 / 3 = 365.33; 365 - 10 / 3 = 361.667
  like  = "base"
  risk  = { test = "pro_rata", a = 100, b = 3, p = true }
  steps = { "policy.pro_rata" = [1000, 274, 365, 361.67] }
}

example "Only one side of a choice need divide" {
  like  = "base"
  risk  = { test = "pro_rata", a = 100, b = 3, p = false }
  steps = { "policy.pro_rata" = [1000, 274, 274, 270.67] }
}

example "An attestation settles a rule that needs both a fact and a question" {
  like     = "base"
  risk     = { test = "both_open", none_apply = true }
  decision = "accept"
}

example "It does not settle one that the fact alone could trip" {
  like     = "base"
  risk     = { test = "either_open", none_apply = true }
  decision = "incomplete"
}
