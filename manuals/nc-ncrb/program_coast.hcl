# Rules A3 and A9: the windstorm credits of territories 110 to 160.

input "wind_excluded" {
  label     = "Exclude windstorm and hail"
  group     = "Windstorm"
  type      = "yes_no"
  role      = "option"
  default   = false
  aliases   = ["Wind exclusion", "Ex-wind"]
  cite      = "Rule A3"
  help      = "On the coast only, where the North Carolina Insurance Underwriting Association can write the wind."
  when      = coastal && has_extended_coverage
  otherwise = "windstorm and hail can be excluded only from extended coverage in territories 110 to 160; set wind_excluded to no"
  audit     = "credit"
}

input "wind_mitigation" {
  label = "Wind mitigation"
  group = "Windstorm"
  type  = "choice"
  role  = "option"
  values = {
    none                            = "None"
    hip_roof                        = "Total hip roof"
    opening_protection              = "Opening protection"
    hip_roof_and_opening_protection = "Total hip roof and opening protection"
    safer_living                    = "FORTIFIED for Safer Living"
    bronze_1                        = "Bronze option 1, or FORTIFIED Roof (existing roof)"
    bronze_2                        = "Bronze option 2, or FORTIFIED Roof (new roof)"
    silver_1                        = "Silver option 1, or FORTIFIED Silver (existing roof)"
    silver_2                        = "Silver option 2, or FORTIFIED Silver (new roof)"
    gold_1                          = "Gold option 1, or FORTIFIED Gold (existing roof)"
    gold_2                          = "Gold option 2, or FORTIFIED Gold (new roof)"
  }
  value_aliases = {
    hip_roof                        = ["Total hip roof"]
    hip_roof_and_opening_protection = ["Total hip roof and opening protection"]
    safer_living                    = ["Hurricane Fortified for Safer Living", "FORTIFIED for Safer Living", "fortified_safer_living"]
    bronze_1 = [
      "Bronze Option 1", "Hurricane Fortified for Existing Homes Bronze Option 1",
      "FORTIFIED Roof - Hurricane - Existing Roof",
      "fortified_roof_existing", "fortified_roof_existing_roof",
    ]
    bronze_2 = [
      "Bronze Option 2", "Hurricane Fortified for Existing Homes Bronze Option 2",
      "FORTIFIED Roof - Hurricane - New Roof",
      "fortified_roof_new", "fortified_roof_new_roof",
    ]
    silver_1 = [
      "Silver Option 1", "Hurricane Fortified for Existing Homes Silver Option 1",
      "FORTIFIED Home - Hurricane - Silver - Existing Roof",
      "fortified_silver_existing", "fortified_silver_existing_roof", "fortified_home_silver_existing_roof",
    ]
    silver_2 = [
      "Silver Option 2", "Hurricane Fortified for Existing Homes Silver Option 2",
      "FORTIFIED Home - Hurricane - Silver - New Roof",
      "fortified_silver_new", "fortified_silver_new_roof", "fortified_home_silver_new_roof",
    ]
    gold_1 = [
      "Gold Option 1", "Hurricane Fortified for Existing Homes Gold Option 1",
      "FORTIFIED Home - Hurricane - Gold - Existing Roof",
      "fortified_gold_existing", "fortified_gold_existing_roof", "fortified_home_gold_existing_roof",
    ]
    gold_2 = [
      "Gold Option 2", "Hurricane Fortified for Existing Homes Gold Option 2",
      "FORTIFIED Home - Hurricane - Gold - New Roof",
      "fortified_gold_new", "fortified_gold_new_roof", "fortified_home_gold_new_roof",
    ]
  }
  default = "none"
  aliases = ["Mitigation", "Mitigation feature"]
  cite    = "Rule A9"
  help    = "Credits do not combine, apart from a hip roof with opening protection. IBHS designations from 2019-03-31 carry the FORTIFIED names."
  when    = coastal && covers_wind
  audit   = "credit"
}

input "designation_date" {
  label   = "Date of the IBHS designation"
  group   = "Windstorm"
  type    = "date"
  aliases = ["Mitigation date", "IBHS date"]
  cite    = "Rule A9.C.2"
  help    = "No mitigation credit runs before this date. A bronze, silver or gold designation earns its credit for five years."
  when    = chosen(wind_mitigation)
  usual   = { min = "2000-01-01", max = "2035-12-31" }
}
