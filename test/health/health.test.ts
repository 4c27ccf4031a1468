import { describe, expect, test } from "vitest";
import { LinkCheck } from "../../src/health/check";
import { overviewOf } from "../../src/health/overview";
import { rescueOptions } from "../../src/health/rescue";
import { surveyNotes } from "../../src/health/survey";
import { defaultProfile } from "../../src/profiles/profile";
import { undoLastRun } from "../../src/vault/undo";
import { DAY } from "../simulator";
import { archived, B, pages, waybackAddress } from "../support/samples";
import { TestVault } from "../support/vault";

const PAGE = "https://example.com/post";
const PARKED = { body: "<title>example.com</title><p>This domain may be for sale.</p>" };

function watching(files, simulator = {}) {
	const vault = new TestVault(files, {
		simulator: { revealFinalUrl: true, ...simulator },
	});
	const survey = () =>
		vault.clock.run(surveyNotes(vault.engine, defaultProfile(), vault.notes.texts.keys()));
	const check = async () =>
		vault.clock.run(new LinkCheck(vault.engine, (await survey()).links).run());
	/** One check per step, so many days apart. A step sets the page first. Gives its health after each. */
	const history = async (steps, days = 3) => {
		const healths = [];
		for (const step of steps) {
			vault.simulator.offline = step === "offline";
			if (step !== "offline") vault.simulator.web.set(PAGE, step);
			vault.restart();
			await check();
			healths.push(vault.engine.stores.health.of(PAGE)?.health ?? "-");
			await vault.clock.advance(days * DAY);
		}
		return healths.join(" ");
	};
	const kill = () => history(Array(3).fill({ status: 404 }));
	return {
		vault,
		web: vault.simulator.web,
		check,
		history,
		kill,
		overview: async () => overviewOf(vault.engine, (await survey()).links),
	};
}

describe("one check", () => {
	test.each([
		["alive", {}],
		["alive", { headStatus: 404 }],
		["alive", { redirectTo: B }],
		["alive", { redirectTo: "https://example.org/" }],
		[
			"alive",
			{ body: `<title>Scams</title><article>"This domain is for sale", it said.</article>` },
		],
		["suspect", { status: 404 }],
		["suspect", { status: 410 }],
		["suspect", "unknown-host"],
		["suspect", "parked"],
		["suspect", { redirectTo: "/" }],
		...[401, 403, 429, 500, 503].map((status) => ["unknown", { status }]),
		...["timeout", "tls-error", "refused", "bot-challenge"].map((condition) => [
			"unknown",
			condition,
		]),
		["unknown", { status: 404, title: "Just a moment..." }],
	])("says %s for %j", async (health, page) => {
		expect(await watching(PAGE).history([page])).toBe(health);
	});

	test("is gentle, visits nothing private, and edits nothing", async () => {
		const urls = pages(30).flatMap((page) => [1, 2, 3].map((number) => page + number));
		const { vault, web, check } = watching(
			[...urls, archived("http://nas.local/"), "https://example.com/film"].join("\n"),
		);
		web.set("https://example.com/film", { contentType: "video/mp4" });
		web.setHost("site0.example.com", { status: 429 });
		const start = vault.clock.now();
		expect((await check()).pages).toHaveLength(91);
		expect([web.peakConcurrency(), vault.clock.now() - start < 10_000, vault.notes.writes]).toEqual(
			[1, true, []],
		);
		expect(
			["nas.local", "film", "site0."].map((part) =>
				vault.requestsTo(part).map(({ method }) => method),
			),
		).toEqual([[], ["HEAD"], ["HEAD"]]);
	});
});

describe("over weeks", () => {
	const GONE = { status: 404 };
	test.each([
		["a page that is gone", [GONE, GONE, GONE, {}], 3, "suspect suspect dead alive"],
		[
			"checks too close together",
			Array(7).fill(GONE),
			1,
			"suspect suspect suspect suspect suspect suspect dead",
		],
		[
			"a site that is down for a day now and then",
			[GONE, "unknown-host", {}, GONE, GONE, {}],
			3,
			"suspect suspect alive suspect suspect alive",
		],
		[
			"a site that blocks bots",
			Array(4).fill("bot-challenge"),
			7,
			"unknown unknown unknown unknown",
		],
		[
			"errors between",
			[GONE, { status: 503 }, "timeout", GONE],
			3,
			"suspect unknown unknown suspect",
		],
		["a parked domain", Array(3).fill("parked"), 7, "suspect suspect dead"],
		[
			"an offline laptop",
			["offline", {}, "offline", "offline", "offline"],
			7,
			"- alive alive alive alive",
		],
	])("%s", async (_, steps, days, healths) => {
		expect(await watching(PAGE).history(steps, days)).toBe(healths);
	});

	test.each([0, 300, 900, 2500, 5000])(
		"going offline %i ms into a check makes no page suspect",
		async (delay) => {
			const { vault, check } = watching(pages(200).join("\n"));
			vault.clock.after(delay, () => (vault.simulator.offline = true));
			vault.clock.after(delay + 1500, () => (vault.simulator.offline = delay % 900 === 0));
			expect((await check()).pages.filter(({ health }) => health !== "alive")).toEqual([]);
		},
	);
});

describe("rescue", () => {
	function died(note) {
		const watched = watching({ [note]: `${PAGE} ${B}` });
		const { wayback } = watched.vault;
		for (const day of ["2015-01-01", "2018-01-01"]) wayback.addCapture(PAGE, day, { body: day });
		wayback.addCapture(PAGE, "2019-01-01", { status: 404 });
		for (let month = 0; month < 30; month++)
			wayback.addCapture(PAGE, Date.UTC(2020, month), { body: `${PARKED.body}${month}` });
		wayback.addCapture(PAGE, "2026-01-05", { body: "A new owner's page" });
		return watched;
	}

	test.each([
		["2010-01-01.md", "20150101000000"],
		["2016-01-01.md", "20150101000000"],
		["2019-06-01.md", "20180101000000"],
		["2026-01-08.md", "20180101000000"],
	])(
		"a link in %s gets the capture of %s, never one from after the page died",
		async (note, timestamp) => {
			const { vault, kill } = died(note);
			await kill();
			await vault.archive(rescueOptions());
			expect([vault.text(note), vault.wayback.submissions]).toEqual([
				`${archived(PAGE, timestamp)} ${B}`,
				[],
			]);
		},
	);

	test("suspect links only on request; replacing can be undone", async () => {
		const { vault, history } = died("2016-01-01.md");
		await history([{ status: 404 }]);
		expect(await vault.archive(rescueOptions())).toMatchObject({ inserted: 0 });
		await vault.archive(rescueOptions({ suspect: true, replace: true }));
		expect(vault.text("2016-01-01.md")).toBe(`${waybackAddress(PAGE, "20150101000000")} ${B}`);
		await vault.clock.run(undoLastRun(vault.engine));
		expect(vault.text("2016-01-01.md")).toBe(`${PAGE} ${B}`);
	});

	test("a link is lost only when every provider has answered that it has no copy", async () => {
		const { vault, kill, overview } = watching(`${PAGE} ${archived(B)}`);
		vault.wayback.addCapture(PAGE, "2026-01-05");
		await kill();
		vault.wayback.inject("html-503", { times: Infinity });
		expect(await vault.archive(rescueOptions())).toMatchObject({ failed: 1, lost: 0 });
		vault.wayback.clearFaults();
		expect([(await vault.archive(rescueOptions())).lost, vault.failures()]).toEqual([1, []]);
		expect(await overview()).toMatchObject({
			counts: { protected: 1, unprotected: 1 },
			broken: { total: 1, lost: 1 },
		});
		vault.simulator.arquivo.addCapture(PAGE, "2012-01-01");
		await vault.archive({ ...rescueOptions(), chain: ["wayback", "arquivo"] });
		expect((await overview()).percentProtected).toBe(100);
	});

	test.each([
		[PARKED, false],
		[{ redirectTo: "/" }, false],
		[{ body: "A new owner's page" }, true],
	])("force keeps a good snapshot when the page is now %j", async (page, isChecked) => {
		const { vault, web, kill } = watching(archived(PAGE, "20150101000000"));
		if (isChecked) await kill();
		web.set(PAGE, page);
		await vault.archive({ force: true });
		vault.profile = { refreshDays: 30 };
		await vault.archive();
		expect(vault.text()).toBe(archived(PAGE, "20150101000000"));
	});
});
