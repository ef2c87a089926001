example "A third mortgagee is declined" {
  cite = "Section 4.D"
  like = "attested"
  risk = { mortgagees = 3 }

  decision = "decline"
  reasons  = ["over_two_mortgagees"]
}

example "A policy counts its mortgagees, and adds them at no charge" {
  cite = "Section 4.D"
  like = "attested"
  change {
    date   = "2024-12-01"
    set    = { interests = [{ kind = "mortgagee", name = "First Sample Bank" }, { kind = "mortgagee", name = "Second Sample Bank" }] }
    amount = 0
  }
  change {
    date    = "2024-12-01"
    set     = { "interests.3.kind" = "mortgagee", "interests.3.name" = "Third Sample Bank" }
    refused = "declined"
  }
}
