# Finding the territory, and places that disagree. The Plus form tells 8, 9 and 10E apart.

example "Travis County is territory 6" {
  cite        = "Territory Definitions"
  like        = "unplaced"
  risk        = { county = "Travis County" }
  total       = 1191
  facts       = { territory = "6" }
  assumptions = ["!city"]
}

example "De Witt is DeWitt" {
  cite  = "Territory Definitions"
  like  = "unplaced"
  risk  = { county = "De Witt" }
  total = 1310
  facts = { territory = "13A" }
}

example "Mc Mullen is McMullen" {
  cite  = "Territory Definitions"
  like  = "unplaced"
  risk  = { county = "Mc Mullen" }
  total = 1625
  facts = { territory = "12A" }
}

example "Howard County is 15O, with a letter" {
  cite  = "Territory Definitions"
  like  = "unplaced"
  risk  = { county = "Howard" }
  total = 3091
  facts = { territory = "15O" }
}

example "Territory 01A is 1A" {
  cite  = "Territory Definitions"
  like  = "unplaced"
  risk  = { territory = "01A" }
  total = 1824
  facts = { territory = "1A" }
}

example "Territory 02 is 2" {
  cite  = "Territory Definitions"
  like  = "unplaced"
  risk  = { territory = "02", county = "Dallas" }
  total = 1644
  facts = { territory = "2" }
}

example "Harris ZIP code 77002 is 1A" {
  cite  = "Territory Definitions"
  like  = "unplaced"
  risk  = { county = "Harris", zip = "77002" }
  total = 1824
  facts = { territory = "1A" }
}

example "Harris ZIP code 77003 is 1B" {
  cite  = "Territory Definitions"
  like  = "unplaced"
  risk  = { county = "Harris County", city = "Houston", zip = "77003-1234" }
  total = 1824
  facts = { territory = "1B" }
}

example "A territory settles an unlisted Harris ZIP code" {
  cite  = "Territory Definitions"
  like  = "unplaced"
  risk  = { county = "Harris", zip = "77001", territory = "1B" }
  total = 1824
  facts = { territory = "1B" }
}

example "A territory settles Harris without a ZIP code" {
  cite  = "Territory Definitions"
  like  = "unplaced"
  risk  = { county = "Harris", territory = "1A" }
  total = 1824
  facts = { territory = "1A" }
}

example "A Harris ZIP code that crosses into Galveston County goes by the county" {
  cite  = "Territory Definitions"
  like  = "unplaced"
  risk  = { county = "Galveston", zip = "77546", form = "TDP1_PLUS" }
  total = 2749
  facts = { territory = "8" }
}

example "Brazoria County is assumed to be its main territory, 10B" {
  cite        = "Territory Definitions"
  like        = "unplaced"
  risk        = { county = "Brazoria" }
  total       = 2320
  facts       = { territory = "10B" }
  assumptions = ["city"]
}

example "Cameron County is assumed to be its main territory, 10A" {
  cite        = "Territory Definitions"
  like        = "unplaced"
  risk        = { county = "Cameron" }
  total       = 2320
  facts       = { territory = "10A" }
  assumptions = ["city"]
}

example "Galveston County is assumed to be its main territory, 8" {
  cite        = "Territory Definitions"
  like        = "unplaced"
  risk        = { county = "Galveston", form = "TDP1_PLUS" }
  total       = 2749
  facts       = { territory = "8" }
  assumptions = ["city"]
}

example "Nueces County is assumed to be its main territory, 9" {
  cite        = "Territory Definitions"
  like        = "unplaced"
  risk        = { county = "Nueces", form = "TDP1_PLUS" }
  total       = 2700
  facts       = { territory = "9" }
  assumptions = ["city"]
}

example "A city that is not listed takes the main territory" {
  cite  = "Territory Definitions"
  like  = "unplaced"
  risk  = { county = "Nueces", city = "Corpus Christi", form = "TDP1_PLUS" }
  total = 2700
  facts = { territory = "9" }
}

example "The city of Surfside Beach is territory 10D" {
  cite        = "Territory Definitions"
  like        = "unplaced"
  risk        = { county = "Brazoria", city = "Surfside Beach" }
  total       = 2320
  facts       = { territory = "10D" }
  assumptions = ["!city"]
}

example "The city of South Padre Island is territory 10D" {
  cite        = "Territory Definitions"
  like        = "unplaced"
  risk        = { county = "Cameron", city = "South Padre Island" }
  total       = 2320
  facts       = { territory = "10D" }
  assumptions = ["!city"]
}

example "The city of Galveston is territory 10E" {
  cite        = "Territory Definitions"
  like        = "unplaced"
  risk        = { county = "Galveston", city = "Galveston", form = "TDP1_PLUS" }
  total       = 2706
  facts       = { territory = "10E" }
  assumptions = ["!city"]
}

example "The city of Port Aransas is territory 10E" {
  cite        = "Territory Definitions"
  like        = "unplaced"
  risk        = { county = "Nueces", city = "Port Aransas", form = "TDP1_PLUS" }
  total       = 2706
  facts       = { territory = "10E" }
  assumptions = ["!city"]
}

example "A listed beach town needs no county" {
  cite  = "Territory Definitions"
  like  = "unplaced"
  risk  = { city = "port isabel" }
  total = 2320
  facts = { territory = "10D" }
}

example "A divided county fits its beach territory" {
  cite  = "Territory Definitions"
  like  = "unplaced"
  risk  = { county = "Galveston", territory = "10E", form = "TDP1_PLUS" }
  total = 2706
  facts = { territory = "10E" }
}

example "Houston County is rated with a warning about the city" {
  cite     = "Territory Definitions"
  like     = "unplaced"
  risk     = { county = "Houston" }
  total    = 1450
  facts    = { territory = "14" }
  warnings = ["namesake_county"]
}

example "A city in Austin County needs no warning" {
  cite     = "Territory Definitions"
  like     = "unplaced"
  risk     = { county = "Austin", city = "Sealy" }
  total    = 1310
  facts    = { territory = "13A" }
  warnings = []
}

example "A risk needs a location" {
  cite   = "Territory Definitions"
  like   = "unplaced"
  status = "invalid"
  errors = ["required"]
}

example "A city and ZIP code need their county" {
  cite   = "Territory Definitions"
  like   = "unplaced"
  risk   = { city = "Houston", zip = "77002" }
  status = "invalid"
  errors = ["required"]
}

example "Harris County needs a ZIP code" {
  cite   = "Territory Definitions"
  like   = "unplaced"
  risk   = { county = "Harris" }
  status = "invalid"
  errors = ["required"]
}

example "An unlisted Harris ZIP code is unrated" {
  cite   = "Territory Definitions"
  like   = "unplaced"
  risk   = { county = "Harris", zip = "77001" }
  status = "unrated"
  errors = ["missing_figure"]
}

example "Dallas County is not territory 6" {
  cite   = "Territory Definitions"
  like   = "unplaced"
  risk   = { county = "Dallas", territory = "6" }
  status = "invalid"
  errors = ["territory_contradicts_county"]
}

example "Harris County is not territory 2" {
  cite   = "Territory Definitions"
  like   = "unplaced"
  risk   = { county = "Harris", territory = "2" }
  status = "invalid"
  errors = ["territory_contradicts_county"]
}

example "Brownsville is not in the beach territory" {
  cite   = "Territory Definitions"
  like   = "unplaced"
  risk   = { county = "Cameron", city = "Brownsville", territory = "10D" }
  status = "invalid"
  errors = ["territory_contradicts_county"]
}

example "Port Aransas is not in the main territory" {
  cite   = "Territory Definitions"
  like   = "unplaced"
  risk   = { county = "Nueces", city = "Port Aransas", territory = "9" }
  status = "invalid"
  errors = ["territory_contradicts_town"]
}

example "Crystal Beach is not in Dallas County" {
  cite   = "Territory Definitions"
  like   = "unplaced"
  risk   = { county = "Dallas", city = "Crystal Beach" }
  status = "invalid"
  errors = ["town_in_other_county"]
}

example "A ZIP code of 1B is not in 1A" {
  cite   = "Territory Definitions"
  like   = "unplaced"
  risk   = { county = "Harris", zip = "77003", territory = "1A" }
  status = "invalid"
  errors = ["zip_contradicts_place"]
}

example "A Harris ZIP code is not in territory 6" {
  cite   = "Territory Definitions"
  like   = "unplaced"
  risk   = { zip = "77003", territory = "6" }
  status = "invalid"
  errors = ["zip_contradicts_place"]
}

example "A Harris ZIP code is not in Houston County" {
  cite   = "Territory Definitions"
  like   = "unplaced"
  risk   = { county = "Houston", zip = "77003" }
  status = "invalid"
  errors = ["zip_contradicts_place"]
}

example "The city of Houston is not in Houston County" {
  cite   = "Territory Definitions"
  like   = "unplaced"
  risk   = { county = "Houston", city = "Houston" }
  status = "invalid"
  errors = ["city_outside_namesake_county"]
}

example "The city of Austin is not in Austin County" {
  cite   = "Territory Definitions"
  like   = "unplaced"
  risk   = { county = "Austin", city = "Austin" }
  status = "invalid"
  errors = ["city_outside_namesake_county"]
}
