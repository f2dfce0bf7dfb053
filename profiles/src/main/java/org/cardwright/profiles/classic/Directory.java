package org.cardwright.profiles.classic;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.cardwright.common.Bytes;
import org.cardwright.profiles.field.RecordLayout;

/** The MIFARE Application Directory of NXP's AN10787: sector 0 and, for sectors above 15, sector 16 too. */
final class Directory {
    static final int SECOND_SECTOR = 16;
    static final int NDEF = 0xE103;

    /** Either key reads, and only key B writes. */
    private static final AccessBits READ_BY_ALL = new AccessBits(List.of(4, 4, 4, 3));

    private static final SectorKey PUBLIC_KEY = new SectorKey.Published(Bytes.fromHex("A0A1A2A3A4A5"));
    private static final int PRESENT_ON_MULTI_APPLICATION_CARD = 0xC0;
    private static final int RESERVED = 0x0002;

    private final Map<Integer, Integer> applications = new HashMap<>();

    /** A sector with no application id is listed as reserved, so that nobody takes it for a free one. */
    void list(int sector, Optional<Integer> application) {
        applications.put(sector, application.orElse(RESERVED));
    }

    List<Sector> sectors(int publisherSector, IntFunction<SectorKey> keyB, IntFunction<Sector.Opening> delivery) {
        int version = applications.keySet().stream().anyMatch(sector -> sector > SECOND_SECTOR) ? 2 : 1;
        List<Sector> sectors = new ArrayList<>();
        for (int number : List.of(0, SECOND_SECTOR).subList(0, version)) {
            int freeByte = number == 0 ? PRESENT_ON_MULTI_APPLICATION_CARD | version : 0;
            sectors.add(new Sector(
                    number,
                    number == 0 ? "Directory" : "Directory 2",
                    0,
                    RecordLayout.directory(number == 0 ? "MAD" : "MAD2", entries(number, publisherSector)),
                    Optional.of(new Sector.Trailer(PUBLIC_KEY, keyB.apply(number), READ_BY_ALL, freeByte)),
                    delivery.apply(number)));
        }
        return sectors;
    }

    private byte[] entries(int directorySector, int publisherSector) {
        ByteBuffer entries = ByteBuffer.allocate(Sector.dataSize(directorySector) - 1)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put((byte) (directorySector == 0 ? publisherSector : 0));
        for (int sector = directorySector + 1; entries.hasRemaining(); sector++) {
            entries.putShort(applications.getOrDefault(sector, 0).shortValue());
        }
        return entries.array();
    }
}
