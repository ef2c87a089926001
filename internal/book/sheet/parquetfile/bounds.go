package parquetfile

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"sync"

	"github.com/andybalholm/brotli"
	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/snappy"
	"github.com/klauspost/compress/zstd"
	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/compress"
	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/parquet-go/parquet-go/format"

	"github.com/ratebook-go/ratebook/internal/book/sheet/limit"
)

// maxHeld bounds the largest page of each column, added up, since those are in memory at once.
const maxHeld = 512 << 20

func tooLarge(maxBytes int64) error {
	return limit.Errorf("the Parquet file unpacks to more than %s, which is the limit; split it", limit.Size(maxBytes))
}

// checkPages reads the header of every page, so that a file which claims too
// much is refused before the library makes room for it. With maxBytes, the file
// is not trusted, and each page is also unpacked to check that its header is true.
func checkPages(r io.ReaderAt, size int64, file *format.FileMetaData, leaves []*parquet.Column, maxBytes, maxMemory int64) error {
	var total, stored int64
	in := bufio.NewReaderSize(nil, 512)
	for _, group := range file.RowGroups {
		var held int64
		for i, column := range group.Columns {
			meta := column.MetaData
			start := meta.DataPageOffset
			if meta.DictionaryPageOffset != 0 {
				start = meta.DictionaryPageOffset
			}
			stored += meta.TotalCompressedSize
			if start < 0 || meta.TotalCompressedSize < 0 || meta.TotalCompressedSize > size-start || stored > size {
				return errors.New("a column lies outside the file")
			}
			var largest int64
			err := eachPage(in, io.NewSectionReader(r, start, meta.TotalCompressedSize), func(header *format.PageHeader, body io.Reader) error {
				total += int64(header.UncompressedPageSize)
				largest = max(largest, memoryFor(header))
				switch {
				case held+largest > maxMemory:
					return limit.Errorf("the Parquet file's pages need more than %s at once, which is the limit; export it with smaller row groups", limit.Size(maxMemory))
				case maxBytes <= 0:
					return nil
				case total > maxBytes:
					return tooLarge(maxBytes)
				}
				page, err := io.ReadAll(body)
				if err != nil {
					return err
				}
				return checkRuns(header, page, leaves[i], codecFor(meta.Codec))
			})
			if err != nil {
				return err
			}
			held += largest
		}
	}
	return nil
}

// memoryFor returns about how much a page takes when it is decoded.
func memoryFor(header *format.PageHeader) int64 {
	const bytesPerValue = 8
	values := max(header.DataPageHeader.V.NumValues, header.DataPageHeaderV2.V.NumValues, header.DictionaryPageHeader.V.NumValues)
	return max(int64(header.UncompressedPageSize), int64(values)*bytesPerValue)
}

// eachPage visits the pages of one column of a row group.
func eachPage(in *bufio.Reader, pages *io.SectionReader, visit func(*format.PageHeader, io.Reader) error) error {
	var protocol thrift.CompactProtocol
	for at := int64(0); at < pages.Size(); {
		rest := io.NewSectionReader(pages, at, pages.Size()-at)
		in.Reset(rest)
		var header format.PageHeader
		err := thrift.NewDecoder(protocol.NewReader(in)).Decode(&header)
		if err != nil {
			return err
		}
		read, _ := rest.Seek(0, io.SeekCurrent) // it cannot fail
		at += read - int64(in.Buffered()) + int64(header.CompressedPageSize)
		if header.CompressedPageSize < 0 || header.UncompressedPageSize < 0 || at > pages.Size() {
			return errors.New("a page lies outside its column")
		}
		err = visit(&header, io.LimitReader(in, int64(header.CompressedPageSize)))
		if err != nil {
			return err
		}
	}
	return nil
}

func codecFor(kind format.CompressionCodec) compress.Codec {
	for _, codec := range boundedCodecs() {
		if codec.CompressionCodec() == kind {
			return codec
		}
	}
	return parquet.LookupCompressionCodec(kind)
}

// A boundedCodec fails a page that outgrows the room made for it, which is by the
// size in its header. The library's own codecs would let it grow without end.
type boundedCodec struct {
	compress.Codec
	decode func(dst, src []byte) ([]byte, error)
}

func (c boundedCodec) Decode(dst, src []byte) ([]byte, error) { return c.decode(dst, src) }

var errPageTooLong = errors.New("a page is longer than its header says")

var zstdDecoder = sync.OnceValues(func() (*zstd.Decoder, error) {
	return zstd.NewReader(nil, zstd.WithDecodeAllCapLimit(true), zstd.WithDecoderMaxMemory(maxHeld))
})

// boundedCodecs leaves out LZ4, which cannot expand by more than 255 times.
func boundedCodecs() []compress.Codec {
	return []compress.Codec{
		boundedCodec{&parquet.Snappy, func(dst, src []byte) ([]byte, error) {
			n, err := snappy.DecodedLen(src)
			if err != nil || n > cap(dst) {
				return dst, errors.Join(err, errPageTooLong)
			}
			return snappy.Decode(dst[:cap(dst)], src)
		}},
		boundedCodec{&parquet.Zstd, func(dst, src []byte) ([]byte, error) {
			decoder, err := zstdDecoder()
			if err != nil {
				return dst, err
			}
			return decoder.DecodeAll(src, dst[:0])
		}},
		boundedCodec{&parquet.Gzip, func(dst, src []byte) ([]byte, error) {
			r, err := gzip.NewReader(bytes.NewReader(src))
			if err != nil {
				return dst, err
			}
			return readInto(dst, r)
		}},
		boundedCodec{&parquet.Brotli, func(dst, src []byte) ([]byte, error) {
			return readInto(dst, brotli.NewReader(bytes.NewReader(src)))
		}},
	}
}

// readInto reads all of r into the memory of dst.
func readInto(dst []byte, r io.Reader) ([]byte, error) {
	page := bytes.NewBuffer(dst[:0])
	n, err := io.Copy(page, io.LimitReader(r, int64(cap(dst))+1))
	if n > int64(cap(dst)) {
		return dst, errPageTooLong
	}
	return page.Bytes(), err
}
