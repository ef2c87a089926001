package policy_test

import (
	"testing"

	"github.com/ratebook-go/ratebook/internal/policy"
)

var (
	approve = policy.Request{Kind: policy.Approve}
	except  = policy.Request{Kind: policy.Except, Reason: "inspected"}
	reject  = policy.Request{Kind: policy.Reject, Reason: "too large"}
)

func TestAReferralWaitsForAnUnderwriter(t *testing.T) {
	f := newFile(t)
	referral := f.do(bind("dwelling=600000"), "0")
	f.expect("the referral", []any{referral.Kind, referral.Quoted, f.Status, f.Waiting, len(f.Terms)}, "[referral 6000 referred bind 0]")
	f.refuse(change("2023-02-01", "dwelling=1"), "conflict not_bound")
	f.refuse(approve, "forbidden forbidden: only an underwriter may approve a referral")
	f.refuse(reject, "forbidden forbidden: only an underwriter may reject a referral")
	f.By = underwriter
	bound := f.do(approve, "6000")
	f.expect("the approval", []any{bound.Kind, bound.By.Name, *bound.Approval, bound.Reasons[0].Code, f.Agent, f.Waiting}, "[bind underwriter-1 {false  1} large agent-1 ]")
	f.refuse(approve, "conflict no_referral")

	// The reason stays cleared for as long as it applies, and no longer.
	f.By = agent
	f.do(change("2023-10-20", "dwelling=700000"), "200")
	f.do(renew(""), "7000")
	f.do(change("2024-01-01", "dwelling=100000"), "-6000")
	f.expect("the kind", f.do(change("2024-02-01", "dwelling=600000"), "0").Kind, "referral")
}

func TestARejectedApplicationIsOver(t *testing.T) {
	f := newFile(t)
	f.do(bind("dwelling=600000"), "0")
	f.By = underwriter
	f.refuse(policy.Request{Kind: policy.Reject}, "bad_input required: a rejection needs a reason")
	f.do(reject, "0")
	f.expect("the policy", []any{f.Status, f.Waiting, f.Charged}, "[rejected  0]")
	f.refuse(approve, "conflict rejected")
}

func TestADeclinedRiskBindsOnlyByException(t *testing.T) {
	f := newFile(t)
	r := bind("dwelling=950000")
	f.refuse(r, "refused declined: the risk is declined: the limit is too large")
	r.Exception, r.Reason = true, "inspected"
	f.refuse(r, "forbidden forbidden: only an underwriter may make an exception")
	f.By, r.Reason = underwriter, " "
	f.refuse(r, "bad_input required: an exception needs a reason")
	r.Reason, r.Agent = "inspected", "agent-2"
	f.expect("the exception", []any{*f.do(r, "9500").Approval, f.Agent}, "[{true inspected 0} agent-2]")

	f, r = newFile(t), bind("dwelling=950000")
	r.AskException, r.Agent = true, "agent-2"
	f.refuse(r, "forbidden forbidden: only an underwriter may bind a policy for another agent")
	r.Agent = ""
	f.do(r, "0")
	f.By = underwriter
	f.refuse(approve, "refused declined")
	f.expect("the exception", *f.do(except, "9500").Approval, "{true inspected 1}")
}

func TestOpenQuestionsStopEvenAReferralOrAnException(t *testing.T) {
	f := newFile(t)
	f.By = underwriter
	r := bind("program=tx-cypress territory=6 form=TDP1 protection_class=4 construction=frame year_built=1980 families=1")
	f.refuse(r, "refused incomplete: underwriting is incomplete: answer ")
	r.Exception, r.Reason = true, "inspected"
	f.refuse(r, "refused incomplete")
}

func TestAReferredChangeIsWorkedAgainWhenItIsApproved(t *testing.T) {
	f := newFile(t)
	f.do(bind(""), "1000")
	f.expect("quoted", f.do(change("2023-10-20", "dwelling=600000"), "0").Quoted, "1000")
	f.expect("the policy", []any{f.Status, f.Waiting, f.AnnualPremium}, "[bound change 1000]")
	f.refuse(change("2023-11-01", "dwelling=700000"), "conflict waiting")
	f.do(change("2023-08-08", "deductible=1000"), "-40")
	f.By = underwriter
	f.expect("the warning", f.do(approve, "900").Warnings[0].Code, "amount_changed")
	// Re-applying it needs the request that was approved, not the approval.
	f.do(change("2023-08-08", "deductible=500"), "140")
}

func TestARejectedRenewalLeavesThePolicyBound(t *testing.T) {
	f := newFile(t)
	f.do(bind(""), "1000")
	f.do(renew("dwelling=600000"), "0")
	f.refuse(renew(""), "conflict waiting")
	f.By = underwriter
	f.do(reject, "0")
	f.expect("the policy", []any{f.Status, f.Waiting, f.End}, "[bound  2024-01-01]")
	f.do(renew(""), "1000")
}

func TestAnApprovalCoversOnlyTheReasonsThatWereReferred(t *testing.T) {
	f := newFile(t)
	f.do(bind("program=tx-cypress territory=6 form=TDP1 protection_class=4 construction=frame year_built=1993 families=1 none_apply=yes"), "")
	f.do(renew(""), "0") // the dwelling turns 31
	f.do(change("2023-06-01", "form=TDP1_PLUS"), "")
	f.By = underwriter
	f.refuse(except, "conflict referral_changed: there are new reasons since the request was referred: the dwelling is 31 years old, and the Plus form")
}

func (f *file) suspend(d policy.Declaration) {
	f.t.Helper()
	s, err := policy.Suspend(f.manuals, d, policy.Setting{By: underwriter})
	if err != nil {
		f.t.Fatal(err)
	}
	f.Suspensions = append(f.Suspensions, *s)
}

func TestASuspensionNeedsNothingOfTheManual(t *testing.T) {
	f := newFile(t)
	f.suspend(policy.Declaration{Program: "termed", Reason: "elsewhere"})
	f.suspend(policy.Declaration{Program: "plain", Reason: "wildfire", Where: map[string][]string{"County": {"Lee", "Polk"}}})
	f.refuse(bind("county=lee"), "refused suspended: binding is suspended, for wildfire: it covers county Lee or Polk; nobody may bind new business")
	f.refuse(bind(""), "refused suspended: binding is suspended, for wildfire: it covers county Lee or Polk, and the risk gives no county")
	f.do(bind("county=Travis deductible=1000"), "900")
	f.refuse(change("2023-08-08", "county=Lee"), "refused suspended")
	inForce := f.Suspensions
	f.Suspensions = nil
	f.do(change("2023-08-08", "county=Lee"), "0")
	f.Suspensions = inForce
	f.refuse(change("2023-10-20", "dwelling=100001"), "refused suspended")
	f.refuse(change("2023-10-20", "dwelling=200000 county=Travis"), "refused suspended")
	f.refuse(change("2023-10-20", "dwelling=60000 deductible=500"), "refused suspended") // cheaper in all, but a lower deductible
	f.do(change("2023-10-20", "dwelling=60000"), "-72")
	f.do(renew(""), "540")
	f.Suspensions[1].LiftedBy = underwriter.Name
	f.do(change("2024-01-01", "deductible=500"), "60")
}

func TestASuspensionBlocksTheApprovalOfAnEarlierApplication(t *testing.T) {
	f := newFile(t)
	f.do(bind("dwelling=600000"), "0")
	f.suspend(policy.Declaration{Program: "plain", Reason: "wildfire"})
	f.By = underwriter
	f.refuse(approve, "refused suspended")
}

func TestBadDeclarations(t *testing.T) {
	f := newFile(t)
	texas := func(latitude, longitude string, where map[string][]string) policy.Declaration {
		return policy.Declaration{Program: "tx-cypress", Reason: "storm", Latitude: latitude, Longitude: longitude, Where: where}
	}
	for want, d := range map[string]policy.Declaration{
		"bad_input unknown_program":                         {Program: "other", Reason: "storm"},
		"bad_input required: a suspension needs a reason":   {Program: "plain"},
		"bad_input not_taken":                               texas("25", "-90", map[string][]string{"county": {"Harris"}}),
		`bad_input bad_position: the latitude "91"`:         texas("91", "-90", nil),
		`bad_input bad_position: the longitude "-90W"`:      texas("25", "-90W", nil),
		`bad_input bad_position: the longitude ""`:          texas("25", "", nil),
		"refused outside_storm_area: a storm at 25°N 90°E ": texas("25", "90", nil),
		`bad_input unknown_field: "contry"`:                 texas("", "", map[string][]string{"contry": {"Harris"}}),
		`bad_input bad_value: county "Haris"`:               texas("", "", map[string][]string{"county": {"Haris"}}),
		"bad_input required: county has an empty value":     texas("", "", map[string][]string{"county": {""}}),
	} {
		_, err := policy.Suspend(f.manuals, d, policy.Setting{By: underwriter})
		checkRefusal(t, err, want)
	}
	_, err := policy.Suspend(f.manuals, texas("25", "-90", nil), f.Setting)
	checkRefusal(t, err, "forbidden forbidden: only an underwriter may suspend binding")
}
