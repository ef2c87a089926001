package release

// correctedAmounts holds, by step, the right amount of a transaction whose released one was wrong.
var correctedAmounts = map[string]string{
	// A renewal that is reversed before it begins keeps no fee: $37.50 for the shops, and $80 in Texas.
	"policy cancel P000001 --date 2025-03-01 --format json":                  "-1083.50", // released as -1046
	"policy cancel P000007 --date 2025-02-01 --format json":                  "-1468",    // -1388
	`POST /v1/policies/P000008/cancel underwriter-1 '{"date":"2024-09-01"}'`: "-929.50",  // -892
}

// correct puts the right amount in a released answer that had a wrong one.
func correct(released answer) {
	amount, wasWrong := correctedAmounts[released.Step]
	body, isObject := released.JSON.(map[string]any)
	if wasWrong && isObject {
		body["amount"] = amount
	}
}
