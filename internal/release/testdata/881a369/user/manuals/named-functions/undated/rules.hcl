let "business" {
  params = [a, b]
  value  = a * 3 - b
}

let "taxes" {
  params = [a, b]
  value  = a * 4 - b
}

let "count" {
  params = [a, b]
  value  = a * 5 - b
}

let "sum" {
  params = [a, b]
  value  = a * 6 - b
}

let "mean" {
  params = [a, b]
  value  = a * 7 - b
}

let "any" {
  params = [a, b]
  value  = a * 8 - b
}

let "all" {
  params = [a, b]
  value  = a * 9 - b
}

let "rank" {
  params = [a, b]
  value  = a * 10 - b
}

let "pow" {
  params = [a, b]
  value  = a * 11 - b
}

let "total" {
  params = [a, b]
  value  = a * 12 - b
}

let "term" {
  params = [a, b]
  value  = a * 13 - b
}

premium "main" {
  cite = "Rule 1"
  step "Add business" {
    plus = business(size, 1)
  }
  step "Add taxes" {
    plus = taxes(size, 1)
  }
  step "Add count" {
    plus = count(size, 1)
  }
  step "Add sum" {
    plus = sum(size, 1)
  }
  step "Add mean" {
    plus = mean(size, 1)
  }
  step "Add any" {
    plus = any(size, 1)
  }
  step "Add all" {
    plus = all(size, 1)
  }
  step "Add rank" {
    plus = rank(size, 1)
  }
  step "Add pow" {
    plus = pow(size, 1)
  }
  step "Add total" {
    plus = total(size, 1)
  }
  step "Add term" {
    plus = term(size, 1)
  }
}
