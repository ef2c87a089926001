# One case for each question of underwriting_options.hcl.

example "It is declined because liability is not written for assisted living, a nursing home or a group home" {
  cite     = "Section 4.E"
  like     = "attested"
  risk     = { liability_limit = 100000, care_home = "yes" }
  decision = "decline"
  reasons  = ["business_use", "care_home"]
}

example "It is declined because liability is not written where exotic pets are kept" {
  cite     = "Section 4.E"
  like     = "attested"
  risk     = { liability_limit = 100000, exotic_pets = "yes" }
  decision = "decline"
  reasons  = ["exotic_pets"]
}

example "It is declined because liability is not written where livestock, farm animals or saddle animals are kept" {
  cite     = "Section 4.E"
  like     = "attested"
  risk     = { liability_limit = 100000, farm_animals = "yes" }
  decision = "decline"
  reasons  = ["working_farm", "farm_animals"]
}

example "It is declined because liability is not written where a dog was ever trained or used to guard or attack" {
  cite     = "Section 4.E"
  like     = "attested"
  risk     = { liability_limit = 100000, guard_dog = "yes" }
  decision = "decline"
  reasons  = ["guard_dog"]
}

example "It is declined because liability is not written where a hot tub or spa has no locked cover" {
  cite     = "Section 4.E"
  like     = "attested"
  risk     = { liability_limit = 100000, unsecured_hot_tub = "yes" }
  decision = "decline"
  reasons  = ["unsecured_hot_tub"]
}

example "It is declined because liability is not written where there is a skateboard or bicycle ramp" {
  cite     = "Section 4.E"
  like     = "attested"
  risk     = { liability_limit = 100000, skateboard_ramp = "yes" }
  decision = "decline"
  reasons  = ["skateboard_ramp"]
}

example "It is declined because liability is not written where liquid fuel is stored underground" {
  cite     = "Section 4.E"
  like     = "attested"
  risk     = { liability_limit = 100000, underground_fuel_tank = "yes" }
  decision = "decline"
  reasons  = ["underground_tank", "underground_fuel_tank"]
}

example "It is declined because full mold coverage needs a roof less than three years old" {
  cite     = "Rule 27"
  like     = "attested"
  risk     = { mold = "yes", mold_roof_too_old = "yes" }
  decision = "decline"
  reasons  = ["mold_approval", "mold_roof_too_old"]
}

example "It is declined because full mold coverage needs a dwelling that meets every current building code" {
  cite     = "Rule 27"
  like     = "attested"
  risk     = { mold = "yes", mold_below_code = "yes" }
  decision = "decline"
  reasons  = ["mold_approval", "mold_below_code"]
}
