import { reply } from "../network/exchange";
import { toHttpDate } from "../time/timestamps";
import type { Capture } from "./capture-store";

type AddressOf = (capture: Capture) => string;

/** `<https://…>; rel="last memento"; datetime="Fri, 02 Jan 2026 03:04:05 GMT"` */
export const mementoLink = (address: string, relation: string, { time }: Capture) =>
	`<${address}>; rel="${relation}"; datetime="${toHttpDate(time)}"`;

export function mementoLinks(captures: Capture[], addressOf: AddressOf): string[] {
	return captures.map((capture, index) => {
		const first = index === 0 ? "first " : "";
		const last = index === captures.length - 1 ? "last " : "";
		return mementoLink(addressOf(capture), `${first}${last}memento`, capture);
	});
}

export function selfLink(address: string, captures: Capture[]): string {
	const [from, until] = [captures[0]!, captures.at(-1)!].map(({ time }) => toHttpDate(time));
	return `<${address}>; rel="self"; type="application/link-format"; from="${from}"; until="${until}"`;
}

export const timeMap = (links: string[], ending = "\n") =>
	reply(200, "application/link-format", links.join(",\n") + ending);
