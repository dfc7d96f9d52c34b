package org.kilotakt.solver.engine;

import com.sun.jna.Callback;
import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.DoubleByReference;
import com.sun.jna.ptr.IntByReference;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The part of HiGHS's C API that is needed. Through OR-Tools, HiGHS cannot be stopped without losing its solution. */
interface HighsLibrary extends Library {
    HighsLibrary INSTANCE = Native.load(
            NativeLibraries.highs().toString(),
            HighsLibrary.class,
            Map.of(Library.OPTION_FUNCTION_MAPPER, (FunctionMapper) (library, method) -> "Highs_" + method.getName()));

    int ERROR = -1;
    int ROW_WISE = 2;
    int MINIMIZE = 1;
    int FEASIBLE_SOLUTION = 2;

    int OPTIMAL = 7;
    int INFEASIBLE = 8;
    int UNBOUNDED_OR_INFEASIBLE = 9;
    int TIME_LIMIT = 13;
    int INTERRUPTED = 17;
    int MEMORY_LIMIT = 18;

    int ON_SIMPLEX_POLL = 1;
    int ON_BETTER_SOLUTION = 4;
    int ON_MIP_POLL = 6;
    int ON_SOLUTION_WANTED = 9;

    /** Of {@code user_has_solution} in a reply, after an int and two pointers. */
    int HAS_SOLUTION_OFFSET = 24;

    /** The first field of {@code reply} is an int that interrupts the run. */
    interface Event extends Callback {
        void invoke(int kind, Pointer message, Pointer facts, Pointer reply, Pointer user);
    }

    Pointer create();

    void destroy(Pointer highs);

    int passMip(
            Pointer highs,
            int columns,
            int rows,
            int entries,
            int format,
            int sense,
            double offset,
            double[] costs,
            double[] columnLow,
            double[] columnHigh,
            double[] rowLow,
            double[] rowHigh,
            int[] starts,
            int[] indices,
            double[] values,
            int[] integrality);

    int addRow(Pointer highs, double low, double high, int entries, int[] indices, double[] values);

    int addCol(Pointer highs, double cost, double low, double high, int entries, int[] indices, double[] values);

    int changeColCost(Pointer highs, int column, double cost);

    int changeColBounds(Pointer highs, int column, double low, double high);

    int getBasis(Pointer highs, int[] columns, int[] rows);

    int setBasis(Pointer highs, int[] columns, int[] rows);

    double getObjectiveValue(Pointer highs);

    int setBoolOptionValue(Pointer highs, String name, int value);

    int setIntOptionValue(Pointer highs, String name, int value);

    int setDoubleOptionValue(Pointer highs, String name, double value);

    int setStringOptionValue(Pointer highs, String name, String value);

    int setSolution(
            Pointer highs,
            double[] columns,
            @Nullable Pointer rows,
            @Nullable Pointer columnDuals,
            @Nullable Pointer rowDuals);

    int setCallback(Pointer highs, Event event, @Nullable Pointer user);

    int startCallback(Pointer highs, int kind);

    Pointer getCallbackDataOutItem(Pointer facts, String name);

    int setCallbackSolution(Pointer reply, int columns, double[] values);

    int run(Pointer highs);

    int getModelStatus(Pointer highs);

    int getIntInfoValue(Pointer highs, String name, IntByReference value);

    int getDoubleInfoValue(Pointer highs, String name, DoubleByReference value);

    int getSolution(
            Pointer highs,
            double[] columns,
            double @Nullable [] columnDuals,
            @Nullable Pointer rows,
            double @Nullable [] rowDuals);
}
