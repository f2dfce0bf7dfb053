package org.cardwright.journal.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CardSearchTest {
    private static final int CARDS = 1000;
    private static final int PAGE = 10;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aPageFromTheMiddleReadsOnlyItsOwnRows(boolean newestFirst, @TempDir Path folder) throws SQLException {
        Database database = new Database(folder);
        try {
            database.open();
            String plan = database.run(sql -> {
                String select = statementOfAPage(sql, newestFirst);
                sql.update(
                        "INSERT INTO card (id, profile, uid, status, batch) SELECT X, 'p', X'04', 0, 'b' FROM SYSTEM_RANGE(1, "
                                + CARDS + ")");
                long lowest = newestFirst ? 0 : CARDS / 2;
                long highest = newestFirst ? CARDS / 2 : Long.MAX_VALUE;
                return sql.first("EXPLAIN ANALYZE " + select, row -> row.getString(1), lowest, highest, PAGE)
                        .orElseThrow();
            });

            int scanned = Integer.parseInt(plan.replaceAll("(?s).*scanCount: (\\d+).*", "$1"));
            assertThat(scanned).as(plan).isBetween(PAGE, PAGE + 1);
        } finally {
            database.close();
        }
    }

    private static String statementOfAPage(Sql sql, boolean newestFirst) throws SQLException {
        sql.update("SET QUERY_STATISTICS TRUE");
        new CardSearch(CardQuery.ALL).page(sql, 1, newestFirst, PAGE);
        return sql.first(
                        "SELECT sql_statement FROM information_schema.query_statistics WHERE sql_statement LIKE 'SELECT * FROM card%'",
                        row -> row.getString(1))
                .orElseThrow();
    }
}
