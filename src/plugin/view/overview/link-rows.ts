import { Menu } from "obsidian";
import { isoDay } from "../../../common/wording";
import { type LinkStatus, isReplaced } from "../../../health/overview";
import {
	describeKept,
	DRIFT_NAMES,
	HEALTH_NAMES,
	PROTECTION_NAMES,
	REPAIR_NAMES,
} from "../../../health/overview-words";
import { parseArchiveAddress } from "../../../pages/archive-address";
import { archive } from "../../commands/archive";
import { ignoreLink, rescueLink, toggleDeadMark } from "../../commands/health";
import { openCopy, saveCopies } from "../../commands/links/copies";
import { linksTo } from "../../commands/scopes";
import { acceptToday, comparePage } from "../../compare/compare";
import type { Context } from "../../context";
import { browseSnapshots } from "../../dialogs/snapshot-browser";
import { launch } from "../../notices";
import { jumpTo } from "../jump";
import type { Row, Tone } from "../rows";
import { DRIFT_TONES } from "./summary";

function showActions(context: Context, status: LinkStatus, button: HTMLElement): void {
	const { link, snapshot, copy, health, checks, drift } = status;
	const { note, url, live } = link;
	const scope = linksTo(note, [url]);
	const isBroken = health === "broken";
	const actions: [title: string, icon: string, isOffered: unknown, run: () => unknown][] = [
		["Compare", "diff", drift, () => drift && comparePage(context, status, drift)],
		["Accept today's version", "check", drift, () => acceptToday(context, url)],
		["Open snapshot", "external-link", snapshot, () => window.open(snapshot)],
		["Open saved copy", "file-text", copy, () => copy && openCopy(context, copy)],
		["Save a copy", "file-down", !copy && live, () => saveCopies(context, scope)],
		[
			"Archive",
			"archive",
			!snapshot && !isBroken && !isReplaced(status),
			() => archive(context, scope),
		],
		[
			"Rescue",
			"life-buoy",
			(!snapshot && isBroken) || isReplaced(status),
			() => rescueLink(context, link),
		],
		[
			"Browse snapshots",
			"history",
			true,
			() => browseSnapshots(context, url, live === undefined ? undefined : scope.targets[0]),
		],
		[
			checks?.isMarked ? "Unmark as dead" : "Mark as dead",
			"unlink",
			live,
			() => toggleDeadMark(context, url),
		],
		["Ignore", "eye-off", live, () => ignoreLink(context, url)],
	];
	const menu = new Menu();
	for (const [title, icon, isOffered, run] of actions) {
		if (isOffered)
			menu.addItem((item) =>
				item
					.setTitle(title)
					.setIcon(icon)
					.onClick(() => launch(run)),
			);
	}
	const { left, bottom } = button.getBoundingClientRect();
	menu.showAtPosition({ x: left, y: bottom });
}

function protectionFact({ link, snapshot, copy, repair }: LinkStatus): string | undefined {
	if (snapshot === undefined) return copy ? undefined : repair && REPAIR_NAMES[repair];
	const time = parseArchiveAddress(snapshot)?.time;
	const name = time === undefined ? "Has a snapshot" : `Snapshot of ${isoDay(time)}`;
	return link.archiveLink === undefined ? `${name}, not in the note` : name;
}

function healthFact({ health, checks }: LinkStatus): string | undefined {
	if (!health || !checks) return health && HEALTH_NAMES[health];
	const day = isoDay(checks.checkedAt);
	if (health === "broken") return `${checks.reason} (${day})`;
	return `${HEALTH_NAMES[health]}${health === "unknown" ? `: ${checks.reason}` : ""} (${day})`;
}

/** The badge shows that a link is broken, changed or replaced, or else its protection. The text beside it gives the other fact. */
export function linkRow(context: Context, entry: LinkStatus): Row {
	const { link, protection, health, drift } = entry;
	const isBroken = health === "broken";
	const isProtected = protection === "protected";
	const tones: Record<"broken" | "other", Tone> = {
		broken: isProtected ? "warning" : "bad",
		other: isProtected ? "good" : "neutral",
	};
	const row: Row = {
		title: link.url,
		badge: isBroken ? HEALTH_NAMES.broken : PROTECTION_NAMES[protection],
		tone: isBroken ? tones.broken : tones.other,
		detail: [protectionFact(entry), entry.copy && "Has a copy", healthFact(entry), link.note]
			.filter(Boolean)
			.join(" · "),
		open: () => jumpTo(context, link.note, link.url, link.line),
		actions: [
			{
				icon: "more-vertical",
				label: "Actions for this link",
				run: (button) => showActions(context, entry, button),
			},
		],
	};
	if (!drift) return row;
	const compare = (): unknown => comparePage(context, entry, drift);
	return {
		...row,
		badge: DRIFT_NAMES[drift.state],
		tone: DRIFT_TONES[drift.state],
		detail: `${describeKept(drift)} · ${link.note}`,
		actions: [{ icon: "diff", label: "Compare", run: compare }, ...row.actions],
	};
}
