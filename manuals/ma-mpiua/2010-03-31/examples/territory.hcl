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

example "All of East Boston is in District A" {
  cite  = "Territory pages, 2.A"
  like  = "plain"
  risk  = { territory = "", city = "East Boston", protection_class = 3, dwelling = 100000 }
  facts = { territory = "02", county = "Suffolk" }
  total = 408
}

example "Charlestown settles its district" {
  cite  = "Territory pages, 2.A"
  like  = "plain"
  risk  = { territory = "", city = "Charlestown" }
  facts = { territory = "02" }
}

example "West Roxbury settles its district" {
  cite  = "Territory pages, 2.A"
  like  = "plain"
  risk  = { territory = "", city = "West Roxbury" }
  facts = { territory = "11" }
}

example "East Boston contradicts district other" {
  cite   = "Territory pages, 2.A"
  like   = "plain"
  risk   = { territory = "", city = "East Boston", boston_district = "other" }
  status = "invalid"
  errors = ["district_not_of_neighborhood"]
}

example "Charlestown contradicts district C" {
  cite   = "Territory pages, 2.A"
  like   = "plain"
  risk   = { territory = "", city = "Charlestown", boston_district = "C" }
  status = "invalid"
  errors = ["district_not_of_neighborhood"]
}

example "South Boston contradicts district C" {
  cite   = "Territory pages, 2.A"
  like   = "plain"
  risk   = { territory = "", city = "South Boston", boston_district = "C" }
  status = "invalid"
  errors = ["district_not_of_neighborhood"]
}

example "South End contradicts district A" {
  cite   = "Territory pages, 2.A"
  like   = "plain"
  risk   = { territory = "", city = "South End", boston_district = "A" }
  status = "invalid"
  errors = ["district_not_of_neighborhood"]
}

example "Dorchester contradicts district B" {
  cite   = "Territory pages, 2.A"
  like   = "plain"
  risk   = { territory = "", city = "Dorchester", boston_district = "B" }
  status = "invalid"
  errors = ["district_not_of_neighborhood"]
}

example "Roxbury contradicts district B" {
  cite   = "Territory pages, 2.A"
  like   = "plain"
  risk   = { territory = "", city = "Roxbury", boston_district = "B" }
  status = "invalid"
  errors = ["district_not_of_neighborhood"]
}

example "East Boston contradicts territory 11" {
  cite   = "Territory pages, 2.A"
  like   = "plain"
  risk   = { territory = "11", city = "East Boston" }
  status = "invalid"
  errors = ["territory_not_of_city"]
}

example "South End contradicts territory 04" {
  cite   = "Territory pages, 2.A"
  like   = "plain"
  risk   = { territory = "04", city = "South End" }
  status = "invalid"
  errors = ["territory_not_of_city"]
}

example "Dorchester needs its district" {
  cite   = "Territory pages, 2.A"
  like   = "plain"
  risk   = { territory = "", city = "Dorchester" }
  status = "invalid"
  errors = ["required"]
  says   = ["A, C or other"]
}

example "Part of Dorchester is in District C" {
  cite  = "Territory pages, 2.A"
  like  = "plain"
  risk  = { territory = "", city = "Dorchester", boston_district = "C" }
  facts = { territory = "04" }
}
