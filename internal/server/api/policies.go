package api

import (
	"context"
	"net/http"
	"net/url"
	"reflect"

	"github.com/danielgtaylor/huma/v2"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/rating/risk"
	"github.com/ratebook-go/ratebook/internal/server/access"
	"github.com/ratebook-go/ratebook/internal/server/problem"
)

// The types of this block are exported so that huma sees their fields where they are embedded.
type (
	// Repeatable is what every transaction takes beside its body.
	Repeatable struct {
		Key    string `header:"Idempotency-Key" maxLength:"200" doc:"Makes the request safe to repeat: the same key gets the first answer again, or 409 if the request differs."`
		DryRun bool   `query:"dry_run" doc:"Work the transaction out, and keep nothing."`
	}
	// Judged is what a request that is underwritten takes.
	Judged struct {
		Reason       string `json:"reason,omitempty" doc:"Kept with the transaction. An exception needs one."`
		Exception    bool   `json:"exception,omitempty" doc:"Let a referred or declined risk through at once. Only an underwriter may."`
		AskException bool   `json:"ask_exception,omitempty" doc:"Send a declined risk to an underwriter, where it would otherwise be refused."`
	}
)

func (j Judged) request(set fields) policy.Request {
	return policy.Request{Set: risk.Risk(set), Reason: j.Reason, Exception: j.Exception, AskException: j.AskException}
}

type (
	bindBody struct {
		Risk fields `json:"risk" doc:"The risk, with named_insured, address and optionally mailing_address, interests and pay_plan among its fields."`
		Judged
		Agent string `json:"agent,omitempty" doc:"Who will own the policy, when an underwriter binds it for someone else."`
	}
	changeBody struct {
		Date       string `json:"date" doc:"The day on which it takes effect."`
		Set        fields `json:"set" doc:"The fields to change. Empty text clears one, or removes an element such as locations.2. An array replaces a list."`
		NoWaiver   bool   `json:"no_waiver,omitempty" doc:"Charge or return the amount, however small."`
		Correction bool   `json:"correction,omitempty" doc:"The new named insured is the same one, with the name put right. It needs a reason."`
		Judged
	}
	cancelBody struct {
		Date   string `json:"date" doc:"The first day without cover."`
		Reason string `json:"reason,omitempty"`
	}
	renewBody struct {
		Set        fields `json:"set,omitempty" doc:"Fields to change for the new term."`
		Correction bool   `json:"correction,omitempty" doc:"The new named insured is the same one, with the name put right. It needs a reason."`
		Judged
	}
	reinstateBody struct {
		Date   string `json:"date,omitempty" doc:"The day on which cover starts again. With none there is no lapse."`
		Reason string `json:"reason,omitempty"`
	}
	nonRenewBody struct {
		Date   string `json:"date,omitempty" doc:"The day of the notice; today if empty."`
		Reason string `json:"reason" doc:"The reason to give the insured."`
	}
	decisionBody struct {
		Reason string `json:"reason,omitempty" doc:"An exception, a rejection and a void need one."`
	}
)

func (b changeBody) request() policy.Request {
	r := b.Judged.request(b.Set)
	r.Date = b.Date
	r.NoWaiver = b.NoWaiver
	r.Correction = b.Correction
	return r
}
func (b cancelBody) request() policy.Request { return policy.Request{Date: b.Date, Reason: b.Reason} }
func (b reinstateBody) request() policy.Request {
	return policy.Request{Date: b.Date, Reason: b.Reason}
}
func (b nonRenewBody) request() policy.Request { return policy.Request{Date: b.Date, Reason: b.Reason} }
func (b decisionBody) request() policy.Request { return policy.Request{Reason: b.Reason} }

func (b renewBody) request() policy.Request {
	r := b.Judged.request(b.Set)
	r.Correction = b.Correction
	return r
}

type transacted struct {
	Status   int
	Location string `header:"Location" doc:"The policy, unless this was a dry run."`
	Body     *policy.Transaction
}

func (a *api) transact(ctx context.Context, number string, r policy.Request, o ledger.Options) (*transacted, error) {
	return transactedOf(a.Ledger.Transact(ctx, access.Actor(ctx), number, r, o))
}

func transactedOf(t *policy.Transaction, err error) (*transacted, error) {
	switch {
	case err != nil:
		return nil, problem.Of(err)
	case t.DryRun:
		return &transacted{Status: http.StatusOK, Body: t}, nil
	}
	return &transacted{http.StatusCreated, "/v1/policies/" + url.PathEscape(t.Number), t}, nil
}

func (a *api) transaction(route string, kind policy.Kind, summary, description string) huma.Operation {
	op := operation(http.MethodPost, "/v1/policies"+route, string(kind)+"-policy", "Policies", summary, description)
	op.DefaultStatus = http.StatusCreated
	op.Responses = map[string]*huma.Response{"200": {Description: "A dry run", Content: a.content(jsonType, reflect.TypeFor[policy.Transaction]())}}
	return op
}

// onPolicy adds the operation that asks for one kind of transaction on a policy.
func onPolicy[B interface{ request() policy.Request }](a *api, kind policy.Kind, summary, description string) {
	huma.Register(a.huma, a.transaction("/{number}/"+string(kind), kind, summary, description), func(ctx context.Context, in *struct {
		Number string `path:"number"`
		IfSeq  int    `query:"if_seq" doc:"Refuse with 409 unless the policy's last transaction has this seq."`
		Repeatable
		Body *B
	}) (*transacted, error) {
		if in.Body == nil {
			in.Body = new(B)
		}
		r := (*in.Body).request()
		r.Kind = kind
		return a.transact(ctx, in.Number, r, ledger.Options{DryRun: in.DryRun, Key: in.Key, IfSeq: in.IfSeq})
	})
}

func (a *api) registerPolicies() {
	const referred = " If it must wait for an underwriter, the transaction's kind is referral."
	huma.Register(a.huma, a.transaction("", policy.Bind, "Bind a policy", "The risk must be rated."+referred), func(ctx context.Context, in *struct {
		Repeatable
		Body bindBody
	}) (*transacted, error) {
		r := in.Body.request(in.Body.Risk)
		r.Kind = policy.Bind
		r.Agent = in.Body.Agent
		return a.transact(ctx, "", r, ledger.Options{DryRun: in.DryRun, Key: in.Key})
	})
	onPolicy[changeBody](a, policy.Change, "Change a policy", "It is priced pro rata, on the edition at inception."+referred)
	onPolicy[cancelBody](a, policy.Cancel, "Cancel a policy", "It may come before a cancellation that is already entered."+referred)
	onPolicy[renewBody](a, policy.Renew, "Renew a policy", "It is priced on the edition in force at renewal."+referred)
	onPolicy[reinstateBody](a, policy.Reinstate, "Reinstate a policy", "It restores a cancelled policy, with or without a lapse, or withdraws a non-renewal."+referred)
	onPolicy[nonRenewBody](a, policy.NonRenew, "Non-renew a policy", "The policy ends with its latest term."+referred)
	onPolicy[decisionBody](a, policy.Void, "Void the last transaction that stands", "Only an underwriter may. Each request voids one more, so send an Idempotency-Key or if_seq.")
	onPolicy[decisionBody](a, policy.Approve, "Approve the referral that waits", "Only an underwriter may.")
	onPolicy[decisionBody](a, policy.Except, "Make an exception for the declined risk that waits", "Only an underwriter may.")
	onPolicy[decisionBody](a, policy.Reject, "Reject the referral that waits", "Only an underwriter may.")

	huma.Register(a.huma, operation(http.MethodGet, "/v1/policies", "list-policies", "Policies", "List policies, the newest first", "An agent sees only their own."),
		func(ctx context.Context, in *struct {
			Search  string `query:"search" doc:"Words that must all be in the number, named insured, address, agent or id."`
			Status  string `query:"status" enum:"bound,referred,rejected,cancelled,voided" doc:"referred is the underwriters' queue."`
			State   string `query:"state" enum:"not_yet_begun,in_force,expired,cancelled" doc:"On the date on."`
			On      string `query:"on" doc:"The day on which each policy's state is given; today if empty."`
			Program string `query:"program"`
			Agent   string `query:"agent"`
			Cursor  string `query:"cursor" doc:"The next of an earlier page."`
			Limit   int    `query:"limit" minimum:"1" maximum:"1000" default:"50"`
		}) (*reply[ledger.Page], error) {
			return answer(a.Ledger.List(ctx, access.Actor(ctx), ledger.Query{
				Search: in.Search, Status: policy.Status(in.Status), Program: in.Program, Agent: in.Agent, Cursor: in.Cursor, Limit: in.Limit,
				State: policy.State(in.State), On: in.On,
			}))
		})
	huma.Register(a.huma, operation(http.MethodGet, "/v1/policies/{number}", "get-policy", "Policies", "Get a policy with its history", ""),
		func(ctx context.Context, in *struct {
			Number string `path:"number"`
			On     string `query:"on" doc:"The day on which the policy's state is given; today if empty."`
		}) (*reply[*policy.Policy], error) {
			return answer(a.Ledger.GetOn(ctx, access.Actor(ctx), in.Number, in.On))
		})
}

type suspendBody policy.Declaration

func (a *api) registerSuspensions() {
	op := func(method, route, id, summary, description string) huma.Operation {
		return operation(method, "/v1/suspensions"+route, id, "Suspensions", summary, description)
	}
	huma.Register(a.huma, op(http.MethodGet, "", "list-suspensions", "List the binding suspensions in force", ""),
		func(ctx context.Context, in *struct {
			All bool `query:"all" doc:"List the lifted ones too."`
		}) (*reply[[]policy.Suspension], error) {
			return answer(a.Ledger.Suspensions(ctx, in.All))
		})
	huma.Register(a.huma, op(http.MethodPost, "", "suspend", "Suspend binding, by notice or from a storm's position",
		"Only an underwriter may. Declaring one that is in force returns that one."),
		func(ctx context.Context, in *struct{ Body suspendBody }) (*reply[*policy.Suspension], error) {
			return answer(a.Ledger.Suspend(ctx, access.Actor(ctx), policy.Declaration(in.Body)))
		})
	huma.Register(a.huma, op(http.MethodPost, "/{id}/lift", "lift", "Lift a suspension", "Only an underwriter may."),
		func(ctx context.Context, in *struct {
			ID int `path:"id"`
		}) (*reply[*policy.Suspension], error) {
			return answer(a.Ledger.Lift(ctx, access.Actor(ctx), in.ID))
		})
}
