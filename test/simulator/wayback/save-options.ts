import { DAY, HOUR, MINUTE, SECOND } from "../time/timestamps";

export interface SaveOptions {
	captureAll?: boolean;
	captureOutlinks?: boolean;
	captureScreenshot?: boolean;
	delayAvailability?: boolean;
	skipFirstArchive?: boolean;
	outlinksAvailability?: boolean;
	ifNotArchivedWithinMs?: number;
}

const UNITS: Record<string, number> = { d: DAY, h: HOUR, m: MINUTE };

export function readSaveOptions(form: URLSearchParams): SaveOptions {
	const isOn = (name: string) => ["1", "on"].includes(form.get(name) ?? "");
	return {
		captureAll: isOn("capture_all"),
		captureOutlinks: isOn("capture_outlinks"),
		captureScreenshot: isOn("capture_screenshot"),
		delayAvailability: isOn("delay_wb_availability"),
		skipFirstArchive: isOn("skip_first_archive"),
		outlinksAvailability: isOn("outlinks_availability"),
		ifNotArchivedWithinMs: readWindow(form.get("if_not_archived_within") ?? ""),
	};
}

/** `120` or `3d 5h 20m`. Anything else, such as the undocumented `120s`, is ignored. */
function readWindow(value: string): number | undefined {
	const forPage = value.split(",", 1)[0]!.trim();
	if (/^\d+$/.test(forPage)) return Number(forPage) * SECOND;
	if (!/^(\d+[dhm] ?)+$/.test(forPage)) return undefined;
	const parts = [...forPage.matchAll(/(\d+)([dhm])/g)];
	return parts.reduce((sum, [, count, unit]) => sum + Number(count) * UNITS[unit!]!, 0);
}

/** `90 hours, 5 minutes` */
export function describeDuration(milliseconds: number): string {
	const count = (number: number, unit: string) => `${number} ${unit}${number === 1 ? "" : "s"}`;
	if (milliseconds < MINUTE) return count(Math.floor(milliseconds / SECOND), "second");
	const hours = Math.floor(milliseconds / HOUR);
	const minutes = Math.floor((milliseconds % HOUR) / MINUTE);
	const parts = [hours && count(hours, "hour"), minutes && count(minutes, "minute")];
	return parts.filter(Boolean).join(", ");
}
