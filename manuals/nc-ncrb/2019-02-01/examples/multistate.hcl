# The factors in these supplements are made up.

example "Superior construction is unrated without a supplement" {
  cite   = "ISO multistate rules"
  like   = "inland"
  risk   = { superior_construction = "yes" }
  status = "unrated"
  says   = ["superior construction"]
}

example "An owner's dwelling under construction is unrated without a supplement" {
  cite   = "ISO multistate rules"
  like   = "inland"
  risk   = { under_construction = "yes", occupancy = "owner" }
  status = "unrated"
  says   = ["dwelling under construction"]
}

example "Automatic increase is unrated without a supplement" {
  cite   = "ISO multistate rules"
  like   = "inland"
  risk   = { automatic_increase = "4%" }
  status = "unrated"
  says   = ["automatic increase"]
}

example "A fire alarm is unrated without a supplement" {
  cite   = "ISO multistate rules"
  like   = "inland"
  risk   = { fire_alarm = "central" }
  status = "unrated"
  says   = ["protective devices"]
}

example "A sprinkler system is unrated without a supplement" {
  cite   = "ISO multistate rules"
  like   = "inland"
  risk   = { sprinklers = "yes" }
  status = "unrated"
  says   = ["protective devices"]
}

example "A dwelling under construction needs its occupancy" {
  cite   = "ISO multistate rules"
  like   = "inland"
  risk   = { under_construction = "yes" }
  status = "invalid"
  says   = ["give occupancy"]
}

example "Supplied multistate factors apply in order" {
  cite = "ISO multistate rules"
  like = "inland"
  risk = {
    construction          = "masonry"
    contents              = 30000
    vandalism             = "yes"
    superior_construction = "yes"
    under_construction    = "yes"
    occupancy             = "owner"
    wind_deductible       = "2%"
    automatic_increase    = "6%"
    fire_alarm            = "central"
    sprinklers            = "yes"
  }
  supplement = {
    superior_construction_factor = "peril,value\nfire,0.61\nextended_coverage,0.73\nvandalism,1"
    under_construction_factor    = "peril,value\nfire,0.77\nextended_coverage,0.77\nvandalism,0.77"
    automatic_increase_factor    = "automatic_increase,value\n6%,1.11"
    protective_device_factor     = "fire_alarm,sprinklers,fire,extended_coverage,vandalism\ncentral,yes,0.83,0.99,1"
  }
  total = 184
  steps = {
    "dwelling.fire"              = [92, 56, 43, 48, 40]
    "dwelling.extended_coverage" = [35, 185, 135, 104, 91, 101, 100]
    "dwelling.vandalism"         = [19, 19, 15, 17, 17]
    "contents.fire"              = [29, 18, 15]
    "contents.extended_coverage" = [2, 10, 7, 6, 6]
  }
}
