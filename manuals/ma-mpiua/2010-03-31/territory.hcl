table "city_county" {
  label = "County"
  cite  = "Public list of Massachusetts municipalities"
  keys  = [city]
  type  = county
}

table "boston_territory" {
  label = "Territory"
  cite  = "Territory pages, 2.A"
  keys  = [boston_district]
  type  = territory
}

# Boston and its neighborhoods. The pages name the neighborhoods that each district is drawn in.

table "boston_districts" {
  label     = "Districts of the neighborhood, in words"
  cite      = "Territory pages, 2.A"
  keys      = [city]
  type      = "text"
  otherwise = "not_offered"
}

table "only_district" {
  label     = "Boston district"
  cite      = "Territory pages, 2.A; reading 15"
  keys      = [city]
  type      = boston_district
  otherwise = "not_offered"
}

table "boston_has_territory" {
  label     = "Territories in each neighborhood"
  cite      = "Territory pages, 2.A"
  keys      = [city, territory]
  type      = "yes_no"
  otherwise = "not_offered"
}

let "in_boston" {
  value = listed(boston_districts(city))
}

table "city_territory" {
  label = "Territory"
  cite  = "Territory pages, 2.A"
  keys  = [city]
  type  = territory

  otherwise = "not_offered" # any other town takes its county's territory
}

table "county_territory" {
  label = "Territory"
  cite  = "Territory pages, 2.B"
  keys  = [county]
  type  = territory
}

table "county_has_territory" {
  label = "Territories in each county"
  cite  = "Territory pages, 2.A and 2.B"
  keys  = [county, territory]
  type  = "yes_no"
}

let "territory_of_place" {
  value = (!known(city) ? county_territory(county)
    : in_boston ? boston_territory(boston_district)
    : listed(city_territory(city)) ? city_territory(city)
  : county_territory(county))
}

reject "district_outside_boston" {
  when    = given(boston_district) && !in_boston
  field   = boston_district
  message = "boston_district ${boston_district} is given, but the city is ${city}"
}

reject "district_not_of_neighborhood" {
  cite    = "Territory pages, 2.A"
  when    = given(boston_district) && in_boston && !listed(boston_has_territory(city, boston_territory(boston_district)))
  field   = boston_district
  message = "boston_district ${boston_district} does not agree with ${city}, where it is ${boston_districts(city)}; correct one of them, or give Boston as the city if the street boundaries bear the district out"
}

reject "city_not_in_county" {
  when    = given(county) && known(city) && city_county(city) != county
  field   = county
  message = "${city} is in ${city_county(city)} County, not ${county}"
}

reject "territory_not_of_city" {
  cite = "Territory pages"
  when = (given(territory) && known(city) && (known(territory_of_place)
    ? territory != territory_of_place
  : !listed(boston_has_territory(city, territory))))
  field = territory
  message = (known(territory_of_place)
    ? "territory ${territory} does not agree with ${city}, which is in territory ${territory_of_place}"
  : "territory ${territory} does not agree with ${city}; leave it empty, and give boston_district (${boston_districts(city)})")
}

reject "territory_not_in_county" {
  cite    = "Territory pages"
  when    = given(territory) && given(county) && !known(city) && !county_has_territory(county, territory)
  field   = territory
  message = "territory ${territory} is not in ${county} County, most of which is territory ${county_territory(county)}"
}

assumption "rest_of_county" {
  cite = "Territory pages, 2.B"
  when = (!given(territory) && !known(city) &&
  !one_of(county, ["Barnstable", "Berkshire", "Dukes", "Franklin", "Hampshire", "Nantucket"]))
  field   = city
  message = "no city is given, so the dwelling is taken to be outside those cities of ${county} County that have territories of their own"
}
