import { throwIfAborted } from "../../common/time";
import { sitesOf } from "../../copies/fetch/sites";
import type { Fingerprint } from "../../copies/fingerprint";
import type { Call } from "../../network/call";
import { isRefusal, ServiceError } from "../../network/service-error";
import type { Profile } from "../../profiles/profile";
import type { Engine } from "../../vault/engine";
import { compareWith, type Comparison, fingerprintOfNote, unknown } from "./judge-content";
import type { KeptVersion } from "./kept-version";
import { UnusableSnapshot, VersionReader } from "./version-reader";

/** After this many failures in a row, an archive is left alone until the next check. */
const FAILURES_TO_BELIEVE = 3;
const TOO_LITTLE = "What was kept has too little text, or only lists other pages.";

/** Compares pages one by one, and remembers which archives are away. */
export class Comparer {
	private readonly reader: VersionReader;
	private readonly failures = new Map<string, number>();

	constructor(
		private readonly engine: Engine,
		profile: Profile,
		private readonly call: Call,
	) {
		this.reader = new VersionReader(engine, profile, call);
	}

	/** Rejects only when the device is offline or the work is stopped. */
	async compare(url: string, kept: KeptVersion, known?: Fingerprint): Promise<Comparison> {
		try {
			let fingerprint =
				known ??
				("copy" in kept ? fingerprintOfNote(await this.reader.kept(kept), url) : undefined);
			if (fingerprint === "") return unknown(TOO_LITTLE);
			if (fingerprint === undefined) this.throwIfAway(kept);
			// The live page comes first, so that no snapshot is downloaded for a wall or a file.
			const live = await this.reader.live(url);
			fingerprint ??= await this.download(url, kept);
			return fingerprint === "" ? unknown(TOO_LITTLE) : await compareWith(fingerprint, live);
		} catch (error) {
			throwIfAborted(this.call.signal);
			if (isRefusal(error)) return unknown(error.message);
			throw error;
		}
	}

	private throwIfAway(kept: KeptVersion): void {
		if ((this.failures.get(archiveOf(kept)) ?? 0) >= FAILURES_TO_BELIEVE)
			throw new ServiceError("another-day", "The archive does not answer.");
	}

	private async download(url: string, kept: KeptVersion): Promise<Fingerprint> {
		const archive = archiveOf(kept);
		let fingerprint = "";
		try {
			fingerprint = fingerprintOfNote(await this.reader.kept(kept), url);
		} catch (error) {
			if (!(error instanceof ServiceError)) throw error;
			if (!(error instanceof UnusableSnapshot)) {
				// One archive may be down or blocked while the rest of the web answers.
				if (error.kind === "unreachable") await sitesOf(this.engine).throwIfOffline(this.call);
				if (error.retryCanHelp && error.kind !== "none")
					this.failures.set(archive, (this.failures.get(archive) ?? 0) + 1);
				throw new ServiceError("another-day", error.message);
			}
		}
		this.failures.delete(archive);
		this.engine.stores.content.fingerprints.set(kept.id, { fingerprint });
		return fingerprint;
	}
}

const archiveOf = (kept: KeptVersion): string => ("snapshot" in kept ? kept.snapshot.provider : "");
