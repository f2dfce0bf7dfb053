package org.cardwright.engine.kiosk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.cardwright.common.Refusal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkAddressTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "dhcp - - -",
                "dhcp - 192.0.2.53 192.0.2.123",
                "192.0.2.10/24 192.0.2.1 - -",
                "192.0.2.0/31 192.0.2.1 - -",
                "198.51.100.255/16 - - -"
            })
    void theHelpersWordsComeBackAsTheyWent(String words) {
        assertThat(NetworkAddress.fromWords(words).words()).isEqualTo(words);
    }

    @ParameterizedTest
    @CsvSource({
        "192.0.2.10, '', length of its prefix",
        "192.0.2.256/24, '', length of its prefix",
        "192.0.2.010/24, '', length of its prefix",
        "192.0.2.10/32, '', length of its prefix",
        "192.0.2.0/24, '', No computer",
        "192.0.2.255/24, '', No computer",
        "127.0.0.2/8, '', No computer",
        "224.0.0.5/24, '', No computer",
        "192.0.2.10/24, 198.51.100.1, not another computer",
        "192.0.2.10/24, 192.0.2.10, not another computer",
        "192.0.2.10/24, gateway.example, no IPv4 address",
        "'', 192.0.2.1, DHCP gives the gateway"
    })
    void aMistakeIsNamed(String address, String gateway, String said) {
        assertThatThrownBy(() -> new NetworkAddress(address, gateway, "", ""))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(said);
    }
}
