package org.kilotakt.exchange.result;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Set;
import java.util.TreeSet;
import org.kilotakt.exchange.files.Sha256;

/** A hash of a JSON file's content, kept in the file, so that a change shows. Layout and the order of keys do not count. */
final class Seal {
    private static final String KEY = "seal";

    /** They differ between solves that are otherwise the same, and no figure rests on them. */
    private static final Set<String> LEFT_OUT = Set.of(KEY, "seconds", "source");

    private final MessageDigest digest = Sha256.start();
    private final ByteBuffer pending = ByteBuffer.allocate(1 << 13);

    private Seal() {}

    /** Returns the same object. */
    static JsonObject put(JsonObject json) {
        json.addProperty(KEY, of(json));
        return json;
    }

    static boolean isOn(JsonObject json) {
        return json.has(KEY);
    }

    static boolean holds(JsonObject json) {
        return new JsonPrimitive(of(json)).equals(json.get(KEY));
    }

    private static String of(JsonObject json) {
        Seal seal = new Seal();
        seal.add(json, LEFT_OUT);
        seal.flush();
        return HexFormat.of().formatHex(seal.digest.digest(), 0, 16);
    }

    private void add(JsonObject object, Set<String> leftOut) {
        add('{', 0);
        for (String key : new TreeSet<>(object.keySet())) {
            if (!leftOut.contains(key)) {
                add(key);
                if (key.equals("settings") && object.get(key) instanceof JsonObject settings) {
                    add(settings, Set.of("threads"));
                } else {
                    add(object.get(key));
                }
            }
        }
        add('}', 0);
    }

    private void add(JsonElement json) {
        if (json instanceof JsonObject object) {
            add(object, Set.of());
        } else if (json instanceof JsonArray array) {
            add('[', array.size());
            array.forEach(this::add);
        } else if (json instanceof JsonPrimitive value && value.isNumber()) {
            add('#', Double.doubleToLongBits(value.getAsDouble() + 0.0));
        } else {
            add(json.toString());
        }
    }

    private void add(String text) {
        add('"', text.length());
        flush();
        digest.update(text.getBytes(StandardCharsets.UTF_8));
    }

    private void add(char kind, long value) {
        if (pending.remaining() < 1 + Long.BYTES) {
            flush();
        }
        pending.put((byte) kind).putLong(value);
    }

    private void flush() {
        digest.update(pending.flip());
        pending.clear();
    }
}
