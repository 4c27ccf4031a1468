import { createHash } from "node:crypto";

/** The least and the most, both included. */
export type Range = readonly [number, number];

/** Seeded numbers. Each purpose has its own stream, so an extra look-up changes no capture. */
export class Random {
	private state: number;

	constructor(seed: number, purpose: string) {
		this.state = createHash("sha1").update(`${seed} ${purpose}`).digest().readUInt32BE();
	}

	/** From 0 up to 1: a Weyl sequence, scrambled by MurmurHash3's finaliser. */
	fraction(): number {
		this.state = (this.state + 0x9e3779b9) >>> 0;
		let bits = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
		bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
		return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
	}

	between([least, most]: Range): number {
		return least + Math.floor(this.fraction() * (most - least + 1));
	}

	pick<Item>(items: ArrayLike<Item>): Item {
		return items[this.between([0, items.length - 1])]!;
	}

	text(length: number, alphabet: string): string {
		return Array.from({ length }, () => this.pick(alphabet)).join("");
	}
}
