# A made-up program, to show two lists paired by rank, a six-month term and a renewal cap.

program {
  title     = "Sample auto policy"
  publisher = "Made up"
}

list "drivers" {
  label = "Driver"
  min   = 1
}

input "age" {
  list     = drivers
  type     = "integer"
  min      = 16
  usual    = { max = 105 }
  required = true
}

input "points" {
  list    = drivers
  type    = "integer"
  usual   = { max = 20 }
  default = 0
}

list "vehicles" {
  label = "Vehicle"
  min   = 1
}

input "value" {
  list     = vehicles
  type     = "dollars"
  usual    = { min = 500, max = 500000 }
  required = true
}

input "use" {
  list     = vehicles
  type     = "choice"
  values   = { pleasure = "Pleasure", commute = "Commute" }
  audit    = "alternatives"
  required = true
}
