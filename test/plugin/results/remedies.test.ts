// @vitest-environment jsdom
import { expect, test } from "vitest";
import { secretsOf, startPlugin } from "../../support/plugin";
import { A, archived } from "../../support/samples";

const NOTE = `# Links\n\n${A}`;

/** Archives the note after `sabotage` has made that fail, and opens the Failed tab. */
async function afterFailure(sabotage, options = {}) {
	const plugin = await startPlugin({ "a.md": NOTE }, options);
	sabotage(plugin);
	await plugin.run("archive-vault", "Archive");
	await plugin.wait(60);
	await plugin.obsidian.click("Failed");
	const press = async (...names: string[]) => {
		for (const name of names) {
			await plugin.obsidian.click(name);
			await plugin.wait();
		}
	};
	return { ...plugin, press };
}

const always = { times: Infinity };

test("Retry archives the links once a passing fault is over", async () => {
	const { obsidian, simulator, press } = await afterFailure(({ simulator }) =>
		simulator.wayback.inject("job:internal-server-error", always),
	);
	expect(obsidian.sideView()).toContain("had a passing fault");
	simulator.wayback.clearFaults();
	await press("Retry");
	expect(obsidian.read("a.md")).toContain(archived(A));
});

test("Add keys opens the settings, and gives way to Retry once there are keys", async () => {
	const { obsidian, simulator, press } = await afterFailure(
		({ simulator }) => simulator.wayback.inject("message:ip-block-list", always),
		{ keys: false },
	);
	await press("Add keys");
	expect(obsidian.modal()).toContain("Wayback Machine access key");
	await obsidian.press("Escape");
	for (const [name, key] of Object.entries(secretsOf(simulator)))
		obsidian.app.secretStorage.setSecret(name, key);
	simulator.wayback.clearFaults();
	await press("Overview", "Failed", "Retry");
	expect(obsidian.read("a.md")).toContain(archived(A));
});

test("Retry tomorrow asks first, and is a plain Retry on the next day", async () => {
	const { obsidian, simulator, wait, press } = await afterFailure(({ simulator }) =>
		simulator.wayback.inject("message:url-daily-limit", always),
	);
	const sent = simulator.requests.length;
	await press("Retry tomorrow", "Wait");
	expect(simulator.requests).toHaveLength(sent);
	await press("Retry tomorrow", "Retry now");
	expect(simulator.requests.length).toBeGreaterThan(sent);

	simulator.wayback.clearFaults();
	await wait(24 * 60);
	await press("Overview", "Failed", "Retry");
	expect(obsidian.read("a.md")).toContain(archived(A));
});

test("Ignore the sites puts them in the profile, and clears their failures", async () => {
	const { obsidian, stored, press } = await afterFailure(({ simulator }) =>
		simulator.wayback.exclude("example.com"),
	);
	await press("Ignore the sites", "Ignore");
	expect(stored().profiles.default.ignoredDomains).toContain("example.com");
	expect(obsidian.sideView()).not.toContain("example.com");
});

test("Save by hand opens the page at archive.today, after a warning", async () => {
	const { obsidian, press } = await afterFailure(({ simulator }) =>
		simulator.web.set(A, { status: 403 }),
	);
	await press("Save by hand");
	expect(obsidian.openedUrls()).toEqual([]);
	await press("Use it");
	expect(obsidian.openedUrls().map(decodeURIComponent)).toEqual([expect.stringContaining(A)]);
});

test("Open the note goes to the link that could not be written", async () => {
	const { obsidian, press } = await afterFailure(({ obsidian }) => {
		obsidian.app.vault.process = () => Promise.reject(new Error("EACCES: permission denied"));
	});
	await press("Open the note");
	expect([obsidian.activeFile(), obsidian.editor.getCursor().line]).toEqual(["a.md", 2]);
});
