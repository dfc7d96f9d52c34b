package org.kilotakt.cli;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** A Slurm of one node, on loopback and in a folder of its own. */
final class Cluster implements AutoCloseable {
    private static final Path DAEMONS = Path.of("/usr/sbin");

    private final Path folder;
    private final Deque<Process> daemons = new ArrayDeque<>();

    /** Skips the test where Debian's slurmctld, slurmd, slurm-client and munge are not installed. */
    Cluster(Path folder) throws Exception {
        assumeTrue(
                Stream.of("munged", "slurmctld", "slurmd").map(DAEMONS::resolve).allMatch(Files::isExecutable),
                "needs Slurm");
        this.folder = folder;
        byte[] key = new byte[128];
        new Random().nextBytes(key);
        Files.write(folder.resolve("munge.key"), key);
        Files.writeString(folder.resolve("slurm.conf"), """
                ClusterName=test
                SlurmctldHost=%2$s(127.0.0.1)
                SlurmctldPort=%4$s
                SlurmdPort=%5$s
                CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
                SlurmUser=%3$s
                SlurmdUser=%3$s
                AuthInfo=socket=%1$s/munge.socket
                StateSaveLocation=%1$s/state
                SlurmdSpoolDir=%1$s/spool
                SlurmctldPidFile=%1$s/slurmctld.pid
                SlurmdPidFile=%1$s/slurmd.pid
                ProctrackType=proctrack/linuxproc
                TaskPlugin=task/none
                MpiDefault=none
                MailProg=/bin/true
                SelectType=select/cons_tres
                SelectTypeParameters=CR_CPU
                SchedulerParameters=batch_sched_delay=0,sched_interval=1
                SlurmdParameters=config_overrides
                NodeName=%2$s NodeAddr=127.0.0.1 CPUs=2 State=UNKNOWN
                PartitionName=all Nodes=ALL Default=YES State=UP
                """.formatted(
                        folder,
                        output("uname", "-n").strip().replaceFirst("\\..*", ""),
                        System.getProperty("user.name"),
                        freePort(),
                        freePort()));
        try {
            start(
                    "munged",
                    "--foreground",
                    "--force",
                    "--key-file=" + folder.resolve("munge.key"),
                    "--socket=" + folder.resolve("munge.socket"),
                    "--pid-file=" + folder.resolve("munge.pid"),
                    "--seed-file=" + folder.resolve("munge.seed"));
            await("munge", () -> Files.exists(folder.resolve("munge.socket")));
            start("slurmctld", "-D");
            start("slurmd", "-D");
            await(
                    "an idle node",
                    () -> output("sinfo", "--noheader", "--format=%T").strip().equals("idle"));
        } catch (Exception | AssertionError e) {
            close();
            throw e;
        }
    }

    ProcessBuilder command(List<String> words) {
        ProcessBuilder builder = new ProcessBuilder(words).redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.matches("(SLURM|SBATCH)_.*"));
        builder.environment().put("SLURM_CONF", folder.resolve("slurm.conf").toString());
        return builder;
    }

    String output(String... words) throws IOException {
        return new String(command(List.of(words)).start().getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }

    /** The limit only keeps a broken cluster from hanging the build. */
    void await(String what, Callable<Boolean> reached) throws Exception {
        for (Instant end = Instant.now().plusSeconds(180); !reached.call(); Thread.sleep(100)) {
            if (Instant.now().isAfter(end) || !daemons.stream().allMatch(Process::isAlive)) {
                throw new AssertionError("never saw " + what + "\n" + Files.readString(folder.resolve("daemons.log")));
            }
        }
    }

    @Override
    public void close() throws IOException {
        if (daemons.size() == 3) {
            output("scancel", "--partition=all");
        }
        for (Process daemon : daemons) {
            daemon.destroy();
            daemon.onExit().join();
        }
    }

    private void start(String daemon, String... options) throws IOException {
        daemons.push(command(Stream.concat(Stream.of(DAEMONS.resolve(daemon).toString()), Stream.of(options))
                        .toList())
                .redirectOutput(ProcessBuilder.Redirect.appendTo(
                        folder.resolve("daemons.log").toFile()))
                .start());
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
