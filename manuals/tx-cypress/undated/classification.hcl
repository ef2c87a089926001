# Rules 9 and 10: the protection class and the construction that the rates use.

key "fire_class" {
  label  = "Protection class"
  type   = "choice"
  values = ["1", "2", "3", "4", "5", "6", "7", "8", "9", "10"]
}

table "first_class" {
  label = "First protection class shown"
  cite  = "Rule 9.B"
  keys  = [protection_class]
  type  = fire_class
}

let "has_split_class" {
  value = !one_of(protection_class, ["1", "2", "3", "4", "5", "6", "7", "8", "9", "10"])
}

let "class_by_distance" {
  label = "Protection class, by distance to station and hydrant"
  cite  = "Rule 9.B"
  value = (
    miles_to_station > 5 ? "10" :
    feet_to_hydrant > 1000 ? "9" :
    first_class(protection_class)
  )
}

let "rated_class" {
  value = has_split_class ? class_by_distance : protection_class
}

warning "distance_not_used" {
  cite    = "Rule 9.B"
  when    = !has_split_class && protection_class != "10" && (miles_to_station > 5 || feet_to_hydrant > 1000 && protection_class != "9")
  message = "the distance to the fire station or hydrant counts only in a split class, so class ${protection_class} is used; if the area has a split class, such as 6/9, give that"
}

key "walls" {
  label  = "Construction"
  type   = "choice"
  values = ["brick", "brick_veneer", "asbestos_stucco", "frame"]
}

let "superior_construction" {
  value = one_of(construction, ["fire_resistive", "semi_fire_resistive"])
}

let "largest_share" {
  value = max(frame_share, asbestos_stucco_share, brick_veneer_share, brick_share)
}

let "predominant_construction" {
  label = "Predominant construction"
  cite  = "Rule 10, Mixed Construction"
  value = (
    frame_share == largest_share ? "frame" :
    asbestos_stucco_share == largest_share ? "asbestos_stucco" :
    brick_veneer_share == largest_share ? "brick_veneer" :
    "brick"
  )
}

let "rated_walls" {
  value = (
    superior_construction ? "brick" :
    construction == "mixed" ? predominant_construction :
    construction
  )
}

let "total_share" {
  type  = "percent"
  value = frame_share + asbestos_stucco_share + brick_veneer_share + brick_share
}

reject "wall_shares_incomplete" {
  cite    = "Rule 10, Mixed Construction"
  field   = construction
  when    = construction == "mixed" && total_share != 1
  message = "mixed construction needs frame_share, asbestos_stucco_share, brick_veneer_share and brick_share to add up to 100%, and they come to ${total_share}"
}

let "one_if_largest" {
  params = [share]
  value  = share == largest_share ? 1 : 0
}

reject "no_predominant_construction" {
  cite  = "Rule 10, Mixed Construction"
  field = construction
  when = (
    construction == "mixed" && total_share == 1 &&
    one_if_largest(frame_share) + one_if_largest(asbestos_stucco_share) + one_if_largest(brick_veneer_share) + one_if_largest(brick_share) > 1
  )
  message = "the largest shares of the walls are equal, and the manual has no rule for a tie; measure again, or ask the company which construction to give"
}
