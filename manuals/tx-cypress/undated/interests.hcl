# The limit on mortgages, as a policy's interests show it. The question over_two_mortgages covers any that are not listed.

input "mortgagees" {
  label = "Number of mortgagees"
  type  = "integer"
  role  = "mortgagee_count"
  help  = "A policy counts them among its interests."
  when  = false
}

underwriting "over_two_mortgagees" {
  cite     = "Section 4.D"
  when     = given(mortgagees) && mortgagees > 2
  decision = "decline"
  message  = "the property has more than two mortgages: ${mortgagees} mortgagees are listed"
}
