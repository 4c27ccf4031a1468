import { messageOf } from "../../common/error-message";
import { isoDay } from "../../common/wording";
import { acceptCurrentVersion, loadVersions } from "../../health/content/versions";
import { type Drift, type LinkStatus, isReplaced } from "../../health/overview";
import { describeKept, DRIFT_NAMES } from "../../health/overview-words";
import { rescueLink } from "../commands/health";
import { openCopy } from "../commands/links/copies";
import type { Context } from "../context";
import { ask } from "../dialogs/dialog";
import { launch, tell, whileShowing } from "../notices";
import { addButton } from "../view/rows";
import { drawDifferences } from "./draw-differences";

/** Later checks compare the page with today's text. The kept version and the notes stay as they are. */
export async function acceptToday({ engine, settings }: Context, url: string): Promise<void> {
	await whileShowing("Reading the page…", () =>
		acceptCurrentVersion(engine, settings.appliedProfile, url, engine.closing),
	);
	engine.changed();
	tell("Accepted. Later checks compare the page with today's version.");
}

/** Of an accepted version only a fingerprint is stored, which gives a share but no text to show. */
function describeComparison(drift: Drift, kind: "snapshot" | "copy"): string {
	const { state, keptTime, acceptedAt } = drift;
	const kept = keptTime === undefined ? kind : `${kind} of ${isoDay(keptTime)}`;
	const compared =
		acceptedAt === undefined
			? `Today's page is compared with the ${kept}.`
			: `The version that you accepted on ${isoDay(acceptedAt)} cannot be shown, so the differences below are from the ${kept}.`;
	return `${DRIFT_NAMES[state]}: ${describeKept(drift)}. ${compared}`;
}

/** Shows the kept text and today's as one text, with the differences marked. */
export async function comparePage(
	context: Context,
	status: LinkStatus,
	drift: Drift,
): Promise<void> {
	const { engine, settings } = context;
	const { link, copy } = status;
	const { against } = drift;
	const isSnapshot = /^https?:\/\//.test(against);
	const closed = new AbortController();

	const load = async (body: HTMLElement): Promise<void> => {
		const [{ then, now }, { differencesOf }] = await Promise.all([
			loadVersions(engine, settings.appliedProfile, link.url, closed.signal),
			import("./differences"),
		]);
		body.empty();
		drawDifferences(body, differencesOf(then, now));
	};

	await ask(context, {
		title: "Then and now",
		action: "Close",
		dismiss: null,
		isLong: true,
		build(content, { close }) {
			content.createDiv({ cls: "everlink-lead", text: link.url });
			content.createEl("p", {
				cls: "everlink-muted",
				text: describeComparison(drift, isSnapshot ? "snapshot" : "copy"),
			});
			const buttons = content.createDiv("everlink-actions");
			const addClosing = (text: string, run: () => unknown): unknown =>
				addButton(buttons, text, () => {
					close();
					return run();
				});
			addClosing("Accept today's version", () => acceptToday(context, link.url));
			if (isSnapshot) addButton(buttons, "Open snapshot", () => window.open(against));
			else addClosing("Open saved copy", () => openCopy(context, copy ?? { path: against }));
			if (isReplaced(status)) addClosing("Rescue", () => rescueLink(context, link));

			const body = content.createDiv("everlink-differences");
			const note = body.createEl("p", { text: "Reading both versions…", attr: { role: "status" } });
			launch(() =>
				load(body).catch((error: unknown) =>
					note.setText(`Could not compare. ${messageOf(error)}`),
				),
			);
			return () => true;
		},
	});
	closed.abort();
}
