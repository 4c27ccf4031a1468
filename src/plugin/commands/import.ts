import type { App } from "obsidian";
import { importWaybackArchiver, parseTheirData, type TheirData } from "../../archiving/import";
import { makePlan } from "../../archiving/plan/planner";
import { count } from "../../common/wording";
import type { Storage } from "../../ports";
import { parseSettings, type Settings } from "../../profiles/settings";
import type { Context } from "../context";
import { confirm } from "../dialogs/dialog";
import { secretNamed } from "../host/obsidian-engine";
import { obsidianStorage, waybackArchiverFolder } from "../host/obsidian-storage";
import { tell } from "../notices";

const KEYS = [
	{ theirs: "spnAccessKey", ours: "accessKeySecret" },
	{ theirs: "spnSecretKey", ours: "secretKeySecret" },
] as const;

function waybackArchiverStorage(app: App): Storage {
	return obsidianStorage(app.vault.adapter, waybackArchiverFolder(app));
}

/** Keys that are set here already stay. A plain key moves into secret storage, never into our settings. */
function importKeys(app: App, settings: Settings, data: TheirData): Settings | undefined {
	let result: Settings | undefined;
	for (const { theirs, ours } of KEYS) {
		const name = parseSettings({}).settings[ours];
		if (secretNamed(app, settings[ours])) continue;
		const [plain, secret] = [data[theirs], data[`${theirs}SecretName`]];
		const hasPlain = typeof plain === "string" && plain.trim() !== "";
		// A named secret may be on another device, so its name is taken over unless a plain key is at hand.
		const hasSecret =
			typeof secret === "string" && secret !== "" && (!hasPlain || secretNamed(app, secret));
		if (!hasSecret && hasPlain) app.secretStorage.setSecret(name, plain.trim());
		if (hasSecret || hasPlain)
			result = { ...(result ?? settings), [ours]: hasSecret ? secret : name };
	}
	return result;
}

export async function importSettings(context: Context): Promise<void> {
	const { app, engine, settings, runs } = context;
	const bytes = await waybackArchiverStorage(app).read("data.json");
	if (!bytes) return tell("This vault has no Wayback Archiver settings to import.");
	const data = parseTheirData(bytes);
	const imported = await importWaybackArchiver(engine, settings.trustedOwn(), data);
	const withKeys = importKeys(app, imported.settings, data);
	await settings.save({ ...(withKeys ?? imported.settings), importOffered: true });
	if (imported.run) runs.start(await makePlan(engine, imported.run.spec, imported.run.targets));
	const parts = [
		count(imported.profiles, "profile"),
		...(withKeys ? ["your keys"] : []),
		count(imported.failed, "failed link"),
		count(imported.pending, "pending submission"),
	];
	const paragraphs = [
		`Imported ${parts.join(", ")}. You can turn Wayback Archiver off now.`,
		...imported.remarks,
	];
	await confirm(context, {
		title: "Imported from Wayback Archiver",
		action: "Done",
		dismiss: null,
		paragraphs,
	});
}

export async function offerImport(context: Context): Promise<void> {
	const { app, settings, engine } = context;
	if (settings.current.importOffered || settings.problems.length > 0) return;
	if ((await waybackArchiverStorage(app).size("data.json")) === undefined) return;
	const isWanted = await confirm(context, {
		title: "Import from Wayback Archiver?",
		action: "Import",
		dismiss: "Not now",
		paragraphs: [
			"Everlink can take over its profiles, keys, failed links and pending submissions. Its files are not changed.",
			'You can also do this later, with the command "Import from Wayback Archiver".',
		],
	});
	if (engine.closing.aborted) return;
	await settings.save({ ...settings.current, importOffered: true });
	if (isWanted) await importSettings(context);
}
