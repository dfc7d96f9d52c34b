package org.kilotakt.report

import java.util.List
import java.util.Map

/** The layout of the summary: a title, what came of the study, and sections under headings. */
class SummaryTemplate {
    def static String render(String title, List<String> outcome, Map<String, List<String>> sections) '''
        «title»
        «FOR line : outcome»
            «line»
        «ENDFOR»
        «FOR section : sections.entrySet.filter[!value.empty]»

            «section.key»
              «section.value.join("\n")»
        «ENDFOR»
    '''
}
