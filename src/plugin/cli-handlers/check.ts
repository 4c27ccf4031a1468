import { count } from "../../common/wording";
import { leftOutSentences } from "../../vault/scope";
import { refuseIfLocked } from "../../vault/status";
import { wholeVault } from "../commands/scopes";
import { launch } from "../notices";
import { givenScope, SCOPE_FLAGS } from "./given-scope";
import { type Handler, startedLine, STATUS_COMMAND } from "./handler";

export const check: Handler = {
	description: "Start checking the links of the whole vault, or of one note or folder",
	flags: SCOPE_FLAGS,
	async run({ app, engine, checks }, given) {
		const scope = givenScope(app, given) ?? wholeVault(app);
		const { included, excluded } = await checks.notesOf(scope);
		await refuseIfLocked(engine);
		if (checks.isBusy)
			throw new Error(`A check is running already. \`${STATUS_COMMAND}\` shows its progress.`);
		launch(() => checks.check(scope));
		const title = `Check ${scope.name}`;
		return {
			lines: () => [
				`${count(included.length, "note")} to check.`,
				...leftOutSentences(excluded),
				startedLine(title),
			],
			json: () => ({ started: true, title, notes: included.length, excluded }),
		};
	},
};
