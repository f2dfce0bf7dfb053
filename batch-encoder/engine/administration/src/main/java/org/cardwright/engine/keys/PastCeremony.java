package org.cardwright.engine.keys;

import java.nio.file.Path;
import java.util.Optional;
import org.cardwright.ceremony.record.CeremonyRecord;
import org.cardwright.common.Refusal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A ceremony that this home has a record of.
 *
 * @param record empty if the transcript does not verify
 */
public record PastCeremony(Path transcript, Optional<CeremonyRecord> record) {
    private static final Logger LOG = LoggerFactory.getLogger(PastCeremony.class);

    static PastCeremony read(Path transcript) {
        try {
            return new PastCeremony(transcript, Optional.of(CeremonyRecord.verify(transcript)));
        } catch (Refusal damaged) {
            LOG.warn("{}", damaged.getMessage());
            return new PastCeremony(transcript, Optional.empty());
        }
    }

    public String id() {
        return transcript.getName(transcript.getNameCount() - 2).toString();
    }
}
