import { TFile } from "obsidian";
import { planInScope } from "../../archiving/plan/plan-in-scope";
import { DAY, SECOND } from "../../common/time";
import { readProperties } from "../../notes/properties/properties";
import { noteDate } from "../../vault/note-date";
import { startRun } from "../commands/archive";
import { type Context, runSpecFor } from "../context";
import { Delayed } from "../delayed";

const QUIET = 10 * SECOND;
/** More new notes than this in one go are a sync or an import. */
const MOST_AT_ONCE = 5;
const SOURCE = "source";

/** A clipping names its source, and was written just now and not merely brought here. */
async function isFreshClipping({ engine: { ports } }: Context, path: string): Promise<boolean> {
	const text = await ports.notes.read(path).catch(() => "");
	if (!/^https?:\/\//i.test(readProperties(text).get(SOURCE)?.value ?? "")) return false;
	return (await noteDate(ports.notes, path, text)) > ports.clock.now() - DAY;
}

async function protect(context: Context, created: TFile[]): Promise<void> {
	// A copy that sync has brought names its source too, but is no clipping.
	const { copies } = context.engine;
	await copies.load();
	const files = created.filter(({ path }) => !copies.isCopy(path));
	for (const { path, basename } of files.length > MOST_AT_ONCE ? [] : files) {
		if (!context.device.current.protectClippings) return;
		if (!(await isFreshClipping(context, path))) continue;
		const spec = runSpecFor(context, {
			title: `Archive clipping ${basename}`,
			quiet: true,
			alsoProperties: [SOURCE],
		});
		await startRun(context, await planInScope(context.engine, spec, [{ note: path }]));
	}
}

export function protectClippings(context: Context): void {
	const { app, plugin, engine, device } = context;
	const created: TFile[] = [];
	const wait = new Delayed(engine, () => protect(context, created.splice(0)));
	plugin.registerEvent(
		app.vault.on("create", (file) => {
			if (!device.current.protectClippings || !(file instanceof TFile) || file.extension !== "md")
				return;
			created.push(file);
			wait.start(QUIET);
		}),
	);
}
