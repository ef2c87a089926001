package policy_test

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/result"
)

const (
	carolina      = "program=nc-ncrb territory=130 form=DP3 protection_class=3 construction=frame year_built=2015 "
	massachusetts = "program=ma-mpiua territory=50 protection_class=1 construction=frame occupancy=owner families=1 form=DP1 "
)

// withCompany gives the file's manuals a company.hcl.
func (f *file) withCompany(text string) *file {
	dir := f.t.TempDir()
	err := os.WriteFile(filepath.Join(dir, "company.hcl"), []byte(text), 0o600)
	if err == nil {
		f.manuals, err = catalog.Open("testdata/manuals", dir)
	}
	if err != nil {
		f.t.Fatal(err)
	}
	return f
}

// wouldRefer expects the codes of the reasons for which a request is referred, and keeps nothing.
func (f *file) wouldRefer(r policy.Request, want string) {
	f.t.Helper()
	trial := *f
	t := trial.do(r, "")
	codes := []string{}
	for _, reason := range t.Reasons {
		codes = append(codes, reason.Code)
	}
	f.expect("the reasons", codes, want)
	if (t.Kind == policy.Referral) != (want != "[]") {
		f.t.Errorf("the transaction is a %s, with the reasons %v", t.Kind, codes)
	}
}

func (f *file) approved(r policy.Request) *policy.Transaction {
	f.t.Helper()
	f.do(r, "0")
	f.By = underwriter
	defer func() { f.By = agent }()
	return f.do(approve, "")
}

func TestAnAgentWhoSetsTheInsurersInputIsReferred(t *testing.T) {
	f := newFile(t)
	for _, pair := range []string{"deviation_factor=0.01", "Deviation=.5", "COMPANY-DEVIATION=0.99", "deviation_factor= deviation=0.9"} {
		f.wouldRefer(bind(carolina+pair), "[set_by_insurer]")
	}
	f.wouldRefer(bind(carolina+"deviation_factor=none"), "[]")
	f.refuse(bind(carolina+"deviation_factor=0"), "refused invalid: the risk is invalid: a deviation factor of 0")
	f.expect("the approval", f.approved(bind(carolina + "deviation=0.9")).Reasons[0].Code, "set_by_insurer")
	for pair, want := range map[string]string{
		"deviation=0.5": "[set_by_insurer]", "deviation_factor=": "[set_by_insurer]", "deviation=no": "[set_by_insurer]", "deviation=.90": "[]", "dwelling=120000": "[]",
	} {
		f.wouldRefer(change("2023-06-01", pair), want)
		f.wouldRefer(renew(pair), want)
	}
	f.ForInsurer = true
	f.wouldRefer(change("2023-06-01", "deviation=0.5"), "[]")
}

func TestAnApprovedConditionsRateIsNotTheAgentsToLower(t *testing.T) {
	for _, name := range []string{"hazardous_conditions_rate", "outside_exposure_rate"} {
		f := newFile(t)
		f.approved(bind(massachusetts + name + "=5"))
		for _, value := range []string{"1", "0", ""} {
			f.wouldRefer(change("2023-01-01", name+"="+value), "[set_by_insurer]")
		}
	}
}

func TestAnAgentCannotUndoTheStepThatARenewalTakes(t *testing.T) {
	f := newFile(t)
	f.do(bind(texas+"purchase_date=2024-06-01"), "")
	f.wouldRefer(renew("purchase_year_at_least="), "[set_by_insurer]")
	f.expect("the renewal", f.do(renew(""), "").Kind, "renew")
	f.wouldRefer(change("2025-06-01", "purchase_year_at_least=1"), "[set_by_insurer]")
}

func TestTheCompanysDefaultNeedsNoReferral(t *testing.T) {
	f := newFile(t)
	f.By = underwriter
	want := f.do(bind(carolina+"deviation=0.9"), "").Amount
	f = newFile(t).withCompany(`defaults "nc-ncrb" { deviation_factor = 0.9 }`)
	f.wouldRefer(bind(carolina+"deviation=0.90"), "[]")
	f.wouldRefer(bind(carolina+"deviation=1"), "[set_by_insurer]")
	f.do(bind(carolina), want)
}

func TestAnAgentsDatesAreLimited(t *testing.T) {
	f := newFile(t).withCompany(`authority {}`)
	f.At = time.Date(2023, 1, 1, 23, 0, 0, 0, time.FixedZone("west", -6*60*60))
	for date, want := range map[string]string{"2022-12-31": "[back_dated]", "2023-01-01": "[]", "2023-04-01": "[]", "2023-04-02": "[too_far_ahead]"} {
		f.wouldRefer(bind("effective_date="+date), want)
	}
	f.do(bind(""), "1000")
	f.wouldRefer(renew(""), "[too_far_ahead]")
	f.At = f.At.AddDate(1, 1, 0)
	f.wouldRefer(renew(""), "[back_dated]")
	f.wouldRefer(change("2023-06-01", "dwelling=200000"), "[back_dated]")
	referral := f.do(cancel("2023-01-01"), "0")
	f.expect("the policy", []any{referral.Quoted, f.Status, f.Waiting, f.CancelledOn}, "[-1000 bound cancel ]")
	f.By = underwriter
	f.do(approve, "-1000")
	f.expect("the policy", []any{f.Status, f.Waiting}, "[cancelled ]")
}

func TestAReferralLeavesACancellationStanding(t *testing.T) {
	f := newFile(t)
	f.do(bind(""), "1000")
	f.do(cancel("2023-10-20"), "-200")
	f.expect("the amount", f.approved(change("2023-08-08", "dwelling=600000")).Amount, "1000") // $5,000 for 73 days
	f.expect("the policy", []any{f.Status, f.Waiting, f.Charged}, "[cancelled  1800]")
}

func TestCapsReferOnlyWhatRisesAboveThem(t *testing.T) {
	for _, limit := range []string{`max_premium = 2000`, `max_limits = { "Coverage A" = "$200,000" }`} {
		f := newFile(t).withCompany("authority {\n" + limit + "\n}")
		f.wouldRefer(bind("dwelling=200000"), "[]")
		f.approved(bind("dwelling=300000"))
		f.wouldRefer(change("2023-06-01", "dwelling=250000"), "[]")
		f.wouldRefer(renew(""), "[]")
		f.wouldRefer(change("2023-06-01", "dwelling=310000"), "[over_authority]")
		f.wouldRefer(renew("dwelling=310000"), "[over_authority]")
	}
}

func warns(t *policy.Transaction, code string) bool {
	return slices.ContainsFunc(t.Warnings, func(w result.Warning) bool { return w.Code == code })
}

func TestWithNoCompanyABackDatedRequestOnlyWarns(t *testing.T) {
	f := newFile(t)
	f.At = time.Date(2023, 8, 8, 12, 0, 0, 0, time.UTC)
	f.expect("the bind", warns(f.do(bind(""), "1000"), "back_dated"), "true")
	f.expect("the cancellation", warns(f.do(cancel("2023-08-08"), "-400"), "back_dated"), "false")
}

func TestAnAddressThatContradictsTheRatedPlaceWarns(t *testing.T) {
	for _, c := range []struct{ risk, address, want string }{
		{texas, "1 Sample Street, Austin, TX 78701", "false"},
		{texas, "1 Sample Ct", "false"},
		{texas, "1 Sample Street, Tulsa, Oklahoma", "true"},
		{texas, "1 Sample Street, Austin 28403", "true"},
		{texas + "zip=78701", "1 Sample Street, Austin, TX 78702", "true"},
		{texas, "1 Sample Street, Houston, TX 77002", "true"},
		{massachusetts, "1 Sample Street, Quincy, MA 02169", "false"},
	} {
		f := newFile(t)
		r := bind(c.risk)
		r.Set["address"] = c.address
		f.expect(c.address, warns(f.do(r, ""), "address_mismatch"), c.want)
	}
}

func TestASuspensionTestsTheRiskAsItWouldBe(t *testing.T) {
	f := newFile(t)
	f.do(bind(texas), "")
	coastal := *f
	coastal.do(change("2024-12-01", "county=Nueces"), "")
	storm := policy.Declaration{Program: "tx-cypress", Latitude: "25N", Longitude: "90W"}
	f.suspend(storm)
	coastal.suspend(storm)
	f.refuse(change("2024-06-01", "county=Nueces"), "refused suspended")
	f.refuse(change("2024-06-01", "county=Nueces dwelling=150000"), "refused suspended")
	f.refuse(renew("county=Nueces"), "refused suspended")
	f.do(change("2024-06-01", "county=Dallas dwelling=230000"), "")
	// The rise is inland on its own date, and on the coast from December.
	coastal.refuse(change("2024-07-01", "dwelling=300000"), "refused suspended: the later request to change")
	coastal.refuse(change("2025-01-01", "county=Cameron"), "refused suspended")
	coastal.do(change("2024-07-01", "dwelling=200000"), "")
}
