import { copyOptions } from "../../../archiving/plan/copy-options";
import { copyFinder } from "../../../health/copies";
import type { Copy } from "../../../vault/files/copy-index";
import type { Context } from "../../context";
import { tell } from "../../notices";
import { archive } from "../archive";
import type { Scope } from "../scopes";

export function saveCopies(context: Context, scope: Scope): Promise<void> {
	return archive(context, scope, copyOptions());
}

export async function findCopy(
	{ engine, settings }: Context,
	url: string,
): Promise<Copy | undefined> {
	await engine.copies.load();
	return copyFinder(engine, settings.profile)(url);
}

/** Opens it in a tab of its own, so that the note with the link stays open. */
export async function openCopy({ app }: Context, { path }: Pick<Copy, "path">): Promise<void> {
	const file = app.vault.getFileByPath(path);
	if (!file) return tell(`${path} was moved or deleted.`);
	await app.workspace.getLeaf("tab").openFile(file, { active: true });
}

export async function openCopyOf(context: Context, { url }: { url: string }): Promise<void> {
	const copy = await findCopy(context, url);
	return copy ? openCopy(context, copy) : tell("The copy of this page is no longer in the vault.");
}
