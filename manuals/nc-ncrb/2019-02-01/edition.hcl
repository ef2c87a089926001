edition {
  source = "Circular P-18-7, dated 2018-07-02"
}
