import { describeProtection, overviewOf, STANDINGS } from "../../runs/health/overview";
import { surveyNotes } from "../../runs/health/survey";
import { pendingSubmissions, serviceUse } from "../../runs/status";
import { count } from "../../runs/wording";
import type { Subcommand } from "../command";
import { EXIT } from "../exit";
import { type Flags, withProfileOptions } from "../flags";
import { listNotes } from "../host/vault-paths";
import { sayUnreadable } from "../link-report";
import { VaultSession } from "../session";

export const status: Subcommand<[string | undefined], Flags & { resetCounts?: boolean }> = {
	usage: "status [vault]",
	description:
		"Show how many links are protected, unfinished work, the quota left and the requests sent. Sends nothing.",
	example: "everlink status --json",
	options: (command) =>
		withProfileOptions(command).option("--reset-counts", "set the counts of requests back to zero"),
	async run([vault = "."], flags, terminal) {
		const session = new VaultSession([vault], flags, terminal);
		const { engine } = session;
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
		const survey = await surveyNotes(
			engine,
			session.profile(),
			listNotes(session.vault, [session.vault.root]).notes,
		);
		const overview = overviewOf(engine, survey.links);
		const links = { total: survey.links.length, ...overview.counts };
		const domains = overview.domains.slice(0, 10);
		sayUnreadable(terminal, [survey]);
		if (flags.json) terminal.printJson({ links, domains, unfinished, pending, failed, services });
		else {
			terminal.printAll([
				`${describeProtection(overview)}: ${STANDINGS.map((standing) => `${overview.counts[standing]} ${standing}`).join(", ")}`,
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
