package org.cardwright.station.window.line;

import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.SourceDataLine;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A short high note for a good card and two low ones for a bad one. Sounds never queue up behind a fast line. */
final class Chime implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Chime.class);
    private static final int SAMPLES_A_SECOND = 22_050;
    private static final AudioFormat FORMAT = new AudioFormat(SAMPLES_A_SECOND, Short.SIZE, 1, true, true);
    private static final double VOLUME = 0.5 * Short.MAX_VALUE;

    /** In rising order of urgency. */
    enum Sound {
        GOOD(1320, 90, 1),
        BAD(330, 200, 2);

        private final int hertz;
        private final int millis;
        private final int notes;

        Sound(int hertz, int millis, int notes) {
            this.hertz = hertz;
            this.millis = millis;
            this.notes = notes;
        }

        /** Each note swells and fades, since a hard edge would click. */
        byte[] samples() {
            int length = SAMPLES_A_SECOND * millis / 1000;
            ByteBuffer samples = ByteBuffer.allocate(Short.BYTES * length * notes);
            for (int at = 0; at < length * notes; at++) {
                double swell = Math.sin(Math.PI * (at % length) / length);
                samples.putShort((short) (VOLUME * swell * Math.sin(2 * Math.PI * hertz * at / SAMPLES_A_SECOND)));
            }
            return samples.array();
        }
    }

    private final AtomicReference<@Nullable Sound> next = new AtomicReference<>();
    private final ExecutorService player = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "chime");
        thread.setDaemon(true);
        return thread;
    });
    private boolean silenceLogged;

    void play(Sound sound) {
        Sound waiting = next.getAndUpdate(other -> other == Sound.BAD ? other : sound);
        if (waiting == null && !player.isShutdown()) {
            player.execute(() -> sound(Objects.requireNonNull(next.getAndSet(null))));
        }
    }

    private void sound(Sound sound) {
        try (SourceDataLine speaker = AudioSystem.getSourceDataLine(FORMAT)) {
            speaker.open(FORMAT);
            speaker.start();
            byte[] samples = sound.samples();
            speaker.write(samples, 0, samples.length);
            speaker.drain();
        } catch (LineUnavailableException | IllegalArgumentException e) {
            if (!silenceLogged) {
                LOG.info("No sound can be played: {}", e.getMessage());
            }
            silenceLogged = true;
        }
    }

    @Override
    public void close() {
        player.shutdown();
    }
}
