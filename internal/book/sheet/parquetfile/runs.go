package parquetfile

import (
	"encoding/binary"
	"errors"
	"math/bits"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/compress"
	"github.com/parquet-go/parquet-go/format"
)

var errTooManyValues = errors.New("a page has more values than its header says")

// padding is more than any writer adds to fill out its last run.
const padding = 1 << 16

// checkRuns checks that a data page has no more values than its header says. A
// few bytes can stand for a run of two billion, and the library would make room for them.
func checkRuns(header *format.PageHeader, page []byte, column *parquet.Column, codec compress.Codec) (err error) {
	unpack := func() {
		page, err = codec.Decode(make([]byte, header.UncompressedPageSize), page)
	}
	widths := [2]int{bits.Len(uint(column.MaxRepetitionLevel())), bits.Len(uint(column.MaxDefinitionLevel()))}
	var levels [2][]byte
	var values int32
	var encoding format.Encoding
	switch header.Type {
	case format.DataPage:
		v1 := header.DataPageHeader.V
		values = v1.NumValues
		encoding = v1.Encoding
		unpack()
		for i, levelEncoding := range []format.Encoding{v1.RepetitionLevelEncoding, v1.DefinitionLevelEncoding} {
			if err == nil && widths[i] > 0 {
				levels[i], page = cutSized(page)
			}
			if levelEncoding != format.RLE {
				levels[i] = nil
			}
		}
	case format.DataPageV2:
		v2 := header.DataPageHeaderV2.V
		values = v2.NumValues
		encoding = v2.Encoding
		for i, length := range []int32{v2.RepetitionLevelsByteLength, v2.DefinitionLevelsByteLength} {
			levels[i] = page[:length]
			page = page[length:]
		}
		if len(page) > 0 && (!v2.IsCompressed.Valid || v2.IsCompressed.V) {
			unpack()
		}
	default:
		return nil
	}
	if err != nil {
		return err
	}
	most := uint64(max(0, values)) + padding
	if countRuns(levels[0], widths[0]) > most || countRuns(levels[1], widths[1]) > most || countValues(page, encoding) > most {
		return errTooManyValues
	}
	return nil
}

// cutSized returns the bytes that data starts with, after their length.
func cutSized(data []byte) (sized, rest []byte) {
	if len(data) < 4 {
		return nil, nil
	}
	length := min(uint64(binary.LittleEndian.Uint32(data)), uint64(len(data)-4))
	return data[4:][:length], data[4:][length:]
}

// countValues returns how many values data stands for, in the encodings that can stand for many in a byte.
func countValues(data []byte, encoding format.Encoding) uint64 {
	if len(data) == 0 {
		return 0
	}
	switch encoding {
	case format.PlainDictionary, format.RLEDictionary: //nolint:staticcheck // older files have the first
		return countRuns(data[1:], int(data[0]))
	case format.RLE:
		runs, _ := cutSized(data)
		return countRuns(runs, 1)
	case format.DeltaBinaryPacked, format.DeltaLengthByteArray, format.DeltaByteArray:
		var count uint64
		for range 3 { // the size of a block, its parts, and then the count
			var n int
			count, n = binary.Uvarint(data)
			data = data[max(0, n):]
		}
		return count
	default:
		return 0
	}
}

// countRuns returns how many values of so many bits there are in a mix of repeated and packed runs.
func countRuns(data []byte, width int) uint64 {
	var total uint64
	for len(data) > 0 {
		head, n := binary.Uvarint(data)
		if n <= 0 {
			break
		}
		count := min(head>>1, 1<<32)
		size := uint64(width+7) / 8
		if head&1 == 1 {
			size = count * uint64(width)
			count *= 8
		} else if count == 0 {
			size = 0 // the library reads no value for an empty run
		}
		total += count
		data = data[n:]
		data = data[min(size, uint64(len(data))):]
	}
	return total
}
