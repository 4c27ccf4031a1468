import { nameOf } from "../../vault/files/paths";

/** Some file systems ignore case and the form of accents, and a vault may be synced to one. */
const folded = (path: string): string => path.normalize().toLowerCase();

/** The vault's files as one run found them, with those that it has made since. */
export class TakenNames {
	/** The folder for copies, spelt as it is in the vault if it exists there in another case. */
	readonly folder: string;
	private readonly paths = new Set<string>();
	private readonly pathByName = new Map<string, string>();
	private readonly namesOutside = new Set<string>();

	constructor(folder: string, paths: string[]) {
		const prefix = folded(`${folder}/`);
		const inside: string[] = [];
		for (const path of paths) {
			this.add(path);
			if (folded(path).startsWith(prefix)) inside.push(path);
			else this.namesOutside.add(folded(nameOf(path)));
		}
		const sample = inside.find((path) => path.startsWith(`${folder}/`)) ?? inside[0] ?? folder;
		this.folder = sample.split("/", folder.split("/").length).join("/");
	}

	add(path: string): void {
		this.paths.add(folded(path));
		this.pathByName.set(folded(nameOf(path)), path);
	}

	/** The name of one of the user's files is taken too, or a copy could capture its `[[links]]`. */
	has(path: string): boolean {
		return this.paths.has(folded(path)) || this.namesOutside.has(folded(nameOf(path)));
	}

	/** Where a file of this name lies, in whichever folder. */
	pathOf(name: string): string | undefined {
		return this.pathByName.get(folded(name));
	}
}
