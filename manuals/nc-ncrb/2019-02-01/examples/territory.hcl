example "A county gives its territory" {
  cite     = "Territory Definitions 2"
  like     = "unplaced"
  risk     = { county = "Wake County" }
  total    = 324
  facts    = { territory = "270" }
  warnings = []
}

example "An inferred county is rated with a warning" {
  cite  = "Territory Definitions 2"
  like  = "unplaced"
  risk  = { county = "Mecklenburg" }
  total = 285
  facts = { territory = "340" }
  says  = ["Illegible in the circular"]
}

example "Dare is taken to be off the beach unless the user says so" {
  cite        = "Territory Definitions 2"
  like        = "unplaced"
  risk        = { county = "Dare" }
  total       = 809
  facts       = { territory = "130" }
  assumptions = ["beach_area"]
}

example "The beach area of Dare is territory 110" {
  cite     = "Territory Definitions 2"
  like     = "unplaced"
  risk     = { county = "Dare", beach_area = "yes" }
  total    = 895
  facts    = { territory = "110" }
  warnings = []
}

example "The beach area of Onslow is territory 120 and needs no ZIP code" {
  cite     = "Territory Definitions 2"
  like     = "unplaced"
  risk     = { county = "Onslow", beach_area = "yes" }
  total    = 990
  facts    = { territory = "120" }
  warnings = []
}

example "An eastern ZIP code of New Hanover is territory 140" {
  cite     = "Territory Definitions 2"
  like     = "unplaced"
  risk     = { county = "New Hanover", zip = "28403" }
  total    = 828
  facts    = { territory = "140" }
  warnings = []
}

example "A western ZIP code of New Hanover is territory 160" {
  cite     = "Territory Definitions 2"
  like     = "unplaced"
  risk     = { county = "New Hanover", zip = "28401-1234" }
  total    = 824
  facts    = { territory = "160" }
  warnings = []
}

example "A listed ZIP code in a neighboring county takes that county's territory" {
  cite     = "Territory Definitions 2"
  like     = "unplaced"
  risk     = { county = "Craven", zip = "28532" }
  total    = 790
  facts    = { territory = "150" }
  warnings = []
}

example "A beach territory agrees with its county and ZIP code" {
  cite     = "Territory Definitions 2"
  like     = "unplaced"
  risk     = { territory = "120", county = "New Hanover", zip = "28480" }
  total    = 990
  facts    = { territory = "120" }
  warnings = []
}

example "The territory settles an unlisted ZIP code" {
  cite     = "Territory Definitions 2"
  like     = "unplaced"
  risk     = { territory = "160", county = "Carteret", zip = "28575" }
  total    = 824
  facts    = { territory = "160" }
  warnings = []
}

example "An unlisted ZIP code in a ZIP county is unrated" {
  cite   = "Territory Definitions 2"
  like   = "unplaced"
  risk   = { county = "Carteret", zip = "28575" }
  status = "unrated"
  says   = ["Give the territory"]
}

example "A ZIP county needs its ZIP code" {
  cite   = "Territory Definitions 2"
  like   = "unplaced"
  risk   = { county = "Pender" }
  status = "invalid"
  says   = ["rated by ZIP code"]
}

example "A ZIP code needs its county" {
  cite   = "Territory Definitions 2"
  like   = "unplaced"
  risk   = { zip = "28403" }
  status = "invalid"
  says   = ["cross county lines"]
}

example "An inland county has no beach area" {
  cite   = "Territory Definitions 2"
  like   = "unplaced"
  risk   = { county = "Wake", beach_area = "yes" }
  status = "invalid"
  says   = ["have a beach area"]
}

example "A county cannot contradict the territory" {
  cite   = "Territory Definitions 2"
  like   = "inland"
  risk   = { county = "Dare" }
  status = "invalid"
  errors = ["county_contradicts_territory"]
}

example "A beach area cannot contradict the territory" {
  cite   = "Territory Definitions 2"
  like   = "coastal"
  risk   = { county = "Dare", beach_area = "yes" }
  status = "invalid"
  errors = ["beach_area_contradicts_territory"]
}

example "A ZIP code cannot contradict the territory" {
  cite   = "Territory Definitions 2"
  like   = "unplaced"
  risk   = { territory = "160", county = "New Hanover", zip = "28403" }
  status = "invalid"
  errors = ["zip_contradicts_territory"]
}

example "A coastal ZIP code is not in an inland territory" {
  cite   = "Territory Definitions 2"
  like   = "inland"
  risk   = { zip = "28403" }
  status = "invalid"
  errors = ["zip_contradicts_territory"]
}

example "A coastal ZIP code is not in an inland county" {
  cite   = "Territory Definitions 2.C"
  like   = "unplaced"
  risk   = { county = "Wake", zip = "28403" }
  status = "invalid"
  errors = ["zip_contradicts_county"]
}
