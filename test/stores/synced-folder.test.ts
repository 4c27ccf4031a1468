import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { RecordFile } from "../../src/stores/record-file";
import { VaultLock } from "../../src/stores/vault-lock";
import { HOUR, MINUTE, VirtualClock } from "../simulator";
import { MemoryStorage } from "../support/memory-ports";

const HEADER = '{"everlink":"test","version":1}\n';
const ignore = () => undefined;

function device(name: string, shared = {}) {
	const warnings = [];
	return {
		device: name,
		storage: new MemoryStorage(),
		clock: new VirtualClock(),
		closing: new AbortController().signal,
		warnings,
		warn: (message) => warnings.push(message),
		onChange: ignore,
		...shared,
	};
}

function localStorage(hasRoom = true) {
	const texts = new Map();
	return {
		get: (name) => texts.get(name),
		set: (name, text) => hasRoom && !!texts.set(name, text),
	};
}

async function open(context) {
	const file = new RecordFile({ name: "test", version: 1, schema: v.number() }, context);
	await file.load();
	return file;
}

async function change(context, edit) {
	const file = await open(context);
	edit(file);
	await file.save();
}

const seenBy = async (context) => (await open(context)).entries();
const fileOf = ({ device }) => `devices/test.${device}.jsonl`;
const carry = (from, to) => to.storage.write(fileOf(from), from.storage.text(fileOf(from)));

describe("a record file in a synced folder", () => {
	test("shows changes and deletions in whatever order they arrive, though a clock is ahead", async () => {
		const [a, b, c] = ["a", "b", "c"].map((name) => device(name));
		await a.clock.advance(5 * HOUR);
		await change(a, (file) => ["z", "y", "x"].forEach((key) => file.set(key, 1)));
		await carry(a, b);
		await change(b, (file) => [file.delete("y"), file.set("w", 2), file.set("z", 2)]);
		for (const [from, to] of [
			[b, c],
			[a, c],
			[b, a],
		])
			await carry(from, to);
		for (const each of [a, b, c])
			expect(await seenBy(each)).toEqual([
				["z", 2],
				["x", 1],
				["w", 2],
			]);
	});

	test("keeps deleted what the release stored, through rewrites and for good", async () => {
		const a = device("a");
		const released = `${HEADER}{"key":"gone","value":1}\n{"key":"kept","value":1}\n`;
		await a.storage.write("test.jsonl", released);
		await change(a, (file) => file.delete("gone"));
		await a.clock.advance(2400 * HOUR);
		for (let round = 0; round < 300; round++) await change(a, (file) => file.set("n", round));
		expect(await seenBy(a)).toEqual([
			["kept", 1],
			["n", 299],
		]);
		expect(a.storage.text("test.jsonl")).toBe(released);
		expect(a.storage.text(fileOf(a)).split("\n").length).toBeLessThan(250);
	});

	test.each([
		["damaged", `${HEADER}<<<<<<<\n{"key":"a","value":1,"at":1}\n`, { a: 1, b: 2 }],
		["newer", HEADER.replace("1", "2"), { b: 2 }],
	])("leaves another device's %s file alone", async (word, text, entries) => {
		const b = device("b");
		await b.storage.write("devices/test.a.jsonl", text);
		await change(b, (file) => file.set("b", 2));
		expect(b.warnings).toEqual([expect.stringContaining(word)]);
		expect(b.storage.text("devices/test.a.jsonl")).toBe(text);
		expect(Object.fromEntries(await seenBy(b))).toEqual(entries);
	});

	test("mends its own file when sync puts an older copy back", async () => {
		const a = device("a");
		const file = await open(a);
		file.set("a", 1);
		await file.save();
		await a.storage.write(fileOf(a), HEADER);
		await file.load();
		await file.save();
		expect(await seenBy(a)).toEqual([["a", 1]]);
	});

	test.each([true, false])(
		"survives a crash before it is flushed (local room: %s)",
		async (hasRoom) => {
			const a = device("a", { local: localStorage(hasRoom) });
			await change(a, (file) => file.set("a", 1));
			expect(a.storage.bytesWritten === 0).toBe(hasRoom);
			await (await open(a)).flush();
			expect(await seenBy({ ...a, local: undefined })).toEqual([["a", 1]]);
		},
	);
});

describe("the lock in a synced folder", () => {
	const lock = (context, host, name) =>
		new VaultLock(
			{ ...context, device: name, local: host === "plugin" ? localStorage() : undefined },
			{ holder: { host, device: name }, isAlive: ignore },
		);

	test.each(["plugin", "cli"])(
		"of another device's %s neither blocks nor is removed",
		async (host) => {
			const context = device("a");
			await lock(context, host, "a").acquire(ignore);
			await lock(context, host, "b").acquire(ignore);
			expect(await context.storage.list("locks")).toHaveLength(2);
		},
	);

	test.each([
		["plugin", "cli"],
		["cli", "plugin"],
	])("of the %s keeps the %s out, however long it is held", async (holder, rival) => {
		const context = device("a");
		await lock(context, holder, "a").acquire(ignore);
		await context.clock.advance(13 * MINUTE);
		await expect(context.clock.run(lock(context, rival, "b").acquire(ignore))).rejects.toThrow(
			"is working on this vault",
		);
		expect(await context.storage.list("locks")).toHaveLength(1);
	});

	test("of a dead plugin keeps the CLI waiting for a minute and a half", async () => {
		const context = device("a");
		const start = context.clock.now();
		await lock({ ...context, clock: new VirtualClock() }, "plugin", "a").acquire(ignore);
		await context.clock.run(lock(context, "cli", "b").acquire(ignore));
		expect((context.clock.now() - start) / MINUTE).toBeCloseTo(1.5, 1);
	});
});
