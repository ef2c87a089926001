package plan

// The codes of the errors and warnings that rating itself gives. A manual's own are its blocks' names.
const (
	CodeBadValue         = "bad_value"
	CodeRequired         = "required"
	CodeNotOffered       = "not_offered"
	CodeMissingFigure    = "missing_figure"
	CodeArithmetic       = "arithmetic"
	CodeNoPremium        = "no_premium"
	CodeManualFault      = "manual_fault"
	CodeDoubtfulFigure   = "doubtful_figure"
	CodeStaleEdition     = "stale_edition"
	CodeUnusualValue     = "unusual_value"
	CodeQuestionNotAsked = "question_not_asked"
	CodeUnroundedTotal   = "unrounded_total"
)
