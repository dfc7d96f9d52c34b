package org.kilotakt.cli;

import java.io.PrintWriter;
import java.io.StringWriter;

/** What a command did. */
record Outcome(int exit, String out, String err) {
    /** Runs it in this process. */
    static Outcome run(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        return new Outcome(
                Main.run(new PrintWriter(out), new PrintWriter(err), arguments), out.toString(), err.toString());
    }
}
