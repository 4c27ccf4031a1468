import * as v from "valibot";
import type { Call } from "../../network/call";
import type { Lane } from "../../network/lane";
import { parseJson, textOf } from "../../network/replies";
import type { Service } from "../../network/service";
import { ServiceError } from "../../network/service-error";
import { fromTimestamp } from "../timestamp";
import { ORIGIN } from "./addresses";
import { throwIfExcluded } from "./memento";

export interface CdxRow {
	time: number;
	original: string;
	/** `-` for a revisit: the same bytes as some earlier capture, whose status is not given. */
	status: string;
}

const Table = v.array(v.array(v.string()));

/** The Wayback Machine's index. It allows 30 requests a minute and asks clients to stay at 80%. */
export class Cdx {
	private readonly lane: Lane;

	constructor(private readonly service: Service) {
		this.lane = service.lane("index", 6, { requests: 24 });
	}

	/** Oldest first. Rows with impossible dates are dropped. */
	async query(parameters: Record<string, string>, call: Call): Promise<CdxRow[]> {
		const fl = "timestamp,original,statuscode";
		const query = new URLSearchParams({ ...parameters, output: "json", fl });
		const url = `${ORIGIN}/cdx/search/cdx?${query.toString()}`;
		const response = await this.service.send(this.lane, { url }, call);
		if (response.status === 403) {
			throwIfExcluded(response);
			throw new ServiceError("refused", "The Wayback Machine does not list this site's captures.");
		}
		const table = response.status === 200 ? parseJson(Table, textOf(response)) : undefined;
		if (!table) throw this.service.unexpected(response);
		return table.slice(1).flatMap(([timestamp = "", original = "", status = ""]) => {
			const time = fromTimestamp(timestamp);
			return time === undefined ? [] : { time, original, status };
		});
	}
}
