import { urlKey } from "./url-key";

export interface FaultOptions<Route extends string = string> {
	/** The default is once. `Infinity` lasts until it is cancelled. */
	times?: number;
	/** Only requests about this page. */
	url?: string;
	/** Only requests of this kind. It narrows the common faults, which can hit any request. */
	route?: Route;
}

export interface InjectedFault {
	/** How often it has struck, so that a test can tell that it did. */
	readonly hits: number;
	cancel(): void;
}

interface Injection {
	name: string;
	key?: string;
	route?: string;
	times: number;
	hits: number;
}

/** The faults that wait to strike one service, in the order they were injected. */
export class Faults {
	private readonly waiting = new Set<Injection>();

	add(name: string, { times = 1, url, route }: FaultOptions): InjectedFault {
		const cancel = () => void this.waiting.delete(injection);
		const injection = { name, key: url && urlKey(url), route, times, hits: 0, cancel };
		if (times > 0) this.waiting.add(injection);
		return injection;
	}

	clear(): void {
		this.waiting.clear();
	}

	/** Spends the first waiting fault that the table names, and returns the table's entry for it. */
	take<Table extends object>(table: Table, url?: string, route?: string) {
		for (const injection of this.waiting) {
			if (!Object.hasOwn(table, injection.name)) continue;
			if (injection.key && injection.key !== urlKey(url ?? "")) continue;
			if (injection.route && route && injection.route !== route) continue;
			if (++injection.hits >= injection.times) this.waiting.delete(injection);
			return table[injection.name as keyof Table];
		}
		return undefined;
	}
}

export const namesOf = <Table extends object>(table: Table) =>
	Object.keys(table) as (keyof Table & string)[];
