import { SECOND } from "../../common/time";
import { count, diskSpace, duration, figure } from "../../common/wording";
import type { SnapshotChoice } from "../../profiles/profile";
import type { Forecast } from "./forecast";
import { describeSkips } from "./summary";

export const SNAPSHOT_WORDS: Record<SnapshotChoice, string> = {
	recent: "A recent one, else a new capture",
	new: "Always a new capture",
	"note-date": "From when the note was written",
	existing: "The newest there is; never capture",
};

export function describeScope({ links, pages, notes, notesRead, snapshot, job }: Forecast): string {
	if (links === 0)
		return `No links to ${job ?? (snapshot === "rescue" ? "rescue" : "archive")} in ${count(notesRead, "note")}.`;
	const read = notesRead > notes ? ` (${figure(notesRead)} read)` : "";
	return `${count(links, "link")} to ${count(pages, "page")} in ${count(notes, "note")}${read}.`;
}

export function describeServices({ services, job }: Forecast): string {
	if (job === "copy")
		return "The linked sites. Nothing is published; archives are only asked for a page that cannot be read";
	const names = services.map(
		({ name, captures }) =>
			`${name} (${captures ? "look-ups and public captures" : "look-ups only"})`,
	);
	return names.join(", ") || "Nobody: every snapshot is known already";
}

export function describeEstimate({ seconds, job }: Forecast): string {
	const goal = job === "copy" ? "every page has a copy" : "every link is protected";
	return `${duration(seconds.likely * SECOND)} until ${goal}`;
}

/** The whole forecast, for a terminal. */
export function forecastLines(forecast: Forecast): string[] {
	const skipped =
		forecast.skipped.length > 0 ? [`Skipped:   ${describeSkips(forecast.skipped)}`] : [];
	if (forecast.links === 0) return [describeScope(forecast), ...skipped];
	const { job, snapshot, bytes } = forecast;
	const which =
		snapshot === "rescue"
			? "from when the note was written, and before the page died"
			: SNAPSHOT_WORDS[snapshot].toLowerCase();
	return [
		describeScope(forecast),
		...skipped,
		`Sent to:   ${describeServices(forecast)}`,
		...(job === "copy" ? [] : [`Snapshot:  ${snapshot} (${which})`]),
		`Time:      ${describeEstimate(forecast)}`,
		...(bytes === undefined ? [] : [`Disk:      about ${diskSpace(bytes)} for new copies`]),
	];
}
