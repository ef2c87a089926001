example "A listed city has its own territory" {
  like  = "plain"
  risk  = { territory = "", city = "Cambridge" }
  facts = { territory = "41", county = "Middlesex" }
}

example "Any other town has its county's" {
  like        = "plain"
  risk        = { territory = "", city = "Acton" }
  facts       = { territory = "44" }
  assumptions = ["!rest_of_county"]
}

example "A county alone is taken outside its cities" {
  like        = "plain"
  risk        = { territory = "", county = "Worcester County" }
  facts       = { territory = "46" }
  assumptions = ["rest_of_county"]
}

example "A Boston district names its territory" {
  like  = "plain"
  risk  = { territory = "", boston_district = "C" }
  facts = { territory = "04" }
}

example "The rest of Boston is territory 11" {
  like  = "plain"
  risk  = { territory = "", city = "Boston", boston_district = "other" }
  facts = { territory = "11" }
}

# 106 x 1.49
example "Boston can be given with its territory" {
  like  = "plain"
  risk  = { territory = "03", city = "Boston" }
  items = { "dwelling.fire" = 158 }
}

example "Boston needs a district or a territory" {
  like   = "plain"
  risk   = { territory = "", city = "Boston" }
  status = "invalid"
  errors = ["required"]
  says   = ["boston_district"]
}

example "A risk needs a place" {
  like   = "plain"
  risk   = { territory = "" }
  status = "invalid"
  errors = ["required"]
}

example "Only Boston has districts" {
  like   = "plain"
  risk   = { territory = "", city = "Lynn", boston_district = "A" }
  status = "invalid"
  errors = ["district_outside_boston"]
}

example "A city must be in the county given" {
  like   = "plain"
  risk   = { territory = "", city = "Lynn", county = "Suffolk" }
  status = "invalid"
  errors = ["city_not_in_county"]
}

example "A city must agree with the territory given" {
  like   = "plain"
  risk   = { city = "Lynn" }
  status = "invalid"
  errors = ["territory_not_of_city"]
  says   = ["territory 39"]
}

example "Boston is not in the rest of Suffolk's territory" {
  like   = "plain"
  risk   = { territory = "05", city = "Boston" }
  status = "invalid"
  errors = ["territory_not_of_city"]
}

example "A county must agree with the territory given" {
  like   = "plain"
  risk   = { county = "Essex" }
  status = "invalid"
  errors = ["territory_not_in_county"]
}

example "A county agrees with its cities' territories" {
  like  = "plain"
  risk  = { territory = "39", county = "Essex" }
  facts = { territory = "39" }
}
