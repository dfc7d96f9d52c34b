package org.kilotakt.generator

/** A program in the two formats that all solvers of mixed-integer programs read. */
package class MatrixTemplates {
	/** Free MPS. Some readers skip a section that asks to maximize, so it always minimizes. */
	def static String mps(MatrixText text) '''
		«val lines = text.lines»
		«val columns = text.columns»
		«FOR remark : text.heading»
			* «remark»
		«ENDFOR»
		«IF text.maximizes»
			* This file minimizes the negative of that objective.
		«ENDIF»
		NAME «text.title» FREE
		ROWS
		 N «text.objectiveName(text.maximizes)»
		«FOR line : lines»
			«IF line.remark !== null»
				* «line.remark»
			«ENDIF»
			«" "»«IF line.equality»E«ELSE»L«ENDIF» «line.name»
		«ENDFOR»
		COLUMNS
		 MARKER 'MARKER' 'INTORG'
		«columns.filter[integer].entries»
		 MARKER 'MARKER' 'INTEND'
		«columns.reject[integer].entries»
		RHS
		«FOR line : lines.filter[bound != "0"]»
			«" "»RHS «line.name» «line.bound»
		«ENDFOR»
		BOUNDS
		«FOR column : columns»
			«IF column.low != "0"»
				«" "»LO BOUND «column.name» «column.low»
			«ENDIF»
			«" "»UP BOUND «column.name» «column.high»
		«ENDFOR»
		ENDATA
	'''

	/** The LP format of CPLEX. */
	def static String lp(MatrixText text) '''
		«val columns = text.columns»
		«FOR remark : text.heading»
			\ «remark»
		«ENDFOR»
		«IF text.maximizes»Maximize«ELSE»Minimize«ENDIF»
		 «text.objectiveName(false)»: «text.objectiveTerms»
		Subject To
		«FOR line : text.lines»
			«IF line.remark !== null»
				\ «line.remark»
			«ENDIF»
			«" "»«line.name»: «text.terms(line.sum)» «IF line.equality»=«ELSE»<=«ENDIF» «line.bound»
		«ENDFOR»
		Bounds
		«FOR column : columns»
			«" "»«column.low» <= «column.name» <= «column.high»
		«ENDFOR»
		«IF columns.exists[integer]»
			Generals
			«FOR column : columns.filter[integer]»
				«" "»«column.name»
			«ENDFOR»
		«ENDIF»
		End
	'''

	private def static entries(Iterable<MatrixText.Column> columns) '''
		«FOR column : columns»
			«FOR entry : column.entries»
				«" "»«column.name» «entry»
			«ENDFOR»
		«ENDFOR»
	'''
}
