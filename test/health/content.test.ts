import { describe, expect, test } from "vitest";
import { LinkCheck } from "../../src/health/check";
import { checkContent } from "../../src/health/content/check-content";
import { acceptCurrentVersion, contentOf, loadVersions } from "../../src/health/content/versions";
import { surveyNotes } from "../../src/health/survey";
import { defaultProfile } from "../../src/profiles/profile";
import { DAY } from "../simulator";
import { articlePage, paragraphs } from "../support/prose";
import { archived, waybackAddress } from "../support/samples";
import { TestVault } from "../support/vault";

const PAGE = "https://example.com/post";
const THEN = "20200601000000";
const BREAD = paragraphs("bread");
const CASINO = articlePage(paragraphs("casino"));
const profile = defaultProfile();
const { signal } = new AbortController();

function watching(kept = articlePage(BREAD), page = PAGE) {
	const vault = new TestVault({ "a.md": archived(page, THEN) });
	const { web, wayback } = vault.simulator;
	wayback.addCapture(page, "2020-06-01", kept);
	const compare = async (live, options = {}) => {
		web.set(page, live);
		vault.restart();
		const { engine, clock } = vault;
		const { links } = await clock.run(surveyNotes(engine, profile, ["a.md"]));
		const { pages } = await clock.run(new LinkCheck(engine, links).run());
		return clock.run(checkContent(engine, profile, pages, options));
	};
	return {
		vault,
		wayback,
		compare,
		check: async (live) => (await compare(live)).pages.get(page),
		downloads: () => vault.simulator.requests.filter(({ url }) => url.includes("id_/")).length,
	};
}

describe("a page against its snapshot", () => {
	test.each([
		["same", "new menus", articlePage(BREAD, paragraphs("menu", 30).join(" "))],
		["same", "advertisements", articlePage(BREAD.flatMap((text) => [text, "Buy our shoes now."]))],
		["same", "its text moved aside", articlePage(paragraphs("new"), BREAD.join(" "))],
		["changed", "half of it rewritten", articlePage([...BREAD.slice(5), ...paragraphs("new", 5)])],
		["replaced", "another text", CASINO],
		["unknown", "a line of text", articlePage(["Please wait while we load the article for you."])],
		["unknown", "only scripts", { body: '<div id="root"></div><script src="/a.js"></script>' }],
	])("is %s with %s", async (state, _, live) => {
		expect(await watching().check(live)).toMatchObject({
			state,
			against: waybackAddress(PAGE, THEN),
			keptTime: Date.parse("2020-06-01"),
		});
	});

	test.each([0x4e00, 0x0e01])("is measured in a script without spaces (%i)", async (first) => {
		let seed = 1;
		const letter = () => String.fromCharCode(first + ((seed = (seed * 16807) % 2147483647) % 40));
		const texts = Array.from({ length: 20 }, () => Array.from({ length: 80 }, letter).join(""));
		const { check } = watching(articlePage(texts.slice(0, 10)));
		const edited = texts.slice(0, 10).map((text) => `${text.slice(0, -1)}${letter()}`);
		expect((await check(articlePage(edited))).state).toBe("same");
		expect((await check(articlePage(texts.slice(5, 15)))).state).toBe("changed");
		expect((await check(articlePage(texts.slice(10)))).state).toBe("replaced");
	});

	test.each(["/", "/en/", "/blog/", "/tag/bread", "/a.pdf"])("%s is not reported", async (path) => {
		const { check, downloads } = watching(undefined, `https://example.com${path}`);
		expect([(await check(CASINO)).state, downloads()]).toEqual(["unknown", 0]);
	});

	test("a list of teasers is not reported, wherever it is", async () => {
		const teasers = BREAD.map(
			(text, n) => `<h2><a href="/p/${n}">Post ${n}</a></h2><p>${text}</p>`,
		);
		const { check } = watching({ body: `<title>Posts</title><main>${teasers.join("")}</main>` });
		expect((await check(CASINO)).state).toBe("unknown");
	});
});

describe("over several checks", () => {
	test.each([
		["with text", articlePage(BREAD)],
		["without text", { body: '<div id="root"></div><script src="/a.js"></script>' }],
	])("a snapshot %s is downloaded once", async (_, kept) => {
		const { check, downloads, vault } = watching(kept);
		await check(articlePage(BREAD));
		await check(CASINO);
		expect(downloads()).toBe(1);
		expect(vault.notes.texts.get("a.md")).toBe(archived(PAGE, THEN));
		expect(vault.simulator.wayback.submissions).toHaveLength(0);
	});

	test("an archive that is away is asked again", async () => {
		const { check, wayback } = watching();
		wayback.inject("connection-reset", { times: 99 });
		expect((await check(CASINO)).state).toBe("unknown");
		wayback.clearFaults();
		expect((await check(CASINO)).state).toBe("replaced");
	});

	test("a page keeps the time of its replacement until its text is back", async () => {
		const { check, vault } = watching();
		const { replacedAt } = await check(CASINO);
		expect(replacedAt).toBeGreaterThan(0);
		await vault.clock.advance(DAY);
		expect((await check(articlePage(["Please wait a moment."]))).replacedAt).toBe(replacedAt);
		expect((await check(CASINO)).replacedAt).toBe(replacedAt);
		expect((await check(articlePage(BREAD))).replacedAt).toBeUndefined();
	});

	test("an accepted version counts until the page or its archive link changes", async () => {
		const { check, vault, wayback } = watching();
		await check(CASINO);
		expect(await vault.clock.run(loadVersions(vault.engine, profile, PAGE, signal))).toEqual({
			then: ["Notes", ...BREAD].join("\n\n"),
			now: ["Notes", ...paragraphs("casino")].join("\n\n"),
		});
		await vault.clock.run(acceptCurrentVersion(vault.engine, profile, PAGE, signal));
		expect(contentOf(vault.engine, PAGE).state).toBe("same");
		expect((await check(CASINO)).state).toBe("same");
		expect((await check(articlePage(BREAD))).state).toBe("replaced");

		wayback.addCapture(PAGE, "2021-06-01", articlePage(BREAD));
		vault.notes.texts.set("a.md", archived(PAGE, "20210601000000"));
		expect(await check(articlePage(BREAD))).toMatchObject({
			state: "same",
			against: waybackAddress(PAGE, "20210601000000"),
		});
	});

	test("a stopped check records nothing", async () => {
		const { compare, vault } = watching();
		const stopper = new AbortController();
		const report = await compare(CASINO, {
			signal: stopper.signal,
			onProgress: () => stopper.abort(),
		});
		expect([report.state, contentOf(vault.engine, PAGE)]).toEqual(["stopped", undefined]);
	});
});
