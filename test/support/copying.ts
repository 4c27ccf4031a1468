import { lookUpCriteria } from "../../src/archiving/plan/choose-criteria";
import { Copier, type CopyRequest } from "../../src/copies/copier";
import { TestVault } from "./vault";

/** The header of a PNG. Each width gives other bytes. */
export function png(width = 40, height = 30) {
	const bytes = Buffer.from("89504e470d0a1a0a0000000d4948445200000000000000000806000000", "hex");
	bytes.writeUInt32BE(width, 16);
	bytes.writeUInt32BE(height, 20);
	return new Uint8Array(bytes);
}

export const articleWith = (html = "", title = "Oaks") =>
	`<!doctype html><html><head><title>${title}</title></head><body><article><p>Oaks grow slowly, and live long.</p>${html}</article></body></html>`;

/** An empty vault with a copier. With `largestSafeBody`, it is on a host that cannot stop a download. */
export function copying({ largestSafeBody = undefined, profile = {} } = {}) {
	const vault = new TestVault({}, { profile });
	if (largestSafeBody)
		vault.restart((ports) => ({
			...ports,
			http: { largestSafeBody, send: (request) => ports.http.send(request) },
		}));
	const { engine, clock, simulator } = vault;
	const copier = new Copier(engine, vault.spec());
	const { signal } = new AbortController();
	const start = (page: string, more: Partial<CopyRequest> = {}, by = copier) =>
		by.copy({ page, chain: ["wayback"], criteria: lookUpCriteria({}), ...more }, { signal });
	const run = (work) => clock.run(engine.withLock(work));
	/** The outcome, with the note's text or the error's message. */
	const copy = async (page: string, more?: Partial<CopyRequest>) => {
		const outcome = await run(() => start(page, more));
		return { ...outcome, text: vault.text(outcome.copy?.path), message: outcome.error?.message };
	};
	return { vault, simulator, web: simulator.web, start, run, copy, files: vault.files.binaries };
}
