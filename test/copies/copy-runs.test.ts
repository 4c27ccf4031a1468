import { describe, expect, it } from "vitest";
import { groupOf } from "../../src/archiving/causes/causes";
import { recountFailures } from "../../src/archiving/failed/recount";
import { planRetry } from "../../src/archiving/failed/retry";
import { copyOptions } from "../../src/archiving/plan/copy-options";
import { copyRowsOf } from "../../src/archiving/report/copy-rows";
import { figuresOf } from "../../src/archiving/report/figures";
import { forecastOf } from "../../src/archiving/report/forecast";
import { Run } from "../../src/archiving/run/run";
import { changeArchiveLinks } from "../../src/archiving/write/change-links";
import { REMOVE } from "../../src/archiving/write/remove-links";
import { DAY, HOUR } from "../../src/common/time";
import { LinkCheck } from "../../src/health/check";
import { rescueOptions } from "../../src/health/rescue";
import { surveyNotes } from "../../src/health/survey";
import { undoLastRun } from "../../src/vault/undo";
import { TestVault } from "../support/vault";

const A = "https://example.com/a";
const B = "https://example.org/b";
const NOTE = `See [a](${A}).\n`;
const COPY_LINK = "[(Saved copy)](Everlink%20copies/example.com/Oaks.md)";
const LINKED = `See [a](${A}) ${COPY_LINK}.\n`;
const ARCHIVED = `[b](${B}) [(Archived on 2020-06-01)](https://web.archive.org/web/20200601000000/${B})`;
const TARGETS = [{ note: "Note.md" }];

function page(title: string) {
	const text = "<p>An oak grows slowly, and lives for many hundreds of years in good soil.</p>";
	return { body: `<html><title>${title}</title><body><article>${text.repeat(12)}</article>` };
}

function vaultWith(text: string, copies: "never" | "fallback" | "always" = "never", more = {}) {
	const vault = new TestVault(text, { profile: { copies, ...more } });
	vault.simulator.web.set(A, page("Oaks"));
	vault.simulator.web.set(B, page("Beeches"));
	return vault;
}

function excluded(text = NOTE, more = {}) {
	const vault = vaultWith(text, "fallback", more);
	vault.wayback.exclude(A);
	return vault;
}

async function copyOf(vault: TestVault, url: string) {
	const store = vault.engine.copies;
	await vault.clock.run(store.load());
	return store.find(url)?.path;
}

async function retry(vault: TestVault, failures = vault.failures()) {
	const attempt = await vault.clock.run(planRetry(vault.engine, vault.spec(), failures));
	await vault.clock.run(new Run(vault.engine, attempt.plan).proceed());
	return attempt;
}

describe("a copy run", () => {
	it("copies archived links and those in headings, and neither publishes nor edits", async () => {
		const text = `# [a](${A})\n\n${ARCHIVED} http://192.168.1.1/admin\n`;
		const vault = vaultWith(text);
		const plan = await vault.plan(copyOptions(), TARGETS);
		const forecast = await vault.clock.run(forecastOf(vault.engine, plan));
		expect(forecast).toMatchObject({ pages: 2, services: [], bytes: 600_000 });
		await vault.clock.run(new Run(vault.engine, plan).proceed());
		expect(copyRowsOf([plan])).toMatchObject([
			{ url: A, status: "saved", file: "Everlink copies/example.com/Oaks.md" },
			{ url: B, status: "saved", file: "Everlink copies/example.org/Beeches.md" },
		]);
		expect(figuresOf([plan])).toEqual({ protected: 2, unprotected: 0, leftOut: 1 });
		expect(vault.text()).toBe(text);
		expect(vault.requestsTo("archive.org")).toEqual([]);
		expect(await vault.archive(copyOptions(), TARGETS)).toMatchObject({ unchanged: 2 });
	});

	it("goes on after a quit, and takes up no archiving run", async () => {
		const vault = vaultWith(NOTE);
		vault.simulator.offline = true;
		expect((await vault.archive({}, TARGETS)).state).toBe("offline");
		const { run, ended } = await vault.start(copyOptions(), TARGETS);
		await vault.clock.run(Promise.all([run.halt("stopped"), ended]));
		vault.restart();
		vault.simulator.offline = false;
		expect(await vault.archive(copyOptions(), [])).toMatchObject({ recorded: 1, inserted: 0 });
		expect(vault.wayback.submissions).toEqual([]);
		expect(vault.engine.stores.runs.specs().map(({ job }) => job)).toEqual([undefined]);
	});

	it("lists a failed copy beside the archiving failure, and retries it without a capture", async () => {
		const vault = vaultWith(NOTE);
		vault.simulator.web.set(A, { status: 404 });
		await vault.archive({}, TARGETS);
		await vault.archive(copyOptions(), TARGETS);
		const listed = await vault.clock.run(recountFailures(vault.engine, vault.spec().profile));
		expect(listed.map(groupOf)).toEqual(["dead", "copy"]);
		vault.simulator.web.set(A, page("Oaks"));
		const submissions = vault.wayback.submissions.length;
		expect((await retry(vault, [listed[1]])).isResolved(listed[1])).toBe(true);
		expect(vault.failures().map(groupOf)).toEqual(["dead"]);
		expect(vault.wayback.submissions).toHaveLength(submissions);
		expect(vault.text()).toBe(NOTE);
	});

	it("is the remedy for a page that the archive excludes", async () => {
		const vault = excluded(NOTE, { copies: "never" });
		expect(await vault.archive({}, TARGETS)).toMatchObject({ failed: 1 });
		expect(vault.requestsTo("example.com/a").filter(({ url }) => url === A)).toEqual([]);
		await vault.archive(copyOptions(), TARGETS);
		expect(vault.failures()).toEqual([]);
	});

	it("captures only the archiving failures of a mixed retry", async () => {
		const vault = vaultWith(`${A}\n\n${B}\n`);
		for (const url of [A, B]) vault.simulator.web.set(url, { status: 404 });
		await vault.archive({}, [{ note: "Note.md", urls: [A] }]);
		await vault.archive(copyOptions(), [{ note: "Note.md", urls: [B] }]);
		for (const url of [A, B]) vault.simulator.web.set(url, page("Back"));
		await vault.clock.advance(DAY);
		await retry(vault);
		expect(vault.failures()).toEqual([]);
		expect([A, B].map((url) => vault.wayback.captures(url).length > 0)).toEqual([true, false]);
		expect([await copyOf(vault, A), await copyOf(vault, B)].map(Boolean)).toEqual([false, true]);
	});
});

describe("copies in an archiving run", () => {
	it("links to the copy of a page that the archive excludes, once, and undo restores the note", async () => {
		const vault = excluded(`${NOTE}\n${B}\n`);
		expect(await vault.archive({}, TARGETS)).toMatchObject({ inserted: 2, failed: 0 });
		const text = vault.text();
		expect(text).toContain(LINKED);
		expect(await copyOf(vault, B)).toBeUndefined();
		expect(vault.failures()).toEqual([]);
		expect(await vault.archive({}, TARGETS)).toMatchObject({ unchanged: 1, failed: 0 });
		expect(vault.text()).toBe(text);
		await vault.clock.run(undoLastRun(vault.engine));
		expect(vault.text()).toBe(`${NOTE}\n${B}\n`);
		expect(await copyOf(vault, A)).toBeUndefined();
	});

	it("writes HTML in an HTML block, and nothing in record mode", async () => {
		const html = excluded(`<div>\n<p>See <a href="${A}">a</a>.</p>\n</div>\n`);
		await html.archive({}, TARGETS);
		expect(html.text()).toContain('</a> <a href="Everlink%20copies/example.com/Oaks.md">(Saved');
		const recording = excluded(NOTE, { mode: "record" });
		expect(await recording.archive({}, TARGETS)).toMatchObject({ recorded: 1, failed: 0 });
		expect(recording.text()).toBe(NOTE);
	});

	it.each([
		[`| x |\n|---|\n| [a](${A}) |\n`, 1],
		[`- ${A}\n- *see <${A}>* and [a][1]\n\n[1]: ${A}\n`, 3],
		[`Text [source:: ${A}] and [a](${A}){target=_blank} too.\n`, 2],
		[`# [a](${A})\n`, 0],
	])("adds one link each in %j, and `remove` gives the bytes back", async (text, added) => {
		const vault = excluded(text);
		for (let run = 0; run < 2; run++)
			expect(await vault.archive({}, TARGETS)).toMatchObject({ failed: 0 });
		expect(vault.text().split(COPY_LINK)).toHaveLength(added + 1);
		const options = { change: REMOVE, dryRun: false };
		await vault.clock.run(changeArchiveLinks(vault.engine, vault.spec(), ["Note.md"], options));
		expect(vault.text()).toBe(text);
	});

	it("lists a page that has neither a snapshot nor a copy once, with both reasons", async () => {
		const vault = excluded();
		vault.simulator.web.set(A, { condition: "bot-challenge" });
		expect(await vault.archive({}, TARGETS)).toMatchObject({ failed: 1 });
		expect(vault.failures()).toMatchObject([
			{ cause: "excluded", reason: expect.stringContaining("No copy could be saved") },
		]);
		expect(vault.text()).toBe(NOTE);
	});

	it("keeps the archive link when only the copy fails, and lists the copy", async () => {
		const vault = vaultWith(NOTE, "always");
		vault.wayback.addCapture(A, "2026-01-01", { body: "<title>App</title><div id=root></div>" });
		vault.simulator.web.set(A, { condition: "bot-challenge" });
		expect(await vault.archive({}, TARGETS)).toMatchObject({ inserted: 1 });
		expect(vault.failures().map(groupOf)).toEqual(["copy"]);
	});

	it.each([true, false])(
		"protects many pages when the day is used up or the route is shut (keys: %s)",
		async (keys) => {
			const urls = Array.from({ length: 120 }, (_, index) => `https://site${index}.example.com/`);
			const vault = new TestVault(urls.join("\n\n"), { profile: { copies: "fallback" }, keys });
			for (const url of urls) vault.simulator.web.set(url, page("Oaks"));
			const fault = keys ? "message:daily-quota" : "anonymous-runtime-error";
			vault.wayback.inject(fault, { times: Infinity });
			const start = vault.clock.now();
			const { run, ended } = await vault.start({}, TARGETS);
			await vault.clock.advance(20_000);
			await vault.clock.run(Promise.all([run.halt("paused"), ended]));
			expect(await vault.clock.run(run.proceed())).toBe("finished");
			expect(vault.text().match(/Saved copy/g)).toHaveLength(120);
			expect(vault.clock.now() - start).toBeLessThan(2 * HOUR);
		},
	);

	it.each([COPY_LINK, "[[Oaks|(Saved copy)]]", "[(Saved copy)](Oaks.md)"])(
		"keeps %s until it is removed",
		async (written) => {
			const text = LINKED.replace(COPY_LINK, written);
			const vault = excluded(text);
			await vault.archive({}, TARGETS);
			expect(vault.text()).toBe(text);
			const options = { change: REMOVE, dryRun: false };
			await vault.clock.run(changeArchiveLinks(vault.engine, vault.spec(), ["Note.md"], options));
			expect(vault.text()).toBe(NOTE);
		},
	);

	it("does not wait for tomorrow's captures, and swaps the link for the archive link later", async () => {
		const vault = vaultWith(NOTE, "fallback");
		vault.wayback.inject("message:daily-quota");
		const start = vault.clock.now();
		await vault.archive({}, TARGETS);
		expect(vault.text()).toBe(LINKED);
		expect(vault.clock.now() - start).toBeLessThan(HOUR);
		await vault.clock.advance(DAY);
		await vault.archive({}, TARGETS);
		expect(vault.text()).toMatch(/^See \[a\]\(\S+\) \[\(Archived on [\d-]+\)\]\(\S+\)\.\n$/);
		await vault.clock.run(undoLastRun(vault.engine));
		expect(vault.text()).toBe(LINKED);
	});

	it("copies every page with `always`, and links to none that has a snapshot", async () => {
		const vault = vaultWith(`${NOTE}\n${ARCHIVED}\n`, "always");
		expect(await vault.archive({}, TARGETS)).toMatchObject({ inserted: 1, recorded: 1 });
		expect([await copyOf(vault, A), await copyOf(vault, B)].map(Boolean)).toEqual([true, true]);
		expect(vault.text()).not.toContain("Saved copy");
		expect((await vault.plan({}, TARGETS)).tasks).toEqual([]);
	});

	it("rescues a dead link with the copy that it has", async () => {
		const vault = vaultWith(NOTE);
		await vault.archive(copyOptions(), TARGETS);
		vault.simulator.web.set(A, { status: 404 });
		const { engine, clock } = vault;
		for (let strike = 0; strike < 3; strike++) {
			const { links } = await clock.run(surveyNotes(engine, vault.spec().profile, ["Note.md"]));
			await clock.run(new LinkCheck(engine, links).run());
			await clock.advance(3 * DAY);
		}
		expect(await vault.archive(rescueOptions(), TARGETS)).toMatchObject({ inserted: 1, lost: 0 });
		expect(vault.text()).toBe(LINKED);
	});
});
