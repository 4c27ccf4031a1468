import { equal } from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { nodeStorage } from "../../src/node/node-storage.mts";
import { findLinks } from "../../src/notes/find-links";
import { MINUTE } from "../simulator";
import { TestVault } from "../support/vault";
import { generatedVault } from "./generated-vault";
import { mean, median, report, timed } from "./report";

/** The wait lets go of the previous job, which would otherwise be freed during this one. */
async function heap() {
	await setTimeout(10);
	globalThis.gc();
	return process.memoryUsage().heapUsed;
}

interface Job {
	work(): Promise<unknown>;
	bytesWritten(): number;
}

type Shape = (scale: number) => Job;

/** A whole run in which every page has a recent snapshot. Time and memory include the simulator's. */
function runOver(notes: number, linksPerNote: number): Job {
	const vault = new TestVault(generatedVault(notes, linksPerNote));
	for (const text of vault.notes.texts.values()) {
		for (const { url } of findLinks(text)) vault.wayback.addCapture(url, "2026-01-01");
	}
	return {
		work: () => vault.archive(),
		bytesWritten: () => vault.storage.bytesWritten + vault.notes.bytesWritten,
	};
}

/** Saves snapshots one by one to real files, then opens them in a new engine. */
function storing(entries: number, parent: string): Job {
	const vault = new TestVault({});
	const disk = nodeStorage(mkdtempSync(join(parent, "store-")));
	let bytes = 0;
	const counting = (write) => (name, text) => {
		bytes += Buffer.byteLength(text);
		return write(name, text);
	};
	const storage = { ...disk, write: counting(disk.write), append: counting(disk.append) };
	const open = () => {
		vault.restart((ports) => ({ ...ports, storage }));
		return vault.engine.stores.load();
	};
	const work = async () => {
		await open();
		for (let index = 0; index < entries; index++) {
			const page = `https://example.com/${index}`;
			const snapshot = { provider: "wayback", page, time: 0, address: page, capturedAt: 1 };
			await vault.engine.stores.snapshots.remember(snapshot);
		}
		await open();
		equal(vault.engine.stores.snapshots.file.count, entries);
	};
	return { work, bytesWritten: () => bytes };
}

/** Time, memory still held at the end, and bytes written. */
async function cost(shape: Shape, scale: number) {
	const job = shape(scale);
	const before = await heap();
	const time = await timed(job.work);
	return [time, (await heap()) - before, job.bytesWritten()];
}

/** One large job between ten small ones, so that both sizes run for as long under the same load. */
async function growth(shape: Shape) {
	const costs = [];
	for (const scale of [1, 1, 1, 1, 1, 10, 1, 1, 1, 1, 1]) costs.push(await cost(shape, scale));
	const [large] = costs.splice(5, 1);
	return large.map((value, column) => value / mean(costs.map((small) => small[column])));
}

/** The most that a run holds in its first simulated hour, while nearly every page still waits. */
export async function benchLongRun() {
	const vault = new TestVault(generatedVault(5000, 10));
	const before = await heap();
	const { run } = await vault.clock.run(vault.start());
	let most = 0;
	for (const minutes of [1, 9, 50]) {
		await vault.clock.advance(minutes * MINUTE);
		most = Math.max(most, (await heap()) - before);
	}
	await vault.clock.run(run.halt("cancelled"));
	const megabytes = most / 2 ** 20;
	report(
		"Memory of a run over 50,000 pages",
		`${megabytes.toFixed(0)} MB`,
		"250 MB",
		megabytes < 250,
	);
}

export async function benchScaling() {
	const folder = mkdtempSync(join(tmpdir(), "everlink-bench-"));
	const shapes = {
		"Notes, 100 to 1,000": (scale) => runOver(100 * scale, 10),
		"Links in one note, 2,000 to 20,000": (scale) => runOver(1, 2000 * scale),
		"Stored entries, 10,000 to 100,000": (scale) => storing(10_000 * scale, folder),
	};
	for (const [name, shape] of Object.entries(shapes)) {
		// Unoptimized code would make the first small job slow, and so flatter the ratio.
		await cost(shape, 1);
		const rounds = [await growth(shape), await growth(shape), await growth(shape)];
		const ratios = [0, 1, 2].map((column) => median(rounds.map((round) => round[column])));
		const [time, memory, bytes] = ratios.map((ratio) => ratio.toFixed(1));
		report(
			name,
			`${time} times the time, ${memory} the memory, ${bytes} the bytes written`,
			"12 times",
			ratios.every((ratio) => ratio > 1 && ratio <= 12),
		);
	}
	rmSync(folder, { recursive: true });
}
