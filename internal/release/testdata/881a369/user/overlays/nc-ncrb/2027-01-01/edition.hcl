edition {
  source = "Made-up circular"
}

fee "service" {
  label  = "Service fee"
  amount = 15
}

premium "company_load" {
  label = "Company load"
  cite  = "Made up"
  step "Load" {
    value = subtotal * 0.05
    round = 0
  }
}
