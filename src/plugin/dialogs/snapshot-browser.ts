import { count } from "../../common/wording";
import type { Target } from "../../notes/targets";
import type { Provider, Snapshot } from "../../providers/provider";
import { isErrorPage } from "../../providers/search";
import { type ListResult, listSnapshots } from "../../urls/list-snapshots";
import { pageFor } from "../../urls/url-tools";
import { Closed } from "../../vault/engine";
import { saveRequestCounts } from "../../vault/status";
import { mayUseArchiveToday } from "../commands/archive";
import type { Refusal } from "../commands/scopes";
import { saveAsAttachment, useAsArchiveLink } from "../commands/snapshot-actions";
import { type Context, runSpecFor } from "../context";
import { keysOf } from "../host/obsidian-engine";
import { launch } from "../notices";
import { addButton, type Row, rowsOf } from "../view/rows";
import { VirtualList } from "../view/virtual-list";
import { ask } from "./dialog";
import { drawTimeline, yearOf } from "./timeline";

const LIMIT = 5000;

/** Every archive that is open to all, and those that the user has set up or accepted. */
function providersToAsk(context: Context): Provider[] {
	const { app, settings, engine } = context;
	const isReady: Partial<Record<string, boolean>> = {
		archiveToday: mayUseArchiveToday(context),
		permacc: Boolean(keysOf(app, settings.current).perma),
		archiveIt: settings.profile.archiveItCollection !== "",
		webcite: false,
	};
	return engine.providers.all.filter(({ service }) => isReady[service.id] ?? true);
}

function snapshotRow(
	context: Context,
	snapshot: Snapshot,
	target: Target | undefined,
	close: () => void,
): Row {
	const { service, isUnlinkable, ...provider } = context.engine.providers.get(snapshot.provider);
	const isError = isErrorPage(snapshot);
	const insert = async (into: Target): Promise<void> => {
		if (await useAsArchiveLink(context, into, snapshot)) close();
	};
	const actions = [
		target &&
			!isUnlinkable &&
			!isError && { icon: "link", label: "Insert as the archive link", run: () => insert(target) },
		provider.download &&
			!isError && {
				icon: "download",
				label: "Save into the vault",
				run: () => saveAsAttachment(context, snapshot, target?.note),
			},
	];
	const { status } = snapshot.meta ?? {};
	const remark = isError
		? `error page (HTTP ${status ?? ""})`
		: Number(status) >= 300
			? "redirect"
			: isUnlinkable
				? "download only"
				: "";
	return {
		title: `${new Date(snapshot.time).toISOString().slice(0, 16).replace("T", " ")} UTC`,
		badge: service.name,
		tone: isError ? "bad" : "neutral",
		detail: remark,
		open: isUnlinkable ? undefined : () => window.open(snapshot.address),
		actions: actions.filter((action) => typeof action === "object"),
	};
}

/** A page's snapshots at every archive. `into` is the link that can be given one, or the reason why it cannot. */
export async function browseSnapshots(
	context: Context,
	url: string,
	into?: Target | Refusal,
): Promise<void> {
	const target = into && "note" in into ? into : undefined;
	const { engine } = context;
	const { profile } = runSpecFor(context, { title: "Browse snapshots" });
	const page = pageFor(url, profile);
	const providers = providersToAsk(context);
	const closed = new AbortController();
	await ask(context, {
		title: "Snapshots",
		action: "Close",
		dismiss: null,
		build(content, { close }) {
			content.addClass("everlink-browser");
			content.createDiv({ cls: "everlink-muted", text: page });
			if (into && "refusal" in into)
				content.createEl("p", {
					cls: "everlink-muted",
					text: `No snapshot can be inserted here. ${into.refusal}`,
				});
			const timeline = content.createDiv({
				cls: "everlink-timeline",
				attr: { role: "group", "aria-label": "Years" },
			});
			const list = new VirtualList(content);
			const footer = content.createDiv("everlink-footer");
			const status = footer.createDiv({ cls: "everlink-muted", attr: { "aria-live": "polite" } });
			let year: number | undefined;

			const show = (result: ListResult, isDone: boolean): void => {
				const { snapshots, errors, fromCache } = result;
				drawTimeline(timeline, snapshots, year, (chosen) => {
					year = chosen;
					show(result, isDone);
				});
				if (year === undefined) timeline.scrollLeft = timeline.scrollWidth;
				const shown = snapshots.filter(
					(snapshot) => (year ?? yearOf(snapshot)) === yearOf(snapshot),
				);
				const none = result.success
					? 'No archive that answered has this page. "Archive link under cursor" captures it.'
					: "No archive answered. Check your connection, then ask again.";
				list.show(
					rowsOf(shown, (snapshot) => snapshotRow(context, snapshot, target, close)),
					isDone ? none : "",
				);
				const found = `${count(snapshots.length, "snapshot")}${fromCache ? ", from the cache" : ""}${isDone ? "." : " so far…"}`;
				status.setText([found, ...errors.map(({ reason }) => reason)].join("\n"));
			};
			const search = async (cacheAge?: number): Promise<void> => {
				status.setText(`Asking ${providers.map(({ service }) => service.name).join(", ")}…`);
				const onProgress = (result: ListResult): void => show(result, false);
				const options = {
					profile,
					signal: closed.signal,
					match: "exact" as const,
					limit: LIMIT,
					collection: profile.archiveItCollection,
					cacheAge,
					onProgress,
				};
				show(await listSnapshots(engine, providers, page, options), true);
				await saveRequestCounts(engine);
			};
			addButton(footer, "Ask again", () => search(0));
			launch(search);
			return () => true;
		},
	});
	closed.abort(new Closed());
}
