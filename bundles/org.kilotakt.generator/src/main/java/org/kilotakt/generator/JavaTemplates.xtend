package org.kilotakt.generator

import java.util.List

/** The files of the stand-alone project that depend on the plan. */
package class JavaTemplates {
	def static String model(JavaSource source, List<String> heading) '''
		package planmodel;

		«FOR line : heading»
			// «JavaSource.comment(line)»
		«ENDFOR»

		/** The plan as a mixed-integer program. Comments name the lines of the plan that its parts come from. */
		public final class PlanModel extends SlotModel {
		    «FOR field : source.fields»
		    	Variables «field»;
		    «ENDFOR»

		    /** @param solver one that OR-Tools knows, such as SCIP or HIGHS */
		    public PlanModel(String solver) {
		        super(solver);
		        «FOR step : source.steps»
		        	«step»();
		        «ENDFOR»
		    }
		    «FOR method : source.methods»

		    	«IF !method.comment.empty»
		    		/** «method.comment» */
		    	«ENDIF»
		    	private void «method.signature» {
		    	    «FOR line : method.lines»
		    	    	«line»
		    	    «ENDFOR»
		    	}
		    «ENDFOR»
		}
	'''

	def static String series(JavaSource source) '''
		# name, first slot, and a value for each slot from there on
		«FOR line : source.seriesLines»
			«line»
		«ENDFOR»
	'''

	def static String pom(String name, String ortools) '''
		<?xml version="1.0" encoding="UTF-8"?>
		<project xmlns="http://maven.apache.org/POM/4.0.0">
		  <modelVersion>4.0.0</modelVersion>
		  <groupId>planmodel</groupId>
		  <artifactId>«name»</artifactId>
		  <version>1.0-SNAPSHOT</version>
		  <properties>
		    <maven.compiler.release>17</maven.compiler.release>
		    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
		    <exec.mainClass>planmodel.Main</exec.mainClass>
		  </properties>
		  <dependencies>
		    <dependency>
		      <groupId>com.google.ortools</groupId>
		      <artifactId>ortools-java</artifactId>
		      <version>«ortools»</version>
		    </dependency>
		  </dependencies>
		  <build>
		    <plugins>
		      <plugin><artifactId>maven-resources-plugin</artifactId><version>3.3.1</version></plugin>
		      <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.14.1</version></plugin>
		      <plugin><groupId>org.codehaus.mojo</groupId><artifactId>exec-maven-plugin</artifactId><version>3.5.0</version></plugin>
		    </plugins>
		  </build>
		</project>
	'''

	def static String readme(String name) '''
		# «name»

		A plan from Kilotakt as a mixed-integer program on OR-Tools. It needs Java 17 and Maven, but not Kilotakt.

		    mvn -q compile exec:java                           # SCIP, for up to 60 s
		    mvn -q compile exec:java -Dexec.args="300 HIGHS"   # other seconds, another solver

		| File | Content |
		|---|---|
		| `PlanModel.java` | The variables, a method for each family of constraints, and the objective |
		| `series.csv` | Prices and other numbers that change from slot to slot |
		| `SlotModel.java` | The terms in which the model is written |
		| `Main.java` | Solves, and prints the slots in which each decision is taken |

		Slots count from 0. Jobs that differ only in name share their variables, under the name of the first. So do products
		that are made alike; their `slots_at_rate` say how many of the shared slots each one gets.

		Generating again replaces these files, so keep your own code in others.
	'''
}
