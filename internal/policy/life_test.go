package policy_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/internal/policy"
)

const (
	// It comes to 923 + 1304 = 2227, with a fee of 25 and a tax of 109.22.
	landlord = "program=sample-landlord effective_date=2027-01-01 dwelling=" +
		" locations.1.territory=1 locations.1.construction=frame locations.1.year_built=2018 locations.1.dwelling=250000" +
		" locations.2.territory=3 locations.2.construction=masonry locations.2.year_built=1987 locations.2.dwelling=180000"
	// It comes to 530 on the first edition, and 606 on the second.
	auto            = "program=sample-auto effective_date=2027-03-01 dwelling= drivers.1.age=45 vehicles.1.value=20000 vehicles.1.use=pleasure"
	dwellingInTexas = "program=tx-cypress territory=6 form=TDP1 protection_class=4 construction=frame year_built=2015 families=1 none_apply=yes purchase_date=2020-01-01"
)

var void = policy.Request{Kind: policy.Void, Reason: "a slip"}

func reinstate(date string) policy.Request { return policy.Request{Kind: policy.Reinstate, Date: date} }

func nonRenew(date string) policy.Request {
	return policy.Request{Kind: policy.NonRenew, Date: date, Reason: "the roof"}
}

func location(number int, territory string) string {
	return fmt.Sprintf("locations.%d.territory=%s locations.%[1]d.construction=frame locations.%[1]d.year_built=2000 locations.%[1]d.dwelling=100000", number, territory)
}

func underwritersFile(t *testing.T) *file {
	f := newFile(t)
	f.By = underwriter
	return f
}

func (f *file) earnedBy(day string) string {
	spans, err := f.Spans()
	if err != nil {
		f.t.Fatal(err)
	}
	var earned []string
	for _, s := range spans {
		earned = append(earned, s.Earned(day).Premium)
	}
	return sum(earned...)
}

func TestALapseHasNoCoverAndNoCharge(t *testing.T) {
	f := underwritersFile(t)
	f.do(bind("dwelling=146000"), "1460")
	f.refuse(reinstate(""), "conflict not_cancelled")
	f.do(change("2023-10-01", "dwelling=292000"), "368")
	f.do(cancel("2023-04-01"), "-1468")
	f.refuse(reinstate("2023-03-31"), "refused outside_term")
	f.refuse(reinstate("2024-01-01"), "refused outside_term")
	f.do(reinstate("2023-05-01"), "1348")
	f.expect("the states", []policy.State{f.StateOn("2023-03-31"), f.StateOn("2023-04-01"), f.StateOn("2023-05-01")}, "[in_force cancelled in_force]")
	f.expect("earned", []string{f.earnedBy("2023-03-31"), f.earnedBy("2023-04-30"), f.earnedBy("2023-05-01")}, "[360 360 364]")
	f.refuse(change("2023-04-15", "dwelling=1000"), "refused lapsed")
	// $4 a day more for the 31 days of March and the 153 from May to September, but none for April.
	f.do(change("2023-03-01", "dwelling=292000"), "736")
	f.do(cancel("2023-02-01"), "-2320")
	f.expect("the term", []any{f.Charged, len(f.Lapses)}, "[124 0]")
}

func TestAnAgentsReinstatementAndNonRenewalWait(t *testing.T) {
	f := newFile(t)
	f.do(bind(""), "1000")
	f.do(cancel("2023-01-01"), "-1000")
	f.expect("the kind", f.do(reinstate(""), "0").Kind, "referral")
	f.refuse(void, "forbidden")
	f.By = underwriter
	f.do(policy.Request{Kind: policy.Approve}, "1000")
	f.By = agent
	f.refuse(nonRenew(""), "bad_input required")
	f.do(nonRenew("2023-11-01"), "0")
	f.refuse(renew(""), "conflict waiting")
	f.By = underwriter
	f.do(policy.Request{Kind: policy.Approve}, "0")
	f.expect("the non-renewal", *f.NonRenewal, "{6 2024-01-01 2023-11-01 the roof}")
	f.refuse(renew(""), "conflict non_renewed")
	f.do(reinstate(""), "0")
	f.do(renew(""), "1000")
}

func TestVoidsGoBackOneAtATime(t *testing.T) {
	f := underwritersFile(t)
	f.do(bind(landlord), "2361.22")
	f.do(cancel("2027-01-01"), "-2335.01")
	f.do(void, "2335.01")
	voided := f.do(void, "-2361.22")
	f.expect("the void", []any{voided.Voids, voided.Premium, voided.Fees, voided.Taxes, f.Status, f.Charged}, "[1 -2227 -25 -109.22 voided 0]")
	f.refuse(void, "conflict voided")
}

func TestAChangeIsSpreadOverThePaymentsNotYetDue(t *testing.T) {
	f := newFile(t)
	issued := f.do(bind(dwellingInTexas+" pay_plan=quarterly"), "").PayPlan.Payments
	amount := f.do(change("2023-05-01", "dwelling=200000"), "").Amount
	now := f.Terms[0].PayPlan.Payments
	f.expect("those due already", now[:2], fmt.Sprint(issued[:2]))
	f.expect("the rest", sum(now[2].Share, now[3].Share), sum(issued[2].Share, issued[3].Share, amount))
	f.At = time.Date(2023, 12, 1, 0, 0, 0, 0, time.UTC)
	amount = f.do(change("2023-06-01", "dwelling=250000"), "").Amount
	last := f.Terms[0].PayPlan.Payments[4]
	f.expect("with none to come", last.Due+" "+sum(last.Amount), "2023-12-01 "+amount)
}

func TestInterestsAreFreeAndTheManualCountsMortgagees(t *testing.T) {
	f := newFile(t)
	f.do(bind(dwellingInTexas+" interests.1.kind=Mortgagee interests.1.name=First Interests.1.Loan-Number=7 interests.2.kind=mortgagee interests.2.name=Second"), "")
	f.do(change("2023-02-01", "interests.3.kind=loss_payee interests.3.name=Third mailing_address=Box"), "0")
	f.refuse(change("2023-03-01", "interests.3.kind=mortgagee"), "refused declined")
	f.refuse(change("2023-03-01", "interests.4.name=Fourth"), "bad_input required: interests.4 has no kind")
	f.refuse(change("2023-03-01", "interests.4.kind=bank"), "bad_input bad_value")
	f.refuse(change("2023-03-01", "interests.1.loan=8"), "bad_input unknown_field")
	f.do(change("2023-03-01", "interests.2= interests.3.kind=mortgagee"), "0")
	f.do(renew(""), "")
	f.expect("the renewal", []any{f.Latest().Interests(), f.Latest().MailingAddress()}, "[[First (mortgagee), loan 7 Third (mortgagee)] Box]")
}

func TestACorrectedNameIsNoTransfer(t *testing.T) {
	f := newFile(t)
	f.do(bind(dwellingInTexas+" named_insured=Sampel_Insured"), "")
	f.expect("the warning", f.do(change("2023-02-01", "named_insured=Sample_Insured"), "0").Warnings[0].Code, "name_corrected")
	r := change("2023-03-01", "named_insured=Simple_Insurer")
	f.refuse(r, "refused no_transfer")
	r.Correction = true
	r.Reason = "as on the deed"
	f.expect("an agent's correction", f.do(r, "0").Kind, "referral")
	f.By = underwriter
	f.do(policy.Request{Kind: policy.Approve}, "0")
	f.expect("the name", f.NamedInsured, "Simple_Insurer")
}

func TestAPolicyMovedInIsWorkedFromWhatItWasCharged(t *testing.T) {
	f := newFile(t)
	r := bind("dwelling=365000")
	r.MovedIn = &policy.MovedIn{Number: "hx-1", Charged: "$365.00"}
	f.refuse(r, "forbidden")
	f.By = underwriter
	f.Suspensions = []policy.Suspension{{Declaration: policy.Declaration{Program: "plain"}}}
	f.expect("the number", f.do(r, "365").Number, "HX-1")
	f.Suspensions = nil
	f.do(change("2023-12-02", "dwelling=100000"), "-30") // the filed reduction is more than those days were charged
	f.do(change("2023-12-12", "dwelling=365000"), "20")
	f.do(cancel("2023-12-22"), "-10")
}

func TestElementsKeepTheirNumbers(t *testing.T) {
	f := newFile(t)
	f.do(bind(landlord), "")
	f.do(change("2027-07-01", location(3, "2")), "")
	removed := f.do(change("2027-08-01", "Locations.2="), "")
	f.expect("the last change", removed.Changes[3], "{locations.2.dwelling Location 2: Dwelling limit $180,000   }")
	f.expect("what is left", []string{f.Latest().Risk["locations.2.dwelling"], f.Latest().Risk["locations.3.dwelling"]}, "[ 100000]")
	f.refuse(change("2027-09-01", "dwelling=5000"), "refused invalid")
	f.refuse(change("2027-06-01", location(3, "1")), "refused element_clash")
	f.do(change("2027-09-01", `locations=[{"territory":1,"construction":"frame","year_built":2000,"dwelling":200000}]`), "")
	f.do(change("2027-09-01", "dwelling=300000"), "") // there is only one
	f.expect("the premium", f.AnnualPremium, "1230")
}

func TestWhatIsNotThereCannotBeRemoved(t *testing.T) {
	f := newFile(t)
	f.do(bind(landlord), "2361.22")
	f.refuse(change("2027-07-01", "locations.3="), "refused no_element: there is no locations.3 to remove")
	f.refuse(change("2027-07-01", "interests.1="), "refused no_element")
	f.refuse(renew("locations.3="), "refused no_element")
	f.do(change("2027-07-01", location(3, "2")), "")
	f.refuse(change("2027-06-01", "locations.3="), "refused no_element")
	f.do(renew("locations.3="), "")
	// An earlier removal of the same element leaves the renewal as it is.
	f.do(change("2027-08-01", "locations.3="), "")
}

func TestARenewalNamesAnItemByItsElement(t *testing.T) {
	f := newFile(t)
	f.do(bind(auto), "530")
	// 356 and 250 on the second edition, held to 530 x 1.10.
	renewed := f.do(renew(""), "583")
	f.expect("the first item", renewed.Renewal.Items[0].Label, "Vehicle 1: Liability")
}

func TestASuspensionGoesByEachElement(t *testing.T) {
	f := newFile(t)
	f.do(bind(landlord), "")
	where := policy.Declaration{Program: "sample-landlord", Reason: "a storm", Where: map[string][]string{"territory": {"3"}}}
	s, err := policy.Suspend(f.manuals, where, policy.Setting{By: underwriter})
	if err != nil {
		t.Fatal(err)
	}
	f.Suspensions = []policy.Suspension{*s}
	f.do(change("2027-02-01", "locations.1.dwelling=300000"), "")
	f.do(change("2027-02-01", location(3, "2")), "")
	f.refuse(change("2027-02-01", "locations.2.dwelling=190000 locations.1.dwelling=100000"), "refused suspended")
	f.refuse(change("2027-02-01", location(4, "3")), "refused suspended")
	f.refuse(change("2027-02-01", "locations.1.territory=3"), "refused suspended")
	f.do(change("2027-02-01", "locations.2.dwelling=170000"), "")
}

func TestOnlyThePolicyAndAnUnderwriterSetACap(t *testing.T) {
	f := newFile(t)
	f.refuse(bind(auto+" cap_factor=0.5"), "forbidden")
	f.do(bind(auto), "530")
	f.refuse(renew("Expiring_Premium=1"), "forbidden")
	f.do(renew(""), "583")
	f.By = underwriter
	f.refuse(change("2027-10-01", "cap_factor=0.5"), "refused fixed_field")
	f.refuse(change("2027-10-01", "business=new"), "refused fixed_field")
	f.do(renew("expiring_premium=500 expiring_cap_factor=1"), "550")

	f = newFile(t)
	f.expect("an agent's own renewal", f.do(bind(auto+" effective_date=2027-08-01 business=renewal"), "0").Reasons[0].Code, "set_by_insurer")
}

func TestATermEndsOnTheLastDayOfAShorterMonth(t *testing.T) {
	f := newFile(t)
	f.do(bind(auto+" effective_date=2027-08-31"), "606")
	f.expect("the end", f.End, "2028-02-29")
	f.do(cancel("2027-11-30"), "-303") // 91 of 182 days
}

func TestNoCreditStartsWithAChangeOfTheParties(t *testing.T) {
	f := newFile(t)
	f.do(bind(dwellingInTexas+" dwelling=250000 roof_class=4 roof_installed=2023-03-01"), "")
	f.do(change("2023-04-01", "mailing_address=Box"), "0")
	credit := f.do(change("2023-04-01", "roof_class=4"), "").Amount
	f.expect("whether the credit is still given", isNegative(credit), "true")
}

// It comes to 1000, and 40 that is never pro rata.
const fleet = "program=fleet dwelling= boats.1.hull=100000 "

func TestTheManualsTermsGoByElement(t *testing.T) {
	f := newFile(t).withCompany("authority {\n max_limits = { hull = 200000 }\n}")
	f.do(bind(fleet), "1040")
	f.wouldRefer(change("2023-02-01", "boats.2.hull=200100"), "[over_authority]")
	f.wouldRefer(change("2023-02-01", "boats.2.hull=1000 boats.2.schedule_factor=0.5"), "[set_by_insurer]")
	f.wouldRefer(change("2023-02-01", "boats.2.hull=1000 boats.2.schedule_factor=1"), "[]")
	f.refuse(change("2023-02-01", "boats.1.port=away"), "refused port_fixed: Boat 1: a boat changes")
	f.do(change("2023-12-02", "boats.2.hull=36500 boats.2.port=away"), "70")
	f.do(change("2023-12-12", "boats.2="), "-20")
}

func TestATaxThatStartsMidTermIsProRata(t *testing.T) {
	f := newFile(t)
	f.do(bind(fleet+"boats.1.hull=365000"), "3690")
	f.do(change("2023-12-02", "taxed=yes"), "30")
	f.do(cancel("2023-12-22"), "-110")
}

func TestATermKeepsItsLength(t *testing.T) {
	f := newFile(t)
	f.do(bind(fleet+"months=3 effective_date=2023-01-31"), "1040")
	f.expect("the end", f.End, "2023-04-30")
	f.refuse(change("2023-02-01", "months=4"), "refused fixed_field")
	f.do(renew("months=18"), "1040")
	f.expect("the renewal's end", f.End, "2024-10-30")
}

func TestFractionsOfACentAreNeverCharged(t *testing.T) {
	f := newFile(t)
	const odd = "boats.1.hull=100001 boats.1.schedule_factor=0.95"
	f.refuse(bind(fleet+odd), "refused fractional_total")
	f.do(bind(fleet+"effective_date=2023-01-01 months=6"), "1040")
	f.refuse(change("2023-02-01", odd), "refused fractional_total")
	f.refuse(renew(odd), "refused fractional_total")
}

func TestARenewalThatTheOldEditionCannotRateSaysSo(t *testing.T) {
	f := newFile(t)
	f.do(bind(fleet), "1040")
	capped := *f
	capped.do(renew(""), "1144")
	f.expect("the warning", warns(f.do(renew("boats.1.hull=600000"), "12040"), "not_capped"), "true")
}
