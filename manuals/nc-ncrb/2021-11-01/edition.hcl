edition {
  source        = "Circular P-21-6, dated 2021-03-24"
  stale_from    = "2023-06-01"
  stale_message = "it was superseded on 2023-06-01 and again on 2024-11-01, and neither revision is in this copy; add the edition in force before you charge this premium"
}
