package org.kilotakt.study.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LineFramingTest {
    @Test
    void strayOutputDoesNotGarbleAMessage() throws IOException {
        byte[] message = new byte[20_000];
        new Random(1).nextBytes(message);
        ByteArrayOutputStream pipe = new ByteArrayOutputStream();
        OutputStream out = LineFraming.sending(pipe);
        pipe.write("a warning\nhalf a li".getBytes(StandardCharsets.UTF_8));
        out.write(message);
        out.flush();
        List<String> stray = new ArrayList<>();

        assertThat(LineFraming.receiving(new ByteArrayInputStream(pipe.toByteArray()), stray::add)
                        .readAllBytes())
                .isEqualTo(message);
        assertThat(stray).containsExactly("a warning");
    }
}
