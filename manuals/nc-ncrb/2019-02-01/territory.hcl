table "county_territory" {
  label = "Territory of the county"
  cite  = "Territory Definitions 2.A"
  type  = territory
  keys  = [county]
}

table "beach_territory" {
  label     = "Territory of the beach area"
  cite      = "Territory Definitions 2.B"
  type      = territory
  keys      = [county]
  otherwise = "not_offered"
}

table "zip_territory" {
  label   = "Territory of the ZIP code"
  cite    = "Territory Definitions 2.C; reading 16"
  type    = territory
  keys    = [zip]
  field   = zip
  message = "Give the territory, 140 or 160, or the ZIP code that the address had on 2013-07-01."
}

let "county_has_beach" {
  value = listed(beach_territory(county))
}

let "county_goes_by_zip" {
  value = one_of(county, ["Brunswick", "Carteret", "New Hanover", "Onslow", "Pender"])
}

let "territory_of_place" {
  value = (
    county_has_beach && beach_area ? beach_territory(county) :
    county_goes_by_zip ? zip_territory(zip) :
    county_territory(county)
  )
}

let "beach" {
  value = one_of(territory, ["110", "120"])
}

# The area that the North Carolina Insurance Underwriting Association serves.
let "coastal" {
  value = one_of(territory, ["110", "120", "130", "140", "150", "160"])
}

let "county_has_territory" {
  value = (
    beach ? county_has_beach && beach_territory(county) == territory :
    county_goes_by_zip ? one_of(territory, ["140", "160"]) :
    county_territory(county) == territory
  )
}

# A listed ZIP code may reach a beach area or run into a neighboring county,
# where the list does not govern.
let "zip_has_territory" {
  value = (
    zip_territory(zip) == territory || territory == "120" ||
    (given(county) ? !county_goes_by_zip : one_of(territory, ["150", "190", "200", "220", "230"]))
  )
}

reject "county_contradicts_territory" {
  cite    = "Territory Definitions 2"
  when    = given(territory) && given(county) && !county_has_territory
  field   = territory
  message = "this copy of the manual puts no part of ${county} County in territory ${territory}; correct one of them, or give only the one that you are sure of"
}

reject "beach_area_contradicts_territory" {
  cite    = "Territory Definitions 2.B"
  when    = given(territory) && given(beach_area) && beach_area != beach
  field   = territory
  message = "the beach areas are territories 110 and 120, so territory ${territory} does not go with beach_area ${beach_area}; correct one of them"
}

reject "zip_contradicts_territory" {
  cite    = "Territory Definitions 2.C"
  when    = given(territory) && listed(zip_territory(zip)) && !zip_has_territory
  field   = territory
  message = "ZIP code ${zip} is in territory ${zip_territory(zip)}, not ${territory}; correct one of them, or leave the territory empty and give the county"
}

# The five ZIP counties, and those that border them.
let "county_reached_by_zip_list" {
  value = county_goes_by_zip || one_of(county, ["Bladen", "Columbus", "Craven", "Duplin", "Jones", "Pamlico", "Sampson"])
}

reject "zip_contradicts_county" {
  cite    = "Territory Definitions 2.C; reading 16"
  when    = given(county) && listed(zip_territory(zip)) && !county_reached_by_zip_list
  field   = zip
  message = "ZIP code ${zip} is on the coast, in territory ${zip_territory(zip)}, and does not reach ${county} County; correct one of them"
}
