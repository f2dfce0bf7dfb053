package org.cardwright.profiles.library;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.ValidationMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import org.cardwright.common.Json;
import org.cardwright.testing.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.schema.CoreSchema;

class SchemaTest {
    private static final JsonSchema SCHEMA =
            JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012).getSchema(Profiles.schema());

    /** Reads the YAML as an editor would, with numbers and flags resolved. */
    private static Set<ValidationMessage> validate(String yaml) {
        LoadSettings settings = LoadSettings.builder()
                .setSchema(new CoreSchema())
                .setMaxAliasesForCollections(10_000)
                .build();
        return SCHEMA.validate(Json.MAPPER.valueToTree(new Load(settings).loadFromString(yaml)));
    }

    static List<String> builtIn() {
        return Profiles.builtInNames();
    }

    @ParameterizedTest
    @MethodSource("builtIn")
    void everyBuiltInProfileIsValid(String name) {
        assertThat(validate(Profiles.source(name))).isEmpty();
        assertThat(Profiles.builtIn(name).name()).isEqualTo(name);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            example  | chip: desfire     | chip: felica
            example  | mode: maced       | mode: signed
            example  | records: 5        | recrods: 5
            example  | type: bcd-date    | type: calendar
            example  | read: free        | read: 14
            example  | algorithm: tdes3  | algorithm: des
            apolopay | key-a:            | key-c:
            quito    | sfi:              | sif:
            quito    | session-1         | session-4
            quito-ticket | byte-0:       | byte-2:
            quito-sam-cl | kvc:          | kcv:
            artesp   | type: binary      | type: tlv
            artesp-sam-lane | csn:       | serial-number:
            jalisco-sam-init | limits-key: | limit-key:
            """)
    void schemaAndCheckRefuseTheSameMistakes(String name, String right, String wrong) {
        String source = Profiles.source(name).replace(right, wrong);

        assertThat(validate(source)).isNotEmpty();
        assertThat(Profiles.check(source).profile()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("builtIn")
    void theSchemaKnowsTheKeysOfEveryChipsLayout(String name) {
        assertThat(validate(Profiles.source(name).replaceFirst("(?m)^layout:.*\n", "layout:\n  unheard-of: 1\n")))
                .isNotEmpty();
    }

    @Test
    void theGuideShowsTheExampleInFull() throws IOException {
        assertThat(Files.readString(Project.root().resolve("docs/profiles.md"))).contains(Profiles.source("example"));
    }
}
