edition {
  source = "Cypress Texas Insurance Company, Dwelling Policy Manual, undated"
}
