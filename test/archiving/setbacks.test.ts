import { describe, expect, test } from "vitest";
import { planRetry } from "../../src/archiving/failed/retry";
import { Run } from "../../src/archiving/run/run";
import { MarkdownNote } from "../../src/notes/formats/markdown-note";
import { pickLinks } from "../../src/notes/targets";
import { undoLastRun } from "../../src/vault/undo";
import { MINUTE, SECOND } from "../simulator";
import { A, archived, B, countArchiveLinks, pages } from "../support/samples";
import { TestVault } from "../support/vault";

const POST = "https://example.com/blog/post";
const OLD = "20150101000000";
const submitted = (vault) => vault.wayback.submissions.map(({ url }) => url);

/** Lets `answer` reply in the simulator's place. It gets the request and the time since now. */
function intercept(vault: TestVault, answer) {
	const start = vault.clock.now();
	vault.restart((ports) => ({
		...ports,
		http: {
			send: (request) => answer(request, vault.clock.now() - start) ?? ports.http.send(request),
		},
	}));
}

const reply = (status, body) => Promise.resolve({ status, headers: {}, body: Buffer.from(body) });

describe("the service", () => {
	test("a spell of 401s for valid keys fails no link", async () => {
		const vault = new TestVault(pages(20).join("\n\n"));
		intercept(vault, ({ url }, time) =>
			url.includes("/save") && time > MINUTE && time < 2 * MINUTE ? reply(401, "{}") : undefined,
		);
		expect(await vault.archive()).toMatchObject({ inserted: 20, failed: 0 });
	});

	test("a network that swallows every request counts as offline, and the work is kept", async () => {
		const vault = new TestVault(`${A} ${B}`);
		intercept(vault, () => new Promise(() => undefined));
		expect(await vault.archive()).toMatchObject({ state: "offline", waiting: 2, failed: 0 });
	});

	test("a host whose crawling is paused does not use up the captures", async () => {
		const vault = new TestVault(Array.from({ length: 30 }, (_, page) => A + page).join("\n\n"));
		let tries = 0;
		intercept(vault, ({ url }, time) => {
			if (!url.endsWith("/save") || time > 10 * MINUTE) return undefined;
			tries++;
			return reply(200, '{"status":"error","message":"Crawling this host is paused"}');
		});
		await vault.archive();
		expect(tries).toBeLessThan(5);
	});

	test("note-date makes no capture while it cannot tell whether there is an old one", async () => {
		const vault = new TestVault({ "2016-05-01.md": A });
		intercept(vault, ({ url }) => (url.includes("/save") ? undefined : reply(503, "Offline")));
		const { failed } = await vault.archive({ snapshot: "note-date" });
		expect([failed, submitted(vault)]).toEqual([1, []]);
	});

	test.each([
		"https://example.com/login?next=/blog",
		"https://example.com/en/",
		"https://example.com/index.html",
		"https://buyer.example.org/",
	])("a post that now leads to %s gets its old snapshot", async (redirectTo) => {
		const vault = new TestVault(POST);
		vault.wayback.addCapture(POST, "2015-01-01");
		vault.simulator.web.set(POST, { redirectTo });
		await vault.archive();
		expect(vault.text()).toBe(archived(POST, OLD));
	});
});

describe("the user", () => {
	test("a page is not published once its note has opted out or gone", async () => {
		const vault = new TestVault({ "a.md": pages(20).join("\n\n"), "b.md": A, "c.md": B });
		const work = vault.work();
		await vault.clock.advance(2 * SECOND);
		vault.type(`---\neverlink: false\n---\n${A}`, "b.md");
		vault.notes.texts.delete("c.md");
		expect(await vault.clock.run(work)).toMatchObject({ inserted: 20, gone: 2 });
		expect(submitted(vault).sort()).toEqual(pages(20).sort());
	});

	test("a run that was left behind obeys a filter that was added since", async () => {
		const vault = new TestVault(`${A} ${B}`);
		vault.simulator.offline = true;
		await vault.archive();
		vault.simulator.offline = false;
		vault.profile = { ignoredDomains: ["example.com"] };
		vault.restart();
		await vault.archive();
		expect(submitted(vault)).toEqual([B]);
	});

	test("a paused run stays paused, and out of the next run's undo", async () => {
		const vault = new TestVault({ "a.md": pages(20).join("\n\n"), "b.md": B });
		const { run } = await vault.start({}, [{ note: "a.md" }]);
		await vault.clock.advance(20 * SECOND);
		await vault.clock.run(run.halt("paused"));
		const paused = vault.text("a.md");
		vault.restart();
		await vault.archive({}, [{ note: "b.md" }]);
		await vault.clock.run(undoLastRun(vault.engine));
		expect([vault.text("a.md"), vault.text("b.md")]).toEqual([paused, B]);
	});

	test("a selection keeps to its own links when the same list stands above it", async () => {
		const list = `- ${pages(20).join("\n- ")}`;
		const text = `${list}\n\nAgain\n\n${list}`;
		const vault = new TestVault(text);
		const target = pickLinks(
			new MarkdownNote("Note.md", text, "obsidian"),
			({ start }) => start > list.length,
		);
		await vault.archive({ handPicked: true }, [target]);
		expect(vault.text().split("Again").map(countArchiveLinks)).toEqual([0, 20]);
	});

	test("force never swaps an archive link for an older one", async () => {
		const vault = new TestVault(archived(A, "20251201000000"));
		vault.wayback.addCapture(A, "2009-01-01");
		await vault.archive({ force: true, snapshot: "existing" });
		expect(vault.text()).toBe(archived(A, "20251201000000"));
	});

	test("a plain retry replaces no archive link, however old", async () => {
		const vault = new TestVault(archived(A, OLD), { profile: { refreshDays: 30 } });
		const entries = [{ url: A, note: "Note.md" }];
		const { plan } = await vault.clock.run(planRetry(vault.engine, vault.spec(), entries));
		await vault.clock.run(new Run(vault.engine, plan).proceed());
		expect(vault.text()).toBe(archived(A, OLD));
	});

	test("automatic runs do not push the user's run out of the undo journal", async () => {
		const vault = new TestVault({ "mine.md": A });
		await vault.archive();
		for (const [index, page] of pages(11).entries()) {
			vault.type(page, `${index}.md`);
			await vault.archive({ quiet: true }, [{ note: `${index}.md` }]);
		}
		for (let undone = 0; undone < 11; undone++) await vault.clock.run(undoLastRun(vault.engine));
		expect(vault.text("mine.md")).toBe(A);
	});
});

test("a link whose write was cut short by a full disk lands when the run goes on", async () => {
	const vault = new TestVault(A);
	const { write } = vault.storage;
	vault.storage.write = (name, text) =>
		name.startsWith("undo") ? Promise.reject(new Error("ENOSPC")) : write(name, text);
	const { run, ended } = await vault.start();
	await expect(vault.clock.run(ended)).rejects.toThrow("ENOSPC");
	vault.storage.write = write;
	expect([await vault.clock.run(run.proceed()), vault.text()]).toEqual(["finished", archived(A)]);
});
