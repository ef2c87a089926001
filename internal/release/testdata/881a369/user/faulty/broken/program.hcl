program {
  title = "Broken on purpose"
}
