import { statusAsJson } from "../../health/status/status-json";
import { statusAsLines } from "../../health/status/status-lines";
import { vaultStatus } from "../../health/status/vault-status";
import { surveyNotes } from "../../health/survey";
import { resetRequestCounts } from "../../vault/status";
import type { Subcommand } from "../command.mts";
import { EXIT } from "../exit.mts";
import { type Flags, withProfileOptions } from "../flags.mts";
import { VaultSession } from "../session.mts";

export const status: Subcommand<[string | undefined], Flags & { resetCounts?: boolean }> = {
	usage: "status [vault]",
	description:
		"Show how many links are protected, unfinished work, the quota left and the requests sent. Sends nothing.",
	example: "everlink status --json",
	options: (command) =>
		withProfileOptions(command).option("--reset-counts", "set the counts of requests back to zero"),
	async run([vault = "."], flags, terminal) {
		const storing = flags.resetCounts ? "required" : "optional";
		const session = new VaultSession([vault], flags, terminal, { storing });
		const { engine } = session;

		await (flags.resetCounts ? resetRequestCounts(engine) : engine.refresh());
		const profile = session.profile();
		const listed = await session.notesInScope({ profile }, [session.vault.root]);
		const survey = await surveyNotes(engine, profile, listed.notes);
		const found = await vaultStatus(engine, profile, survey.links);
		session.reporter.sayOmitted([listed, survey]);
		if (flags.json) terminal.printJson({ ...statusAsJson(found), excluded: listed.excluded });
		else terminal.printAll(statusAsLines(engine, found, "everlink check"));
		return EXIT.done;
	},
};
