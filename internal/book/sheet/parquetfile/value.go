package parquetfile

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"math/big"
	"strconv"
	"time"
	"unicode/utf8"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"

	"github.com/ratebook-go/ratebook/internal/book/sheet/digits"
)

// A valueWriter appends the text of a value that is not null.
type valueWriter func(dst []byte, v parquet.Value) []byte

const secondsADay = 24 * 60 * 60

// writerFor returns the valueWriter for a column's type.
func writerFor(t parquet.Type) valueWriter {
	var logical format.LogicalTypeValue
	if t.LogicalType() != nil {
		logical = t.LogicalType().Value
	}
	switch l := logical.(type) {
	case *format.DecimalType:
		return func(dst []byte, v parquet.Value) []byte { return appendDecimal(dst, v, int(l.Scale)) }
	case *format.DateType:
		return func(dst []byte, v parquet.Value) []byte {
			return appendTime(dst, time.Unix(int64(v.Int32())*secondsADay, 0), false)
		}
	case *format.TimestampType:
		return func(dst []byte, v parquet.Value) []byte {
			return appendTime(dst, sinceEpoch(v, l.Unit), l.IsAdjustedToUTC)
		}
	case *format.TimeType:
		return func(dst []byte, v parquet.Value) []byte {
			return sinceEpoch(v, l.Unit).UTC().AppendFormat(dst, "15:04:05.999999999")
		}
	case *format.UUIDType:
		return func(dst []byte, v parquet.Value) []byte {
			b := v.ByteArray()
			return fmt.Appendf(dst, "%x-%x-%x-%x-%x", b[:4], b[4:6], b[6:8], b[8:10], b[10:])
		}
	case *format.Float16Type:
		return appendHex // its two bytes must not pass for digits
	case *format.IntType:
		if !l.IsSigned {
			return appendUnsigned
		}
	}
	return appendPhysical
}

func appendUnsigned(dst []byte, v parquet.Value) []byte {
	if v.Kind() == parquet.Int32 {
		return strconv.AppendUint(dst, uint64(v.Uint32()), 10)
	}
	return strconv.AppendUint(dst, v.Uint64(), 10)
}

// appendPhysical writes a value that has no further meaning. A floating-point
// number has the fewest digits that stand for it, and nothing is computed with it.
func appendPhysical(dst []byte, v parquet.Value) []byte {
	switch v.Kind() {
	case parquet.Boolean:
		return strconv.AppendBool(dst, v.Boolean())
	case parquet.Int32, parquet.Int64:
		return strconv.AppendInt(dst, integer(v), 10)
	case parquet.Float:
		return strconv.AppendFloat(dst, float64(v.Float()), 'f', -1, 32)
	case parquet.Double:
		return strconv.AppendFloat(dst, v.Double(), 'f', -1, 64)
	case parquet.Int96: // the timestamp of Hive and Spark: nanoseconds, and then a Julian day
		const unixEpoch = 2_440_588
		parts := v.Int96()
		return appendTime(dst, time.Unix((int64(parts[2])-unixEpoch)*secondsADay, int64(parts[1])<<32|int64(parts[0])), false)
	}
	if utf8.Valid(v.ByteArray()) {
		return append(dst, v.ByteArray()...)
	}
	return appendHex(dst, v)
}

func appendHex(dst []byte, v parquet.Value) []byte {
	return hex.AppendEncode(append(dst, "0x"...), v.ByteArray())
}

func integer(v parquet.Value) int64 {
	if v.Kind() == parquet.Int32 {
		return int64(v.Int32())
	}
	return v.Int64()
}

func sinceEpoch(v parquet.Value, unit format.TimeUnit) time.Time {
	tick := int64(unit.Value.Duration())
	perSecond := int64(time.Second) / tick
	return time.Unix(integer(v)/perSecond, integer(v)%perSecond*tick)
}

// appendTime writes a local midnight as its date alone.
func appendTime(dst []byte, t time.Time, isUTC bool) []byte {
	t = t.UTC()
	switch {
	case isUTC:
		return t.AppendFormat(dst, time.RFC3339Nano)
	case t.Unix()%secondsADay == 0 && t.Nanosecond() == 0:
		return t.AppendFormat(dst, time.DateOnly)
	}
	return t.AppendFormat(dst, "2006-01-02 15:04:05.999999999")
}

// appendDecimal writes a whole number with the point before its last scale digits.
func appendDecimal(dst []byte, v parquet.Value, scale int) []byte {
	const mostDigits = 80 // the widest decimals in use have 76
	var buf [mostDigits]byte
	var text []byte
	switch {
	case scale < 0 || scale > mostDigits:
		return appendHex(dst, v)
	case v.Kind() == parquet.Int32 || v.Kind() == parquet.Int64:
		text = strconv.AppendInt(buf[:0], integer(v), 10)
	case len(v.ByteArray()) > mostDigits:
		return appendHex(dst, v)
	default:
		text = twosComplement(v.ByteArray()).Append(buf[:0], 10)
	}
	text, negative := bytes.CutPrefix(text, []byte("-"))
	if negative {
		dst = append(dst, '-')
	}
	point := len(text) - scale
	if point > 0 {
		dst = append(dst, text[:point]...)
	} else {
		dst = append(dst, '0')
	}
	if scale == 0 {
		return dst
	}
	start := len(dst)
	dst = append(dst, '.')
	dst = digits.AppendZeros(dst, -point)
	dst = append(dst, text[max(0, point):]...)
	// Zeros past the cents say nothing, and would take a wide decimal past the digits that an amount may have.
	for len(dst)-start > len(".00") && dst[len(dst)-1] == '0' {
		dst = dst[:len(dst)-1]
	}
	return dst
}

func twosComplement(b []byte) *big.Int {
	n := new(big.Int).SetBytes(b)
	if len(b) > 0 && b[0] >= 0x80 {
		n.Sub(n, new(big.Int).Lsh(big.NewInt(1), uint(8*len(b))))
	}
	return n
}
