premium "main" {
  cite = "Rule 1"
  step "Add business" {
    plus = business * size
  }
  step "Add taxes" {
    plus = taxes * size
  }
  step "Add count" {
    plus = count * size
  }
  step "Add sum" {
    plus = sum * size
  }
  step "Add mean" {
    plus = mean * size
  }
  step "Add any" {
    plus = any * size
  }
  step "Add all" {
    plus = all * size
  }
  step "Add rank" {
    plus = rank * size
  }
  step "Add pow" {
    plus = pow * size
  }
  step "Add total" {
    plus = total * size
  }
  step "Add term" {
    plus = term * size
  }
}
