import { describe, expect, test } from "vitest";
import { LinkCheck } from "../../src/health/check";
import { checkContent } from "../../src/health/content/check-content";
import { acceptCurrentVersion } from "../../src/health/content/versions";
import { overviewOf } from "../../src/health/overview";
import { rescueOptions } from "../../src/health/rescue";
import { SnapshotSearch } from "../../src/health/snapshot-search";
import { surveyNotes } from "../../src/health/survey";
import { defaultProfile } from "../../src/profiles/profile";
import { undoLastRun } from "../../src/vault/undo";
import { DAY } from "../simulator";
import { archived, waybackAddress } from "../support/samples";
import { TestVault } from "../support/vault";

const PAGE = "https://example.com/post";
const prose = (word) => Array.from({ length: 150 }, (_, at) => `${word}${at}`).join(" ");
const article = (word, menu = "") => ({
	body: `<nav>${menu}</nav><article><p>${prose(word)}</p></article>`,
});
const OURS = article("bread");
const REDESIGNED = article("bread", prose("menu"));
const REWRITTEN = article("cake");
const SPAM = article("casino");
const PARKED = { body: "<title>example.com</title><p>This domain may be for sale.</p>" };
const GONE = { status: 404 };
const ELSEWHERE = { status: 301, headers: { location: "https://ads.example.net/" } };
const stamp = (day) => `${day.replaceAll("-", "")}000000`;
const RESCUE = rescueOptions({ suspect: true });

const survey = async (vault) =>
	(await vault.clock.run(surveyNotes(vault.engine, defaultProfile(), vault.notes.texts.keys())))
		.links;

function withCaptures(files, captures) {
	const vault = new TestVault(files, { simulator: { revealFinalUrl: true } });
	for (const [day, reply] of Object.entries(captures)) vault.wayback.addCapture(PAGE, day, reply);
	return vault;
}

async function kill(vault) {
	vault.simulator.web.set(PAGE, GONE);
	await vault.clock.run(new LinkCheck(vault.engine, await survey(vault)).run());
	return vault;
}

/** `Late.md` has only its file's date, which is after every capture. */
async function dead(note, captures, text = PAGE) {
	const vault = withCaptures({ [note]: text }, captures);
	vault.notes.createdAt = async () => Date.UTC(2025, 11);
	return kill(vault);
}

describe("a rescue after a domain has changed hands", () => {
	const monthly = (year, months, reply) =>
		Object.fromEntries(
			Array.from({ length: months }, (_, month) => [
				new Date(Date.UTC(year, month)).toISOString().slice(0, 10),
				reply,
			]),
		);
	const busy = { ...monthly(2010, 40, OURS), "2013-06-01": PARKED, ...monthly(2014, 90, SPAM) };

	test.each([
		[
			"parked",
			"Late.md",
			{ "2015-01-01": OURS, "2019-01-01": PARKED, "2021-01-01": SPAM },
			"2015-01-01",
		],
		[
			"gone",
			"Late.md",
			{ "2015-01-01": OURS, "2019-01-01": GONE, "2021-01-01": SPAM },
			"2015-01-01",
		],
		[
			"redirected",
			"Late.md",
			{ "2015-01-01": OURS, "2019-01-01": ELSEWHERE, "2021-01-01": SPAM },
			"2015-01-01",
		],
		["parked once among many captures", "Late.md", busy, "2013-04-01"],
		[
			"parked, with nothing before",
			"2016-01-01.md",
			{ "2019-01-01": PARKED, "2021-01-01": SPAM },
			undefined,
		],
		[
			"back with its text",
			"Late.md",
			{ "2015-01-01": OURS, "2019-01-01": PARKED, "2021-01-01": REDESIGNED },
			"2021-01-01",
		],
		[
			"rewritten without a spell",
			"Late.md",
			{ "2015-01-01": OURS, "2021-01-01": REWRITTEN },
			"2021-01-01",
		],
		["out for a week", "2016-01-01.md", { "2019-01-01": GONE, "2019-01-08": OURS }, "2019-01-08"],
		[
			"parked before the note",
			"2020-01-01.md",
			{ "2019-01-01": PARKED, "2021-01-01": OURS },
			"2021-01-01",
		],
	])("%s, and the count of fixable links agrees", async (_, note, captures, day) => {
		const vault = await dead(note, captures);
		const links = await survey(vault);
		await vault.clock.run(new SnapshotSearch(vault.engine, vault.settings(), links).run());
		expect(overviewOf(vault.engine, links).broken).toMatchObject(
			day ? { fixable: 1 } : { lost: 1 },
		);
		const { reasons } = await vault.archive(RESCUE);
		expect(vault.text(note)).toBe(day ? archived(PAGE, stamp(day)) : PAGE);
		if (!day) expect(reasons[0]).toContain("new owner");
	});

	test.each([
		["2022-01-01.md", { "2015-01-01": OURS, "2021-01-01": OURS }],
		["2010-01-01.md", { "2015-01-01": OURS, "2021-01-01": OURS }],
		["Late.md", { "2015-01-01": OURS }],
	])("an ordinary rescue in %s does not ask the index", async (note, captures) => {
		const vault = await dead(note, captures);
		expect([(await vault.archive(RESCUE)).inserted, vault.requestsTo("/cdx/")]).toEqual([1, []]);
	});

	test("a copy tells a stranger's capture, even without a spell", async () => {
		const vault = withCaptures(PAGE, {});
		vault.simulator.web.set(PAGE, OURS);
		await vault.archive({ job: "copy" });
		vault.wayback.addCapture(PAGE, vault.clock.now() + 10 * DAY, SPAM);
		await vault.clock.advance(20 * DAY);
		await (await kill(vault)).archive(RESCUE);
		expect(vault.text()).not.toContain("web.archive.org");
		expect(vault.text()).toContain(".md");
	});
});

describe("a rescue that replaces links", () => {
	const address = waybackAddress(PAGE, stamp("2015-01-01"));

	test.each([
		[`${PAGE} [(archived)](${address}).`, `${address}.`],
		[`See [it](${PAGE} "Title") [(archived)](${address}) now`, `See [it](${address} "Title") now`],
	])("moves the archive link's snapshot into %s", async (before, after) => {
		const vault = await dead("Late.md", {}, before);
		await vault.archive(RESCUE);
		expect(vault.text("Late.md")).toBe(before);
		await vault.archive(rescueOptions({ suspect: true, replace: true }));
		expect([vault.text("Late.md"), vault.requestsTo("archive.org")]).toEqual([after, []]);
		await vault.clock.run(undoLastRun(vault.engine));
		expect(vault.text("Late.md")).toBe(before);
	});
});

describe("a replaced page", () => {
	const KEPT = archived(PAGE, stamp("2015-01-01"));

	async function replace(vault, reply = SPAM) {
		vault.simulator.web.set(PAGE, reply);
		vault.wayback.addCapture(PAGE, vault.clock.now() + DAY, reply);
		await vault.clock.advance(2 * DAY);
		const { pages } = await vault.clock.run(new LinkCheck(vault.engine, await survey(vault)).run());
		await vault.clock.run(checkContent(vault.engine, defaultProfile(), pages));
		await vault.clock.advance(DAY);
		vault.restart();
		return vault;
	}
	const replaced = (reply = SPAM) =>
		replace(withCaptures({ "Note.md": KEPT, "Old.md": PAGE }, { "2015-01-01": OURS }), reply);

	test("is not captured by force, refresh or an ordinary run, and a rescue gives the kept version", async () => {
		const vault = await replaced();
		const { notes } = await vault.plan({ force: true });
		expect(notes.flatMap(({ skipped }) => skipped.map(({ reason }) => reason))).toEqual([
			"replaced-page",
			"awaits-rescue",
		]);
		vault.profile = { refreshDays: 30 };
		await vault.archive({ force: true });
		await vault.archive();
		expect([vault.text(), vault.text("Old.md"), vault.wayback.submissions]).toEqual([
			KEPT,
			PAGE,
			[],
		]);
		await vault.archive(rescueOptions());
		expect([vault.text(), vault.text("Old.md")]).toEqual([KEPT, KEPT]);
		await vault.archive(rescueOptions({ replace: true }));
		expect(vault.text()).toBe(waybackAddress(PAGE, stamp("2015-01-01")));
	});

	test("is archived as usual for a newer note, and once today's version is accepted", async () => {
		const vault = await replaced();
		vault.type(PAGE, "2027-01-01.md");
		expect(await vault.archive()).toMatchObject({ inserted: 1 });
		expect(vault.text("Old.md")).toBe(PAGE);
		const { signal } = new AbortController();
		await vault.clock.run(acceptCurrentVersion(vault.engine, defaultProfile(), PAGE, signal));
		await vault.archive({ force: true });
		expect(vault.text()).not.toContain("2015");
		expect(vault.text("Old.md")).toContain("web.archive.org");
	});

	test("a page that has only changed is refreshed by force", async () => {
		const vault = await replaced({ body: OURS.body.replace(/bread1\d\d/g, "cake") });
		await vault.engine.stores.content.file.load();
		expect(vault.engine.stores.content.ofLink(PAGE)?.state).toBe("changed");
		expect(await vault.archive({ force: true })).toMatchObject({ replaced: 1, inserted: 1 });
	});

	test.each([
		[{ "2015-01-01": OURS }, "20150101000000"],
		[{}, ".md"],
	])(
		"known by its copy gets a snapshot that is not the replacement, or the copy",
		async (captures, part) => {
			const vault = withCaptures(PAGE, captures);
			vault.notes.createdAt = async () => vault.clock.now();
			vault.simulator.web.set(PAGE, OURS);
			await vault.archive({ job: "copy" });
			await (await replace(vault)).archive(rescueOptions());
			expect(vault.text()).toContain(part);
		},
	);
});
