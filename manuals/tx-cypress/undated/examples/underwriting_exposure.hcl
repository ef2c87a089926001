# One case for each question of underwriting_exposure.hcl.

example "It is declined because the dwelling stands wholly or partly over water" {
  cite     = "Section 4.B"
  like     = "attested"
  risk     = { over_water = "yes" }
  decision = "decline"
  reasons  = ["over_water"]
}

example "It is declined because the dwelling is on more than five acres" {
  cite     = "Section 4.B"
  like     = "attested"
  risk     = { over_five_acres = "yes" }
  decision = "decline"
  reasons  = ["over_five_acres"]
}

example "It is declined because the property is isolated: fewer than two other dwellings can see it" {
  cite     = "Section 4.B"
  like     = "attested"
  risk     = { hidden_from_neighbors = "yes" }
  decision = "decline"
  reasons  = ["hidden_from_neighbors"]
}

example "It is declined because the property is isolated: it is out of sight of a paved road" {
  cite     = "Section 4.B"
  like     = "attested"
  risk     = { hidden_from_road = "yes" }
  decision = "decline"
  reasons  = ["hidden_from_road"]
}

example "It is declined because the property is isolated: fire equipment cannot reach it all year" {
  cite     = "Section 4.B"
  like     = "attested"
  risk     = { no_fire_access = "yes" }
  decision = "decline"
  reasons  = ["no_fire_access"]
}

example "It is declined because the property is exposed to brush or forest fire" {
  cite     = "Section 4.B"
  like     = "attested"
  risk     = { wildfire_exposure = "yes" }
  decision = "decline"
  reasons  = ["wildfire_exposure"]
}

example "It is declined because the dwelling is in a condemned area" {
  cite     = "Section 4.B"
  like     = "attested"
  risk     = { condemned_area = "yes" }
  decision = "decline"
  reasons  = ["condemned_area"]
}

example "It is declined because the dwelling is in flood zone A or V without a matching NFIP policy" {
  cite     = "Section 4.B"
  like     = "attested"
  risk     = { uninsured_flood_zone = "yes" }
  decision = "decline"
  reasons  = ["uninsured_flood_zone"]
}

example "It is declined because the property is built on a former refuse landfill" {
  cite     = "Section 4.B"
  like     = "attested"
  risk     = { former_landfill = "yes" }
  decision = "decline"
  reasons  = ["former_landfill"]
}

example "It is declined because the property is within 1,000 feet of mean high tide" {
  cite     = "Section 4.B"
  like     = "attested"
  risk     = { near_high_tide = "yes" }
  decision = "decline"
  reasons  = ["near_high_tide"]
}

example "It is declined because the dwelling is part of a working farm" {
  cite     = "Section 4.C"
  like     = "attested"
  risk     = { working_farm = "yes" }
  decision = "decline"
  reasons  = ["working_farm"]
}

example "It is declined because the dwelling is vacant or unoccupied" {
  cite     = "Section 4.C"
  like     = "attested"
  risk     = { vacant = "yes" }
  decision = "decline"
  reasons  = ["vacant"]
}

example "It is declined because the dwelling is for sale" {
  cite     = "Section 4.C"
  like     = "attested"
  risk     = { for_sale = "yes" }
  decision = "decline"
  reasons  = ["for_sale"]
}

example "It is declined because the dwelling is used for a business other than an incidental office" {
  cite     = "Section 4.C"
  like     = "attested"
  risk     = { business_use = "yes" }
  decision = "decline"
  reasons  = ["business_use"]
}

example "It is declined because the dwelling is a builder's model home" {
  cite     = "Section 4.C"
  like     = "attested"
  risk     = { model_home = "yes" }
  decision = "decline"
  reasons  = ["model_home"]
}

example "It is declined because day care is provided in the dwelling" {
  cite     = "Section 4.C"
  like     = "attested"
  risk     = { home_day_care = "yes" }
  decision = "decline"
  reasons  = ["home_day_care"]
}

example "It is declined because the dwelling is rented to students" {
  cite     = "Section 4.C"
  like     = "attested"
  risk     = { student_rental = "yes" }
  decision = "decline"
  reasons  = ["student_rental"]
}

example "It is declined because the building was not built as a residence" {
  cite     = "Section 4.C"
  like     = "attested"
  risk     = { converted_building = "yes" }
  decision = "decline"
  reasons  = ["converted_building"]
}

example "It is referred because a risk that an insurer has rejected, canceled or not renewed must be submitted before binding, with the reason" {
  cite     = "Section 4.A"
  like     = "attested"
  risk     = { prior_rejection = "yes" }
  decision = "refer"
  reasons  = ["prior_rejection"]
}

example "It is declined because another policy also insures the dwelling" {
  cite     = "Section 4.A"
  like     = "attested"
  risk     = { other_insurance = "yes" }
  decision = "decline"
  reasons  = ["other_insurance"]
}

example "It is declined because coverage has lapsed for more than 90 days" {
  cite     = "Section 4.A"
  like     = "attested"
  risk     = { coverage_lapse = "yes" }
  decision = "decline"
  reasons  = ["coverage_lapse"]
}

example "It is declined because the applicant has had a bankruptcy, lien, judgment, foreclosure or repossession in the last five years" {
  cite     = "Section 4.D"
  like     = "attested"
  risk     = { financial_trouble = "yes" }
  decision = "decline"
  reasons  = ["financial_trouble"]
}

example "It is declined because the applicant has a conviction for insurance fraud or arson" {
  cite     = "Section 4.D"
  like     = "attested"
  risk     = { fraud_conviction = "yes" }
  decision = "decline"
  reasons  = ["fraud_conviction"]
}

example "It is declined because the property has more than two mortgages" {
  cite     = "Section 4.D"
  like     = "attested"
  risk     = { over_two_mortgages = "yes" }
  decision = "decline"
  reasons  = ["over_two_mortgages"]
}

example "It is declined because the applicant has had a liability loss in the last three years" {
  cite     = "Section 4.D"
  like     = "attested"
  risk     = { liability_loss = "yes" }
  decision = "decline"
  reasons  = ["liability_loss"]
}

example "It is declined because there has been a loss here in the last three years, and its cause is not shown to be corrected" {
  cite     = "Section 4.D"
  like     = "attested"
  risk     = { uncorrected_loss = "yes" }
  decision = "decline"
  reasons  = ["uncorrected_loss"]
}

example "It is referred because proof that the cause of a recent loss was corrected needs approval before binding" {
  cite     = "Section 4.D"
  like     = "attested"
  risk     = { corrected_loss = "yes" }
  decision = "refer"
  reasons  = ["corrected_loss"]
  notices  = ["proof_of_correction"]
}

example "It is declined because the applicant has had losses excessively often" {
  cite     = "Section 4.D"
  like     = "attested"
  risk     = { frequent_losses = "yes" }
  decision = "decline"
  reasons  = ["frequent_losses"]
}
