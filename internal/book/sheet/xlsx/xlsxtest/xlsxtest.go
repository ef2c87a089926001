// Package xlsxtest makes workbooks from literal XML, for tests.
package xlsxtest

import (
	"archive/zip"
	"bytes"
	"io"
	"testing"
)

// Workbook makes a workbook of one sheet from its XML. Style 1 is a date, 2 a
// percentage, 3 a ZIP code and 4 an amount.
func Workbook(t testing.TB, properties, sheet, shared string) []byte {
	var file bytes.Buffer
	z := zip.NewWriter(&file)
	for name, text := range map[string]string{
		"_rels/.rels":     `<Relationships><Relationship Type="x/officeDocument" Target="/xl/workbook.xml"/></Relationships>`,
		"xl/workbook.xml": `<workbook>` + properties + `<sheets><sheet name="Risks" id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Type="x/worksheet" Target="s.xml"/>
			<Relationship Type="x/styles" Target="styles.xml"/><Relationship Type="x/sharedStrings" Target="t.xml"/></Relationships>`,
		"xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="00000"/>
			<numFmt numFmtId="165" formatCode="[Red]#,##0 &quot;USD&quot;_)"/></numFmts>
			<cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="10"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>`,
		"xl/s.xml": sheet,
		"xl/t.xml": "<sst>" + shared + "</sst>",
	} {
		w, err := z.Create(name)
		if err != nil {
			t.Fatal(err)
		}
		_, err = io.WriteString(w, text)
		if err != nil {
			t.Fatal(err)
		}
	}
	err := z.Close()
	if err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

// SharedStrings is the table of strings that [Cells] refer to.
const SharedStrings = `<si/><si><r><t>A &amp; </t></r><r><t>B_x000D_&#xe9;</t></r><rPh><t>guide</t></rPh></si>`

// Cells gives the text that each sample of a cell's XML stands for.
var Cells = map[string]string{
	`<c><v>1.1000000000000001</v></c>`:                     "1.1",
	`<c><v>0.28999999999999998</v></c>`:                    "0.29",
	`<c><v>99.999999999999986</v></c>`:                     "100",
	`<c><v>-1.6E-2</v></c>`:                                "-0.016",
	`<c t="n"><v>2.5E+5</v></c>`:                           "250000",
	`<c><v>1E+300</v></c>`:                                 "1E+300",
	`<c s="4"><v>1234.5600000000002</v></c>`:               "1234.56",
	`<c s="1"><v>40268</v></c>`:                            "2010-03-31",
	`<c s="1"><v>40268.5</v></c>`:                          "2010-03-31 12:00:00",
	`<c s="1"><v>40268.999999999</v></c>`:                  "2010-04-01",
	`<c s="2"><v>7.0000000000000007E-2</v></c>`:            "7%",
	`<c s='3'><v>2134</v></c>`:                             "02134",
	`<c t="b"><v>0</v></c>`:                                "FALSE",
	`<c t="e"><f>1/0</f><v>#DIV/0!</v></c>`:                "#DIV/0!",
	`<c t="d"><v>2010-03-31T00:00:00Z</v></c>`:             "2010-03-31",
	`<c><f>A1*2</f><v>500</v></c>`:                         "500",
	`<c><f>A1*2</f><v/></c>`:                               "=A1*2",
	`<c t="s"><v>1</v></c>`:                                "A & B\ré",
	`<c t="inlineStr"><is><t><![CDATA[<a>]]></t></is></c>`: "<a>",

	`<c><v>7</v><is><t>.5</t></is></c>`:               "7",
	`<c><f>A1*2</f><is><t>.5</t></is></c>`:            "=A1*2",
	`<c t="inlineStr"><v>7</v><is><t>.5</t></is></c>`: ".5",
}
