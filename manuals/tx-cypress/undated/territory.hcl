# Territory Definitions: a listed beach town first, then the ZIP code in Harris
# County, then the county.

table "county_territory" {
  label = "Territory of the county"
  cite  = "Territory Definitions"
  keys  = [county]
  type  = territory
  field = county
}

table "harris_territory" {
  label   = "Territory of the Harris County ZIP code"
  cite    = "Territory Definitions"
  keys    = [zip]
  type    = territory
  field   = zip
  message = "check the ZIP code, or give the territory: 1A or 1B"
}

table "town_territory" {
  label = "Territory of the beach town"
  cite  = "Territory Definitions"
  keys  = [city]
  type  = territory
}

table "town_county" {
  label = "County of the beach town"
  cite  = "Territory Definitions"
  keys  = [city]
  type  = county
}

table "beach_territory" {
  label = "Territory of the county's beach towns"
  cite  = "Territory Definitions"
  keys  = [county]
  type  = territory
}

let "in_beach_town" {
  value = listed(town_territory(city))
}

let "in_harris" {
  value = known(county) && county == "Harris"
}

let "territory_of_place" {
  value = (
    in_beach_town ? town_territory(city) :
    in_harris ? harris_territory(zip) :
    county_territory(county)
  )
}

assumption "main_territory" {
  cite    = "Territory Definitions"
  field   = city
  when    = !given(territory) && !in_beach_town && listed(beach_territory(county))
  message = "the dwelling is taken to be outside the beach towns and islands of ${county} County, which are territory ${beach_territory(county)}; if it is in one, give that place as the city, or give the territory"
}

# Places that disagree with each other or with the territory.

reject "town_in_other_county" {
  cite    = "Territory Definitions"
  field   = city
  when    = in_beach_town && given(county) && county != town_county(city)
  message = "${city} is listed under ${town_county(city)} County, not ${county} County; correct one of them"
}

reject "territory_contradicts_town" {
  cite    = "Territory Definitions"
  field   = territory
  when    = given(territory) && in_beach_town && territory != town_territory(city)
  message = "${city} is in territory ${town_territory(city)}, not ${territory}; correct one of them, or leave territory empty"
}

let "territory_fits_county" {
  value = (
    in_harris ? one_of(territory, ["1A", "1B"]) :
    territory == county_territory(county) ||
    (!given(city) && listed(beach_territory(county)) && territory == beach_territory(county))
  )
}

reject "territory_contradicts_county" {
  cite  = "Territory Definitions"
  field = territory
  when  = given(territory) && given(county) && !in_beach_town && !territory_fits_county
  message = (
    in_harris ? "Harris County is in territory 1A or 1B, not ${territory}; correct one of them, or leave territory empty" :
    listed(beach_territory(county)) ? "${county} County is in territory ${county_territory(county)}, or ${beach_territory(county)} if the city is a listed beach town or island, so territory ${territory} does not fit; correct the place, or give the territory alone" :
    "${county} County is in territory ${county_territory(county)}, not ${territory}; correct one of them, or leave territory empty"
  )
}

# ZIP codes cross county lines, so one on the Harris list also fits the seven
# counties that border Harris, and their territories.
let "harris_zip_fits" {
  value = (
    in_beach_town ? false :
    given(county) && !in_harris ? one_of(county, ["Brazoria", "Chambers", "Fort Bend", "Galveston", "Liberty", "Montgomery", "Waller"]) :
    !given(territory) ? true :
    one_of(territory, ["1A", "1B"]) ? territory == harris_territory(zip) :
    one_of(territory, ["8", "10B", "10C", "11D", "14", "14A"])
  )
}

reject "zip_contradicts_place" {
  cite    = "Territory Definitions"
  field   = zip
  when    = listed(harris_territory(zip)) && !harris_zip_fits
  message = "ZIP code ${zip} is listed under Harris County, territory ${harris_territory(zip)}, which does not fit the rest of the location; correct the ZIP code, county, city or territory"
}

# The cities of Houston and Austin are not in the counties of those names.

reject "city_outside_namesake_county" {
  field   = county
  when    = given(county) && given(city) && ((county == "Houston" && city == "Houston") || (county == "Austin" && city == "Austin"))
  message = "the city of ${county} is not in ${county} County; most of Houston is in Harris County and most of Austin in Travis County, so give the county that the dwelling is in"
}

warning "namesake_county" {
  when    = one_of(county, ["Houston", "Austin"]) && !given(city) && !given(territory)
  message = "rated in ${county} County, which does not hold the city of ${county}; most of Houston is in Harris County and most of Austin in Travis County"
}
