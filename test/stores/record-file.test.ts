import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { RecordFile } from "../../src/stores/record-file";
import { VaultLock } from "../../src/stores/vault-lock";
import { MINUTE, VirtualClock } from "../simulator";
import { MemoryStorage } from "../support/memory-ports";

const HEADER = '{"everlink":"test","version":1}\n';

function setUp() {
	const context = {
		storage: new MemoryStorage(),
		clock: new VirtualClock(),
		closing: new AbortController().signal,
		warnings: [],
	};
	return { ...context, warn: (message) => context.warnings.push(message), onChange() {} };
}

async function open(context) {
	const file = new RecordFile({ name: "test", version: 1, schema: v.number() }, context);
	await file.load();
	return file;
}

async function reopenedAfterChange(context) {
	const file = await open(context);
	file.set("new", 9);
	await file.save();
	return Object.fromEntries((await open(context)).entries());
}

describe("a record file", () => {
	test("costs in proportion to the changes, and stays in proportion to its entries", async () => {
		const context = setUp();
		const file = await open(context);
		for (let change = 0; change < 5000; change++) {
			file.set(`key ${change % 300}`, change);
			await file.save();
		}
		expect(context.storage.bytesWritten / 5000).toBeLessThan(60);
		expect(context.storage.text("test.jsonl").split("\n").length).toBeLessThan(1000);
		expect((await open(context)).get("key 199")).toBe(4999);
	});

	test("loses only the line that a crash cut short", async () => {
		const context = setUp();
		await context.storage.write("test.jsonl", `${HEADER}{"key":"a","value":1}\n{"key":"b","val`);
		expect([await reopenedAfterChange(context), context.warnings]).toEqual([{ a: 1, new: 9 }, []]);
	});

	test("is found under its spare name after a crash in mid-replace", async () => {
		const context = setUp();
		await context.storage.write("test.jsonl.new", `${HEADER}{"key":"a","value":1}\n`);
		expect(await reopenedAfterChange(context)).toEqual({ a: 1, new: 9 });
	});

	test("is set aside and reported when damaged, and what can be read is kept", async () => {
		const context = setUp();
		const damaged = `${HEADER}<<<<<<< conflict\n{"key":"a","value":1}\n`;
		await context.storage.write("test.jsonl", damaged);
		expect(await reopenedAfterChange(context)).toEqual({ a: 1, new: 9 });
		expect(context.storage.text("test.jsonl.unreadable-20260102030405")).toBe(damaged);
		expect(context.warnings).toEqual([expect.stringContaining("test.jsonl is damaged")]);
	});

	test("is left alone when a newer version wrote it", async () => {
		const context = setUp();
		await context.storage.write("test.jsonl", HEADER.replace("1", "2"));
		await reopenedAfterChange(context);
		expect([context.storage.text("test.jsonl"), context.warnings[0]]).toEqual([
			HEADER.replace("1", "2"),
			expect.stringContaining("newer"),
		]);
	});
});

describe("the vault lock", () => {
	const lockFor = (context, host, isAlive?) =>
		new VaultLock(context, { holder: { host, device: "desk", pid: 7 }, isAlive: () => isAlive });
	const ignore = () => undefined;

	test.each([true, undefined])("says who holds the vault (known to live: %s)", async (isAlive) => {
		const context = setUp();
		await lockFor(context, "plugin").acquire(ignore);
		await expect(
			context.clock.run(lockFor(context, "cli", isAlive).acquire(ignore)),
		).rejects.toThrow("Everlink in Obsidian is working on this vault");
	});

	test.each([
		[false, 0],
		[undefined, 1.5],
	])("of a dead holder does not block (known to live: %s)", async (isAlive, minutes) => {
		const context = setUp();
		const start = context.clock.now();
		await lockFor({ ...context, clock: new VirtualClock() }, "plugin").acquire(ignore);
		await context.clock.run(lockFor(context, "cli", isAlive).acquire(ignore));
		expect((context.clock.now() - start) / MINUTE).toBeCloseTo(minutes, 1);
	});

	test("goes to one of two that ask at once", async () => {
		const context = setUp();
		const results = await context.clock.run(
			Promise.allSettled([1, 2].map(() => lockFor(context, "cli", true).acquire(ignore))),
		);
		expect(results.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
	});

	test("tells its holder when another has taken over", async () => {
		const context = setUp();
		const lost = [];
		await lockFor(context, "plugin").acquire((error) => lost.push(error.message));
		await lockFor(context, "cli", false).acquire(ignore);
		await context.clock.advance(MINUTE);
		expect(lost).toEqual([expect.stringContaining("took over")]);
	});
});
