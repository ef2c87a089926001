coverage "dwelling" {
  limit = dwelling
}

table "rate" {}

premium "fire" {
  coverage = "dwelling"
  step "Base" {
    value = rate() * limit / 100 * (deductible == 1000 ? 0.9 : 1)
    round = 0
  }
}

minimum_premium {
  amount = 100
}

reject "deductible_too_high" {
  when    = deductible == 1000 && dwelling < 50000
  message = "a $1,000 deductible needs a limit of $50,000"
}

underwriting "large" {
  when     = dwelling > 500000
  decision = "refer"
  message  = "the limit is large"
}

underwriting "huge" {
  when     = dwelling > 900000
  decision = "decline"
  message  = "the limit is too large"
}
