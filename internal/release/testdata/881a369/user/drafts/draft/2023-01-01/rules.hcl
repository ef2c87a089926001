table "rate" {
  keys   = [size]
  expect = { size = "increasing" }
}

premium "main" {
  step "Rate" {
    value = rate(size)
  }
  step "Large" {
    when  = size > 4
    times = 2
  }
}
