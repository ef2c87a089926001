# The forms that a policy carries, and the papers that its credits and referrals need.

form "TDP-1" {
  title = "Dwelling Policy"
  cite  = "Section 1"
}

form "TDP-470" {
  title = "Additional Extended Coverage"
  cite  = "Section 1"
  when  = form == "TDP1_PLUS"
}

form "TDP-435" {
  title = "Replacement Cost, Coverage A"
  cite  = "Section 1 and Rule 7"
  when  = form == "TDP1_PLUS"
}

form "TDP-022" {
  title = "Exclusion of Cosmetic Damage to Roof Coverings Caused by Hail"
  cite  = "Rule 24"
  when  = has_roof_credit
}

form "TDP-471" {
  title = "Fair Rental Value"
  cite  = "Rule 25"
  when  = fair_rental_value
}

form "CTL-210" {
  title = "Personal Liability"
  cite  = "Rule 26"
  when  = has_liability
}

form "CTL-211" {
  title = "Non-Owner Occupied Premises Liability"
  cite  = "Rule 26.B"
  when  = has_liability && occupancy == "non_owner"
}

warning "liability_form_unsettled" {
  cite    = "Rule 26.B"
  when    = has_liability && !known(occupancy)
  message = "occupancy is not given; unless the owner lives in the dwelling, liability also needs endorsement CTL-211"
}

form "TDP-004" {
  title = "Mold, Fungi or Other Microbes Coverage"
  cite  = "Rule 27"
  when  = mold
}

notice "signed_application" {
  kind    = "document"
  title   = "Signed application"
  cite    = "Section 6.A"
  message = "For new business, the applicant and the agent both sign. Send it with the first payment within seven days of binding."
}

notice "alarm_certificate" {
  kind    = "document"
  title   = "Alarm certificate"
  cite    = "Rule 19.A"
  when    = fire_alarm == "central"
  message = "The central station credit needs a copy in the agent's file."
}

notice "sprinkler_certificate" {
  kind    = "document"
  title   = "Residential Fire Protection Sprinkler System Certificate"
  cite    = "Rule 19.B"
  when    = sprinklers
  message = "The sprinkler credit needs a valid certificate for this dwelling."
}

notice "roof_certificate" {
  kind    = "document"
  title   = "Roof installation certificate"
  cite    = "Rule 24"
  when    = has_roof_credit
  message = "The roof credit needs a copy first: the Texas Department of Insurance's form, showing the class, completed and signed by the installer."
}

notice "signed_hail_exclusion" {
  kind    = "document"
  title   = "Signed endorsement TDP-022"
  cite    = "Rule 24"
  when    = has_roof_credit
  message = "The roof credit needs the insured's signature on the exclusion of cosmetic hail damage."
}

notice "engineering_report" {
  kind    = "document"
  title   = "Engineering report"
  cite    = "Rule 27"
  when    = mold
  message = "Send it with the request for full mold coverage."
}

notice "roof_statement" {
  kind    = "document"
  title   = "Contractor's statement on the roof"
  cite    = "Section 4.A"
  when    = first(old_shingle_roof, worn_shingle_roof)
  message = "A licensed general contractor must name the type of shingle and give the roof more than five years."
}

notice "insert_papers" {
  kind    = "document"
  title   = "Fireplace insert installation papers"
  cite    = "Section 4.A"
  when    = fireplace_insert
  message = "They must show that a licensed contractor installed it."
}

notice "proof_of_correction" {
  kind    = "document"
  title   = "Proof of corrective work"
  cite    = "Section 4.D"
  when    = corrected_loss
  message = "It must show that the cause of each loss in the last three years was put right."
}

notice "inspection" {
  title   = "Inspection"
  cite    = "Rule 14"
  message = "Tell a new applicant that an inspector may view and photograph the outside of the dwelling, and that refusing leads to cancellation."
}
