import { Menu } from "obsidian";
import { isoDay } from "../../common/wording";
import type { LinkStanding, Standing } from "../../health/overview";
import { rescueOptions } from "../../health/rescue";
import { parseArchiveAddress } from "../../pages/archive-address";
import { archive } from "../commands/archive";
import { ignoreLink, toggleDeadMark } from "../commands/health";
import { linksTo } from "../commands/scopes";
import type { Context } from "../context";
import { browseSnapshots } from "../dialogs/snapshot-browser";
import { launch } from "../notices";
import { jumpTo } from "./jump";
import type { Row } from "./rows";

export const STANDING_NAMES: Record<Standing, string> = {
	protected: "Protected",
	unprotected: "Unprotected",
	suspect: "Suspect",
	dead: "Dead",
	lost: "Lost",
};

function showActions(
	context: Context,
	{ link: { note, url, live }, snapshot, health }: LinkStanding,
	button: HTMLElement,
): void {
	const scope = linksTo(note, [url]);
	const isAiling = health?.health === "suspect" || health?.health === "dead";
	const actions: [title: string, icon: string, isOffered: unknown, run: () => unknown][] = [
		["Open snapshot", "external-link", snapshot, () => window.open(snapshot)],
		["Archive", "archive", !snapshot && !isAiling, () => archive(context, scope)],
		[
			"Rescue",
			"life-buoy",
			!snapshot && isAiling,
			() => archive(context, scope, rescueOptions({ suspect: true })),
		],
		[
			"Browse snapshots",
			"history",
			true,
			() => browseSnapshots(context, url, live === undefined ? undefined : scope.targets[0]),
		],
		[
			health?.isMarked ? "Unmark as dead" : "Mark as dead",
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

export function linkRow(context: Context, entry: LinkStanding): Row {
	const { link, standing, snapshot, health } = entry;
	const time = snapshot === undefined ? undefined : parseArchiveAddress(snapshot)?.time;
	const facts = [
		time !== undefined &&
			`Snapshot of ${isoDay(time)}${link.archiveLink === undefined ? ", not in the note" : ""}`,
		health &&
			health.health !== "alive" &&
			(standing !== "protected" && health.diedAt !== undefined
				? health.reason
				: `${health.health}: ${health.reason}`),
		link.note,
	];
	return {
		title: link.url,
		badge: STANDING_NAMES[standing],
		tone: standing,
		detail: facts.filter(Boolean).join(" · "),
		open: () => jumpTo(context, link.note, link.url, link.line),
		actions: [
			{
				icon: "more-vertical",
				label: "Actions for this link",
				run: (button) => showActions(context, entry, button),
			},
		],
	};
}
