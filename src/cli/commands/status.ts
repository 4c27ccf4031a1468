import { pendingSubmissions, serviceUse } from "../../runs/status";
import { count } from "../../runs/wording";
import type { Subcommand } from "../command";
import { EXIT } from "../exit";
import type { Flags } from "../flags";
import { VaultSession } from "../session";

export const status: Subcommand<[string | undefined], Flags & { resetCounts?: boolean }> = {
	usage: "status [vault]",
	description:
		"Show unfinished work, the pending queue, the quota left and the requests sent. Sends nothing.",
	example: "everlink status --json",
	options: (command) => command.option("--reset-counts", "set the counts of requests back to zero"),
	async run([vault = "."], flags, terminal) {
		const { engine } = new VaultSession([vault], flags, terminal);
		const { stores } = engine;
		await (flags.resetCounts ? stores.holding(() => stores.usage.resetCounts()) : stores.load());
		const unfinished = stores.runs.list().map(({ order, targets }) => ({
			title: order.title,
			startedAt: new Date(order.startedAt).toISOString(),
			notes: targets.length,
			urls: targets.reduce((sum, { urls = [] }) => sum + urls.length, 0),
		}));
		const pending = pendingSubmissions(engine).map(({ provider, page, submittedAt }) => ({
			provider,
			page,
			submittedAt: new Date(submittedAt).toISOString(),
		}));
		const failed = stores.failed.file.count;
		const services = serviceUse(engine);
		if (flags.json) terminal.printJson({ unfinished, pending, failed, services });
		else {
			terminal.printAll([
				`Unfinished runs: ${unfinished.length}`,
				...unfinished.map(
					({ title, notes, urls }) =>
						`  ${title}: ${count(urls, "URL")} left in ${count(notes, "note")}`,
				),
				`Pending captures: ${pending.length}`,
				...pending.map(({ provider, page }) => `  ${page} at ${engine.providers.nameOf(provider)}`),
				`Failed links: ${failed}`,
				"Requests sent:",
				...services.map(
					({ name, requests, capturesLeft }) =>
						`  ${name}: ${requests}${capturesLeft === undefined ? "" : ` (${count(capturesLeft, "capture")} left today)`}`,
				),
			]);
		}
		return EXIT.done;
	},
};
