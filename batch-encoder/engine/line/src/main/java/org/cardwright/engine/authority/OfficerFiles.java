package org.cardwright.engine.authority;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.cardwright.authority.protocol.Invitation;
import org.cardwright.authority.protocol.LinkTerms;
import org.cardwright.authority.server.OwnBroker;
import org.cardwright.authority.service.Approvals.Outcome;
import org.cardwright.authority.service.Enrolments;
import org.cardwright.authority.service.KeyAuthority;
import org.cardwright.authority.transport.BrokerAddress;
import org.cardwright.authority.transport.Pem;
import org.cardwright.common.Actor;
import org.cardwright.common.DurableFiles;
import org.cardwright.common.Progress;
import org.cardwright.common.Role;
import org.cardwright.common.SavedText;
import org.cardwright.common.Serial;
import org.cardwright.common.Texts;
import org.cardwright.documents.table.TableFormat;
import org.cardwright.documents.table.TableWriter;
import org.cardwright.engine.order.Order;
import org.cardwright.engine.order.OrderReading;
import org.cardwright.engine.order.OrderRules;
import org.cardwright.profiles.BoundProfile;
import org.jspecify.annotations.Nullable;

/** The files that officers give to an authority or take from it, other than those of a factory with no network. */
public final class OfficerFiles {
    private static final Texts TEXTS = Texts.of(OfficerFiles.class);
    private static final int MAX_CERTIFICATE_BYTES = 1 << 16;
    private static final int OUTCOMES_A_READ = 10_000;

    private final KeyAuthority authority;

    public OfficerFiles(KeyAuthority authority) {
        this.authority = authority;
    }

    /** A broker to pin: the authority's embedded one, unless a file has another's certificate. */
    public LinkTerms.Broker broker(BrokerAddress address, @Nullable Path certificate) {
        return new LinkTerms.Broker(
                address, certificate == null ? new OwnBroker(authority).certificate() : certificate(certificate));
    }

    /** The first certificate of a PEM file, and nothing else that the file may hold. */
    public static String certificate(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return Pem.firstOf(SavedText.decode(in.readNBytes(MAX_CERTIFICATE_BYTES)));
        } catch (IOException e) {
            throw DurableFiles.cannotRead(file, e);
        }
    }

    /** Enrols a station as {@link Enrolments#enrol} does, writes its enrolment file, and returns the code that opens it. */
    public String enrol(Actor officer, @Nullable Actor second, Enrolments.Applicant applicant, Path file) {
        // Enrolling again ends the old enrolment, so the likeliest failure must come before that.
        if (!Files.isWritable(Objects.requireNonNull(file.toAbsolutePath().getParent())) || Files.isDirectory(file)) {
            throw TEXTS.badInput("file.notWritable", file);
        }
        try (Invitation invitation = authority.enrolments().enrol(officer, second, applicant)) {
            return invitation.store(file);
        }
    }

    /** Reads the authority's own list for a request, with the columns that the profile leaves to this authorizer. */
    public void amendCards(Actor officer, String grant, Path file, Progress progress) {
        amendCards(officer, grant, file, OrderReading.PLAIN, progress);
    }

    /** The same, with what a person has said about the file. Returns the list as it was read. */
    public Order amendCards(Actor officer, String grant, Path file, OrderReading reading, Progress progress) {
        officer.require(Role.OFFICER);
        BoundProfile profile = authority
                .setting()
                .schemes()
                .named(authority.approvals().summary(grant).request().profile());
        OrderRules rules = OrderRules.of(profile, authority.role());
        Order order = Order.read(file, rules, reading, progress);
        Function<Serial, Map<String, String>> data =
                serial -> order.find(serial).orElseThrow().columns();
        authority
                .approvals()
                .amendCards(officer, grant, CardLists.of(order), rules.columns().isEmpty() ? null : data);
        return order;
    }

    /** A row for each card of a grant. */
    public void writeOutcomes(String grant, TableFormat format, OutputStream out, Progress progress)
            throws IOException {
        int count = authority.approvals().summary(grant).cards().size();
        TableWriter table = format.writer(out, List.of("uid", "serial", "state"));
        for (int from = 0; from < count; from += OUTCOMES_A_READ) {
            progress.report(from, count);
            for (Outcome card : authority.approvals().outcomes(grant, from, OUTCOMES_A_READ)) {
                table.row(List.of(
                        Objects.toString(card.uid(), ""),
                        card.serial().toString(),
                        card.state().id()));
            }
        }
        table.finish();
    }
}
