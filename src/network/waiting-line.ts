import { RANK, type Rank } from "./call";

/** First in, first out within each rank, in constant time however many are waiting. */
export class WaitingLine<T extends object> {
	private readonly ranks = Object.values(RANK).map(() => ({ items: [] as T[], head: 0 }));
	private readonly present = new Set<T>();

	get size(): number {
		return this.present.size;
	}

	add(item: T, rank: Rank): void {
		this.ranks[rank]?.items.push(item);
		this.present.add(item);
	}

	remove(item: T): boolean {
		return this.present.delete(item);
	}

	filter(test: (item: T) => boolean): T[] {
		return [...this.present].filter(test);
	}

	take(): T | undefined {
		for (const rank of this.ranks) {
			while (rank.head < rank.items.length) {
				const item = rank.items[rank.head++];
				if (item && this.present.delete(item)) return item;
			}
			rank.items = [];
			rank.head = 0;
		}
		return undefined;
	}
}
