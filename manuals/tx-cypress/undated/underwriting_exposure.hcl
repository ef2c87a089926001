# The guide's questions on where the dwelling is, how it is used and who applies.
# "Yes" is always the problem.

question "over_water" {
  label    = "Is any part of the dwelling over water?"
  group    = "Underwriting: location"
  cite     = "Section 4.B"
  decision = "decline"
  message  = "the dwelling stands wholly or partly over water"
}

question "over_five_acres" {
  label    = "Is the lot larger than five acres?"
  group    = "Underwriting: location"
  cite     = "Section 4.B"
  decision = "decline"
  message  = "the dwelling is on more than five acres"
}

question "hidden_from_neighbors" {
  label    = "Can it be seen from fewer than two other dwellings?"
  group    = "Underwriting: location"
  cite     = "Section 4.B"
  decision = "decline"
  message  = "the property is isolated: fewer than two other dwellings can see it"
}

question "hidden_from_road" {
  label    = "Is it out of sight of a paved road?"
  group    = "Underwriting: location"
  cite     = "Section 4.B"
  decision = "decline"
  message  = "the property is isolated: it is out of sight of a paved road"
}

question "no_fire_access" {
  label    = "Is there any time of year when fire equipment cannot reach it?"
  group    = "Underwriting: location"
  cite     = "Section 4.B"
  decision = "decline"
  message  = "the property is isolated: fire equipment cannot reach it all year"
}

question "wildfire_exposure" {
  label    = "Is it exposed to brush or forest fire?"
  group    = "Underwriting: location"
  cite     = "Section 4.B"
  decision = "decline"
  message  = "the property is exposed to brush or forest fire"
}

question "condemned_area" {
  label    = "Is it in an area that has been condemned, for whatever reason?"
  help     = "Urban renewal and highway works count."
  group    = "Underwriting: location"
  cite     = "Section 4.B"
  decision = "decline"
  message  = "the dwelling is in a condemned area"
}

question "uninsured_flood_zone" {
  label    = "Is it in flood zone A or V without a matching NFIP policy?"
  help     = "A National Flood Insurance Program policy matches if its building limit equals the dwelling limit or is the most that can be bought."
  group    = "Underwriting: location"
  cite     = "Section 4.B"
  decision = "decline"
  message  = "the dwelling is in flood zone A or V without a matching NFIP policy"
}

question "former_landfill" {
  label    = "Is it built on a former refuse landfill?"
  group    = "Underwriting: location"
  cite     = "Section 4.B"
  decision = "decline"
  message  = "the property is built on a former refuse landfill"
}

question "near_high_tide" {
  label    = "Is it within 1,000 feet of mean high tide?"
  group    = "Underwriting: location"
  cite     = "Section 4.B"
  decision = "decline"
  message  = "the property is within 1,000 feet of mean high tide"
}

question "working_farm" {
  label    = "Is it part of a working farm?"
  help     = "Any livestock, row crops beyond a household garden, or farming for income makes it one."
  group    = "Underwriting: occupancy"
  cite     = "Section 4.C"
  yes_when = farm_animals
  decision = "decline"
  message  = "the dwelling is part of a working farm"
}

question "vacant" {
  label    = "Is it vacant or unoccupied, with nobody moving in within 60 days of the effective date?"
  help     = "If a new owner or tenant will move in within that time, answer no and say so in the application's remarks."
  group    = "Underwriting: occupancy"
  cite     = "Section 4.C"
  decision = "decline"
  message  = "the dwelling is vacant or unoccupied"
}

question "for_sale" {
  label    = "Is it for sale?"
  group    = "Underwriting: occupancy"
  cite     = "Section 4.C"
  decision = "decline"
  message  = "the dwelling is for sale"
}

question "business_use" {
  label    = "Is it mainly used for business, or for any business other than an incidental office?"
  group    = "Underwriting: occupancy"
  cite     = "Section 4.C"
  yes_when = care_home
  decision = "decline"
  message  = "the dwelling is used for a business other than an incidental office"
}

question "model_home" {
  label    = "Is it a builder's model home?"
  group    = "Underwriting: occupancy"
  cite     = "Section 4.C"
  decision = "decline"
  message  = "the dwelling is a builder's model home"
}

question "home_day_care" {
  label    = "Is day care provided there?"
  group    = "Underwriting: occupancy"
  cite     = "Section 4.C"
  decision = "decline"
  message  = "day care is provided in the dwelling"
}

question "student_rental" {
  label    = "Is it rented to students?"
  group    = "Underwriting: occupancy"
  cite     = "Section 4.C"
  decision = "decline"
  message  = "the dwelling is rented to students"
}

question "converted_building" {
  label    = "Was it first built as something other than a residence?"
  group    = "Underwriting: occupancy"
  cite     = "Section 4.C"
  decision = "decline"
  message  = "the building was not built as a residence"
}

question "prior_rejection" {
  label    = "Has any insurer rejected, canceled or not renewed this risk for underwriting reasons?"
  group    = "Underwriting: applicant"
  cite     = "Section 4.A"
  decision = "refer"
  message  = "a risk that an insurer has rejected, canceled or not renewed must be submitted before binding, with the reason"
}

question "other_insurance" {
  label    = "Does another policy insure the dwelling, NFIP flood and TWIA windstorm policies aside?"
  group    = "Underwriting: applicant"
  cite     = "Section 4.A"
  decision = "decline"
  message  = "another policy also insures the dwelling"
}

question "coverage_lapse" {
  label    = "Has coverage lapsed for more than 90 days?"
  help     = "Time under a policy that the mortgagee force-placed counts as a lapse."
  group    = "Underwriting: applicant"
  cite     = "Section 4.A"
  decision = "decline"
  message  = "coverage has lapsed for more than 90 days"
}

question "financial_trouble" {
  label    = "Has the applicant had a bankruptcy, lien, judgment, foreclosure or repossession in the last five years?"
  group    = "Underwriting: applicant"
  cite     = "Section 4.D"
  decision = "decline"
  message  = "the applicant has had a bankruptcy, lien, judgment, foreclosure or repossession in the last five years"
}

question "fraud_conviction" {
  label    = "Has the applicant ever been convicted of insurance fraud or arson?"
  group    = "Underwriting: applicant"
  cite     = "Section 4.D"
  decision = "decline"
  message  = "the applicant has a conviction for insurance fraud or arson"
}

question "over_two_mortgages" {
  label    = "Are there more than two mortgages?"
  group    = "Underwriting: applicant"
  cite     = "Section 4.D"
  decision = "decline"
  message  = "the property has more than two mortgages"
}

question "liability_loss" {
  label    = "Has the applicant had a liability loss in the last three years?"
  group    = "Underwriting: applicant"
  cite     = "Section 4.D"
  decision = "decline"
  message  = "the applicant has had a liability loss in the last three years"
}

question "uncorrected_loss" {
  label    = "Has there been a loss here in the last three years whose cause cannot be shown to be corrected?"
  help     = "Fire, water, theft and all other losses count. Water losses are judged under Texas Insurance Code 544.353 and Texas Administrative Code 21.1007."
  group    = "Underwriting: applicant"
  cite     = "Section 4.D"
  decision = "decline"
  message  = "there has been a loss here in the last three years, and its cause is not shown to be corrected"
}

question "corrected_loss" {
  label    = "Has there been a loss here in the last three years whose cause has been corrected?"
  group    = "Underwriting: applicant"
  cite     = "Section 4.D"
  decision = "refer"
  message  = "proof that the cause of a recent loss was corrected needs approval before binding"
}

question "frequent_losses" {
  label    = "Has the applicant had losses excessively often?"
  help     = "The guide sets no number."
  group    = "Underwriting: applicant"
  cite     = "Section 4.D"
  decision = "decline"
  message  = "the applicant has had losses excessively often"
}
