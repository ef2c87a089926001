# The life of a policy. The plain risk's premium is $171, for the 365 days from 2010-03-31.

example "A policy is paid in full" {
  like = "plain"
  bind {
    payments = [171]
    due      = { terrorism_disclosure = null }
  }
}

example "A change of $3 is waived" {
  cite = "Rule 208"
  like = "plain"
  change {
    date   = "2011-01-27"
    set    = { fungi_limit = 25000 }
    amount = 0
    says   = ["$20 × 63 / 365 days"]
  }
}

example "A change of $4 is charged" {
  cite = "Rule 208"
  like = "plain"
  change {
    date   = "2011-01-26"
    set    = { fungi_limit = 25000 }
    amount = 4
  }
}

example "Golf carts pay for the whole year, once, however short their stay" {
  cite = "Table 515.E"
  like = "plain"
  change {
    date   = "2010-12-01"
    set    = { golf_carts = 2, golf_cart_limit = 3000, golf_cart_collision = true }
    amount = 154
  }
  change {
    date   = "2011-01-01"
    set    = { golf_carts = 1 }
    amount = 0
  }
  change {
    date   = "2011-02-01"
    set    = { golf_carts = 3 }
    amount = 77
  }
  cancel {
    date   = "2011-03-01"
    amount = -14
    says   = ["$231 is kept"]
  }
}

example "Cancellation keeps the minimum premium" {
  cite = "Rule 206"
  like = "plain"
  cancel {
    date   = "2010-04-30"
    amount = -121
  }
}

example "A rented dwelling's renewal needs the terrorism disclosure" {
  cite = "Rule A3.C"
  like = "plain"
  risk = { occupancy = "non_owner" }
  renew { due = { terrorism_disclosure = "2011-03-31" } }
}

example "The pages have no rule on storms, and a notice blocks a new option" {
  like = "plain"
  bind {}
  suspend {
    latitude  = 40
    longitude = -70
    refused   = "no_storm_area"
  }
  suspend {}
  change {
    date    = "2010-12-01"
    set     = { earthquake_deductible = "10%" }
    refused = "suspended"
  }
}
