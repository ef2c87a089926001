# A made-up program whose tables bear names that a later release may want.
program {
  title = "Named tables"
}

input "size" {
  type    = "number"
  default = 2
}
