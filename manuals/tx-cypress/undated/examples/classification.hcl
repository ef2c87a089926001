# Split protection classes and mixed construction.

example "Five miles and 1,000 feet keep the first class of 6/9" {
  cite  = "Rule 9.B"
  like  = "plain"
  risk  = { protection_class = "6/9", miles_to_station = 5, feet_to_hydrant = 1000 }
  total = 1376
}

example "A hydrant at 1,001 feet makes 6/9 class 9" {
  cite  = "Rule 9.B"
  like  = "plain"
  risk  = { protection_class = "6/9", miles_to_station = 5, feet_to_hydrant = 1001 }
  total = 1832
}

example "Over five miles makes 6/9 class 10, whatever the hydrant" {
  cite  = "Rule 9.B"
  like  = "plain"
  risk  = { protection_class = "6/9", miles_to_station = 5.1 }
  total = 2229
}

example "A distant hydrant makes 3/10 class 9" {
  cite  = "Rule 9.B"
  like  = "plain"
  risk  = { protection_class = "3/10", miles_to_station = 2, feet_to_hydrant = 2000 }
  total = 1832
}

example "A single class ignores the distances" {
  cite  = "Rule 9.B"
  like  = "plain"
  risk  = { protection_class = "4", miles_to_station = 8, feet_to_hydrant = 5000 }
  total = 1191
}

example "A split class needs the distance to the station" {
  cite   = "Rule 9.B"
  like   = "plain"
  risk   = { protection_class = "6/9", feet_to_hydrant = 100 }
  status = "invalid"
  errors = ["required"]
  says   = ["miles_to_station"]
}

example "Near the station, a split class needs the distance to the hydrant" {
  cite   = "Rule 9.B"
  like   = "plain"
  risk   = { protection_class = "6/9", miles_to_station = 1 }
  status = "invalid"
  errors = ["required"]
  says   = ["feet_to_hydrant"]
}

example "Walls of 51% brick veneer rate as brick veneer" {
  cite  = "Rule 10"
  like  = "plain"
  risk  = { construction = "mixed", frame_share = "49%", brick_veneer_share = "51%" }
  total = 640
}

example "Walls of 51% frame rate as frame" {
  cite  = "Rule 10"
  like  = "plain"
  risk  = { construction = "mixed", frame_share = "51%", brick_veneer_share = "49%" }
  total = 1191
}

example "Of three constructions the largest decides, though under half" {
  cite  = "Rule 10"
  like  = "plain"
  risk  = { construction = "mixed", frame_share = "30%", asbestos_stucco_share = "40%", brick_share = "30%" }
  total = 966
}

example "Of four constructions, mostly brick rates as brick" {
  cite = "Rule 10"
  like = "plain"
  risk = {
    construction          = "mixed"
    frame_share           = "10%"
    asbestos_stucco_share = "10%"
    brick_veneer_share    = "10%"
    brick_share           = "70%"
  }
  total = 606
}

example "Half frame and half brick has no predominant construction" {
  cite   = "Rule 10"
  like   = "plain"
  risk   = { construction = "mixed", frame_share = "50%", brick_share = "50%" }
  status = "invalid"
  errors = ["no_predominant_construction"]
}

example "The shares of the walls must add up" {
  cite   = "Rule 10"
  like   = "plain"
  risk   = { construction = "mixed", frame_share = "60%", brick_share = "30%" }
  status = "invalid"
  errors = ["wall_shares_incomplete"]
}

example "Mixed construction needs its shares" {
  cite   = "Rule 10"
  like   = "plain"
  risk   = { construction = "mixed" }
  status = "invalid"
  errors = ["wall_shares_incomplete"]
}

example "Shares of the walls are refused unless construction is mixed" {
  cite   = "Rule 10"
  like   = "plain"
  risk   = { brick_share = "60%" }
  status = "invalid"
  errors = ["not_offered"]
}

example "Hardiboard rates as brick veneer" {
  cite  = "Rule 10.C"
  like  = "plain"
  risk  = { construction = "Hardiboard" }
  total = 640
}
