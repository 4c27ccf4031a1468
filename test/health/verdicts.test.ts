import { expect, test } from "vitest";
import { LinkCheck } from "../../src/health/check";
import { surveyNotes } from "../../src/health/survey";
import { defaultProfile } from "../../src/profiles/profile";
import { DAY } from "../simulator";
import { TestVault } from "../support/vault";

const PAGE = "https://example.com/blog/post";
const VIDEO = "https://www.youtube.com/watch?v=AAAAAAAAAA1";

function watching(note) {
	const vault = new TestVault(note, { simulator: { revealFinalUrl: true } });
	const { clock, simulator } = vault;
	const check = async () => {
		const { links } = await clock.run(surveyNotes(vault.engine, defaultProfile(), ["Note.md"]));
		return (await clock.run(new LinkCheck(vault.engine, links).run())).pages;
	};
	const history = async (steps, days) => {
		let last;
		for (const step of steps) {
			simulator.web.set(PAGE, step);
			vault.restart();
			[last] = await check();
			await clock.advance(days * DAY);
		}
		return last;
	};
	return { clock, simulator, check, history };
}

const refused = (times) => Array(times).fill("refused");

test("an outage outlasts the kept checks, and the page died when it began", async () => {
	const { clock, history } = watching(PAGE);
	const start = clock.now();
	expect((await history(refused(20), 3)).health).toBe("unknown");
	const { health, diedAt } = await history(refused(1), 3);
	expect([health, Math.round((diedAt - start) / DAY)]).toEqual(["dead", 0]);
	expect((await history([{}], 3)).health).toBe("alive");
});

test.each([
	["is interrupted", [...refused(5), { status: 503 }, ...refused(5)], 7],
	["was seen only twice", refused(2), 90],
])("an outage that %s is no death", async (_, steps, days) => {
	expect((await watching(PAGE).history(steps, days)).health).toBe("unknown");
});

test("a site is probed once, and only for a doubtful reply", async () => {
	const { simulator, check } = watching(`${PAGE}1 ${PAGE}2 https://example.org/blog/post`);
	simulator.web.set("https://example.com/*", { redirectTo: "/" });
	simulator.web.set("https://example.com/", {});
	expect((await check()).map(({ health }) => health)).toEqual(["suspect", "suspect", "alive"]);
	const sent = (part) => simulator.requests.filter(({ url }) => url.includes(part)).length;
	expect([sent("probe"), sent("example.org"), simulator.web.peakConcurrency()]).toEqual([1, 2, 1]);
});

test.each([
	["alive", 200, 200, 2],
	["alive", 404, 403, 3],
	["suspect", 404, 404, 6],
])(
	"a long video page is %s with thumbnail %i and oEmbed %i",
	async (health, image, embed, sent) => {
		const { simulator, check } = watching(VIDEO);
		simulator.web.set(VIDEO, { body: `<script>${"x".repeat(100_000)}</script>` });
		simulator.web.set("https://i.ytimg.com/*", { status: image });
		simulator.web.set("https://www.youtube.com/*", { status: embed });
		expect([(await check())[0].health, simulator.requests.length]).toEqual([health, sent]);
	},
);
