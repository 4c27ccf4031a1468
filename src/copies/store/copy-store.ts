import { oneAtATime } from "../../common/one-at-a-time";
import { throwIfAborted } from "../../common/time";
import type { RunSpec } from "../../profiles/run-spec";
import type { Engine } from "../../vault/engine";
import { checksumOf } from "../../vault/files/checksum";
import { type Copy, copyAt, copyKey } from "../../vault/files/copy-index";
import { journaledCreate } from "../../vault/files/journaled-create";
import { propertiesIn } from "../../vault/files/note-properties";
import { copiesFolderOf, copyNames, inertExtension, siteFolderName } from "./copy-paths";
import { TakenNames } from "./taken-names";

export interface FileContent {
	bytes: Uint8Array;
	/** Without the dot. One that would make the file a note is changed. */
	extension: string;
}

export interface NewCopy {
	page: string;
	title: string;
	/** Gives the note's text for its path in the vault. `fileName` names the file beside it, if any. */
	render: (path: string, fileName: string) => string;
	/** What is kept byte for byte beside the note. */
	file?: FileContent;
}

const IMAGES_FOLDER = "images";

/** Saves a vault's copies. Saving needs the vault's lock, and never overwrites a file. */
export class CopyStore {
	private readonly inTurn = oneAtATime();
	private listing: { runId: string; names: TakenNames } | undefined;

	constructor(private readonly engine: Engine) {}

	/** Resolves with the image's path in the vault. It is named by its content, so it is saved once. */
	saveAttachment(spec: RunSpec, { bytes, extension }: FileContent): Promise<string> {
		return this.saving(spec, async (names) => {
			const checksum = checksumOf(bytes);
			for (let number = 1; ; number++) {
				const name = `${checksum}${number > 1 ? `-${number}` : ""}.${inertExtension(extension)}`;
				const known = names.pathOf(name);
				if (known !== undefined && (await this.holds(known, bytes))) return known;
				const path = `${names.folder}/${IMAGES_FOLDER}/${name}`;
				const created = { kind: "image" as const, path, bytes, checksum };
				if (
					!(await journaledCreate(this.engine, spec, created)) &&
					!(await this.holds(path, bytes))
				)
					continue;
				names.add(path);
				return path;
			}
		});
	}

	/** A page that has a copy by now keeps that one. */
	saveCopy(spec: RunSpec, wanted: NewCopy): Promise<Copy> {
		const { page, title, file } = wanted;
		return this.saving(spec, async (names) => {
			const folder = `${names.folder}/${siteFolderName(page)}`;
			const ending = `.${file?.extension ?? ""}`.toLowerCase();
			const hasEnding = file && title.toLowerCase().endsWith(ending);
			const candidates = copyNames(page, hasEnding ? title.slice(0, -ending.length) : title);
			let copy = this.engine.copies.find(page);
			while (!copy) copy = await this.saveAs(spec, names, folder, candidates.next().value, wanted);
			return copy;
		});
	}

	/** Resolves with nothing if the name is taken. The note comes last, so a copy never lacks its file. */
	private async saveAs(
		spec: RunSpec,
		names: TakenNames,
		folder: string,
		name: string,
		{ page, render, file }: NewCopy,
	): Promise<Copy | undefined> {
		const path = `${folder}/${name}.md`;
		if (names.has(path)) return this.overlookedCopy(path, page);
		const fileName = file ? `${name}.${inertExtension(file.extension)}` : "";
		const text = render(path, fileName);
		const properties = propertiesIn(text);
		const copy = copyAt(path, properties);
		if (!copy) throw new Error(`The copy of ${page} lacks the properties that make it one.`);

		const create = async (
			kind: "copy" | "file",
			at: string,
			bytes: Uint8Array,
		): Promise<boolean> => {
			const created = { kind, path: at, bytes, source: copy.source, checksum: checksumOf(bytes) };
			const isCreated = !names.has(at) && (await journaledCreate(this.engine, spec, created));
			names.add(at);
			return isCreated;
		};
		if (file) {
			const at = `${folder}/${fileName}`;
			// A crash may have left the file without its note.
			if (!(await create("file", at, file.bytes)) && !(await this.holds(at, file.bytes)))
				return undefined;
		}
		if (!(await create("copy", path, new TextEncoder().encode(text))))
			return this.overlookedCopy(path, page);
		this.engine.copies.update(path, properties);
		return copy;
	}

	/** The note that has the name may be this page's copy, which the host has not reported yet. */
	private async overlookedCopy(path: string, page: string): Promise<Copy | undefined> {
		if (this.engine.copies.isCopy(path)) return undefined;
		const bytes = await this.engine.ports.files.read(path);
		const properties = propertiesIn(new TextDecoder().decode(bytes));
		const copy = copyAt(path, properties);
		if (!copy || copyKey(copy.source) !== copyKey(page)) return undefined;
		this.engine.copies.update(path, properties);
		return copy;
	}

	private async holds(path: string, bytes: Uint8Array): Promise<boolean> {
		const stored = await this.engine.ports.files.read(path);
		return stored?.length === bytes.length && stored.every((byte, index) => byte === bytes[index]);
	}

	/** Files are saved one at a time, so that two pages never choose the same name. */
	private saving<T>(spec: RunSpec, work: (names: TakenNames) => Promise<T>): Promise<T> {
		return new Promise((resolve, reject) => {
			this.inTurn(async () => {
				throwIfAborted(this.engine.closing);
				resolve(await work(await this.namesFor(spec)));
			}).catch(reject);
		});
	}

	private async namesFor({ id, profile }: RunSpec): Promise<TakenNames> {
		if (this.listing?.runId !== id) {
			const folder = copiesFolderOf(profile);
			await this.engine.copies.load();
			const paths = await this.engine.ports.files.list();
			this.listing = { runId: id, names: new TakenNames(folder, paths) };
		}
		return this.listing.names;
	}
}

const stores = new WeakMap<Engine, CopyStore>();

/** All runs in a vault share one store. */
export function copyStoreOf(engine: Engine): CopyStore {
	const store = stores.get(engine) ?? new CopyStore(engine);
	stores.set(engine, store);
	return store;
}
