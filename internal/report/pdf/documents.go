package pdf

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/civil"
	"github.com/ratebook-go/ratebook/internal/phrase"
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
)

// A Kind is a kind of document. It also names the company's wording for it.
type Kind string

// The kinds of document that a policy has.
const (
	Declarations  Kind = "declarations"
	Evidence      Kind = "evidence"
	Cancellation  Kind = "cancellation"
	NonRenewal    Kind = "nonrenewal"
	Reinstatement Kind = "reinstatement"
)

// A Document is one that a policy has.
type Document struct {
	ID      string   `json:"id" doc:"Names it within the policy, as declarations-2 does."`
	Kind    Kind     `json:"kind" enum:"declarations,evidence,cancellation,nonrenewal,reinstatement"`
	Title   string   `json:"title"`
	Date    string   `json:"date" doc:"The day on which what it states takes effect."`
	Seq     int      `json:"seq,omitempty" doc:"The transaction that gave rise to it. Evidence has none."`
	For     string   `json:"for,omitempty" doc:"The interest that evidence is for."`
	Current bool     `json:"current,omitempty" doc:"Marks the declarations of the coverage in force today."`
	Lacking []string `json:"lacking,omitempty" doc:"What it lacks before it can be mailed."`

	asOf     int              // the last transaction that it takes account of
	period   policy.Period    // the coverage that it is about
	interest *policy.Interest // whom evidence is for, or nil
}

// A Request asks for a document of a policy.
type Request struct {
	// Document is an ID, or a Kind for the latest of that kind. If it is "", it is the declarations.
	Document string
	// Date, unless "", asks for declarations or evidence of the coverage in force then, as the policy stands.
	Date string
	// Today is the day on which it is asked for, as YYYY-MM-DD.
	Today string
	// NoWorksheet leaves out the pages for the insurer's file.
	NoWorksheet bool
}

// A File is a document as a PDF.
type File struct {
	Name    string
	Content []byte
	// Lacking says what it lacks before it can be mailed. The mailed pages themselves never do.
	Lacking []string
}

// Documents lists a policy's documents: those of each transaction that stands, in order, and then its evidence of insurance as of today.
func Documents(c *catalog.Catalog, p *policy.Policy, today string) []Document {
	documents := slices.Concat(issued(p), evidenceFrom(p, today))
	inForce, covered := p.On(today)
	for i := len(documents) - 1; i >= 0; i-- {
		d := &documents[i]
		d.Lacking = newMailing(c, p, *d, today).lacking
		if covered && d.Kind == Declarations && d.period.Seq == inForce.Seq {
			d.Current = true
			covered = false // an earlier one for that period has been restated
		}
	}
	return append([]Document{}, documents...)
}

// Render sets one of a policy's documents. One that the policy does not have is a *policy.Error.
func Render(c *catalog.Catalog, p *policy.Policy, r Request) (*File, error) {
	d, err := find(p, r)
	if err != nil {
		return nil, err
	}
	if d.asOf < p.Seq {
		p, err = policy.Restore(p.History[:d.asOf])
		if err != nil {
			return nil, err
		}
	}
	m := newMailing(c, p, d, r.Today)
	m.open(d.Title + ", policy " + p.Number + ", " + d.period.Risk[policy.FieldNamedInsured])
	switch d.Kind {
	case Declarations:
		m.declarations(!r.NoWorksheet)
	case Evidence:
		m.evidence()
	default:
		m.notice()
	}
	if r.Document == "" {
		return m.file(p.Number)
	}
	return m.file(p.Number + "-" + d.ID)
}

// file ends a letter. Its name keeps only what is safe in any file system, since a policy may have a number from elsewhere.
func (l *letter) file(stem string) (*File, error) {
	var content bytes.Buffer
	err := l.Output(&content)
	if err != nil {
		return nil, err
	}
	return &File{Name: unsafeInName.ReplaceAllString(stem, "_") + ".pdf", Content: content.Bytes(), Lacking: l.lacking}, nil
}

var unsafeInName = regexp.MustCompile(`[^\pL\pN-]`)

// issued returns the documents of a policy's transactions, each as it was when the transaction was made.
func issued(p *policy.Policy) []Document {
	var documents []Document
	notices := map[policy.Kind]Kind{policy.Cancel: Cancellation, policy.NonRenew: NonRenewal, policy.Reinstate: Reinstatement}
	for _, t := range p.Standing() {
		period := policy.Period{Seq: t.Seq, Term: t.Term, Date: t.Date, Risk: t.Risk, Result: t.Result}
		switch t.Kind {
		case policy.Bind, policy.Change, policy.Renew:
			documents = append(documents, declarationsOf(p, period, t.Seq))
		case policy.Cancel, policy.NonRenew, policy.Reinstate:
			kind := notices[t.Kind]
			documents = append(documents, Document{
				ID: fmt.Sprint(kind, "-", t.Seq), Kind: kind, Title: noticeTitles[kind], Date: t.Date, Seq: t.Seq, asOf: t.Seq, period: period,
			})
		}
		for _, later := range t.Reapplied {
			if t.Kind == policy.Change && (later.Kind == policy.Change || later.Kind == policy.Renew) {
				documents = append(documents, declarationsOf(p, later.Period, t.Seq))
			}
		}
	}
	return documents
}

// declarationsOf describes the declarations of a period, as a transaction left it.
func declarationsOf(p *policy.Policy, period policy.Period, asOf int) Document {
	d := Document{ID: fmt.Sprint(Declarations, "-", asOf), Kind: Declarations, Date: period.Date, Seq: asOf, asOf: asOf, period: period}
	if period.Seq != asOf {
		d.ID += fmt.Sprint("-of-", period.Seq)
	}
	t := &p.History[period.Seq-1]
	switch {
	case len(p.Terms) == 0:
		d.Title = "Application, not bound"
	case t.Kind == policy.Renew:
		d.Title = "Renewal declarations"
	case t.Kind == policy.Change:
		d.Title = "Amended declarations"
	default:
		d.Title = "Declarations"
	}
	return d
}

// evidenceFrom returns the evidence that can be given on a day: one for each interest that the policy has then or
// later, or one for no one in particular if it has none. There is none once its cover has ended.
func evidenceFrom(p *policy.Policy, day string) []Document {
	var documents []Document
	var plain []Document
	seen := map[policy.Interest]bool{}
	for _, period := range coverFrom(p, day) {
		d := Document{ID: string(Evidence), Kind: Evidence, Title: "Evidence of insurance", Date: period.Date, asOf: p.Seq, period: period}
		if plain == nil {
			plain = []Document{d}
		}
		for _, interest := range period.Interests() {
			if seen[interest] {
				continue
			}
			seen[interest] = true
			d.ID = fmt.Sprint(Evidence, "-", interest.Number)
			if slices.ContainsFunc(documents, func(other Document) bool { return other.ID == d.ID }) {
				d.ID += "-from-" + period.Date
			}
			d.For = interest.Name
			d.interest = &interest
			documents = append(documents, d)
		}
	}
	if documents == nil {
		return plain
	}
	return documents
}

// coverFrom returns the periods that give cover on a day or later.
func coverFrom(p *policy.Policy, day string) []policy.Period {
	days := []string{day}
	for _, lapse := range p.Lapses {
		days = append(days, max(lapse.To, day))
	}
	for _, term := range p.Terms {
		for _, period := range term.Periods {
			days = append(days, max(period.Date, day))
		}
	}
	slices.Sort(days)
	var periods []policy.Period
	for _, one := range slices.Compact(days) {
		period, covered := p.On(one)
		if covered {
			periods = append(periods, period)
		}
	}
	return periods
}

// find returns the document that a request asks for.
func find(p *policy.Policy, r Request) (Document, error) {
	id := cmp.Or(strings.ToLower(strings.TrimSpace(r.Document)), string(Declarations))
	isEvidence := strings.HasPrefix(id, string(Evidence))
	day := r.Today
	period := p.Latest()
	if r.Date != "" {
		if id != string(Declarations) && !isEvidence {
			return Document{}, policy.Errorf(policy.BadInput, "bad_date", "a date goes only with declarations or evidence, and not with %s; leave it out", phrase.Quote(id))
		}
		date, err := civil.Parse(r.Date)
		if err != nil {
			return Document{}, policy.Errorf(policy.BadInput, "bad_date", "the date %s %v", phrase.Quote(r.Date), err)
		}
		day = date.String()
		var covered bool
		period, covered = p.On(day)
		if !covered {
			return Document{}, policy.Errorf(policy.Refused, "outside_term", "policy %s gives no cover on %v; give a date within a term, or none for the latest coverage", p.Number, day)
		}
	}
	if id == string(Declarations) {
		d := declarationsOf(p, period, p.Seq)
		d.ID = id
		return d, nil
	}
	evidence := evidenceFrom(p, day)
	switch {
	case isEvidence && len(evidence) == 0:
		return Document{}, policy.Errorf(policy.Refused, "outside_term", "policy %s gives no cover on or after %s, so there is no evidence of it; for past cover, give a date within a term", p.Number, day)
	case id == string(Evidence):
		return evidence[0], nil
	}
	var ids []string
	for _, d := range slices.Backward(slices.Concat(issued(p), evidence)) {
		if d.ID == id || string(d.Kind) == id {
			return d, nil
		}
		ids = append(ids, d.ID)
	}
	slices.Reverse(ids)
	if len(ids) == 0 {
		ids = []string{string(Declarations)}
	}
	return Document{}, policy.Errorf(policy.NotFound, "no_document", "policy %s has no document %s; ask for %s", p.Number, phrase.Quote(r.Document), phrase.Or(ids))
}
