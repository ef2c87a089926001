# ratebook manual test rates each example. Work what it expects from the source, never from a quote.

risk "usual" {
  effective_date = "2025-01-01"
  class          = "low"
  amount_insured = 100000
}

example "An alarm takes 10% off" {
  like  = "usual"
  risk  = { class = "high", alarm = true }
  steps = { "policy.basic" = [275, 248] }
  total = 248
}

example "A small risk pays the minimum" {
  like  = "usual"
  risk  = { amount_insured = 10000 }
  total = 50
}

example "A large risk is priced and referred" {
  like     = "usual"
  risk     = { amount_insured = 2000000 }
  total    = 3000
  decision = "refer"
}
