import { defineConfig } from "vitest/config";

export default defineConfig({
	test: {
		globalSetup: "test/support/build.ts",
		include: ["test/**/*.browser.ts"],
		testTimeout: 120_000,
		fileParallelism: false,
		expect: { poll: { timeout: 20_000 } },
	},
});
