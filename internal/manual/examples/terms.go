package examples

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ratebook-go/ratebook/internal/manual"
	"github.com/ratebook-go/ratebook/internal/manual/syntax"
	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/rating/catalog"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/result"
)

func (k *comparison) payPlans(res *result.Result) {
	for attr, part := range map[string]func(result.Payment) string{"payments": amountOf, "due": func(p result.Payment) string { return p.Due }} {
		for _, pair := range k.Attrs[attr].Pairs() {
			var plan *result.PayPlan
			i := slices.IndexFunc(res.PayPlans, func(p result.PayPlan) bool { return p.Name == pair.Key.Text })
			if i >= 0 {
				plan = &res.PayPlans[i]
			}
			k.schedule(attr+" of "+pair.Key.Text, pair.Value, plan, part)
		}
	}
}

func amountOf(p result.Payment) string { return p.Amount }

func (k *comparison) schedule(what string, expected *syntax.Expr, plan *result.PayPlan, part func(result.Payment) string) {
	var want, got []string
	for _, e := range expected.Elements() {
		want = append(want, e.Text)
	}
	for i := 0; plan != nil && i < len(plan.Payments); i++ {
		got = append(got, part(plan.Payments[i]))
	}
	if expected != nil && !slices.EqualFunc(want, got, equal) {
		k.differs(what, list(want), list(got))
	}
}

// A policyRun is a policy that an example's blocks act on, as an underwriter who approves every referral.
type policyRun struct {
	manuals *catalog.Catalog
	setting policy.Setting
	policy  *policy.Policy
	risk    risk.Risk
}

// transactions runs an example's blocks in order. The first that needs a policy binds the risk, if none has.
func (k *comparison) transactions(c *catalog.Catalog, x *manual.Example) {
	if len(k.Blocks) > 0 && x.Supplements != nil {
		k.problems = append(k.problems, "an example with a supplement cannot hold transactions")
		return
	}
	l := &policyRun{
		manuals: c, setting: policy.Setting{By: policy.Actor{Name: "example", Role: policy.Underwriter}},
		risk: risk.Risk{policy.FieldNamedInsured: "Sample Insured", policy.FieldAddress: "Sample address"}.With(x.Risk),
	}
	for _, b := range k.Blocks {
		step := &comparison{Block: b}
		t, err := l.run(b)
		step.transaction(t, err)
		if len(step.problems) > 0 {
			k.problems = append(k.problems, fmt.Sprintf("%s at line %d: %s", b.Type, b.Pos.Line, strings.Join(step.problems, "; ")))
			return
		}
	}
}

// run returns nil for a suspension.
func (l *policyRun) run(b *syntax.Block) (*policy.Transaction, error) {
	bind := policy.Request{Kind: policy.Bind, Set: l.risk}
	switch {
	case b.Type == "suspend":
		return nil, l.suspend(b)
	case b.Type == "bind":
		return l.transact(bind)
	case l.policy == nil:
		if _, err := l.transact(bind); err != nil {
			return nil, fmt.Errorf("the risk cannot be bound: %s", err.Error()) // not wrapped: this is not the refusal expected
		}
	}
	r := policy.Request{Kind: policy.Kind(b.Type), Date: b.Text("date"), Set: manual.RiskOf(b.Attrs["set"])}
	return l.transact(r)
}

func (l *policyRun) transact(r policy.Request) (*policy.Transaction, error) {
	t, err := policy.Transact(l.manuals, l.policy, r, l.setting)
	if err != nil {
		return nil, err
	}
	l.policy, err = l.policy.With(t)
	if err == nil && t.Kind == policy.Referral {
		return l.transact(policy.Request{Kind: policy.Approve})
	}
	return t, err
}

func (l *policyRun) suspend(b *syntax.Block) error {
	d := policy.Declaration{
		Program: l.risk[manual.FieldProgram], Reason: "an example", Latitude: b.Text("latitude"), Longitude: b.Text("longitude"), Where: map[string][]string{},
	}
	for _, pair := range b.Attrs["where"].Pairs() {
		for _, e := range pair.Value.Elements() {
			d.Where[pair.Key.Text] = append(d.Where[pair.Key.Text], e.Text)
		}
	}
	s, err := policy.Suspend(l.manuals, d, l.setting)
	if err == nil {
		l.setting.Suspensions = append(l.setting.Suspensions, *s)
	}
	return err
}

func (k *comparison) transaction(t *policy.Transaction, err error) {
	var words []string
	refusal, refused := errors.AsType[*policy.Error](err)
	want := k.Text("refused")
	switch {
	case refused && refusal.Code == want:
		words = append(words, refusal.Message)
	case err != nil:
		k.problems = append(k.problems, "refused: "+err.Error())
		return
	case want != "":
		k.differs("refused", want, "")
	case t != nil:
		k.value("amount", k.Attrs["amount"], t.Amount)
		k.schedule("payments", k.Attrs["payments"], t.PayPlan, amountOf)
		due := map[string]string{}
		for _, n := range t.Notices {
			due[n.Code] = n.Due
			words = append(words, n.Message)
		}
		for _, pair := range k.Attrs["due"].Pairs() {
			k.value("due "+pair.Key.Text, pair.Value, due[pair.Key.Text])
		}
		for _, line := range t.Working {
			words = append(words, line.Label, line.Working, line.Note)
		}
		for _, d := range t.Changes {
			words = append(words, d.Note)
		}
		words = append(words, messagesOf(t.Result)...)
	}
	k.says(words)
}
