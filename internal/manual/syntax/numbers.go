package syntax

import (
	"bytes"
	"regexp"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
)

// percentThenMinus finds where HCL might read "100% - credit" without complaint, as a remainder.
var percentThenMinus = regexp.MustCompile(`%\s*[-#/]`)

// parseHCL parses a file in which a number may be written as 50% or .95, which HCL does not allow.
func parseHCL(file *File) (*hcl.File, hcl.Diagnostics) {
	parsed, diagnostics := hclsyntax.ParseConfig(file.Data, file.Name, hcl.InitialPos)
	if !diagnostics.HasErrors() && !percentThenMinus.Match(file.Data) {
		return parsed, diagnostics
	}
	return hclsyntax.ParseConfig(withPlainNumbers(file), file.Name, hcl.InitialPos)
}

// withPlainNumbers returns a copy of the file with a digit in place of each such percent sign or point.
// Nothing moves, and each number is read from the file itself, so the digit never counts.
func withPlainNumbers(file *File) []byte {
	data := bytes.Clone(file.Data)
	tokens, _ := hclsyntax.LexConfig(file.Data, file.Name, hcl.InitialPos) // the parser reports these again
	var open []hclsyntax.TokenType
	for i, token := range tokens {
		switch token.Type {
		case hclsyntax.TokenOParen, hclsyntax.TokenOBrack, hclsyntax.TokenOBrace, hclsyntax.TokenTemplateInterp, hclsyntax.TokenTemplateControl:
			open = append(open, token.Type)
		case hclsyntax.TokenCParen, hclsyntax.TokenCBrack, hclsyntax.TokenCBrace, hclsyntax.TokenTemplateSeqEnd:
			open = open[:max(0, len(open)-1)]
		case hclsyntax.TokenDot:
			if i > 0 && !endsOperand(tokens[i-1]) && isNumberAfter(tokens[i:]) {
				data[token.Range.Start.Byte] = '0'
			}
		case hclsyntax.TokenPercent:
			spansLines := len(open) > 0 && open[len(open)-1] != hclsyntax.TokenOBrace
			if i > 0 && tokens[i-1].Type == hclsyntax.TokenNumberLit && touches(tokens[i-1], token) && !startsDivisor(tokens[i+1:], spansLines) {
				data[token.Range.Start.Byte] = '0'
			}
		}
	}
	return data
}

func touches(a, b hclsyntax.Token) bool { return a.Range.End.Byte == b.Range.Start.Byte }

// isNumberAfter reports whether a number touches the first of the tokens. They end with TokenEOF, so there is a second.
func isNumberAfter(tokens hclsyntax.Tokens) bool {
	return tokens[1].Type == hclsyntax.TokenNumberLit && touches(tokens[0], tokens[1])
}

func endsOperand(token hclsyntax.Token) bool {
	switch token.Type {
	case hclsyntax.TokenIdent, hclsyntax.TokenNumberLit, hclsyntax.TokenCParen, hclsyntax.TokenCBrack, hclsyntax.TokenCQuote, hclsyntax.TokenDot:
		return true
	}
	return false
}

// startsDivisor reports whether the tokens after a percent sign make it a remainder.
func startsDivisor(tokens hclsyntax.Tokens, spansLines bool) bool {
	for i, token := range tokens {
		switch token.Type {
		case hclsyntax.TokenNewline, hclsyntax.TokenComment:
			if !spansLines && bytes.HasSuffix(token.Bytes, []byte("\n")) {
				return false
			}
		case hclsyntax.TokenNumberLit, hclsyntax.TokenDot, hclsyntax.TokenIdent, hclsyntax.TokenOParen, hclsyntax.TokenOQuote:
			return true
		case hclsyntax.TokenMinus:
			// 7%-2 is a remainder. 100% - 2, 100%-0.2, 100%-2% and 100%-credit are differences.
			return isNumberAfter(tokens[i:]) && !bytes.Contains(tokens[i+1].Bytes, []byte(".")) && tokens[i+2].Type != hclsyntax.TokenPercent
		default:
			return false
		}
	}
	return false
}
