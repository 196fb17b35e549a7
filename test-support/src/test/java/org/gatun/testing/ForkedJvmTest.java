package org.gatun.testing;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ForkedJvmTest {
    static final class NeedsAMissingTool {
        public static void main(String[] args) {
            Required.tool(args[0]);
        }
    }

    @Test
    void aMissingRequirementSkipsUnlessCiIsTrue() {
        ForkedJvm jvm = ForkedJvm.mainClass(NeedsAMissingTool.class).args("no-such-tool");

        assertThat(jvm.env("CI", "").run().err()).contains("TestAbortedException: no-such-tool is not on the PATH");
        assertThat(jvm.env("CI", "true").run().err()).contains("AssertionError: no-such-tool is not on the PATH");
    }
}
