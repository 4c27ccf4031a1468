import { copyFinder } from "../../health/copies";
import type { Profile } from "../../profiles/profile";
import type { Engine } from "../../vault/engine";
import type { RecordedLinks } from "./recorded-links";

/** What the marks know about links besides the note's text. A part is absent while it has nothing to show. */
export interface KnownLinks {
	recorded?: RecordedLinks;
	copied?: CopiedLinks;
}

/**
 * Tells the marks which links have a copy. It keeps what it has answered, so that a long run has the
 * notes drawn again only when one of their own links gets a copy.
 */
export class CopiedLinks {
	private readonly shown = new Map<string, boolean>();
	private readonly copyOf: ReturnType<typeof copyFinder>;

	private constructor(
		engine: Engine,
		private readonly profile: Profile,
		private revision: number,
	) {
		this.copyOf = copyFinder(engine, profile);
	}

	/** Resolves with `before` while its answers hold, and with nothing in a vault without copies. */
	static async current(
		engine: Engine,
		profile: Profile,
		before: CopiedLinks | undefined,
	): Promise<CopiedLinks | undefined> {
		await engine.copies.load();
		const { revision } = engine.copies;
		// The revision stays above zero when the last copy is deleted.
		if (revision === 0) return undefined;
		return before?.profile === profile && before.holdsAt(revision)
			? before
			: new CopiedLinks(engine, profile, revision);
	}

	has(url: string): boolean {
		const hasCopy = this.shown.get(url) ?? this.copyOf(url) !== undefined;
		this.shown.set(url, hasCopy);
		return hasCopy;
	}

	private holdsAt(revision: number): boolean {
		if (revision === this.revision) return true;
		this.revision = revision;
		return [...this.shown].every(([url, had]) => had === (this.copyOf(url) !== undefined));
	}
}
