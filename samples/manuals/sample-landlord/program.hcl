# A made-up program, to show a list, a credit on its sum, and a tax.

program {
  title     = "Sample landlord policy"
  publisher = "Made up"
}

list "locations" {
  label = "Location"
  min   = 1
}

input "territory" {
  list     = locations
  type     = "choice"
  values   = ["1", "2", "3"]
  audit    = "alternatives"
  required = true
}

input "construction" {
  list     = locations
  type     = "choice"
  values   = { frame = "Frame", masonry = "Masonry" }
  audit    = "alternatives"
  required = true
}

input "year_built" {
  list     = locations
  type     = "integer"
  usual    = { min = 1700 }
  required = true
}

input "dwelling" {
  list     = locations
  label    = "Dwelling limit"
  role     = "option"
  type     = "dollars"
  min      = 1
  usual    = { min = 10000, max = 10000000 }
  required = true
}
