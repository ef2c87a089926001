package report

// BookSize words how much a book holds: "5 rows", or "2 policies in 5 rows" if some policy has several.
func BookSize(policies, rows int) string {
	switch policies {
	case rows:
		return GroupedCount(rows, "row")
	case 1:
		return "1 policy in " + GroupedCount(rows, "row")
	}
	return Grouped(policies) + " policies in " + GroupedCount(rows, "row")
}
