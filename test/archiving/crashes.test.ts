import { expect, test } from "vitest";
import { undoLastRun } from "../../src/vault/undo";
import { MINUTE, Random, SECOND } from "../simulator";
import { ARCHIVE_LINK, countArchiveLinks, pages } from "../support/samples";
import { TestVault } from "../support/vault";

const FAULTS = [
	"html-429",
	"html-500",
	"hang",
	"connection-reset",
	"empty-body",
	"temporarily-offline",
	"spurious-401",
	"job:cannot-fetch",
	"submit:user-session-limit",
];
const NEVER = new Promise(() => undefined);

/** Ports that go dead after some calls, as in `kill -9`. The last write is cut short. */
function mortal(calls: number, random: Random, onDeath: () => void) {
	const isDead = () => calls < 0;
	const guard =
		(port, name, method) =>
		async (...given) => {
			if (isDead()) return NEVER;
			const isLast = --calls < 0;
			if (isLast && /append|write/.test(name))
				given[1] = given[1].slice(0, random.between([0, given[1].length]));
			if (isLast) onDeath();
			const result = isLast && random.between([0, 9]) < 3 ? NEVER : await method.apply(port, given);
			return isDead() ? NEVER : result;
		};
	const wrap = (port, names = Object.keys(port)) =>
		Object.fromEntries(
			names
				.filter((name) => typeof port[name] === "function")
				.map((name) => [name, guard(port, name, port[name])]),
		);
	return ({ http, clock, notes, files, storage }) => ({
		files,
		http: wrap(http, ["send"]),
		notes: wrap(notes),
		storage: wrap(storage),
		clock: {
			now: () => clock.now(),
			after: (delay, callback) => clock.after(delay, () => isDead() || callback()),
		},
	});
}

test.each(Array.from({ length: 200 }, (_, seed) => seed))(
	"kills, faults and typing lose nothing (seed %i)",
	async (seed) => {
		const random = new Random(seed, "crashes");
		const pick = (items) => random.pick(items);
		const urls = pages(6);
		const typed = Object.fromEntries(
			["a.md", "b.md", "c.md"].map((note) => [
				note,
				[1, 2, 3].map((line) => `${line}. [x](${pick(urls)})\n`).join(""),
			]),
		);
		const vault = new TestVault(typed, { profile: { attempts: 10 }, simulator: { seed } });

		for (let life = 0; life < 4; life++) {
			vault.wayback.inject(pick(FAULTS));
			const note = pick(Object.keys(typed));
			vault.clock.after(random.between([0, 20 * SECOND]), () => {
				typed[note] = `Typed ${life}\n\n${typed[note]}`;
				vault.type(`Typed ${life}\n\n${vault.text(note)}`, note);
			});
			const died = new Promise<void>((resolve) =>
				vault.restart(mortal(random.between([5, 110]), random, resolve)),
			);
			await vault.clock.run(Promise.race([died, vault.work()]));
			await vault.clock.advance(pick([20 * SECOND, 20 * SECOND, 90 * MINUTE]));
		}
		vault.restart();
		await vault.archive();

		expect(vault.warnings).toEqual([]);
		for (const [note, text] of Object.entries(typed)) {
			expect(vault.text(note).replace(ARCHIVE_LINK, "")).toBe(text);
			expect(vault.text(note).match(/\[x\]\S+ \[\(Archived/g)).toHaveLength(3);
			expect(countArchiveLinks(vault.text(note))).toBe(3);
		}
		expect(Math.max(...urls.map((url) => vault.wayback.captures(url).length))).toBe(1);
		while ((await vault.clock.run(undoLastRun(vault.engine))).title);
		expect(Object.fromEntries(vault.notes.texts)).toEqual(typed);
	},
);
