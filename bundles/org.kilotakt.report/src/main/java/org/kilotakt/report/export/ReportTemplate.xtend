package org.kilotakt.report.export

import com.google.common.html.HtmlEscapers
import java.util.Base64
import java.util.List
import java.util.Map
import org.kilotakt.model.result.PlainText
import org.kilotakt.report.ReportTable
import org.kilotakt.report.chart.ModelCharts

/** The report: one page without scripts that fetches nothing, for screen and paper. */
package class ReportTemplate {
	/** @param charts as SVG, under "schedule", "front" and the keys of the models */
	def static String render(ExportContents contents, List<ReportTable> settings, Map<String, byte[]> charts) '''
		<!DOCTYPE html>
		<html lang="en">
		<head>
		<meta charset="utf-8">
		<meta name="viewport" content="width=device-width, initial-scale=1">
		<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
		<title>«contents.title.text»</title>
		<style>
		body { font: 15px/1.45 system-ui, sans-serif; color: #222; background: #fff; max-width: 1000px; margin: 2em auto; padding: 0 1em; }
		h1 { font-size: 1.6em; margin-bottom: .2em; overflow-wrap: anywhere; }
		h2 { font-size: 1.1em; margin: 1.4em 0 .4em; break-after: avoid; }
		header p { margin: .1em 0; color: #444; }
		img { width: 100%; height: auto; }
		.tables { columns: 2 26em; column-gap: 2.5em; }
		table:has(th:nth-child(9)) { font-size: 80%; }
		.tables section { break-inside: avoid; padding-top: 1px; }
		section { overflow-x: auto; }
		table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }
		th, td { padding: .2em .6em; text-align: left; vertical-align: top; border-bottom: 1px solid #ddd; }
		th { background: #e8eef4; font-weight: 600; }
		.number { text-align: right; white-space: nowrap; }
		td.number { font-size: .93em; }
		.total td { font-weight: 600; border-top: 1.5px solid #222; }
		pre { font-size: 12px; background: #f6f6f6; padding: .8em; white-space: pre-wrap; overflow-wrap: anywhere; }
		@page { margin: 15mm; }
		@media print {
		  body { font-size: 9pt; margin: 0; max-width: none; }
		  section { overflow: visible; }
		  img { max-height: 215mm; object-fit: contain; }
		  img, tr { break-inside: avoid; }
		  pre { font-size: 7.5pt; background: none; padding: 0; }
		}
		</style>
		</head>
		<body>
		<header>
		<h1>«contents.title.text»</h1>
		«FOR line : contents.outcome»
			<p>«line.text»</p>
		«ENDFOR»
		</header>
		«chart("Front", "The front's points in its first two objectives", charts.get("front"))»
		«chart("Schedule", "What each machine does when, above the site's load and the price", charts.get("schedule"))»
		«FOR kind : ModelCharts.Kind.values»
			«chart(kind.heading, kind.description, charts.get(kind.key))»
		«ENDFOR»
		«FOR table : contents.ofRun.filter[!narrow && rows.size <= 15]»
			«table.html»
		«ENDFOR»
		<div class="tables">
		«FOR table : contents.ofRun.filter[narrow && rows.size <= 15]»
			«table.html»
		«ENDFOR»
		</div>
		«FOR table : contents.ofStudy + contents.ofRun.filter[rows.size > 15]»
			«table.html»
		«ENDFOR»
		<div class="tables">
		«FOR table : settings»
			«table.html»
		«ENDFOR»
		</div>
		«FOR file : contents.texts.entrySet»
			<h2>«file.key.text»</h2>
			<pre>«file.value.lines.toList.map[replace("\t", "  ").text].join("&#10;")»</pre>
		«ENDFOR»
		</body>
		</html>
	'''

	/** Each table is printed on a page of its own. */
	def static String renderSheets(String title, List<ReportTable> sheets) '''
		<!DOCTYPE html>
		<html lang="en">
		<head>
		<meta charset="utf-8">
		<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
		<title>«title.text»</title>
		<style>
		body { font: 11pt/1.5 system-ui, sans-serif; color: #222; background: #fff; max-width: 900px; margin: auto; }
		section + section { break-before: page; }
		table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }
		th, td { padding: .35em .6em; text-align: left; border: 1px solid #999; }
		.number { text-align: right; white-space: nowrap; }
		@page { margin: 15mm; }
		</style>
		</head>
		<body>
		«FOR sheet : sheets»
			«sheet.html»
		«ENDFOR»
		</body>
		</html>
	'''

	/** As an image, so that neither its styles nor its ids reach the page. */
	private def static chart(String heading, String description, byte[] svg) '''
		«IF svg !== null»
			<h2>«heading»</h2>
			<img alt="«description»" src="data:image/svg+xml;base64,«Base64.encoder.encodeToString(svg)»">
		«ENDIF»
	'''

	private def static html(ReportTable table) '''
		«val numeric = (0 ..< table.headers.size).map[column | table.isNumeric(column)].toList»
		<section>
		<h2>«table.title.text»</h2>
		<table>
		«IF table.hasHeaders»
			<thead><tr>«FOR header : table.headers.indexed»<th«numeric.get(header.key).style»>«header.value.text»</th>«ENDFOR»</tr></thead>
		«ENDIF»
		«FOR row : table.rows»
			<tr«IF row.total» class="total"«ENDIF»>«FOR cell : row.cells.indexed»<td«numeric.get(cell.key).style»>«cell.value.text.text»</td>«ENDFOR»</tr>
		«ENDFOR»
		</table>
		</section>
	'''

	private def static boolean isNarrow(ReportTable table) {
		table.headers.size <= 3
	}

	private def static String style(boolean numeric) {
		if (numeric) ' class="number"' else ''
	}

	private def static String text(String raw) {
		HtmlEscapers.htmlEscaper.escape(PlainText.safe(raw))
	}
}
