package fakeard

// Quirks picks one answer to each question that ARD's docs leave open. The numbers are those of the guide "Checking the live service".
type Quirks struct {
	UsersKey       bool       // 1: lists stand under "users", not "data"
	Wrapped        bool       // 2: items are {"user": ...}
	Reversed       bool       // 2: items come in the opposite order
	Paging         Paging     // 3
	PageSize       int        // 3: caps pages below what was asked for
	WriteReply     WriteReply // 4
	Duplicate      Duplicate  // 5
	LowerEmails    bool       // 6
	ReplaceLimits  bool       // 7: a PATCH drops the limits that it omits
	Unset          Unset      // 8
	IgnoreInactive bool       // 9: "active": false does nothing
	HideInactive   bool       // 10: GET and DELETE of an inactive user answer 404
	SqKm           SqKm       // 11
	PartialBatch   bool       // 12: the entries before a bad one are created
	StaleReads     int        // 13: so many reads after a write miss it
	Summaries      bool       // 14: lists carry neither limits nor sqkm_limit
	SummarySqKm    bool       // 14: such lists do carry sqkm_limit
	UndatedLists   bool       // 14: lists carry neither created nor modified
	Tidy           bool       // 15: spaces are collapsed, text is decomposed and amounts are rounded to cents
	RefuseNull     bool       // 16: a PATCH that holds a null is refused
	ForeignLinks   bool       // 17: links.next_page names another origin
	HideTasking    bool       // 18: a user's limits never show the tasking key
	IgnoreLimit    bool       // 19: the list of users has pages of its own size
	RequireSecret  bool       // 20: a PATCH of credentials that holds no secret is refused

	// RefuseBlank refuses a PATCH that holds an empty job_title or a sqkm_limit of -1. It is not among the Variants,
	// because with RefuseNull it leaves no way to clear those two.
	RefuseBlank bool

	// GuideOnly follows ARD's administration guide to the letter: users have sqkm_limit and no limits, and a body
	// that holds limits is refused. It is not among the Variants, because nobody can have a fee limit there.
	GuideOnly bool
}

// Paging is how a long list continues.
type Paging int

// The answers to question 3.
const (
	PageByCursor Paging = iota
	PageByLink
	NoPaging
)

// WriteReply is the answer to a PATCH, a DELETE, a resend or a write of credentials.
type WriteReply int

// The answers to question 4.
const (
	ReplyWithRecord WriteReply = iota
	ReplyWithoutBody
	ReplyWithMessage
	ReplyWithEmptyObject
	ReplyWithNull
	ReplyWithText
)

// Duplicate is what creating a known email does.
type Duplicate int

// The answers to question 5.
const (
	Conflict Duplicate = iota
	BadRequest
	SecondRecord
)

// Unset is how a limit that is not set reads.
type Unset int

// The answers to question 8.
const (
	UnsetMinusOne Unset = iota
	UnsetNull
	UnsetAbsent
)

// SqKm is what becomes of a sqkm_limit.
type SqKm int

// The answers to question 11.
const (
	SqKmStored SqKm = iota
	SqKmDropped
	SqKmRejected
)

// Variants has the defaults, each other answer on its own, and two mixes of the awkward ones.
func Variants() map[string]Quirks {
	return map[string]Quirks{
		"defaults":           {},
		"01 users key":       {UsersKey: true},
		"02 wrapped":         {Wrapped: true},
		"02 reversed":        {Reversed: true},
		"03 links":           {Paging: PageByLink, PageSize: 2},
		"03 no paging":       {Paging: NoPaging},
		"03 small pages":     {PageSize: 2},
		"04 no body":         {WriteReply: ReplyWithoutBody},
		"04 a message":       {WriteReply: ReplyWithMessage},
		"04 an empty object": {WriteReply: ReplyWithEmptyObject},
		"04 null":            {WriteReply: ReplyWithNull},
		"04 plain text":      {WriteReply: ReplyWithText},
		"05 bad request":     {Duplicate: BadRequest},
		"05 second record":   {Duplicate: SecondRecord},
		"06 lower case":      {LowerEmails: true},
		"07 replaced limits": {ReplaceLimits: true},
		"08 null":            {Unset: UnsetNull},
		"08 absent":          {Unset: UnsetAbsent},
		"09 ignores false":   {IgnoreInactive: true},
		"10 hides inactive":  {HideInactive: true},
		"11 drops sqkm":      {SqKm: SqKmDropped},
		"11 rejects sqkm":    {SqKm: SqKmRejected},
		"12 partial batch":   {PartialBatch: true},
		"13 stale reads":     {StaleReads: 2},
		"14 summaries":       {Summaries: true},
		"14 sqkm in lists":   {Summaries: true, SummarySqKm: true, Unset: UnsetNull},
		"14 undated lists":   {Summaries: true, UndatedLists: true},
		"15 tidies":          {Tidy: true},
		"16 refuses null":    {RefuseNull: true},
		"17 foreign links":   {Paging: PageByLink, PageSize: 1, ForeignLinks: true},
		"18 hides tasking":   {HideTasking: true},
		"19 ignores limit":   {IgnoreLimit: true},
		"20 wants a secret":  {RequireSecret: true},
		"mix of shapes": {
			UsersKey: true, Wrapped: true, Reversed: true, Paging: PageByLink, PageSize: 2,
			LowerEmails: true, Unset: UnsetAbsent, Summaries: true, HideInactive: true,
		},
		"mix of habits": {
			WriteReply: ReplyWithoutBody, Duplicate: SecondRecord, ReplaceLimits: true, IgnoreInactive: true,
			HideInactive: true, SqKm: SqKmDropped, PartialBatch: true, StaleReads: 2, Tidy: true,
		},
	}
}
