import { findLinks } from "../../src/notes/find-links";
import { TestVault } from "../support/vault";
import { generatedVault } from "./generated-vault";
import { median, report } from "./report";

const heap = () => (globalThis.gc(), process.memoryUsage().heapUsed);

/** A whole run in which every page has a recent snapshot. Time and memory include the simulator's. */
function runOver(notes: number, linksPerNote: number) {
	const vault = new TestVault(generatedVault(notes, linksPerNote));
	for (const text of vault.notes.texts.values()) {
		for (const { url } of findLinks(text)) vault.wayback.addCapture(url, "2026-01-01");
	}
	return { vault, work: () => vault.archive() };
}

/** Stores snapshots one by one, then opens them in a new engine. */
function storing(entries: number) {
	const vault = new TestVault({});
	const work = async () => {
		for (let index = 0; index < entries; index++) {
			const page = `https://example.com/${index}`;
			await vault.engine.stores.memory.remember({
				provider: "wayback",
				page,
				time: 0,
				address: page,
				capturedAt: 1,
			});
		}
		vault.restart();
		await vault.engine.stores.load();
	};
	return { vault, work };
}

async function cost(prepare: () => { vault: TestVault; work: () => Promise<unknown> }) {
	const rounds = [];
	for (let round = 0; round < 3; round++) {
		const { vault, work } = prepare();
		const before = heap();
		const start = performance.now();
		await work();
		const time = performance.now() - start;
		rounds.push([time, heap() - before, vault.storage.bytesWritten + vault.notes.bytesWritten]);
	}
	return [0, 1, 2].map((column) => median(rounds.map((round) => round[column])));
}

export async function benchScaling() {
	const shapes = {
		"Notes, 100 to 1,000": (scale) => runOver(100 * scale, 10),
		"Links in one note, 2,000 to 20,000": (scale) => runOver(1, 2000 * scale),
		"Stored entries, 10,000 to 100,000": (scale) => storing(10_000 * scale),
	};
	for (const [name, shape] of Object.entries(shapes)) {
		const [small, large] = [await cost(() => shape(1)), await cost(() => shape(10))];
		const ratios = large.map((value, column) => value / small[column]);
		const [time, memory, bytes] = ratios.map((ratio) => ratio.toFixed(1));
		report(
			name,
			`${time} times the time, ${memory} the memory, ${bytes} the bytes written`,
			"12 times",
			Math.max(...ratios) <= 12,
		);
	}
}
