package setpm;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

/** Which libraries the loader takes. bindings/test-java tests where it looks, and what it says. */
class VersionsTest {
    @Test
    void theSameMajorVersionFitsUnlessItIsOlder() {
        for (String version : new String[] {Loader.VERSION, "1.100.0", "1.100.3-beta"}) {
            assertTrue(Loader.fits(version), version);
        }
        for (String version : new String[] {"1.1.0", "1.1.99", "0.9.0", "2.2.0", "", "one"}) {
            assertFalse(Loader.fits(version), version);
        }
    }
}
