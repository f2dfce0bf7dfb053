package org.cardwright.authority.offline;

import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Iterator;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.cardwright.authority.protocol.Authority.CardPage;
import org.cardwright.authority.protocol.Authority.Hello;
import org.cardwright.authority.protocol.Authority.Report;
import org.cardwright.authority.protocol.Authority.Request;
import org.cardwright.authority.protocol.Call;
import org.cardwright.authority.protocol.CardList;
import org.cardwright.authority.protocol.Grant;
import org.cardwright.authority.protocol.LinkTerms;
import org.cardwright.authority.wire.MessagingKey;
import org.cardwright.common.Bytes;
import org.cardwright.common.DurableFiles;

/** The files that a station sends to its authority. */
public record StationFiles(LinkTerms terms, MessagingKey key, Clock clock) {
    /** The last line of a results file. */
    static final int SIGNATURE = 850;

    /** ECDSA P-256 with SHA-256, r then s, over the SHA-256 of the lines before it. */
    public record Signed(String grant, Bytes signature) {}

    /** The hello is there only when the station has to say that it has been restored. */
    public void writeRequest(Path file, Optional<Hello> hello, Request request, CardList cards) {
        String grant = Grant.idOf(terms.station(), request.profileDigest(), request.cardsDigest());
        DurableFiles.replace(file, out -> {
            EnvelopeFile.Writer lines = writer(out);
            if (hello.isPresent()) {
                lines.write(Call.HELLO.eventType(), hello.get());
            }
            lines.write(Call.REQUEST.eventType(), request);
            int offset = request.cards().size();
            while (offset < cards.size()) {
                CardList page = cards.pageFrom(offset);
                lines.write(Call.ADD_CARDS.eventType(), new CardPage(grant, offset, page));
                offset += page.size();
            }
        });
    }

    /** Signs with the key that the grant's request named. */
    public void writeResults(Path file, String grant, Iterator<Report> reports, UnaryOperator<byte[]> sign) {
        DurableFiles.replace(file, out -> {
            EnvelopeFile.Writer lines = writer(out);
            while (reports.hasNext()) {
                lines.write(Call.REPORT.eventType(), reports.next());
            }
            lines.write(SIGNATURE, new Signed(grant, Bytes.of(sign.apply(lines.digest()))));
        });
    }

    private EnvelopeFile.Writer writer(OutputStream out) {
        return new EnvelopeFile.Writer(out, terms.station(), terms.authority(), key, clock);
    }
}
