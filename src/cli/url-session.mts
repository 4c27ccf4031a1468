import { existsSync } from "node:fs";
import { homedir } from "node:os";
import type { Command } from "commander";
import { nodeEngine } from "../node/node-engine.mts";
import { UsageError } from "../node/usage-error.mts";
import { findVault, type Vault } from "../node/vault/find-vault.mts";
import { hasOwnSettings } from "../node/vault/markers.mts";
import { isWritable, userStateFolder } from "../node/vault/state-storage.mts";
import { unusedSettingsSentences, vaultSettings } from "../node/vault/vault-settings.mts";
import { providerIdOf } from "../profiles/chains";
import type { Profile } from "../profiles/profile";
import { profileNamed } from "../profiles/settings";
import type { Provider, Source } from "../providers/provider";
import type { Engine } from "../vault/engine";
import { type Flags, withProfileOptions } from "./flags.mts";
import type { Terminal } from "./output/terminal.mts";
import { deadlineOf } from "./time-limit.mts";

export interface UrlFlags extends Pick<Flags, "json" | "config" | "profile" | "maxTime">, Source {
	provider?: string;
}

export function withSourceOptions(command: Command): Command {
	return withProfileOptions(command)
		.option("--collection <number>", "the Archive-It collection to search")
		.option(
			"--crawl <id>",
			"the Common Crawl crawl to search, such as CC-MAIN-2026-04 (default: the latest)",
		);
}

/** These commands are run from anywhere, so they make no state folder and need no right to write. */
function vaultForUrls(): Vault {
	const here = findVault(["."]);
	const isBare =
		!here.isObsidian &&
		!hasOwnSettings(here.owner) &&
		!here.settingsFolders.some((folder) => existsSync(folder));
	const usesHome = isBare && !isWritable(here.root) && hasOwnSettings(homedir());
	const vault = usesHome ? findVault([homedir()]) : here;
	const hasState = existsSync(vault.folder) && isWritable(vault.folder);
	return hasState ? vault : { ...vault, folder: userStateFolder(vault) };
}

/** A command on URLs shares the providers, pace and profiles of the vault that it is run in. */
export class UrlSession {
	readonly engine: Engine;
	readonly profile: Profile;
	readonly source: Source;

	constructor(
		private readonly flags: UrlFlags,
		terminal: Terminal,
	) {
		const vault = vaultForUrls();
		this.engine = nodeEngine(vault, (message) => terminal.say(message), {
			deadline: deadlineOf(flags),
		});
		for (const sentence of unusedSettingsSentences(vault, flags.config)) terminal.say(sentence);
		this.profile = profileNamed(vaultSettings(vault, flags.config), flags.profile);
		this.source = {
			collection: flags.collection ?? this.profile.archiveItCollection,
			crawl: flags.crawl,
		};
	}

	/** Those that `--provider` names, else the profile's chain. `fits` narrows `all` and the chain. */
	providers(fits: (provider: Provider, member: string) => boolean = () => true): Provider[] {
		const { providers } = this.engine;
		const named = this.flags.provider
			?.split(",")
			.flatMap((name) => this.providersNamed(name.trim(), fits));
		const chain = this.profile.chain.flatMap((member) => {
			const provider = providers.get(providerIdOf(member));
			return fits(provider, member) ? provider : [];
		});
		const chosen = [...new Set(named ?? chain)];
		if (chosen.length === 0)
			throw new UsageError(
				"No provider in the profile's chain can do this. Name one with --provider.",
			);
		return chosen;
	}

	private providersNamed(
		name: string,
		fits: (provider: Provider, member: string) => boolean,
	): Provider[] {
		const { all } = this.engine.providers;
		if (name === "all")
			return all.filter((provider) => !provider.needs && fits(provider, provider.service.id));
		const provider = all.find(
			({ service }) => service.id.toLowerCase() === providerIdOf(name).toLowerCase(),
		);
		if (provider) return [provider];
		throw new UsageError(
			`There is no provider "${name}". Use ${all.map(({ service }) => service.id).join(", ")} or all.`,
		);
	}
}
