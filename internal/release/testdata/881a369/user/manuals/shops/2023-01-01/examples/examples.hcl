risk "plain" {
  business   = "bakery"
  zone       = "01"
  building   = 100000
  none_apply = true
}

example "A plain bakery" {
  cite        = "Rule 3"
  sample      = true
  like        = "plain"
  edition     = "2023-01-01"
  premium     = 310
  fees        = 25
  total       = 335
  decision    = "accept"
  items       = { "building.fire" = 310, "stock.fire" = null }
  steps       = { "building.fire" = [310, 310, 310] }
  facts       = { floors = 1 }
  forms       = ["SH 1", "!SH 2"]
  assumptions = ["floors"]
  warnings    = []
  payments    = { halves = [194.25, 153.75] }
}

example "A missing rate, supplied" {
  like       = "plain"
  risk       = { zone = "02", floors = 4 }
  supplement = { base_rate = "zone,business,floors,value\n02,bakery,4+,4" }
  premium    = 400
}

example "A tall florist" {
  like   = "plain"
  risk   = { business = "florist", floors = 5 }
  status = "invalid"
  errors = ["no_tall_florists"]
  says   = ["four floors"]
}

example "A life" {
  like = "plain"
  change {
    date   = "2023-07-01"
    set    = { signs = true }
    amount = 35
  }
  change {
    date    = "2023-08-01"
    set     = { business = "florist" }
    refused = "trade_fixed"
  }
  renew {
    due = { rate_change = null }
  }
}
