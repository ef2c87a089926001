package extract_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/internal/book/sheet"
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/extract"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
)

var testManuals = sync.OnceValues(func() (*catalog.Catalog, error) { return catalog.Open("../testdata/manuals") })

var underwriter = policy.Actor{Name: "underwriter-1", Role: policy.Underwriter}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func expect(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

// bind asks for 2023 on the plain program, which charges $1 for each $100 of limit. So $36,500 costs $1 a day.
func bind(dwelling string) policy.Request {
	return policy.Request{Kind: policy.Bind, Set: risk.Risk{
		"program": "plain", "effective_date": "2023-01-01", "dwelling": dwelling, "named_insured": "Sample", "address": "Here",
	}}
}

func change(date, field, value string) policy.Request {
	return policy.Request{Kind: policy.Change, Date: date, Set: risk.Risk{field: value}}
}

// policyOf enters each request at 02:00 UTC on 1 May 2023.
func policyOf(t *testing.T, requests ...policy.Request) *policy.Policy {
	t.Helper()
	manuals, err := testManuals()
	check(t, err)
	setting := policy.Setting{By: underwriter, At: time.Date(2023, 5, 1, 2, 0, 0, 0, time.UTC)}
	var p *policy.Policy
	for _, r := range requests {
		made, err := policy.Transact(manuals, p, r, setting)
		check(t, err)
		made.Number = "P1"
		p, err = p.With(made)
		check(t, err)
	}
	return p
}

// cells writes some columns of each row, with a semicolon between rows.
func cells(rows []extract.Row, columns ...string) string {
	var lines []string
	for _, row := range rows {
		var line []string
		for _, column := range columns {
			line = append(line, row[column])
		}
		lines = append(lines, strings.Join(line, " "))
	}
	return strings.Join(lines, "; ")
}

func TestABookHasTheCoverOfItsDay(t *testing.T) {
	p := policyOf(t, bind("36500"), change("2023-07-01", "dwelling", "73000"))
	manuals, err := testManuals()
	check(t, err)
	for day, want := range map[string]string{
		"2022-12-31": "",
		"2023-01-01": "P1 P1 36500 365",
		"2023-06-30": "P1 P1 36500 365",
		"2023-07-01": "P1 P1 73000 730",
		"2023-12-31": "P1 P1 73000 730",
		"2024-01-01": "",
	} {
		t.Run(day, func(t *testing.T) {
			rows, err := extract.BookRows(manuals, p, day)
			check(t, err)
			expect(t, cells(rows, "number", "id", "dwelling", "charged"), want)
		})
	}
	expect(t, p.History[0].Risk["number"], "") // the policy's own risk is not written to
}

func TestATransactionIsPostedOnEachDayThatItAlters(t *testing.T) {
	p := policyOf(t, bind("36500"),
		change("2023-07-01", "dwelling", "73000"),  // $1 more for 184 days
		change("2023-04-01", "dwelling", "109500"), // $2 more for 275 days, of which the last 184 go back
		change("2023-08-01", "mailing_address", "There"))
	postings, err := extract.Postings(p)
	check(t, err)
	expect(t, fmt.Sprint(postings), "[[{2023-01-01 1 365 0 0 365}] [{2023-07-01 1 184 0 0 184}] "+
		"[{2023-04-01 1 550 0 0 550} {2023-07-01 1 -368 0 0 -368}] [{2023-08-01 1 0 0 0 0}]]")

	for _, c := range []struct {
		from, to string
		zone     *time.Location
		want     string
	}{
		{"2023-04-01", "2023-07-01", time.UTC, "2 184 2023-05-01 no; 3 550 2023-05-01 yes; 3 -368 2023-05-01 no"},
		{"2023-04-01", "2023-04-01", time.FixedZone("EST", -5*60*60), "3 550 2023-04-30 no"},
		{"2023-04-02", "2023-06-30", time.UTC, ""},
	} {
		rows, err := extract.BordereauRows(p, c.from, c.to, c.zone)
		check(t, err)
		expect(t, cells(rows, "seq", "amount", "entered", "late"), c.want)
	}
}

func TestAVoidIsPostedToTheTermThatItTakesBack(t *testing.T) {
	void := policy.Request{Kind: policy.Void, Reason: "slip"}
	p := policyOf(t, bind("36500"), policy.Request{Kind: policy.Renew}, void, void)
	rows, err := extract.BordereauRows(p, "2023-01-01", "2024-12-31", time.UTC)
	check(t, err)
	expect(t, cells(rows, "kind", "amount", "effective_date", "term", "term_end", "program", "named_insured"),
		"bind 365 2023-01-01 1 2024-01-01 plain Sample; renew 365 2024-01-01 2 2025-01-01 plain Sample; "+
			"void -365 2024-01-01 2 2025-01-01 plain Sample; void -365 2023-01-01 1 2024-01-01 plain Sample")
}

func TestAReferralAndItsRejectionAreInNoTable(t *testing.T) {
	manuals, err := testManuals()
	check(t, err)
	referral, err := policy.Transact(manuals, nil, bind("600000"), policy.Setting{By: policy.Actor{Name: "agent-1", Role: policy.Agent}})
	check(t, err)
	p, err := policy.Restore([]policy.Transaction{*referral})
	check(t, err)
	rejection, err := policy.Transact(manuals, p, policy.Request{Kind: policy.Reject, Reason: "too large"}, policy.Setting{By: underwriter})
	check(t, err)
	p, err = p.With(rejection)
	check(t, err)

	postings, err := extract.Postings(p)
	check(t, err)
	rows, err := extract.BookRows(manuals, p, "2023-06-01")
	check(t, err)
	expect(t, fmt.Sprint(postings, rows), "[[] []] []")
}

func tableOf(t *testing.T, rows ...extract.Row) *extract.Table {
	t.Helper()
	table, err := extract.NewTable(extract.Layout{Always: []string{"number", "amount"}, Optional: []string{"plan", "part"}, Amounts: []string{"amount"}})
	check(t, err)
	t.Cleanup(table.Close)
	check(t, table.Add(rows))
	return table
}

func TestATableHasItsLayoutAndThenTheColumnsThatAreFilled(t *testing.T) {
	for want, rows := range map[string][]extract.Row{
		"number,amount\n": nil,
		"number,amount,part,address,zip\nP1,-5,,\"1 Elm Street, Rear\",02134\nP2,,boats,'=1+1,\n": {
			{"number": "P1", "amount": "-5", "zip": "02134", "address": "1 Elm Street, Rear", "plan": "", "county": ""},
			{"number": "P2", "part": "boats", "address": "=1+1"},
		},
	} {
		var out strings.Builder
		check(t, tableOf(t, rows...).Write(t.Context(), &out, sheet.CSV))
		expect(t, out.String(), want)
	}
}

func TestWritingATableStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	err := tableOf(t, extract.Row{"number": "P1"}).Write(ctx, io.Discard, sheet.CSV)
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the context's error", err)
	}
}

func TestAFieldWithTheNameOfAColumnIsKeptBesideIt(t *testing.T) {
	p := policyOf(t, bind("100000"))
	p.History[0].Risk["kind"] = "bakery"
	rows, err := extract.BordereauRows(p, "0001-01-01", "9999-12-31", time.UTC)
	check(t, err)
	expect(t, rows[0]["kind"]+" "+rows[0]["input_kind"], "bind bakery")
}
