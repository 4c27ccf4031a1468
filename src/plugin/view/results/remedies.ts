import type { Remedy } from "../../../archiving/causes/causes";
import { clearFailures } from "../../../archiving/failed/failed-list";
import { dayNumber } from "../../../common/time";
import { count } from "../../../common/wording";
import { rescueOptions } from "../../../health/rescue";
import { targetsOf } from "../../../notes/targets";
import { parseWebUrl } from "../../../pages/web-url";
import { hasWaybackKeys } from "../../../providers/wayback/account";
import type { Failure } from "../../../stores/failed-log";
import { archive } from "../../commands/archive";
import { openFailed, retry } from "../../commands/failed";
import { saveCopies } from "../../commands/links/copies";
import type { Scope } from "../../commands/scopes";
import type { Context } from "../../context";
import { confirm } from "../../dialogs/dialog";
import { keysOf } from "../../host/obsidian-engine";
import { tell, whileShowing } from "../../notices";
import { jumpTo } from "../jump";

interface RemedyButton {
	label: string;
	run: (context: Context, failures: Failure[]) => unknown;
	/** Whether what stood in the way is gone, so that a retry is now the thing to do. */
	isApplied?: (context: Context, newest: Failure) => boolean;
}

const SHOWN_SITES = 10;

/** Obsidian's API has no documented way to open the settings. */
function openSettings({ app, plugin }: Context): void {
	const { setting } = app as { setting?: { open(): void; openTabById(id: string): void } };
	if (!setting) return tell("Enter your keys in Everlink's settings.");
	setting.open();
	setting.openTabById(plugin.manifest.id);
}

function scopeOf(failures: Failure[]): Scope {
	const targets = targetsOf(failures);
	return { name: "failed links", targets, handPicked: true, isWide: true };
}

/** A rescue works only on pages that a check has found broken. */
async function rescue(context: Context, failures: Failure[]): Promise<void> {
	const scope = scopeOf(failures);
	await whileShowing("Checking links…", () => context.checks.check(scope));
	if (!context.engine.closing.aborted)
		await archive(context, scope, rescueOptions({ suspect: true }));
}

async function ignoreSites(context: Context, failures: Failure[]): Promise<void> {
	const { settings, engine } = context;
	const sites = [...new Set(failures.flatMap(({ url }) => parseWebUrl(url)?.hostname ?? []))];
	const more = sites.length > SHOWN_SITES ? ", …" : "";
	const paragraphs = [
		`${sites.slice(0, SHOWN_SITES).join(", ")}${more}`,
		`No link to ${sites.length === 1 ? "this site" : "these sites"} will be archived. You can take that back in Everlink's settings, under the ignored domains.`,
	];
	const title = `Ignore ${count(sites.length, "site")}`;
	if (!(await confirm(context, { title, action: "Ignore", paragraphs }))) return;
	await settings.saveProfile({
		ignoredDomains: [...new Set([...settings.profile.ignoredDomains, ...sites])],
	});
	await clearFailures(engine, failures);
}

const RETRY: RemedyButton = {
	label: "Retry",
	run: (context, failures) => retry(context, failures, false),
};

const BUTTONS: Record<Remedy, RemedyButton> = {
	retry: RETRY,
	"add-keys": {
		label: "Add keys",
		run: openSettings,
		isApplied: ({ app, settings }) => hasWaybackKeys(keysOf(app, settings.current)),
	},
	"retry-tomorrow": {
		label: "Retry tomorrow",
		async run(context, failures) {
			const paragraphs = [
				"The limits start anew at midnight UTC, and this button then reads Retry. Before that, these links will probably fail again.",
			];
			const question = {
				title: "Retry tomorrow",
				action: "Retry now",
				dismiss: "Wait",
				paragraphs,
			};
			if (await confirm(context, question)) await RETRY.run(context, failures);
		},
		isApplied: ({ engine }, { time }) => dayNumber(time) < dayNumber(engine.ports.clock.now()),
	},
	rescue: { label: "Rescue", run: rescue },
	"ignore-site": { label: "Ignore the sites", run: ignoreSites },
	"open-by-hand": {
		label: "Save by hand",
		run: (context, failures) => openFailed(context, "archiveToday", failures),
	},
	"open-note": {
		label: "Open the note",
		run: (context, [first]) => first && jumpTo(context, first.note, first.url),
	},
};

export function copyFailed(context: Context, failures: Failure[]): Promise<void> {
	return saveCopies(context, scopeOf(failures));
}

/** The one action that helps these failures, of which the newest comes first. */
export function remedyButton(context: Context, remedy: Remedy, [newest]: Failure[]): RemedyButton {
	const button = BUTTONS[remedy];
	return newest && button.isApplied?.(context, newest) ? RETRY : button;
}
