import { checkJson } from "../health/result/check-json";
import { checkSurvey } from "../health/result/check-survey";
import { surveyNotes } from "../health/survey";
import { leftOutSentences } from "../vault/scope";
import { inFolder } from "./in-folder";
import { readOptions } from "./options/read-options";
import type { CheckOptions, CheckResult } from "./types";

const OPTIONS = ["signal", "log", "profile", "exclude", "content"] as const;

/** Does what `everlink check <path>` does: visits each link's live page, and edits no note. */
export async function checkFolder(path: string, options?: CheckOptions): Promise<CheckResult> {
	const given = readOptions("checkFolder", options, OPTIONS);
	return inFolder(path, given, { storing: "wanted" }, async (folder) => {
		const { engine } = folder;
		const profile = folder.profile();
		const listed = await folder.notesInScope();
		for (const sentence of leftOutSentences(listed.excluded)) given.log?.(sentence);
		const survey = await surveyNotes(engine, profile, listed.notes);
		const how = { content: given.content, signal: engine.closing };
		const result = await checkSurvey(engine, profile, { listed, survey }, how);
		// Only an abort stops a check that has no time limit, and then the call rejects.
		return { ...checkJson(result), state: result.state === "finished" ? "finished" : "offline" };
	});
}
