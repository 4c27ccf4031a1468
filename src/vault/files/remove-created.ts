import { groupBy } from "../../common/group-by";
import { createYielder } from "../../common/time";
import { isNoteName } from "../../notes/dialect";
import type { CreatedFile, JournalEntry } from "../../stores/undo-journal";
import type { Engine } from "../engine";
import { checksumOf, CHECKSUMS } from "./checksum";
import { FileError } from "./file-error";
import { foldersAbove, nameOf } from "./paths";
import { countCreated, type Kind, KINDS, type RemovalReport } from "./removal-report";

/** Removes the files that one run made. Each step can be repeated, so a crash does no harm. */
class Removal {
	readonly report: RemovalReport = { removed: countCreated([]), kept: [] };
	private readonly folders = new Set<string>();
	private readonly judged = new Set<string>();
	private imagesInUse: Promise<Set<string>> | undefined;

	constructor(
		private readonly engine: Engine,
		private readonly pathsByName: Map<string, string[]>,
		/** What later runs made is theirs, even if it has the same content. */
		private readonly laterFiles: Set<string>,
	) {}

	async undo(recorded: string, created: CreatedFile): Promise<void> {
		const { kind } = created;
		let path = recorded;
		try {
			const found = await this.locate(recorded, created);
			for (const folder of foldersAbove(recorded)) this.folders.add(folder);
			if (!found || this.judged.has(found.path)) return;
			({ path } = found);
			this.judged.add(path);
			const reason = found.isUnchanged ? await this.needOf(path, created) : "it was changed since";
			if (reason === undefined) await this.remove(path, kind);
			else this.report.kept.push({ path, kind, reason });
		} catch (error) {
			if (!(error instanceof FileError)) throw error;
			this.report.kept.push({ path, kind, reason: error.reason, failed: true });
		}
	}

	/** A folder's path is longer than that of the folder around it, so inner ones go first. */
	async removeEmptyFolders(): Promise<void> {
		for (const folder of [...this.folders].sort((a, b) => b.length - a.length))
			await this.engine.ports.files.removeIfEmpty(folder);
	}

	private async remove(path: string, kind: Kind): Promise<void> {
		await this.engine.ports.files.remove(path);
		this.engine.copies.update(path, {});
		this.report.removed[kind]++;
		for (const folder of foldersAbove(path)) this.folders.add(folder);
	}

	/** A copy that has moved is known by its source, and any other file by its name. */
	private async locate(
		recorded: string,
		{ kind, source = "", checksum }: CreatedFile,
	): Promise<{ path: string; isUnchanged: boolean } | undefined> {
		const { copies, ports } = this.engine;
		const bytes = this.laterFiles.has(recorded) ? undefined : await ports.files.read(recorded);
		if (bytes && checksumOf(bytes) === checksum) return { path: recorded, isUnchanged: true };
		// The copy may have moved, and a note that is not this page's copy taken its place.
		const isOurs = kind !== "copy" || copies.copiesOf(source).some(({ path }) => path === recorded);
		if (bytes && isOurs) return { path: recorded, isUnchanged: false };
		const candidates =
			kind === "copy"
				? copies.copiesOf(source).map(({ path }) => path)
				: (this.pathsByName.get(nameOf(recorded)) ?? []);
		let changed = bytes && recorded;
		for (const path of candidates.filter((path) => !this.laterFiles.has(path))) {
			const moved = await ports.files.read(path);
			if (moved && checksumOf(moved) === checksum) return { path, isUnchanged: true };
			if (moved && kind === "copy") changed = path;
		}
		return changed === undefined ? undefined : { path: changed, isUnchanged: false };
	}

	/** Why an unchanged file has to stay, if it does. */
	private async needOf(
		path: string,
		{ kind, source = "", checksum }: CreatedFile,
	): Promise<string | undefined> {
		const { copies } = this.engine;
		// Another page's file may have the same name and content, so the note beside it counts too.
		const beside = path.replace(/\.\w+$/, ".md");
		if (kind === "file" && (copies.find(source) || copies.isCopy(beside)))
			return "its copy remains";
		if (kind === "image" && (await (this.imagesInUse ??= this.findImagesInUse())).has(checksum))
			return "a remaining note shows it";
		return undefined;
	}

	/** Every note is read, because the user may have embedded an image in one of their own. */
	private async findImagesInUse(): Promise<Set<string>> {
		const { files, clock } = this.engine.ports;
		const yieldIfDue = createYielder(clock);
		const checksums = new Set<string>();
		for (const path of await files.list()) {
			if (!isNoteName(path)) continue;
			const bytes = await files.read(path).catch((error: unknown) => {
				if (this.engine.copies.isCopy(path)) throw error;
				return undefined;
			});
			for (const [checksum] of new TextDecoder().decode(bytes).matchAll(CHECKSUMS))
				checksums.add(checksum);
			await yieldIfDue();
		}
		return checksums;
	}
}

/** Removes the files of these journal entries that are unchanged, wherever they have moved. */
export async function removeCreated(
	engine: Engine,
	writes: [string, JournalEntry][],
	onSettled: () => void,
): Promise<RemovalReport> {
	const { ports, stores, copies } = engine;
	const journal = stores.journal.file;
	await copies.load();
	const own = new Set(writes.map(([key]) => key));
	const entries = journal.entries();
	const others = entries
		.slice(entries.findIndex(([key]) => own.has(key)))
		.flatMap(([key, { note, created }]) => (created && !own.has(key) ? note : []));
	const removal = new Removal(engine, groupBy(await ports.files.list(), nameOf), new Set(others));
	const yieldIfDue = createYielder(ports.clock);
	for (const [kind] of KINDS) {
		for (const [, { note, created }] of writes) {
			if (created?.kind !== kind) continue;
			await removal.undo(note, created);
			onSettled();
			await yieldIfDue();
		}
	}
	await removal.removeEmptyFolders();
	// The entries go last and together, so that an undo after a crash or a failure finishes the work.
	if (!removal.report.kept.some(({ failed }) => failed)) for (const key of own) journal.delete(key);
	return removal.report;
}
