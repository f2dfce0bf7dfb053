package org.cardwright.station.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.cardwright.chips.reader.CardLink;
import org.cardwright.common.Actor;
import org.cardwright.common.Closer;
import org.cardwright.common.Uid;
import org.cardwright.engine.chips.CardInspector;
import org.cardwright.engine.station.Station;
import org.cardwright.profiles.BoundProfile;
import org.cardwright.profiles.library.Profiles;
import org.cardwright.simulator.card.SimulatedCard;
import org.cardwright.simulator.store.CardStore;
import org.cardwright.simulator.store.MemoryCardStore;
import org.cardwright.station.faults.Examiner;
import org.cardwright.station.faults.Lot;

/** A card of any built-in profile that answers wrongly, while it is read, encoded or encoded again. */
final class CardAnswerTarget implements Target {
    private enum Work {
        READ,
        ENCODE,
        RESUME
    }

    private static final List<Work> WORKS = List.of(Work.values());
    private static final List<String> PROFILES = Profiles.builtInNames();
    private static final Actor READER = Actor.rehearsing("sample-agent");

    private record Sample(Examiner examiner, Uid uid, CardStore blank, CardStore finished) {}

    private final Closer opened = new Closer();
    private final Station station;
    private final Map<String, Sample> cards = new HashMap<>();

    CardAnswerTarget(Path folder) {
        station = opened.add(Station.createRehearsal(folder.resolve("home")));
    }

    @Override
    public List<byte[]> samples() {
        return IntStream.range(0, PROFILES.size() * WORKS.size())
                .mapToObj(choice -> Target.choosing(choice, LyingLink.harmlessScript()))
                .toList();
    }

    @Override
    public boolean accepts(byte[] input) {
        int choice = Target.choice(input, PROFILES.size() * WORKS.size());
        Sample sample = cards.computeIfAbsent(PROFILES.get(choice / WORKS.size()), this::make);
        Work work = WORKS.get(choice % WORKS.size());
        SimulatedCard card = (work == Work.ENCODE ? sample.blank : sample.finished)
                .find(sample.uid.bytes())
                .orElseThrow();
        card.useRandom(new Random(choice)::nextBytes);
        CardLink link = new LyingLink(Examiner.linkTo(card), Target.rest(input));
        if (work == Work.READ) {
            new CardInspector(station).read(READER, link);
        } else {
            sample.examiner.finish(link, sample.uid);
        }
        return true;
    }

    private Sample make(String name) {
        Lot lot = new Lot(PROFILES.indexOf(name), Profiles.builtIn(name), 1, Lot.Way.LISTED);
        BoundProfile profile = station.bind(lot.profile());
        Sample sample = new Sample(
                opened.add(new Examiner(station, lot)),
                lot.uids(profile).get(0),
                new MemoryCardStore(),
                new MemoryCardStore());
        SimulatedCard card = lot.card(sample.blank, station, profile, sample.uid);
        sample.blank.put(card);
        assertThat(sample.examiner.finish(Examiner.linkTo(card), sample.uid)).isEmpty();
        sample.finished.put(card);
        return sample;
    }

    @Override
    public void close() {
        opened.close();
    }
}
