import { insertSnapshot } from "../../archiving/write/insert-snapshot";
import type { Target } from "../../notes/targets";
import { toTimestamp } from "../../pages/timestamp";
import type { Snapshot } from "../../providers/provider";
import { Download } from "../../urls/download";
import { type Context, runSpecFor } from "../context";
import { tell } from "../notices";

/** Only kinds that do nothing when opened. A capture never becomes a note or a program. */
const EXTENSIONS: Record<string, string> = {
	"text/html": "html",
	"application/xhtml+xml": "html",
	"text/plain": "txt",
	"text/csv": "csv",
	"application/json": "json",
	"application/pdf": "pdf",
	"application/zip": "zip",
	"image/jpeg": "jpg",
	"image/png": "png",
	"image/gif": "gif",
	"image/webp": "webp",
	"image/svg+xml": "svg",
	"audio/mpeg": "mp3",
	"video/mp4": "mp4",
};

/** Resolves with whether it was inserted. */
export async function useAsArchiveLink(
	context: Context,
	target: Target,
	snapshot: Snapshot,
): Promise<boolean> {
	const spec = runSpecFor(context, { title: "Insert a snapshot", force: true, handPicked: true });
	const obstacle = await insertSnapshot(context.engine, spec, target, snapshot);
	tell(
		obstacle === undefined
			? "The snapshot is now the link's archive link."
			: `Not inserted: ${obstacle}.`,
	);
	return obstacle === undefined;
}

export async function saveAsAttachment(
	{ app, engine, settings }: Context,
	snapshot: Snapshot,
	note?: string,
): Promise<void> {
	tell("Downloading…");
	const options = {
		profile: settings.profile,
		signal: engine.closing,
		snapshot,
		mayCapture: false,
		loadAttempts: 2,
		unknownDate: "ignore" as const,
		warn: tell,
	};
	const provider = engine.providers.get(snapshot.provider);
	const made = await new Download(engine, provider, snapshot.page, options).run();
	const [type = ""] = (made.contentType ?? "").toLowerCase().split(/\s*;/, 1);
	const stem = snapshot.page
		.replace(/^https?:\/\/(www\.)?/, "")
		.replace(/[^\w.-]+/g, "-")
		.replace(/^\.+/, "")
		.slice(0, 60);
	const extension = Object.hasOwn(EXTENSIONS, type) ? EXTENSIONS[type] : undefined;
	const name = `${stem} ${toTimestamp(made.snapshot.time)}.${extension ?? "bin"}`;
	const path = await app.fileManager.getAvailablePathForAttachment(name, note);
	await app.vault.createBinary(path, new Uint8Array(made.bytes).buffer);
	tell(`Saved as ${path}.`);
}
