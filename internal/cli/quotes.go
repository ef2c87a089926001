package cli

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/ratebook-go/ratebook/internal/policy"
	"github.com/ratebook-go/ratebook/internal/policy/ledger"
	"github.com/ratebook-go/ratebook/internal/policy/saved"
	"github.com/ratebook-go/ratebook/internal/policy/store"
	"github.com/ratebook-go/ratebook/internal/report/pdf"
	"github.com/ratebook-go/ratebook/internal/report/terminal"
)

func init() { register(quotesCommand) }

func quotesCommand(shared *app) *cobra.Command {
	a := &policyApp{app: shared}
	cmd := group("quotes", "Save a quote for a customer, print its proposal and bind it",
		a.saveQuoteCommand(), a.listQuotesCommand(), a.showQuoteCommand(), a.proposalCommand(), a.bindQuoteCommand())
	a.ledgerFlags(cmd)
	return cmd
}

func (a *policyApp) saveQuoteCommand() *cobra.Command {
	var r ledger.QuoteRequest
	var sets []string
	cmd := &cobra.Command{
		Use:   "save [FILE or -]",
		Short: "Rate a risk, and keep it under a number",
		Long:  `Rate a risk, and keep it under a number. The risk is given as for "ratebook quote", and may hold a policy's own fields.`,
		Example: `  ratebook quotes save risk.json --customer "Sample Customer" --set address="1 Sample Street"
  ratebook quotes save --from Q000001 --set dwelling=250000`,
		Args: takes(0, 1),
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			if r.From == "" || len(args)+len(sets) > 0 {
				r.Risk, err = a.readRisk(args, sets)
			}
			if err != nil {
				return err
			}
			var q *saved.Quote
			err = a.withNewLedger(cmd.Context(), false, func(l *ledger.Ledger) (err error) {
				q, err = l.SaveQuote(cmd.Context(), a.actor(), r)
				return err
			})
			if err != nil {
				return err
			}
			return a.print(q, func(w io.Writer) error { return terminal.Quote(w, q, false) })
		},
	}
	setFlag(cmd, &sets)
	flags := cmd.Flags()
	flags.StringVar(&r.Customer, "customer", "", "the customer's `NAME` (default the field named_insured)")
	flags.StringVar(&r.Expires, "expires", "", "the last `DATE` on which it can be bound (default in 30 days, or as company.hcl says)")
	flags.StringVar(&r.From, "from", "", "start from the risk and customer of the saved quote of this `NUMBER`")
	flags.StringVar(&r.Agent, "agent", "", "as an underwriter, give the quote to the agent of this `NAME`")
	flags.StringVar(&r.Key, "key", "", "an idempotency `KEY`: repeating the request with it adds nothing")
	return a.formatFlag(cmd)
}

func (a *policyApp) listQuotesCommand() *cobra.Command {
	var q saved.Query
	cmd := &cobra.Command{
		Use:   "list [WORDS]",
		Short: "List saved quotes, the newest first",
		Long:  `List saved quotes, the newest first. WORDS must all be in the number, customer, address, agent or the risk's id.`,
		Args:  takes(0, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) > 0 {
				q.Search = args[0]
			}
			return a.withLedger(cmd.Context(), func(l *ledger.Ledger) error {
				page, err := l.Quotes(cmd.Context(), a.actor(), q)
				if err != nil {
					return err
				}
				err = a.print(page, func(w io.Writer) error { return terminal.Quotes(w, page.Quotes) })
				a.sayIfMore(page.Next)
				return err
			})
		},
	}
	flags := cmd.Flags()
	flags.StringVar((*string)(&q.State), "state", "", "only those in this `STATE`: open, expired or converted")
	flags.StringVar(&q.Agent, "agent", "", "only those of the agent of this `NAME`")
	flags.IntVar(&q.Limit, "limit", store.DefaultLimit, "list at most `N`")
	flags.StringVar(&q.Cursor, "cursor", "", "carry on from the `CURSOR` that the page before gave")
	return a.formatFlag(cmd)
}

func (a *policyApp) sayIfMore(cursor string) {
	if cursor != "" {
		fmt.Fprintln(a.stderr, "There are more: add --cursor", cursor)
	}
}

// withQuote runs f on the saved quote that a command names.
func (a *policyApp) withQuote(f func(*saved.Quote) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		return a.withLedger(cmd.Context(), func(l *ledger.Ledger) error {
			q, err := l.Quote(cmd.Context(), a.actor(), args[0])
			if err != nil {
				return err
			}
			return f(q)
		})
	}
}

func (a *policyApp) showQuoteCommand() *cobra.Command {
	var brief bool
	cmd := &cobra.Command{
		Use:   "show NUMBER",
		Short: "Show a saved quote with its worksheet, and say if its price has changed",
		Args:  takes(1, 1),
		RunE: a.withQuote(func(q *saved.Quote) error {
			return a.print(q, func(w io.Writer) error { return terminal.Quote(w, q, !brief) })
		}),
	}
	cmd.Flags().BoolVar(&brief, "brief", false, "leave out the worksheet")
	return a.formatFlag(cmd)
}

func (a *policyApp) proposalCommand() *cobra.Command {
	var out string
	cmd := &cobra.Command{
		Use:   "pdf NUMBER",
		Short: "Write a saved quote's proposal as a PDF",
		Args:  takes(1, 1),
		RunE: a.withQuote(func(q *saved.Quote) error {
			manuals, err := a.catalog()
			if err != nil {
				return err
			}
			file, err := pdf.Proposal(manuals, q)
			if err != nil {
				return err
			}
			return a.writeDocument(file, out)
		}),
	}
	cmd.Flags().StringVarP(&out, "output", "o", "", "write to `FILE`, or - for standard output (default NUMBER.pdf)")
	return cmd
}

func (a *policyApp) bindQuoteCommand() *cobra.Command {
	cmd, o := a.transactCommand(policy.Bind, &cobra.Command{
		Use:   "bind NUMBER",
		Short: "Bind a saved quote as a new policy",
		Long: `Bind a saved quote as a new policy, as "ratebook policy bind" would. Flags add what the quote lacks, such as the address.
It is rated afresh. If the price is not the one quoted, it says so, and binds only with --accept-price.`,
		Example: `  ratebook quotes bind Q000001 --address "1 Sample Street, Austin" --pay-plan quarterly`,
	})
	o.ofQuote = true
	o.coverageFlags(cmd)
	cmd.Flags().BoolVar(&o.acceptPrice, "accept-price", false, "bind at today's price, even if it is not the one quoted")
	return cmd
}
